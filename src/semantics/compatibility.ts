// C's "compatible types". Records compare by structure and classes by name, so that running a cell again leaves
// earlier values usable.
import type { FunctionType, RecordDefinition, Type } from './types';

/** The pairs of records under comparison, which are taken as equal so that a linked list's comparison ends. */
type Assumed = Map<RecordDefinition, RecordDefinition>;

/** Ignores the qualifiers of the two types themselves, but not those of what they point to. */
export function areCompatible(left: Type, right: Type, assumed?: Assumed): boolean {
  if (left === right || left.kind === 'error' || right.kind === 'error') return true;
  switch (left.kind) {
    case 'integer':
      if (right.kind !== 'integer' || left.name !== right.name) return false;
      return !left.enumeration || !right.enumeration || left.enumeration.name === right.enumeration.name;
    case 'float':
      return right.kind === 'float' && left.size === right.size && !left.isLongDouble === !right.isLongDouble;
    case 'pointer':
      if (right.kind !== 'pointer' || !left.pointee.isConst !== !right.pointee.isConst) return false;
      return areCompatible(left.pointee, right.pointee, assumed);
    case 'array':
      if (right.kind !== 'array' || !areCompatible(left.element, right.element, assumed)) return false;
      return left.length === undefined || right.length === undefined || left.length === right.length;
    case 'record':
      return right.kind === 'record' && areSameRecord(left.record, right.record, assumed ?? new Map());
    case 'function':
      return right.kind === 'function' && signaturesMatch(left, right, (a, b) => areCompatible(a, b, assumed));
    case 'block':
      return right.kind === 'block' && areCompatible(left.signature, right.signature, assumed);
    case 'object':
      return right.kind === 'object' && left.className === right.className && !left.isClass === !right.isClass;
    default:
      return left.kind === right.kind;
  }
}

export function signaturesMatch(
  left: FunctionType,
  right: FunctionType,
  partsMatch: (left: Type, right: Type, isResult: boolean) => boolean,
): boolean {
  if (!partsMatch(left.result, right.result, true)) return false;
  if (left.lacksPrototype || right.lacksPrototype) return true;
  return (
    left.variadic === right.variadic &&
    left.parameters.length === right.parameters.length &&
    left.parameters.every((parameter, index) => partsMatch(parameter, right.parameters[index], false))
  );
}

function areSameRecord(left: RecordDefinition, right: RecordDefinition, assumed: Assumed): boolean {
  if (left === right || assumed.get(left) === right) return true;
  if (left.isUnion !== right.isUnion || left.tag !== right.tag || left.typedefName !== right.typedefName) return false;
  if (!left.isComplete || !right.isComplete) return true;
  if (left.size !== right.size || left.fields.length !== right.fields.length) return false;
  assumed.set(left, right);
  return left.fields.every((field, index) => {
    const other = right.fields[index];
    return (
      field.name === other.name &&
      field.offset === other.offset &&
      field.bits?.width === other.bits?.width &&
      field.type.ownership === other.type.ownership &&
      areCompatible(field.type, other.type, assumed)
    );
  });
}
