// Conversion as if by assignment, and casts.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import {
  elementOf,
  isArithmetic,
  isPlainId,
  isPointerLike,
  isRetainable,
  isScalar,
  isVoidPointer,
  unqualified,
} from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { inferOwnership, isClassObject } from '../declarations/ownership';
import { resolveValueType } from '../declarations/type-syntax';
import { isAssignable, isAssignableSignature } from '../objc/subtyping';
import type { Expression } from '../tree';
import { quoteType, typeName } from '../type-names';
import type { BlockType, ObjectType, RecordType, Type } from '../types';
import { warnAboutChangedValue, warnAboutPointerSize } from '../warnings/lossy-conversions';
import { warnAboutLiteralElements, warnAboutLiteralTruth } from '../warnings/object-literals';
import { checkValue } from './expressions';
import {
  castTo,
  convert,
  errorAt,
  initializerFor,
  isNull,
  isZero,
  valueOf,
  variableRead,
  withoutConversions,
} from './nodes';

export interface ConversionSite {
  readonly action: 'assigning' | 'initializing' | 'passing' | 'sending' | 'returning';
  readonly location: Location;
}

/** Without `flag` it is an error; with an empty one, a warning that has none. `$` in the text stands for the description of the conversion. */
interface Objection {
  readonly flag?: string;
  readonly text: string;
}

const INCOMPATIBLE: Objection = { text: 'incompatible types $' };
const INCOMPATIBLE_POINTERS: Objection = { flag: 'incompatible-pointer-types', text: 'incompatible pointer types $' };

export function convertImplicitly(checker: Checker, value: Expression, target: Type, site: ConversionSite): Expression {
  const from = value.type;
  if (from.kind === 'error' || target.kind === 'error') return errorAt(value.location);
  if (isArithmetic(from) && isArithmetic(target)) {
    warnAboutChangedValue(checker, value, target);
    return convert(value, target);
  }
  if (target.kind === 'object') warnAboutLiteralElements(checker, value, target);
  if (target.kind === 'integer' && target.isBool) warnAboutLiteralTruth(checker, value);
  const objection = objectionTo(checker, value, target);
  if (objection) {
    const text = objection.text.replace('$', () => describeConversion(site, from, target));
    if (objection.flag === undefined) return checker.error(site.location, text);
    checker.warn(site.location, objection.flag || undefined, text);
  }
  return target.kind === 'record' ? value : convert(value, target);
}

function describeConversion({ action }: ConversionSite, source: Type, target: Type): string {
  const [from, to] = [quoteType(source), quoteType(target)];
  if (action === 'assigning') return `assigning to ${to} from ${from}`;
  if (action === 'initializing') return `initializing ${to} with an expression of type ${from}`;
  if (action === 'returning') return `returning ${from} from a function with result type ${to}`;
  return `${action} ${from} to parameter of type ${to}`;
}

function objectionTo(checker: Checker, value: Expression, to: Type): Objection | undefined {
  const from = value.type;
  if (!isScalar(from) || !isScalar(to))
    return from.kind === 'record' && areCompatible(from, to) ? undefined : INCOMPATIBLE;
  if (from.kind === 'float' || to.kind === 'float') return INCOMPATIBLE;
  if (to.kind === 'integer')
    return to.isBool ? undefined : { flag: 'int-conversion', text: 'incompatible pointer to integer conversion $' };
  if (isNull(value)) return undefined;
  if (isRetainable(from) && isRetainable(to)) return objectionBetweenObjects(checker, from, to);
  if (
    to.kind === 'object' &&
    value.kind === 'addressOf' &&
    value.place.kind === 'string' &&
    (isPlainId(to) || to.className === 'NSString')
  ) {
    return { text: "string literal must be prefixed by '@'" };
  }
  const arcProblem = whyArcRefuses(checker, value, to, 'implicit conversion');
  if (arcProblem) return { text: arcProblem };
  if (from.kind === 'integer') {
    return to.kind === 'block'
      ? INCOMPATIBLE
      : { flag: 'int-conversion', text: 'incompatible integer to pointer conversion $' };
  }
  if (from.kind === 'pointer' && to.kind === 'pointer')
    return objectionBetweenPointers(checker, from.pointee, to.pointee);
  if (isVoidPointer(from) || isVoidPointer(to) || from.kind === to.kind) return undefined;
  return from.kind === 'block' || to.kind === 'block' ? INCOMPATIBLE : INCOMPATIBLE_POINTERS;
}

