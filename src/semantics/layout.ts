// Sizes, alignments and the placing of fields, as on arm64 macOS.
import type { Field, RecordDefinition, Type } from './types';

const POINTER_SIZE = 8;

/** `void` and functions count 1, as in GNU C. An array of unknown or variable length counts 0. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case 'integer':
    case 'float':
      return type.size;
    case 'array':
      return (type.length ?? 0) * sizeOf(type.element);
    case 'record':
      return type.record.size;
    case 'void':
    case 'function':
    case 'error':
      return 1;
    default:
      return POINTER_SIZE;
  }
}

export function alignmentOf(type: Type): number {
  if (type.alignment) return type.alignment;
  if (type.kind === 'array') return alignmentOf(type.element);
  return type.kind === 'record' ? type.record.alignment : sizeOf(type);
}

export interface UnplacedField {
  readonly name: string;
  readonly type: Type;
  readonly bitWidth?: number;
  readonly packed?: boolean;
  /** From `_Alignas` or `aligned`. */
  readonly alignment?: number;
}

export interface RecordPacking {
  /** From `#pragma pack`. */
  readonly maximumAlignment?: number;
  /** From `aligned` on the record. */
  readonly minimumAlignment?: number;
}

/** Places the fields and completes the record. */
export function layOutRecord(
  record: RecordDefinition,
  members: readonly UnplacedField[],
  packing: RecordPacking,
): void {
  const { maximumAlignment = Infinity, minimumAlignment = 1 } = packing;
  let end = 0;
  record.alignment = minimumAlignment;
  record.fields = members.map((member): Field => {
    const { name, type, bitWidth } = member;
    const natural = alignmentOf(type);
    const alignment = Math.min(Math.max(member.packed ? 1 : natural, member.alignment ?? 1), maximumAlignment);
    let start = record.isUnion ? 0 : end;
    if (bitWidth === undefined) start = roundUp(start, alignment * 8);
    else if (bitWidth === 0) start = roundUp(start, natural * 8);
    else if (!member.packed && maximumAlignment === Infinity) {
      const crossesUnit = (start % (natural * 8)) + bitWidth > sizeOf(type) * 8;
      if (crossesUnit || member.alignment) start = roundUp(start, alignment * 8);
    }
    end = Math.max(end, start + (bitWidth ?? sizeOf(type) * 8));
    if (bitWidth === undefined || name !== '') record.alignment = Math.max(record.alignment, alignment);
    const offset = Math.floor(start / 8);
    if (bitWidth === undefined) return { name, type, offset };
    return { name, type, offset, bits: { start: start % 8, width: bitWidth } };
  });
  record.size = roundUp(Math.ceil(end / 8), record.alignment);
  record.isComplete = true;
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
