import { zeroOfKind, type ScalarKind } from '../runtime/kinds';
import { sizeOf } from '../semantics';
import type { Expression, ExpressionOf } from '../semantics/tree';
import type { Type } from '../semantics/types';
import {
  arithmetic,
  complement,
  negate,
  productModulo,
  scalarKindOf,
  scaledIndex,
  sizeText,
  strideText,
} from './arithmetic';
import { blockLiteral } from './blocks';
import { call, collectionLiteral, send, type ResultUse } from './calls';
import { convert, testOf } from './conversions';
import type { Emitter } from './emitter';
import { flatValue } from './initializers';
import { isLvalue, placeOf } from './lvalues';
import { floatOperand, fromTest, integerOperand, NIL, NOTHING, type Operand } from './operands';
import { assign, borrow, load, own, ownedValue, prepareFor, valueFor } from './ownership';
import { addressOf, read, wholeValue, write } from './places';
import { isCounted, isManagedRecord, kindOf } from './representation';
import { emitStatements } from './statements';
import { zeroText } from './variables';

/** Temporaries that `write` makes are released when it ends, so a result must be owned, or not an object. */
export function fullExpression<Result>(f: Emitter, write: () => Result): Result {
  return f.withTemporaries(() => f.scopes.within('expression', write));
}

/** The value of an expression, which stays valid until the full expression ends. */
export function value(f: Emitter, expression: Expression): Operand {
  return borrow(f, evaluate(f, expression), expression.type);
}

export function values(f: Emitter, expressions: readonly Expression[]): Operand[] {
  return f.inOrder(expressions.map((expression) => () => value(f, expression)));
}

/** Evaluates an expression for its effects. */
export function discard(f: Emitter, expression: Expression): void {
  valueUsed(f, expression, 'unused');
}

function valueUsed(f: Emitter, expression: Expression, use: ResultUse): Operand {
  if (expression.kind === 'send') return borrow(f, send(f, expression, use), expression.type);
  return expression.kind === 'call' ? borrow(f, call(f, expression, use), expression.type) : value(f, expression);
}

export function condition(f: Emitter, expression: Expression): string {
  return testOf(value(f, expression), kindOf(expression.type));
}

export function zeroOperand(f: Emitter, type: Type): Operand {
  const kind = kindOf(type);
  if (typeof kind !== 'string') return wholeValue(f.constant(zeroOfKind(kind)), type);
  return kind === 'void' ? NOTHING : { text: zeroText(type) };
}

