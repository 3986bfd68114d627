// Which conversions between objects and C pointers ARC allows without a bridged cast.
import { hasAttribute } from '../attributes';
import { elementOf, isRetainable, isVoidPointer, unqualified } from '../basic-types';
import type { Checker } from '../checker';
import { LIBRARY_ORIGIN, type Entity } from '../scope';
import type { Expression } from '../tree';
import { quoteType, typeName } from '../type-names';
import type { Type } from '../types';
import { isZero, variableRead, withoutConversions } from './nodes';

/** Core Foundation's functions that manage counts by hand, and so stand outside its naming rule. */
const UNAUDITED = /^CF(Retain|Release|Autorelease|MakeCollectable|Bridging\w+)$/;
const CREATE_RULE = /(Create|Copy)(?![a-z])/;

/** ARC must be told who owns an object that becomes a C pointer, or comes from one. */
export function whyArcRefuses(
  checker: Checker,
  value: Expression,
  to: Type,
  what: 'cast' | 'implicit conversion',
): string | undefined {
  const from = value.type;
  if (!checker.arc || to.kind === 'integer' || isAlwaysZero(value) || (isRetainable(from) && isRetainable(to)))
    return undefined;
  const disallowed = (): string => `${what} of ${quoteType(from)} to ${quoteType(to)} is disallowed with ARC`;
  if (!isRetainable(from) && !isRetainable(to)) {
    if (leadsToObjects(from) === leadsToObjects(to) || isVoidPointer(to)) return undefined;
    if (!isBridgeable(leadsToObjects(from) ? to : from)) return disallowed();
    return what === 'cast' ? undefined : `${disallowed()}; add a cast`;
  }
  if (!isBridgeable(isRetainable(from) ? to : from)) return disallowed();
  if (isKnownUnowned(checker, value)) return undefined;
  const describe = (type: Type): string =>
    `${isRetainable(type) ? 'Objective-C' : 'C'} pointer type ${quoteType(type)}`;
  return `${what} of ${describe(from)} to ${describe(to)} requires a bridged cast, such as (__bridge ${typeName(unqualified(to))})`;
}

function isAlwaysZero(value: Expression): boolean {
  if (value.kind === 'conditional') return isAlwaysZero(value.whenTrue) && isAlwaysZero(value.whenFalse);
  return value.kind === 'comma' ? isAlwaysZero(value.right) : isZero(value);
}

/** As `NSError **` does. */
function leadsToObjects(type: Type): boolean {
  const inner = type.kind === 'pointer' ? elementOf(type.pointee) : undefined;
  return inner !== undefined && (isRetainable(inner) || leadsToObjects(inner));
}

export function isBridgeable(type: Type): boolean {
  return type.kind === 'pointer' && (type.pointee.kind === 'void' || type.pointee.kind === 'record');
}

/** Whether Apple's headers promise that the function follows Core Foundation's rules of ownership. */
export function isAudited(entity: Entity | undefined): boolean {
  return entity?.origin === LIBRARY_ORIGIN && /^CF[A-Z]/.test(entity.name) && !UNAUDITED.test(entity.name);
}

/** A constant, or a result that its caller is known not to own. */
function isKnownUnowned(checker: Checker, value: Expression): boolean {
  const source = withoutConversions(value);
  switch (source.kind) {
    case 'objcString':
      return true;
    case 'comma':
      return isKnownUnowned(checker, source.right);
    case 'conditional':
      return [source.whenTrue, source.whenFalse].every((each) => isZero(each) || isKnownUnowned(checker, each));
    case 'call': {
      if (source.callee.kind !== 'function' || !isBridgeable(source.type)) return false;
      const { name } = source.callee.symbol;
      const entity = checker.lookup(name);
      return (
        hasAttribute(entity?.attributes, 'cf_returns_not_retained') || (isAudited(entity) && !CREATE_RULE.test(name))
      );
    }
    case 'send':
      return isBridgeable(source.type) && !source.signature.returnsOwnedPointer;
    default: {
      const variable = variableRead(source);
      return variable?.linkName !== undefined && variable.type.isConst === true;
    }
  }
}

/** Whether it is a method's C pointer result that the caller owns, which ARC takes over when it becomes an object. */
export function isOwnedPointer(checker: Checker, value: Expression, to: Type): boolean {
  const source = withoutConversions(value);
  return (
    checker.arc &&
    isRetainable(to) &&
    isBridgeable(value.type) &&
    source.kind === 'send' &&
    source.signature.returnsOwnedPointer === true
  );
}
