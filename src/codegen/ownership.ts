// ARC. Objects are retained and released where clang does it without optimization, so `dealloc` runs when it does in
// a debug build on a Mac.
import type { Expression } from '../semantics/tree';
import type { Type } from '../semantics/types';
import type { Emitter } from './emitter';
import { evaluate, value } from './expressions';
import type { Operand } from './operands';
import { read, write, type Place } from './places';
import { isCounted, isManagedRecord, strongOffsetsOf } from './representation';

export function releaseText(f: Emitter, text: string, type: Type): string {
  return type.kind === 'record' ? `releaseFields(${text},${f.constant(strongOffsetsOf(type))});` : `release(${text});`;
}

/** An owned operand becomes a temporary that is released when the full expression ends. */
export function borrow(f: Emitter, operand: Operand, type: Type): Operand {
  if (!operand.owned) return operand;
  // It is null whenever it holds nothing, so it does not matter whether this branch of the expression ran.
  const holder = f.local('null');
  f.emit(`${holder}=${operand.text};`);
  f.scopes.defer('expression', () => f.emit(`${releaseText(f, holder, type)}${holder}=null;`));
  return { text: f.temporary(holder) };
}

/** Takes ownership. That moves a block to the heap. */
export function own(f: Emitter, operand: Operand, type: Type): Operand {
  if (operand.owned || operand.text === 'null') return { ...operand, owned: true };
  if (type.kind === 'record') {
    const { text } = f.simple(operand);
    f.emit(`retainFields(${text},${f.constant(strongOffsetsOf(type))});`);
    return { text, owned: true };
  }
  return { text: f.temporary(`${type.kind === 'block' ? 'blocks.copy' : 'retain'}(${operand.text})`), owned: true };
}

export function ownedValue(f: Emitter, expression: Expression): Operand {
  return own(f, evaluate(f, expression), expression.type);
}

function keepsItsValue(type: Type): boolean {
  return isCounted(type) ? type.ownership === 'strong' || type.ownership === 'autoreleasing' : isManagedRecord(type);
}

/** Evaluates what is to be stored in an lvalue of type `target`: owned, if the lvalue keeps it. */
export function valueFor(f: Emitter, target: Type, expression: Expression): Operand {
  return keepsItsValue(target) ? ownedValue(f, expression) : value(f, expression);
}

/** As `valueFor`, for an operand that is not owned. */
export function prepareFor(f: Emitter, target: Type, operand: Operand): Operand {
  return keepsItsValue(target) ? own(f, operand, target) : operand;
}

export function load(f: Emitter, place: Place): Operand {
  const operand = read(f, place);
  if (place.type.ownership !== 'weak' || !isCounted(place.type)) return operand;
  return f.arc
    ? { text: f.temporary(`retain(loadWeak(${operand.text}))`), owned: true }
    : { text: f.temporary(`autorelease(retain(loadWeak(${operand.text})))`) };
}

/** Stores an operand from `valueFor` in a place that holds nothing. */
export function storeFirst(f: Emitter, place: Place, operand: Operand): Operand {
  const ownership = isCounted(place.type) ? place.type.ownership : undefined;
  const step = ownership === 'weak' ? 'formWeak' : ownership === 'autoreleasing' ? 'autorelease' : undefined;
  return write(f, place, step ? { text: f.temporary(`${step}(${operand.text})`) } : operand);
}

/** Stores an operand from `valueFor`, and releases what the place held. */
export function assign(f: Emitter, place: Place, operand: Operand): Operand {
  if (!keepsItsValue(place.type) || place.type.ownership === 'autoreleasing') return storeFirst(f, place, operand);
  const old = f.pinned(read(f, place));
  const stored = write(f, place, operand);
  f.emit(releaseText(f, old.text, place.type));
  return stored;
}