/** The value of an expression. If it is marked as owned, the caller must see to its release. */
export function evaluate(f: Emitter, e: Expression): Operand {
  if (isLvalue(e)) {
    placeOf(f, e);
    return NOTHING;
  }
  const { runtime } = f;
  switch (e.kind) {
    case 'integer':
      return zeroText(e.type) === 'null' ? NIL : integerOperand(e.value);
    case 'float':
      return floatOperand(kindOf(e.type) === 'f32' ? Math.fround(e.value) : e.value);
    case 'objcString':
      return { text: f.constant(runtime.library.constantString(e.text)) };
    case 'class':
      return { text: f.constant(runtime.classes.linked(e.name)) };
    case 'selector':
      return { text: f.constant(runtime.selectors.named(e.name)) };
    case 'protocol':
      return { text: f.constant(runtime.protocols.linked(e.name)) };
    case 'function':
      return { text: `${runtime.code.addressOf(runtime.linker.function(e.symbol.linkName))}` };
    case 'load':
      return loadFrom(f, e.place);
    case 'addressOf':
      return { text: addressOf(f, placeOf(f, e.place)) };
    case 'convert':
      return conversion(f, e);
    case 'unary':
      if (e.operator === '!') return fromTest(`!(${condition(f, e.operand)})`);
      return (e.operator === '-' ? negate : complement)(f, scalarKindOf(e.type), value(f, e.operand));
    case 'arithmetic':
      return binary(f, e);
    case 'compare':
      return comparison(f, e);
    case 'pointerAdd': {
      const [pointer, index] = values(f, [e.pointer, e.index]);
      return { text: `(${pointer.text}+${scaledIndex(f, e, index)})` };
    }
    case 'pointerDifference': {
      const [left, right] = values(f, [e.left, e.right]);
      return { text: `(Math.trunc((${left.text}-${right.text})/${strideText(f, e.left.type)})+0)`, bits: 50 };
    }
    case 'logical':
      return logical(f, e);
    case 'conditional':
      return conditional(f, e);
    case 'comma':
      discard(f, e.left);
      return evaluate(f, e.right);
    case 'assign':
      return assignment(f, e);
    case 'update':
      return update(f, e);
    case 'let':
      f.bound.set(e.temporary, f.pinned(value(f, e.value)));
      return evaluate(f, e.body);
    case 'temporary':
      return f.bound.get(e.temporary)!;
    case 'call':
      return call(f, e, 'kept');
    case 'send':
      return send(f, e, 'kept');
    case 'arrayLiteral':
    case 'dictionaryLiteral':
      return collectionLiteral(f, e);
    case 'block':
      return blockLiteral(f, e);
    case 'statements':
      return statementExpression(f, e);
    case 'vaStart':
      f.needs.variadics = true;
      return { text: 'list' };
    case 'vaArg':
      return nextArgument(f, e);
    case 'variableSize':
      return { text: sizeText(f, e.of), bits: 50 };
    default:
      throw new Error(`the code generator met an expression of kind '${e.kind}'`);
  }
}

function loadFrom(f: Emitter, lvalue: Expression): Operand {
  const flat = lvalue.kind === 'compoundLiteral' ? flatValue(f, lvalue.type, lvalue.initializer) : undefined;
  return flat ?? load(f, placeOf(f, lvalue));
}

function conversion(f: Emitter, { operand, type, bridge }: ExpressionOf<'convert'>): Operand {
  const [from, to] = [kindOf(operand.type), kindOf(type)];
  if (to === 'void') {
    discard(f, operand);
    return NOTHING;
  }
  if (typeof from !== 'string' || typeof to !== 'string') return evaluate(f, operand);
  if (!f.arc) return convert(f, value(f, operand), from, to);
  if (bridge === 'retained') return convert(f, { text: ownedValue(f, operand).text }, from, to);
  if (bridge === 'transfer') return { text: convert(f, value(f, operand), from, to).text, owned: true };
  if (from === 'object' && to === 'pointer') return convert(f, valueUsed(f, operand, 'bridged'), from, to);
  // A block that becomes an object may outlive its scope, so ARC moves it to the heap.
  if (operand.type.kind === 'block' && type.kind === 'object') return ownedValue(f, operand);
  return from === to && isCounted(type) ? evaluate(f, operand) : convert(f, value(f, operand), from, to);
}

function binary(f: Emitter, { operator, left, right, type }: ExpressionOf<'arithmetic'>): Operand {
  if (operator === '%' && sizeOf(type) === 8 && left.kind === 'arithmetic' && left.operator === '*') {
    return productModulo(f, kindOf(type) === 'i64', values(f, [left.left, left.right, right]));
  }
  const [a, b] = values(f, [left, right]);
  const isShift = operator === '<<' || operator === '>>';
  const count = isShift && b.bits === undefined ? convert(f, b, scalarKindOf(right.type), 'i32') : b;
  return arithmetic(f, operator, scalarKindOf(type), a, count);
}

function comparison(f: Emitter, { operator, left, right }: ExpressionOf<'compare'>): Operand {
  const operands = values(f, [left, right]);
  if (operator === '==' || operator === '!=') return fromTest(`(${operands[0].text}${operator}=${operands[1].text})`);
  const kind = scalarKindOf(left.type);
  const comparable: ScalarKind = kind === 'object' || kind === 'selector' ? 'pointer' : kind;
  const [a, b] = operands.map((operand) => convert(f, operand, kind, comparable));
  return fromTest(`(${a.text}${operator}${b.text})`);
}

