// Function calls, block calls and message sends.
import { leavesOf } from '../runtime/kinds';
import { cacheKey } from '../runtime/selectors';
import { lendsPlace } from '../semantics';
import type { Expression, ExpressionOf } from '../semantics/tree';
import type { FunctionType, Type } from '../semantics/types';
import { TWIN, type Emitter } from './emitter';
import { condition, evaluate, value, values, zeroOperand } from './expressions';
import { placeOf } from './lvalues';
import { NIL, NOTHING, type Operand } from './operands';
import { assign, borrow, load, ownedValue, prepareFor } from './ownership';
import { read, wholeValue, write, type Place } from './places';
import {
  BLOCK_PREFIX,
  hinted,
  isCounted,
  isManagedRecord,
  kindOf,
  METHOD_PREFIX,
  shapeOfFunction,
} from './representation';
import { directShape, resultOperand, unpackedText } from './unpacked';

/** Apple marks these `objc_returns_inner_pointer`, and ARC then keeps the receiver until the pool drains. */
const INNER_POINTER_SELECTORS = new Set([
  'bytes',
  'mutableBytes',
  'UTF8String',
  'objCType',
  'fileSystemRepresentation',
]);

const MATH_INTRINSICS = new Map(
  Object.entries({ sqrt: 'Math.sqrt', fabs: 'Math.abs', floor: 'Math.floor', ceil: 'Math.ceil', trunc: 'Math.trunc' }),
);

/** What ARC does with an object that a call returns. A `bridged` one is left to the autorelease pool. */
export type ResultUse = 'kept' | 'unused' | 'bridged';

interface Evaluated {
  readonly target: Operand;
  /** Each starts with a comma. */
  readonly args: string;
  readonly operands: readonly Operand[];
  readonly writeBack: () => void;
}

function evaluateArguments(
  f: Emitter,
  target: () => Operand,
  signature: FunctionType,
  args: readonly Expression[],
): Evaluated {
  const writebacks: (() => void)[] = [];
  const argument = (expression: Expression, index: number): Operand => {
    if (lendsPlace(expression)) return lend(f, expression, writebacks);
    const kind = kindOf(expression.type);
    // `va_arg` may read a struct through another type.
    if (signature.variadic && index >= signature.parameters.length && leavesOf(kind))
      return { text: f.temporary(`values.toBytes(${f.constant(kind)},${value(f, expression).text})`) };
    const isConsumed =
      signature.consumed?.includes(index) || (isManagedRecord(expression.type) && index < signature.parameters.length);
    return f.arc && isConsumed ? ownedValue(f, expression) : value(f, expression);
  };
  const [first, ...operands] = f.inOrder([
    target,
    ...args.map((expression, index) => () => argument(expression, index)),
  ]);
  return {
    target: f.simple(first),
    args: operands.map(({ text }) => `,${text}`).join(''),
    operands,
    writeBack: () => writebacks.forEach((writeback) => writeback()),
  };
}

/** Of `wanted ? &error : NULL`, only the branch that was taken writes back. */
function lend(f: Emitter, e: Expression, writebacks: (() => void)[]): Operand {
  if (!lendsPlace(e)) return value(f, e);
  if (e.kind === 'convert') return lend(f, e.operand, writebacks);
  if (e.kind === 'writeback') return lendTemporary(f, placeOf(f, e.place), writebacks);
  const choice = e as ExpressionOf<'conditional'>;
  const [test, address] = [f.temporary(condition(f, choice.condition)), f.temporary()];
  for (const [branch, isTaken] of [
    [choice.whenTrue, test],
    [choice.whenFalse, `!${test}`],
  ] as const) {
    const ofBranch: (() => void)[] = [];
    f.emit(`if(${isTaken}){`);
    f.emit(`${address}=${lend(f, branch, ofBranch).text};}`);
    writebacks.push(() => {
      f.emit(`if(${isTaken}){`);
      for (const writeback of ofBranch) writeback();
      f.emit('}');
    });
  }
  return { text: address };
}

function lendTemporary(f: Emitter, place: Place, writebacks: (() => void)[]): Operand {
  const address = f.frameSlot(8);
  const temporary: Place = { in: 'memory', address, type: place.type };
  write(f, temporary, borrow(f, load(f, place), place.type));
  writebacks.push(() => assign(f, place, prepareFor(f, place.type, read(f, temporary))));
  return { text: address };
}

/** Emits the call, and does what the caller's way of counting does with the result. */
function finish(f: Emitter, text: string, signature: FunctionType, use: ResultUse, writeBack: () => void): Operand {
  const type: Type = signature.result;
  f.needs.poll = true;
  let result = NOTHING;
  if (type.kind === 'void') f.emit(`${text};`);
  else result = { ...wholeValue(f.temporary(hinted(text, kindOf(type))), type), owned: f.arc && isManagedRecord(type) };
  if (isCounted(type) && signature.returnsRetained) result = { ...result, owned: f.arc };
  else if (isCounted(type) && f.arc && use === 'unused') f.emit(`pools.discard(${result.text});`);
  else if (isCounted(type) && f.arc && use === 'kept')
    result = { text: f.temporary(`pools.claim(${result.text})`), owned: true };
  else if (type.kind === 'object' || type.kind === 'block') f.emit('pools.settle();');
  writeBack();
  return result;
}

