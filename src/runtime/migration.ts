import type { ObjcClass } from './class';
import { release } from './counting';
import { layOutIvars, type Ivar } from './ivars';
import { NO_IVARS, type Id, type ObjcObject } from './object';

interface PlacedIvar {
  readonly ivar: Ivar;
  readonly offset: number;
  readonly bitStart: number;
}

/** By what must stay the same for an ivar to keep its value. */
type Layout = Map<string, PlacedIvar>;

function layoutOf(cls: ObjcClass): Layout {
  const ivars = cls.ancestry().flatMap((owner) => owner.ivars);
  return new Map(
    ivars.map((ivar) => [
      [ivar.owner.name, ivar.name, ivar.encoding, ivar.size, ivar.ownership === 'strong'].join(' '),
      { ivar, offset: ivar.position.offset, bitStart: ivar.position.bitStart },
    ]),
  );
}

function isSameLayout(before: Layout, after: Layout): boolean {
  return before.size === after.size && [...before].every(([key, { offset }]) => after.get(key)?.offset === offset);
}

/**
 * Gives a class other ivars or another superclass, and moves the live instances of it and its subclasses to the new
 * layout. Returns what releases the dropped ivars, to be called once the class is whole again.
 */
export function reshapeClass(cls: ObjcClass, superclass: ObjcClass | null, ivars: Ivar[]): () => void {
  const { classes, objects } = cls.runtime;
  const family = cls.family().filter((member) => !member.isMetaclass);
  const before = new Map(family.map((member) => [member, layoutOf(member)]));
  classes.setSuperclass(cls, superclass);
  for (const { position } of cls.ivars) position.offset = NO_IVARS;
  cls.ivars = ivars;
  for (const member of family) layOutIvars(member);
  const after = new Map(family.map((member) => [member, layoutOf(member)]));
  const dropped: Id[] = [];
  if (family.some((member) => member.hasHadInstances && !isSameLayout(before.get(member)!, after.get(member)!))) {
    objects.forEachLive((object) => {
      if (before.has(object.isa)) move(object, before.get(object.isa)!, after.get(object.isa)!, dropped);
    });
  }
  return () => dropped.forEach(release);
}

function move(object: ObjcObject, before: Layout, after: Layout, dropped: Id[]): void {
  const { arena, lifetimes, memory, objects } = object.isa.runtime;
  const { base, extent } = object;
  lifetimes.giveIvars(object, object.isa.dataSize);
  for (const [key, { ivar, offset, bitStart }] of before) {
    if (offset + (ivar.bitWidth ? 1 : ivar.size) > extent) continue;
    const kept = after.get(key);
    const from = base + offset;
    if (!kept) dropped.push(...ivar.strongOffsets.map((inner) => objects.load(from + inner)));
    else if (ivar.bitWidth === undefined) memory.bytes.copyWithin(object.base + kept.offset, from, from + ivar.size);
    else {
      const bits = memory.getBits(from, bitStart, ivar.bitWidth, false);
      memory.setBits(object.base + kept.offset, kept.bitStart, ivar.bitWidth, bits);
    }
  }
  if (extent > 0) arena.give(base, extent);
}
