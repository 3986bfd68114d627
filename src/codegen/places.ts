// Lvalues, and plain reads and writes of them. Ownership is added in `ownership.ts`.
import { sizeOfKind, type Kind, type RecordKind, type ScalarKind } from '../runtime/kinds';
import { alignmentOf, sizeOf } from '../semantics';
import type { VariableSymbol } from '../semantics/tree';
import type { Field, Type } from '../semantics/types';
import type { Emitter } from './emitter';
import { halvesOf } from './halves';
import { fromHalves, fromLeaves, type Operand } from './operands';
import { hinted, kindOf } from './representation';

type Location =
  /** A JavaScript variable, or with `shared`, a box's field, which a call may change. */
  | { readonly in: 'variable'; readonly name: string; readonly shared?: boolean; readonly symbol?: VariableSymbol }
  /** A 64-bit integer in two JavaScript variables. */
  | { readonly in: 'halves'; readonly high: string; readonly low: string }
  /** A flat struct, or a part of one, spread over JavaScript variables. */
  | { readonly in: 'leaves'; readonly leaves: readonly { readonly text: string; readonly offset: number }[] }
  /** Stack or static memory, which is always valid. */
  | { readonly in: 'memory'; readonly address: string }
  /** `array` is where the pointer is expected to lie, which is quicker to check than a tag. */
  | {
      readonly in: 'pointer';
      readonly address: string;
      readonly array?: { readonly start: string; readonly size: string };
    }
  /** `indexed` when the displacement comes from a subscript, and may lie outside the object. */
  | {
      readonly in: 'ivar';
      readonly object: string;
      readonly position: string;
      readonly displacement: string;
      readonly indexed?: boolean;
    }
  | { readonly in: 'isa'; readonly object: string; readonly position: string };

export type Place = Location & {
  readonly type: Type;
  readonly bits?: { readonly start: number | string; readonly width: number };
};

export function leavesPlace(type: Type, texts: readonly string[]): Place {
  const leaves = (kindOf(type) as RecordKind).leaves!.map(({ offset }, index) => ({ text: texts[index], offset }));
  return { in: 'leaves', leaves, type };
}

/** The part of a place that lies at an offset in it. */
export function partOf(place: Place, offset: number, type: Type, bits?: Field['bits']): Place {
  const plus = (text: string): string => (offset === 0 ? text : `(${text}+${offset})`);
  switch (place.in) {
    case 'leaves': {
      const inside = place.leaves.filter((leaf) => leaf.offset >= offset && leaf.offset < offset + sizeOf(type));
      if (type.kind !== 'record') return { in: 'variable', name: inside[0].text, type };
      return { in: 'leaves', leaves: inside.map((leaf) => ({ text: leaf.text, offset: leaf.offset - offset })), type };
    }
    case 'memory':
    case 'pointer':
      return { ...place, address: plus(place.address), type, bits };
    case 'ivar':
      return { ...place, displacement: plus(place.displacement), type, bits };
    default:
      return { ...place, type };
  }
}

export function addressOf(f: Emitter, place: Place): string {
  if (place.in === 'memory' || place.in === 'pointer') return place.address;
  if (place.in === 'isa') return f.temporary(`objects.addressOf(${place.object})`);
  if (place.in !== 'ivar') throw new Error('the address is taken of a variable that is not in memory');
  const { object, position, displacement } = place;
  f.emit(`if(${position}.offset<0)badIvar(${object},${position});`);
  return f.temporary(`objects.addressOf(${object})+${position}.offset+${displacement}`);
}

/** Checks a place in memory, and gives its offset there. */
export function locate(f: Emitter, place: Place, size: number | string, writing: boolean): string {
  if (place.in === 'memory') return place.address;
  const offset = f.temporary();
  if (place.in === 'ivar') {
    const { object, position, displacement, indexed } = place;
    // An aligned scalar that starts inside the ivar block also ends there.
    const isOutside =
      displacement === '0' && size === alignmentOf(place.type)
        ? `(${offset}=${position}.offset)>>>0>=${object}.extent>>>0`
        : `(${offset}=${position}.offset+${displacement})<${indexed ? 8 : 0}||${offset}+${size}>${object}.extent`;
    f.emit(`if(${object}===null||${isOutside})badIvar(${object},${position});`);
    f.emit(`${offset}=${offset}+${object}.base|0;`);
    return offset;
  }
  const pointer = f.simple({ text: addressOf(f, place) }).text;
  const slowly = `${offset}=memory.locate(${pointer},${size},${writing})|0;`;
  const array = place.in === 'pointer' ? place.array : undefined;
  if (array)
    f.emit(`if((${offset}=${pointer})<${array.start}||${offset}>${array.start}+${array.size}-${size})${slowly}`);
  else if (typeof size === 'string' || size > 32) f.emit(slowly);
  else {
    // Memory that was never freed has small pointers, whose test needs no floating point.
    const tag = `tags[${offset}>>>4]`;
    const mismatch = `${offset}+(${tag}-1)*4294967296!==${pointer}`;
    f.emit(`if((${offset}=${pointer}|0)===${pointer}?${tag}!==1:${mismatch})${slowly}`);
  }
  return offset;
}