function objectionBetweenObjects(
  checker: Checker,
  from: ObjectType | BlockType,
  to: ObjectType | BlockType,
): Objection | undefined {
  if (isAssignable(checker, to, from)) return undefined;
  if (from.kind === 'block' && to.kind === 'block') return { text: 'incompatible block pointer types $' };
  if (from.kind === 'block' || to.kind === 'block') return INCOMPATIBLE;
  const involvesQualifiedId = [from, to].some(({ className, isClass }) => !className && !isClass);
  return involvesQualifiedId ? { flag: '', text: 'incompatible types $' } : INCOMPATIBLE_POINTERS;
}

function objectionBetweenPointers(checker: Checker, from: Type, to: Type): Objection | undefined {
  if (from.kind !== 'void' && to.kind !== 'void') {
    if (isRetainable(from) && isRetainable(to)) {
      const changesOwnership = from.ownership && to.ownership && from.ownership !== to.ownership;
      if (checker.arc && changesOwnership && !to.isConst && !isClassObject(from))
        return { text: '$ changes retain/release properties of pointer' };
      if (!isAssignable(checker, to, from) && !isAssignable(checker, from, to)) return INCOMPATIBLE_POINTERS;
    } else if (from.kind === 'function' && to.kind === 'function') {
      if (isAssignableSignature(checker, to, from)) return undefined;
      return { flag: 'incompatible-function-pointer-types', text: 'incompatible function pointer types $' };
    } else if (!areCompatible(from, to)) {
      const differsInSign =
        from.kind === 'integer' && to.kind === 'integer' && from.size === to.size && from.signed !== to.signed;
      return differsInSign
        ? { flag: 'pointer-sign', text: '$ converts between pointers to integer types with different sign' }
        : INCOMPATIBLE_POINTERS;
    }
  }
  const discards = from.isConst && !elementOf(to).isConst;
  return discards
    ? { flag: 'incompatible-pointer-types-discards-qualifiers', text: '$ discards qualifiers' }
    : undefined;
}

/** ARC must be told who owns an object that becomes a C pointer, or comes from one. */
function whyArcRefuses(checker: Checker, value: Expression, to: Type, what: string): string | undefined {
  const from = value.type;
  if (!checker.arc || isRetainable(from) === isRetainable(to) || to.kind === 'integer' || isZero(value))
    return undefined;
  const plain = isRetainable(from) ? to : from;
  const isBridgeable = plain.kind === 'pointer' && (plain.pointee.kind === 'void' || plain.pointee.kind === 'record');
  if (!isBridgeable) return `${what} of ${quoteType(from)} to ${quoteType(to)} is disallowed with ARC`;
  const source = withoutConversions(value);
  const variable = variableRead(source);
  if (source.kind === 'objcString' || (variable?.linkName !== undefined && variable.type.isConst)) return undefined;
  const describe = (type: Type): string =>
    `${isRetainable(type) ? 'Objective-C' : 'C'} pointer type ${quoteType(type)}`;
  return `${what} of ${describe(from)} to ${describe(to)} requires a bridged cast, such as (__bridge ${typeName(unqualified(to))})`;
}

export function checkCast(checker: Checker, syntax: ast.Cast): Expression {
  const { bridge, loc: location } = syntax;
  const type = unqualified(inferOwnership(checker, resolveValueType(checker, syntax.type), 'value', location));
  const operand = checkValue(checker, syntax.operand);
  const from = operand.type;
  if (from.kind === 'error' || type.kind === 'error') return errorAt(location);
  if (type.kind === 'record') return castToRecord(checker, operand, type, location);
  if (type.kind !== 'void') {
    const mixesFloatAndPointer = [from, type].some(({ kind }) => kind === 'float') && [from, type].some(isPointerLike);
    if (!isScalar(from) || !isScalar(type) || mixesFloatAndPointer)
      return checker.error(location, `cannot cast ${quoteType(from)} to ${quoteType(type)}`);
    if (bridge) return checkBridge(checker, bridge, operand, type, location);
    const problem = whyArcRefuses(checker, operand, type, 'cast');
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
  if (isRetainable(from) === givesObject || (givesObject ? from : type).kind !== 'pointer') {
    return checker.error(
      location,
      `incompatible types casting ${quoteType(from)} to ${quoteType(type)} with a ${keyword} cast`,
    );
  }
  if (keyword === '__bridge') return { ...castTo(operand, type), location };
  if (givesObject !== (keyword === '__bridge_transfer')) {
    return checker.error(location, `cast of ${quoteType(from)} to ${quoteType(type)} cannot use ${keyword}`);
  }
  if (checker.arc) return { kind: 'convert', operand, bridge: givesObject ? 'transfer' : 'retained', type, location };
  checker.warn(
    location,
    'arc-bridge-casts-disallowed-in-nonarc',
    `'${keyword}' casts have no effect when not using ARC`,
  );
  return castTo(operand, type);
}
