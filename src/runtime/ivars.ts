import { alignUp } from '../machine/integers';
import type { ObjcClass } from './class';
import type { EncodedType } from './encodings';
import { NO_IVARS } from './object';

export interface IvarDescription {
  readonly name: string;
  readonly encoding: string;
  /** As the user would write the type. */
  readonly typeName?: string;
  /** For a compiled ivar, whose encoding may not tell the whole layout. */
  readonly type?: EncodedType;
  readonly size: number;
  readonly alignment: number;
  readonly bitWidth?: number;
  /** It shares no byte with a bit-field before it. */
  readonly startsList?: boolean;
  /** Absent when ARC does not manage it. */
  readonly ownership?: 'strong' | 'weak' | 'unsafe' | 'autoreleasing';
  /** The offsets, within the ivar, of the strong references in it. */
  readonly strongOffsets: readonly number[];
}

/** Generated code reads the offset from here at each access, so it follows a new layout. */
export class IvarPosition {
  offset = NO_IVARS;
  bitStart = 0;

  constructor(
    readonly className: string,
    readonly name: string,
  ) {}
}

export interface Ivar extends IvarDescription {
  readonly owner: ObjcClass;
  readonly position: IvarPosition;
}

/** Places a class's ivars after its superclass's, as clang does. */
export function layOutIvars(cls: ObjcClass): void {
  const startsWithIsa = cls.ivars[0]?.encoding === '#';
  let bits = (cls.superclass?.dataSize ?? (startsWithIsa ? 0 : 8)) * 8;
  for (const { position, size, alignment, bitWidth, startsList } of cls.ivars) {
    if (startsList) bits = alignUp(bits, 8);
    const fitsInUnit = bitWidth !== undefined && bitWidth > 0 && (bits % (alignment * 8)) + bitWidth <= size * 8;
    if (!fitsInUnit) bits = alignUp(bits, alignment * 8);
    position.offset = Math.floor(bits / 8);
    position.bitStart = bits % 8;
    bits += bitWidth ?? size * 8;
  }
  cls.dataSize = Math.ceil(bits / 8);
  collectStrongOffsets(cls);
}

export function ownStrongOffsets(cls: ObjcClass): number[] {
  return cls.ivars.flatMap((ivar) => ivar.strongOffsets.map((offset) => ivar.position.offset + offset)).reverse();
}

export function collectStrongOffsets(cls: ObjcClass): void {
  cls.strongOffsets = [...ownStrongOffsets(cls), ...(cls.superclass?.strongOffsets ?? [])];
}

/** As `class_getInstanceVariable`. */
export function findIvar(cls: ObjcClass | null, name: string): Ivar | undefined {
  for (let owner = cls; owner; owner = owner.superclass) {
    const ivar = owner.ivars.find((candidate) => candidate.name === name);
    if (ivar) return ivar;
  }
  return undefined;
}