function logical(f: Emitter, { operator, left, right }: ExpressionOf<'logical'>): Operand {
  const first = condition(f, left);
  const result = f.temporary();
  const [second, lines] = f.capture(() => condition(f, right));
  if (lines.length === 0) return fromTest(`(${first}${operator}${second})`);
  f.emit(`if(${operator === '&&' ? '' : '!'}(${result}=${first})){`);
  f.emitLines(lines);
  f.emit(`${result}=${second};}`);
  return fromTest(result);
}

function conditional(f: Emitter, e: ExpressionOf<'conditional'>): Operand {
  const test = condition(f, e.condition);
  const result = f.temporary();
  const [[yes, yesLines], [no, noLines]] = [e.whenTrue, e.whenFalse].map((branch) => f.capture(() => value(f, branch)));
  const bits = yes.bits !== undefined && no.bits !== undefined ? Math.max(yes.bits, no.bits) : undefined;
  if (yesLines.length + noLines.length === 0 && !yes.leaves) return { text: `(${test}?${yes.text}:${no.text})`, bits };
  f.emit(`if(${test}){`);
  f.emitLines(yesLines);
  f.emit(`${result}=${yes.text};}else{`);
  f.emitLines(noLines);
  f.emit(`${result}=${no.text};}`);
  return { ...wholeValue(result, e.type), bits };
}

function assignment(f: Emitter, { target, value: source }: ExpressionOf<'assign'>): Operand {
  let operand = valueFor(f, target.type, source);
  const writes = f.localWrites;
  const [place, lines] = f.capture(() => placeOf(f, target));
  if (f.localWrites !== writes) operand = { ...f.pinned(operand, () => f.local()), owned: operand.owned };
  f.emitLines(lines);
  f.at(target.location);
  return assign(f, place, operand);
}

function update(f: Emitter, { target, current, value: next, yields }: ExpressionOf<'update'>): Operand {
  const place = placeOf(f, target);
  // In `x += f()`, clang reads x after the call.
  const operation = next.kind === 'convert' ? next.operand : next;
  const change = operation.kind === 'arithmetic' && operation.right.kind !== 'integer' ? operation.right : undefined;
  const early = change && {
    kind: 'temporary' as const,
    temporary: { type: change.type },
    type: change.type,
    location: change.location,
  };
  if (early) f.bound.set(early.temporary, f.simple(value(f, change)));
  const loaded = borrow(f, load(f, place), target.type);
  const old = yields === 'old' ? f.pinned(loaded) : loaded;
  f.bound.set(current, old);
  const reordered = early ? ({ ...operation, right: early } as Expression) : operation;
  const result = value(f, next.kind === 'convert' ? { ...next, operand: reordered } : reordered);
  const stored = assign(f, place, prepareFor(f, target.type, result));
  return yields === 'old' ? old : stored;
}

function statementExpression(f: Emitter, e: ExpressionOf<'statements'>): Operand {
  const result = f.temporary();
  const owned = f.arc && (isCounted(e.type) || isManagedRecord(e.type));
  emitStatements(f, e.statements, {
    last: () => {
      if (!e.value) return;
      const last = e.value;
      fullExpression(f, () => {
        const operand = owned ? own(f, evaluate(f, last), e.type) : value(f, last);
        f.emit(`${result}=${operand.text};`);
      });
    },
  });
  return { ...wholeValue(result, e.type), owned };
}

function nextArgument(f: Emitter, { list, type }: ExpressionOf<'vaArg'>): Operand {
  const place = placeOf(f, list);
  const position = read(f, place).text;
  const result = f.temporary(`values.fit(variadics.next(${position}),${f.constant(kindOf(type))})`);
  write(f, place, { text: `(${position}+8)` });
  return wholeValue(result, type);
}
