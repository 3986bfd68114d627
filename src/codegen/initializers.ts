import { elementOf, sizeOf } from '../semantics';
import type { Initializer, InitializerItem } from '../semantics/tree';
import type { Type } from '../semantics/types';
import { sizeText } from './arithmetic';
import type { Emitter } from './emitter';
import { value } from './expressions';
import { fromLeaves, type Operand } from './operands';
import { assign, storeFirst, valueFor } from './ownership';
import { locate, partOf, read, write, type Place } from './places';
import { isCounted, kindOf, strongOffsetsOf } from './representation';
import { zeroText } from './variables';

function wholeItem(type: Type, initializer: Initializer): InitializerItem | undefined {
  const item = initializer.length === 1 ? initializer[0] : undefined;
  const isAggregate = type.kind === 'record' || type.kind === 'array';
  return !isAggregate || (item?.type.kind === 'record' && type.kind === 'record' && item.type.record === type.record)
    ? initializer.at(-1)
    : undefined;
}

/** The value of a flat struct, computed without a place. Undefined for any other type. */
export function flatValue(f: Emitter, type: Type, initializer: Initializer): Operand | undefined {
  const kind = kindOf(type);
  if (typeof kind === 'string' || !kind.leaves) return undefined;
  const leaves: string[] = kind.leaves.map((leaf) => (leaf.kind === 'selector' ? 'null' : '0'));
  const operands = f.inOrder(initializer.map((item) => () => value(f, item.value)));
  operands.forEach((operand, index) => {
    const parts = operand.leaves ?? [operand.text];
    const first = kind.leaves!.findIndex((leaf) => leaf.offset === initializer[index].offset);
    leaves.splice(first, parts.length, ...parts);
  });
  return fromLeaves(leaves);
}

/** Gives a first value to a place that holds nothing yet. */
export function initialize(f: Emitter, place: Place, initializer: Initializer): void {
  const { type } = place;
  const whole = wholeItem(type, initializer);
  const flat = whole ? undefined : flatValue(f, type, initializer);
  if (whole) storeFirst(f, place, valueFor(f, type, whole.value));
  else if (flat) write(f, place, flat);
  else if (typeof kindOf(type) === 'string') write(f, place, { text: zeroText(type) });
  else {
    const size = sizeText(f, type);
    const start = locate(f, place, size, true);
    f.emit(`bytes.fill(0,${start},${start}+${size});`);
    for (const item of initializer)
      f.withTemporaries(() => storeItem(f, partOf(place, item.offset, item.type, item.bits), item));
  }
}

function storeItem(f: Emitter, part: Place, item: InitializerItem): void {
  if (item.type.kind === 'array' && item.value.kind === 'string') {
    const characters = item.value.bytes.subarray(0, sizeOf(item.type));
    f.emit(`bytes.set(${f.constant(characters)},${locate(f, part, characters.length, true)});`);
  } else storeFirst(f, part, valueFor(f, item.type, item.value));
}

/** Gives a global a new value, and only then releases what it held. */
export function reinitialize(f: Emitter, place: Place, initializer: Initializer): void {
  const { type } = place;
  const offsets = strongOffsetsOf(type);
  const whole = wholeItem(type, initializer);
  if (whole) assign(f, place, valueFor(f, type, whole.value));
  else if (offsets.length === 0) initialize(f, place, initializer);
  else {
    const old = read(f, place).text;
    initialize(f, place, initializer);
    f.emit(isCounted(type) ? `release(${old});` : `releaseFields(${old},${f.constant(offsets)});`);
  }
}

/** Has the strong references in a local released when its scope ends. `mayBeSkipped` if it may never get a value. */
export function releaseAtScopeEnd(f: Emitter, place: Place, mayBeSkipped: boolean): void {
  const element = elementOf(place.type);
  const offsets = strongOffsetsOf(element);
  if (offsets.length === 0) return;
  if (place.in === 'variable') {
    f.scopes.defer('block', () => f.emit(`release(${place.name});${place.name}=null;`));
    return;
  }
  const isLive = mayBeSkipped ? f.local('false') : undefined;
  if (isLive) f.emit(`${isLive}=true;`);
  f.scopes.defer('block', () => {
    const size = sizeText(f, place.type);
    const call = `releaseElements(${locate(f, place, size, false)},${size},${sizeOf(element)},${f.constant(offsets)});`;
    f.emit(isLive ? `if(${isLive})${call}${isLive}=false;` : call);
  });
}
