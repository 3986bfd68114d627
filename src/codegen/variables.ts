// Where variables live. A local is a JavaScript variable (several, for a flat struct) unless it needs an address.
import { alignmentOf, elementOf, hasVariableSize, sizeOf } from '../semantics';
import type { StatementOf, VariableSymbol } from '../semantics/tree';
import type { Type } from '../semantics/types';
import { sizeText } from './arithmetic';
import type { Emitter } from './emitter';
import { discard, fullExpression } from './expressions';
import { initialize, reinitialize, releaseAtScopeEnd } from './initializers';
import { leavesPlace, type Place } from './places';
import { isCounted, kindOf, strongOffsetsOf } from './representation';

export function zeroText(type: Type): string {
  return type.kind === 'object' || type.kind === 'block' || type.kind === 'selector' ? 'null' : '0';
}

export function placeOfVariable(f: Emitter, symbol: VariableSymbol): Place {
  const known = f.variables.get(symbol);
  if (known) return known;
  if (symbol.linkName === undefined) return allocateLocal(f, symbol);
  const global = f.runtime.linker.variable(symbol.linkName);
  const address = global.address === 0 ? f.temporary(`${f.constant(global)}.resolve()`) : `${global.address}`;
  return { in: 'memory', address, type: symbol.type };
}

export function allocateLocal(f: Emitter, symbol: VariableSymbol): Place {
  const { type, addressTaken } = symbol;
  const kind = kindOf(type);
  let place: Place;
  if (hasVariableSize(type)) place = { in: 'memory', address: f.local(), type };
  else if (f.splitLocals.has(symbol))
    place = { in: 'halves', high: f.scalarLocal('i32'), low: f.scalarLocal('i32'), type };
  else if (!addressTaken && typeof kind === 'string')
    place = { in: 'variable', name: f.scalarLocal(kind), symbol, type };
  else if (!addressTaken && typeof kind !== 'string' && kind.leaves) {
    const names = kind.leaves.map((leaf) => f.scalarLocal(leaf.kind));
    place = leavesPlace(type, names);
  } else place = { in: 'memory', address: f.frameSlot(sizeOf(type), alignmentFor(symbol)), type };
  f.variables.set(symbol, place);
  return place;
}

export function alignmentFor({ type, alignment = 1 }: VariableSymbol): number {
  return Math.max(alignmentOf(type), alignment);
}

function isBoxedInMemory({ type, addressTaken }: VariableSymbol): boolean {
  return addressTaken === true || typeof kindOf(type) !== 'string';
}

/** Makes a `__block` variable stand for the contents of the box that a JavaScript variable holds. */
export function bindBox(f: Emitter, symbol: VariableSymbol, box: string): Place {
  const { type } = symbol;
  const place: Place = isBoxedInMemory(symbol)
    ? { in: 'pointer', address: `(${box}.address)`, type }
    : { in: 'variable', name: `${box}.value`, shared: true, type };
  f.boxes.set(symbol, box);
  f.variables.set(symbol, place);
  return place;
}

function allocateBox(f: Emitter, symbol: VariableSymbol): Place {
  const { type } = symbol;
  const box = f.local('null');
  const { ownership } = type;
  const strength = !isCounted(type) ? null : ownership === 'strong' || ownership === 'weak' ? ownership : 'unsafe';
  f.emit(`${box}=new Box(${zeroText(type)},${f.constant(strength)},${f.constant(strongOffsetsOf(type))});`);
  if (isBoxedInMemory(symbol)) f.emit(`${box}.address=runtime.heap.allocate(${sizeOf(type)});`);
  f.scopes.defer('block', () => f.emit(`if(${box}!==null)blocks.releaseBox(${box});${box}=null;`));
  return bindBox(f, symbol, box);
}

function growStackFor(f: Emitter, symbol: VariableSymbol): Place {
  const place = allocateLocal(f, symbol);
  const saved = f.local();
  f.needs.stack = true;
  f.emit(`${saved}=memory.stackPointer;`);
  if (place.in === 'memory') f.emit(`${place.address}=memory.pushFrame(${sizeText(f, symbol.type)},16);`);
  f.scopes.defer('block', () => f.emit(`memory.stackPointer=${saved};`));
  return place;
}

export function declare(f: Emitter, { variable, initializer, cleanup }: StatementOf<'declare'>): void {
  const { type, linkName, byReference } = variable;
  if (linkName !== undefined) {
    fullExpression(f, () => reinitialize(f, placeOfVariable(f, variable), initializer ?? []));
    return;
  }
  const allocate = byReference ? allocateBox : hasVariableSize(type) ? growStackFor : allocateLocal;
  const place = f.withTemporaries(() => allocate(f, variable));
  const element = elementOf(type);
  const startsAsNil = element.ownership !== undefined || strongOffsetsOf(element).length > 0;
  // An object variable is nil while its own initializer runs.
  if (startsAsNil && !byReference && (!initializer || place.in === 'memory'))
    f.withTemporaries(() => initialize(f, place, []));
  // The variable goes after the block literals of its initializer, which were made later.
  if (!byReference && !variable.borrowed) releaseAtScopeEnd(f, place, false);
  if (initializer) fullExpression(f, () => initialize(f, place, initializer));
  if (cleanup) f.scopes.defer('block', () => fullExpression(f, () => discard(f, cleanup)));
}
