// Casts, bridged ones too.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { isComplete, isPointerLike, isRetainable, isScalar, isVoidPointer, unqualified } from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { inferOwnership, withOwnershipOf } from '../declarations/ownership';
import { resolveValueType } from '../declarations/type-syntax';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { RecordType, Type } from '../types';
import { warnAboutPointerSize } from '../warnings/lossy-conversions';
import { isBridgeable, isOwnedPointer, whyArcRefuses } from './bridging';
import { checkValue } from './expressions';
import { castTo, errorAt, initializerFor, valueOf } from './nodes';

/** With `isLent`, the result goes to a callee that is known not to take it over, so it needs no `__bridge`. */
export function checkCast(checker: Checker, syntax: ast.Cast, isLent = false): Expression {
  const { bridge, loc: location } = syntax;
  const written = resolveValueType(checker, syntax.type);
  const operand = checkValue(checker, syntax.operand);
  const from = operand.type;
  const type = unqualified(inferOwnership(checker, withOwnershipOf(from, written), 'value', location));
  if (from.kind === 'error' || type.kind === 'error') return errorAt(location);
  if (type.kind === 'record') return castToRecord(checker, operand, type, location);
  if (type.kind === 'integer' && !isComplete(type))
    return checker.error(location, `cast to incomplete type ${quoteType(type)}`);
  if (type.kind !== 'void') {
    const mixesFloatAndPointer = [from, type].some(({ kind }) => kind === 'float') && [from, type].some(isPointerLike);
    if (!isScalar(from) || !isScalar(type) || mixesFloatAndPointer)
      return checker.error(location, `cannot cast ${quoteType(from)} to ${quoteType(type)}`);
    if (operand.kind === 'selector' && type.kind !== 'selector' && !isVoidPointer(type))
      return checker.error(location, 'cannot type cast @selector expression');
    if (bridge && checker.arc) return checkBridge(checker, bridge, operand, type, location);
    if (bridge && bridge !== '__bridge')
      checker.warn(
        location,
        'arc-bridge-casts-disallowed-in-nonarc',
        `'${bridge}' casts have no effect when not using ARC`,
      );
    if (isOwnedPointer(checker, operand, type)) return { kind: 'convert', operand, bridge: 'transfer', type, location };
    const problem = isLent && isBridgeable(type) ? undefined : whyArcRefuses(checker, operand, type, 'cast');
    if (problem) return checker.error(location, problem);
    warnAboutPointerSize(checker, operand, type, location);
  }
  return { ...castTo(operand, type), location };
}

function castToRecord(checker: Checker, operand: Expression, type: RecordType, location: Location): Expression {
  if (areCompatible(operand.type, type)) return operand;
  const field = type.record.isUnion
    ? type.record.fields.find((each) => areCompatible(each.type, operand.type))
    : undefined;
  if (!field)
    return checker.error(location, `used type ${quoteType(type)} where arithmetic or pointer type is required`);
  return valueOf({
    kind: 'compoundLiteral',
    initializer: initializerFor(field.type, operand),
    isStatic: false,
    type,
    location,
  });
}

function checkBridge(
  checker: Checker,
  keyword: ast.BridgeKind,
  operand: Expression,
  type: Type,
  location: Location,
): Expression {
  const from = operand.type;
  const givesObject = isRetainable(type);
  if (isRetainable(from) === givesObject || !isBridgeable(givesObject ? from : type)) {
    return checker.error(
      location,
      `incompatible types casting ${quoteType(from)} to ${quoteType(type)} with a ${keyword} cast`,
    );
  }
  if (keyword === '__bridge') return { ...castTo(operand, type), location };
  if (givesObject !== (keyword === '__bridge_transfer')) {
    return checker.error(location, `cast of ${quoteType(from)} to ${quoteType(type)} cannot use ${keyword}`);
  }
  return { kind: 'convert', operand, bridge: givesObject ? 'transfer' : 'retained', type, location };
}
