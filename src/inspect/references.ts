import { ObjcBlock } from '../runtime/blocks';
import { ObjcClass } from '../runtime/class';
import type { EncodedType } from '../runtime/encodings';
import { Holder } from '../runtime/holder';
import type { Ivar } from '../runtime/ivars';
import { loadWeak, type ObjcObject, type Reference } from '../runtime/object';
import { associationKey, typeOfIvar } from './ivars';

export interface Link extends Reference {
  readonly target: ObjcObject;
}

/** Where a value of this type holds objects, and how a program would name each. */
export function objectSlots(type: EncodedType, label: string, offset = 0): { label: string; offset: number }[] {
  const { members, length } = type;
  if (!members) return type.kind === 'object' ? [{ label, offset }] : [];
  if (type.text.startsWith('(')) return [];
  if (length === undefined)
    return members.flatMap((member) => objectSlots(member.type, `${label}.${member.name}`, offset + member.offset));
  const [{ type: element }] = members;
  if (objectSlots(element, '').length === 0) return [];
  return Array.from({ length }, (_, index) =>
    objectSlots(element, `${label}[${index}]`, offset + index * element.size),
  ).flat();
}

/** Without ARC an ivar is taken to own its object, unless its property says `assign`. */
function strengthOf(ivar: Ivar, offset: number): Reference['strength'] {
  if (ivar.strongOffsets.includes(offset)) return 'strong';
  if (ivar.ownership !== undefined) return ivar.ownership === 'weak' ? 'weak' : 'unsafe';
  const property = ivar.owner.ownProperties().find(({ attributes }) => attributes.endsWith(`,V${ivar.name}`));
  return property && !/,[&CR]\b|,&/.test(property.attributes) ? 'unsafe' : 'strong';
}

/** The objects that an object refers to. Classes are left out. */
export function linksOf(object: ObjcObject): Link[] {
  const { isa, payload } = object;
  if (isa.isFreed) return [];
  const { blocks, objects } = isa.runtime;
  const references: Reference[] = [];
  for (const ivar of isa
    .ancestry()
    .reverse()
    .flatMap(({ ivars }) => ivars)) {
    for (const { label, offset } of objectSlots(typeOfIvar(ivar), ivar.name)) {
      const at = ivar.position.offset + offset;
      if (at === 0 || at >= object.extent) continue;
      const strength = strengthOf(ivar, offset);
      const held = objects.load(object.base + at);
      references.push({ label, strength, target: strength === 'weak' ? loadWeak(held) : held });
    }
  }
  const held =
    object instanceof ObjcBlock ? blocks.references(object) : payload instanceof Holder ? payload.references() : [];
  for (const reference of held) references.push(reference);
  for (const [key, { value, retained }] of object.extras?.associations ?? []) {
    references.push({
      label: `associated ${associationKey(isa, key)}`,
      target: value,
      strength: retained ? 'strong' : 'unsafe',
    });
  }
  return references.filter(
    (reference): reference is Link => reference.target !== null && !(reference.target instanceof ObjcClass),
  );
}
