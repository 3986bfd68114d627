// The ownership that ARC gives to types that name none.
import type { Location } from '../../syntax/source';
import { isRetainable } from '../basic-types';
import type { Checker } from '../checker';
import { quoteType } from '../type-names';
import type { Ownership, Type } from '../types';

/** `storage` is a variable or a field; `value` is a function's result or the type in a cast. A method's result counts as a `parameter`. */
type Role = 'storage' | 'parameter' | 'value';

export function inferOwnership(checker: Checker, type: Type, role: Role, location: Location): Type {
  if (!checker.arc) return type;
  if (isRetainable(type)) return owned(type, 'strong');
  if (type.kind === 'array') {
    const element = inferOwnership(checker, type.element, role, location);
    return element === type.element ? type : { ...type, element };
  }
  if (type.kind !== 'pointer') return type;
  const pointee = isRetainable(type.pointee)
    ? inferIndirectOwnership(checker, type.pointee, role, location)
    : inferOwnership(checker, type.pointee, role, location);
  return pointee === type.pointee ? type : { ...type, pointee };
}

function inferIndirectOwnership(checker: Checker, pointee: Type, role: Role, location: Location): Type {
  if (pointee.ownership || pointee.isConst || isClassObject(pointee)) return owned(pointee, 'unsafe');
  if (role === 'parameter') return owned(pointee, 'autoreleasing');
  if (role === 'storage' && checker.mode !== 'library' && !checker.isUnevaluated) {
    checker.error(location, `pointer to non-const type ${quoteType(pointee)} with no explicit ownership`);
  }
  return owned(pointee, 'strong');
}

function owned(type: Type, ownership: Ownership): Type {
  return type.ownership ? type : { ...type, ownership: isClassObject(type) ? 'unsafe' : ownership };
}

/** A cast such as `(id *)&error` keeps the ownership of what its operand points to. */
export function withOwnershipOf(operand: Type, written: Type): Type {
  if (operand.kind !== 'pointer' || written.kind !== 'pointer' || !isRetainable(written.pointee)) return written;
  const ownership = written.pointee.ownership ?? operand.pointee.ownership;
  return { ...written, pointee: { ...written.pointee, ownership } };
}

export function isClassObject(type: Type): boolean {
  return type.kind === 'object' && type.isClass === true;
}

/** Whether ARC has work to do when a value of this type comes and goes. */
export function isManaged(type: Type): boolean {
  if (type.kind === 'array') return isManaged(type.element);
  if (type.kind === 'record') return type.record.fields.some((field) => isManaged(field.type));
  return type.ownership === 'strong' || type.ownership === 'weak';
}