export function call(f: Emitter, e: ExpressionOf<'call'>, use: ResultUse): Operand {
  const { callee, signature } = e;
  const isDirect = callee.kind === 'function';
  const { target, args, operands, writeBack } = evaluateArguments(
    f,
    () => (isDirect ? NOTHING : value(f, callee)),
    signature,
    e.arguments,
  );
  f.at(e.location);
  if (callee.type.kind === 'block') {
    const shape = f.constant(shapeOfFunction(signature, BLOCK_PREFIX));
    const block = target.text;
    const run = `(${block}!==null&&${block}.shape===${shape}?${block}.invoke:blocks.callable(${block},${shape}))`;
    return finish(f, `${run}(${block}${args})`, signature, use, writeBack);
  }
  const shape = shapeOfFunction(signature);
  if (!isDirect) {
    return finish(
      f,
      `code.at(${target.text}).callable(${f.constant(shape)})(${args.slice(1)})`,
      signature,
      use,
      writeBack,
    );
  }
  const code = f.runtime.linker.function(callee.symbol.linkName);
  const intrinsic = code.isBuiltIn && shape.key === 'f64(f64)' ? MATH_INTRINSICS.get(code.name) : undefined;
  if (intrinsic) return { text: `${intrinsic}(${operands[0].text})` };
  if (/^(__builtin_)?alloca$/.test(code.name)) f.needs.stack = true;
  const entryShape = code.isBuiltIn ? shape : directShape(shape);
  const passed = entryShape.packed ? operands.map(unpackedText) : args.slice(1);
  const isRecursive = f.recursion?.linkName === callee.symbol.linkName && f.recursion.shape === entryShape;
  const run = isRecursive ? TWIN : `${f.constant(code.entry(entryShape))}.run`;
  const result = finish(f, `${run}(${passed})`, signature, use, writeBack);
  return entryShape.packed && result.leaves ? resultOperand(result.text, shape.result) : result;
}

/** The text of a send to a receiver that is not nil. `start` is the class at which a super send begins. */
export function sendText(
  f: Emitter,
  receiver: string,
  selectorName: string,
  signature: FunctionType,
  args: string,
  start?: string,
): string {
  const { selectors } = f.runtime;
  const message = selectors.message(selectors.named(selectorName), shapeOfFunction(signature, METHOD_PREFIX));
  const miss = `miss(${receiver},${f.constant(message)}${start ? `,${start}` : ''})`;
  const cached = `${start ?? `${receiver}.isa`}.compiledCache.${cacheKey(message)}`;
  // A super send reaches its method even when `self` is nil, which only `miss` allows for.
  const found = start ? `(${receiver}===null?undefined:${cached})` : cached;
  return `(${found}??${miss})(${receiver},${f.constant(message.selector)}${args})`;
}

export function send(f: Emitter, e: ExpressionOf<'send'>, use: ResultUse): Operand {
  const { receiver, selector, signature } = e;
  const receiving = receiver.kind === 'super' ? receiver.self : receiver;
  const delegated = f.arc && e.consumesReceiver ? selfPlace(f, receiving) : undefined;
  const evaluateReceiver = (): Operand => {
    if (delegated || !f.arc) return value(f, receiving);
    if (signature.consumesSelf) return ownedValue(f, receiving);
    const operand = evaluate(f, receiving);
    const escapes = signature.result.kind === 'pointer' && INNER_POINTER_SELECTORS.has(selector) && operand.owned;
    return escapes ? { text: f.temporary(`autorelease(${operand.text})`) } : borrow(f, operand, receiving.type);
  };
  const { target, args, writeBack } = evaluateArguments(f, evaluateReceiver, signature, e.arguments);
  f.at(e.location);
  const object = delegated ? f.temporary(target.text) : target.text;
  // `[self init…]` gives `self` away, and its result becomes the new `self`.
  const passed = delegated ? f.temporary(`[${args.slice(1)}]`) : undefined;
  if (delegated) write(f, delegated, NIL);
  const list = passed ? e.arguments.map((_, index) => `,${passed}[${index}]`).join('') : args;
  let text: string;
  if (receiver.kind === 'super') {
    f.script.superSelectors.add(selector);
    const cls = f.runtime.classes.linked(receiver.className);
    const side = f.constant(receiver.isClassMethod ? cls.metaclass : cls);
    text = sendText(f, object, selector, signature, list, `${side}.superclass`);
  } else {
    const sent = sendText(f, object, selector, signature, list);
    text =
      receiver.kind === 'class'
        ? sent
        : `${object}===null?sentToNil(${f.constant(selector)},${zeroOperand(f, signature.result).text}):${sent}`;
  }
  const result = finish(f, text, signature, use, writeBack);
  return delegated ? write(f, delegated, result) : result;
}

function selfPlace(f: Emitter, receiver: Expression): Place | undefined {
  if (receiver.kind === 'convert') return selfPlace(f, receiver.operand);
  return receiver.kind === 'load' ? placeOf(f, receiver.place) : undefined;
}

export function collectionLiteral(f: Emitter, e: ExpressionOf<'arrayLiteral' | 'dictionaryLiteral'>): Operand {
  const parts = e.kind === 'arrayLiteral' ? e.elements : e.keys.flatMap((key, index) => [key, e.values[index]]);
  const texts = values(f, parts).map(({ text }) => text);
  const lists =
    e.kind === 'arrayLiteral' ? [texts] : [0, 1].map((side) => texts.filter((_, index) => index % 2 === side));
  f.at(e.location);
  // The literal is autoreleased, so it outlives the full expression.
  return { text: f.temporary(`runtime.library.${e.kind}(${lists.map((list) => `[${list}]`)})`) };
}
