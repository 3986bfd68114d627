// Finds the place that an lvalue expression stands for.
import { keyOfKind } from '../runtime/kinds';
import type { IvarPosition } from '../runtime/ivars';
import type { Runtime } from '../runtime/runtime';
import { alignmentOf, sizeOf } from '../semantics';
import type { Expression, ExpressionOf, IvarSymbol } from '../semantics/tree';
import { scaledIndex, sizeText } from './arithmetic';
import type { Emitter } from './emitter';
import { value } from './expressions';
import { initialize, releaseAtScopeEnd } from './initializers';
import { leavesPlace, partOf, write, type Place } from './places';
import { kindOf } from './representation';
import { placeOfVariable } from './variables';

/** A function's parameters have a scope, and so have its statements. */
const OUTERMOST_SCOPES = 2;
const LVALUE_KINDS = new Set<Expression['kind']>(['variable', 'deref', 'member', 'ivar', 'compoundLiteral', 'string']);

export function placeOf(f: Emitter, expression: Expression): Place {
  const { type } = expression;
  switch (expression.kind) {
    case 'variable':
      return placeOfVariable(f, expression.symbol);
    case 'deref':
      return elementOfIvar(f, expression) ?? placeOfPointee(f, expression);
    case 'member': {
      const { base, field } = expression;
      return partOf(placeOf(f, base), field.offset, type, field.bits);
    }
    case 'ivar':
      return placeOfIvar(f, f.pinned(value(f, expression.object)).text, expression.ivar);
    case 'string':
      return { in: 'pointer', address: `${f.runtime.heap.constant(expression.bytes)}`, type };
    case 'compoundLiteral':
      return placeOfLiteral(f, expression);
    default:
      return materialize(f, expression);
  }
}

export function isLvalue(expression: Expression): boolean {
  return LVALUE_KINDS.has(expression.kind);
}

export function positionOf(runtime: Runtime, { className, name, type, bitWidth }: IvarSymbol): IvarPosition {
  return runtime.classes.ivarPosition(className, name, `${keyOfKind(kindOf(type))}:${bitWidth}`);
}

export function placeOfIvar(f: Emitter, object: string, ivar: IvarSymbol): Place {
  const { name, type, bitWidth: width } = ivar;
  const position = f.constant(positionOf(f.runtime, ivar));
  if (name === 'isa' && type.kind === 'object') return { in: 'isa', object, position, type };
  const bits = width === undefined ? undefined : { start: `${position}.bitStart`, width };
  return { in: 'ivar', object, position, displacement: '0', type, bits };
}

function placeOfPointee(f: Emitter, expression: ExpressionOf<'deref'>): Place {
  const { pointer, type } = expression;
  const address = f.pinned(value(f, pointer)).text;
  const root = rootOf(expression);
  const whole = root.kind === 'variable' ? placeOfVariable(f, root.symbol) : undefined;
  const array = whole?.in === 'memory' ? { start: whole.address, size: sizeText(f, whole.type) } : undefined;
  return { in: 'pointer', address, array, type };
}

/** `_cells[i]` needs no address for the object. */
function elementOfIvar(f: Emitter, { pointer, type }: ExpressionOf<'deref'>): Place | undefined {
  const array = subscriptedArray(pointer);
  if (!array || pointer.kind !== 'pointerAdd' || rootOf(array).kind !== 'ivar') return undefined;
  const place = placeOf(f, array);
  if (place.in !== 'ivar') throw new Error('an array in an ivar is not in an ivar');
  const step = scaledIndex(f, pointer, value(f, pointer.index));
  return { ...place, displacement: f.temporary(`${place.displacement}+${step}`), indexed: true, type };
}

function subscriptedArray(pointer: Expression): Expression | undefined {
  if (pointer.kind !== 'pointerAdd' || pointer.pointer.kind !== 'addressOf') return undefined;
  return pointer.pointer.place.type.kind === 'array' ? pointer.pointer.place : undefined;
}

/** What an lvalue is a part of, through members and subscripts of arrays. */
function rootOf(expression: Expression): Expression {
  if (expression.kind === 'member') return rootOf(expression.base);
  const array = expression.kind === 'deref' ? subscriptedArray(expression.pointer) : undefined;
  return array ? rootOf(array) : expression;
}

function placeOfLiteral(f: Emitter, { type, initializer, isStatic }: ExpressionOf<'compoundLiteral'>): Place {
  const lasts =
    isStatic || (f.isTopLevel && f.scopes.open.filter(({ kind }) => kind === 'block').length <= OUTERMOST_SCOPES);
  const [size, alignment] = [sizeOf(type), alignmentOf(type)];
  const address = lasts ? `${f.runtime.heap.allocateStatic(size, alignment)}` : f.frameSlot(size, alignment);
  const place: Place = { in: 'memory', address, type };
  initialize(f, place, initializer);
  if (!lasts) releaseAtScopeEnd(f, place, true);
  return place;
}

/** Gives a struct rvalue a place, so that its members can be read. */
function materialize(f: Emitter, expression: Expression): Place {
  const { type } = expression;
  const operand = value(f, expression);
  if (operand.leaves) return leavesPlace(type, operand.leaves);
  const place: Place = { in: 'memory', address: f.frameSlot(sizeOf(type), alignmentOf(type)), type };
  write(f, place, operand);
  return place;
}