const VIEW_NAMES: Partial<Record<ScalarKind, string>> = {
  i8: 'Int8',
  u8: 'Uint8',
  i16: 'Int16',
  u16: 'Uint16',
  i32: 'Int32',
  u32: 'Uint32',
  f32: 'Float32',
  f64: 'Float64',
};

function getText(kind: Kind, offset: string): string {
  if (typeof kind !== 'string') return `bytes.slice(${offset},${offset}+${kind.size})`;
  if (kind === 'bool') return `view.getUint8(${offset})&1`;
  if (kind === 'object') return `objects.load(${offset})`;
  if (kind === 'pointer') return `memory.getPointer(${offset})`;
  if (kind === 'selector') return `selectors.at(memory.getInt64(${offset}))`;
  const name = VIEW_NAMES[kind];
  return name ? `view.get${name}(${offset},true)` : `memory.get${kind === 'u64' ? 'Uint' : 'Int'}64(${offset})`;
}

function setText(kind: Kind, offset: string, value: string): string {
  if (typeof kind !== 'string') return `bytes.set(${value},${offset});`;
  if (kind === 'object') return `objects.store(${offset},${value});`;
  if (kind === 'selector') return `memory.setInt64(${offset},selectors.addressOf(${value}));`;
  if (kind === 'pointer') return `memory.setPointer(${offset},${value});`;
  const name = VIEW_NAMES[kind === 'bool' ? 'u8' : kind];
  return name ? `view.set${name}(${offset},${value},true);` : `memory.setInt64(${offset},${value});`;
}

function accessSize({ type, bits }: Place): number {
  return bits ? 1 : sizeOfKind(kindOf(type));
}

/** An operand for a JavaScript variable that holds a whole value of this type. */
export function wholeValue(name: string, type: Type): Operand {
  const kind = kindOf(type);
  const leaves = typeof kind === 'string' ? undefined : kind.leaves?.map((_, index) => `${name}[${index}]`);
  return { text: name, leaves };
}

export function read(f: Emitter, place: Place): Operand {
  if (place.in === 'variable')
    return { text: place.shared ? f.temporary(hinted(place.name, kindOf(place.type))) : place.name };
  if (place.in === 'leaves') return fromLeaves(place.leaves.map(({ text }) => text));
  if (place.in === 'halves')
    return fromHalves({ high: place.high, low: place.low, signed: kindOf(place.type) === 'i64', preferred: true });
  if (place.in === 'isa') return { text: f.temporary(`(${place.object}??badIvar(null,${place.position})).isa`) };
  const kind = kindOf(place.type);
  if (kind === 'void') return { text: 'undefined' };
  const offset = locate(f, place, accessSize(place), false);
  if (place.bits) {
    const signed = place.type.kind === 'integer' && place.type.signed;
    return { text: f.temporary(`memory.getBits(${offset},${place.bits.start},${place.bits.width},${signed})`) };
  }
  if (kind === 'i64' || kind === 'u64') {
    const [low, high] = [0, 4].map((half) => f.temporary(getText('i32', `${offset}+${half}`)));
    return fromHalves({ high, low, signed: kind === 'i64', preferred: false });
  }
  if (typeof kind === 'string' || !kind.leaves) return { text: f.temporary(getText(kind, offset)) };
  return fromLeaves(kind.leaves.map((leaf) => f.temporary(getText(leaf.kind, `${offset}+${leaf.offset}`))));
}

/** Gives an operand for the value that was stored. */
export function write(f: Emitter, place: Place, value: Operand): Operand {
  if (place.in === 'variable' && !place.shared) {
    f.localWrites++;
    if (place.symbol) f.noteAssignment(place.symbol, place.name, value);
    f.emit(`${place.name}=${value.text};`);
    return { text: place.name };
  }
  if (place.in === 'halves') {
    const { high, low } = halvesOf(f, value);
    f.localWrites++;
    f.emit(`${place.high}=${high};${place.low}=${low};`);
    return read(f, place);
  }
  const stored = place.in === 'leaves' ? f.pinned(value) : value.leaves || value.halves ? value : f.simple(value);
  if (place.in === 'variable') f.emit(`${place.name}=${stored.text};`);
  else if (place.in === 'isa') f.emit(`runtime.lifetimes.setClass(${place.object},${stored.text});`);
  else if (place.in === 'leaves') {
    f.localWrites++;
    f.emit(place.leaves.map(({ text }, index) => `${text}=${stored.leaves![index]};`).join(''));
  } else {
    const kind = kindOf(place.type);
    const offset = locate(f, place, accessSize(place), true);
    if (place.bits) {
      f.emit(`memory.setBits(${offset},${place.bits.start},${place.bits.width},${stored.text});`);
      return read(f, place);
    }
    const { halves } = stored;
    if (halves && (kind === 'i64' || kind === 'u64'))
      f.emit(setText('i32', offset, halves.low) + setText('i32', `${offset}+4`, halves.high));
    else if (typeof kind === 'string' || !kind.leaves) f.emit(setText(kind, offset, stored.text));
    else
      f.emit(kind.leaves.map((leaf, i) => setText(leaf.kind, `${offset}+${leaf.offset}`, stored.leaves![i])).join(''));
  }
  return { ...stored, owned: false };
}
