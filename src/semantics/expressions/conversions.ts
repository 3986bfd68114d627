// Conversion as if by assignment.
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
import { isClassObject } from '../declarations/ownership';
import { isAssignable, isAssignableSignature } from '../objc/subtyping';
import { characterAt } from '../spelling';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { BlockType, ObjectType, Type } from '../types';
import { warnAboutTruth } from '../warnings/conditions';
import { warnAboutChangedValue } from '../warnings/lossy-conversions';
import { warnAboutOddNull } from '../warnings/null-pointers';
import { warnAboutLiteralElements } from '../warnings/object-literals';
import { isOwnedPointer, whyArcRefuses } from './bridging';
import { convert, errorAt, isNull } from './nodes';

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
const DISCARDS_QUALIFIERS: Objection = {
  flag: 'incompatible-pointer-types-discards-qualifiers',
  text: '$ discards qualifiers',
};

export function convertImplicitly(checker: Checker, value: Expression, target: Type, site: ConversionSite): Expression {
  const from = value.type;
  if (from.kind === 'error' || target.kind === 'error') return errorAt(value.location);
  if (isArithmetic(from) && isArithmetic(target)) {
    warnAboutChangedValue(checker, value, target);
    return convert(value, target);
  }
  if (target.kind === 'object') warnAboutLiteralElements(checker, value, target);
  if (target.kind === 'integer' && target.isBool) warnAboutTruth(checker, value);
  else if (isPointerLike(target) && isNull(value)) warnAboutOddNull(checker, value, target);
  if (isOwnedPointer(checker, value, target))
    return { kind: 'convert', operand: value, bridge: 'transfer', type: unqualified(target), location: value.location };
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
  if (to.kind === 'object' && to.className === 'NSNumber' && isWrittenNumber(value) && !isNull(value))
    return { text: "numeric literal must be prefixed by '@'" };
  if (from.kind === 'float' || to.kind === 'float') return INCOMPATIBLE;
  if (from.kind === 'block' && to.kind === 'integer') return INCOMPATIBLE;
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

function isWrittenNumber({ kind, location }: Expression): boolean {
  return (kind === 'integer' || kind === 'float') && /\d/.test(characterAt(location));
}

function objectionBetweenObjects(
  checker: Checker,
  from: ObjectType | BlockType,
  to: ObjectType | BlockType,
): Objection | undefined {
  if (from.kind === 'object' && to.kind === 'object') {
    if (from.isClass && !to.isClass && !isPlainId(to)) return INCOMPATIBLE_POINTERS;
    if (from.pointsToConst && to.className && !to.pointsToConst) return DISCARDS_QUALIFIERS;
  }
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
      if (from.kind === 'pointer' && to.kind === 'pointer' && areCompatible(from.pointee, to.pointee))
        return { ...DISCARDS_QUALIFIERS, text: '$ discards qualifiers in nested pointer types' };
      const differsInSign =
        from.kind === 'integer' && to.kind === 'integer' && from.size === to.size && from.signed !== to.signed;
      return differsInSign
        ? { flag: 'pointer-sign', text: '$ converts between pointers to integer types with different sign' }
        : INCOMPATIBLE_POINTERS;
    }
  }
  const { isConst, isVolatile } = elementOf(to);
  return (from.isConst && !isConst) || (from.isVolatile && !isVolatile) ? DISCARDS_QUALIFIERS : undefined;
}
