// Operators on numbers and pointers. A 64-bit operation is done on numbers inline, and on bigints only when an
// operand or the result is past 2^53. Each site has its own test, so V8 can specialize it to small integers.
import type { ScalarKind } from '../runtime/kinds';
import { hasVariableSize, sizeOf } from '../semantics';
import type { ArithmeticOperator, ExpressionOf } from '../semantics/tree';
import type { Type } from '../semantics/types';
import type { Emitter } from './emitter';
import { mixesBits, onHalves } from './halves';
import { integerOperand, type Operand } from './operands';
import { read } from './places';
import { kindOf } from './representation';
import { placeOfVariable } from './variables';

const LARGEST = Number.MAX_SAFE_INTEGER;

export function arithmetic(
  f: Emitter,
  operator: ArithmeticOperator,
  kind: ScalarKind,
  a: Operand,
  b: Operand,
): Operand {
  if (kind === 'f64') return { text: `(${a.text}${operator}${b.text})` };
  if (kind === 'f32') return { text: `Math.fround(${a.text}${operator}${b.text})` };
  if (kind === 'i64' || kind === 'u64') return wide(f, operator, kind === 'i64', a, b);
  const wrap = kind === 'u32' ? '>>>0' : '|0';
  if (operator === '*') return { text: `(Math.imul(${a.text},${b.text})${wrap})` };
  if (operator === '>>' && kind === 'u32') return { text: `(${a.text}>>>${b.text})` };
  const mayDivideByZero = (operator === '/' || operator === '%') && !b.constant;
  const right = mayDivideByZero ? f.simple(b) : b;
  if (mayDivideByZero) f.emit(`if(${right.text}===0)divisionByZero();`);
  return { text: `((${a.text}${operator}${right.text})${wrap})` };
}

/** The tests that the operands are numbers, each followed by `&&`. */
function areNumbers(...operands: Operand[]): string {
  const test = ({ text, bits }: Operand): string => (bits === undefined ? `typeof ${text}==="number"&&` : '');
  return [...new Set(operands.map(test))].join('');
}

function wide(f: Emitter, operator: ArithmeticOperator, signed: boolean, a: Operand, b: Operand): Operand {
  const masked = operator === '&' ? [a, b].find(isMask) : undefined;
  if (masked) return { text: f.temporary(`(${lowText(f, a)}&${lowText(f, b)})>>>0`), bits: masked.bits };
  if (mixesBits(operator, signed, a, b)) return onHalves(f, operator, signed, a, b);
  if (operator === '%' && !signed && a.halves?.preferred) {
    const { high, low } = a.halves;
    return { text: f.temporary(`remainderOfHalves(${high},${low},${b.text})`), bits: b.bits };
  }
  const multipleOf = operator === '*' ? (a.constant === undefined ? a : b).text : (a.multipleOf ?? b.multipleOf);
  const result = onWholes(f, operator, signed, whole(f, a), whole(f, b));
  return ['*', '+', '-'].includes(operator) ? { ...result, multipleOf } : result;
}

function isMask({ constant }: Operand): boolean {
  return constant !== undefined && constant >= 0n && constant < 2n ** 32n;
}

function whole(f: Emitter, operand: Operand): Operand {
  return f.simple({ ...operand, halves: undefined });
}

/** `a * b % modulus`, whose product is often past 2^53 though nothing else is. */
export function productModulo(f: Emitter, signed: boolean, operands: readonly Operand[]): Operand {
  const [a, b, modulus] = operands;
  const kind = signed ? 'i64' : 'u64';
  if (mixesBits('*', signed, a, b)) return arithmetic(f, '%', kind, arithmetic(f, '*', kind, a, b), modulus);
  return { text: f.temporary(`multiplyModulo(${a.text},${b.text},${modulus.text},${signed})`), bits: modulus.bits };
}

function onWholes(f: Emitter, operator: ArithmeticOperator, signed: boolean, a: Operand, b: Operand): Operand {
  switch (operator) {
    case '+':
    case '-':
    case '*':
      return wideRing(f, operator, signed, a, b);
    case '/':
    case '%': {
      // JavaScript's `%` is quick only for 32-bit integers.
      const quotient = `Math.trunc(${a.text}/${b.text})`;
      const quickly =
        operator === '/'
          ? `${quotient}+0`
          : `((${a.text}|0)===${a.text}?${a.text}%${b.text}+0:${a.text}-${quotient}*${b.text})`;
      const wrap = signed ? 'toSigned' : '';
      const slowly = operator === '/' ? `${wrap}(divide(${a.text},${b.text}))` : `remainder(${a.text},${b.text})`;
      const text = `${areNumbers(a, b)}${b.constant ? 'true' : `${b.text}!==0`}?${quickly}:${slowly}`;
      return { text: f.temporary(text), bits: operator === '%' ? (b.bits ?? a.bits) : a.bits };
    }
    case '<<':
      return { text: f.temporary(`shiftLeft(${a.text},${b.text}&63,${signed})`) };
    case '>>': {
      const count = `${b.text}&63`;
      const quickly = `${areNumbers(a)}(${a.text}|0)===${a.text}&&(${count})<32?${a.text}>>${b.text}`;
      const bits =
        a.bits ?? (b.constant !== undefined && (b.constant & 63n) > 11n ? 64 - Number(b.constant & 63n) : undefined);
      return { text: f.temporary(`${quickly}:shiftRight(${a.text},${count})`), bits };
    }
    default:
      return wideBitwise(f, operator, a, b);
  }
}

const RING_NAMES = { '+': 'add', '-': 'subtract', '*': 'multiply' } as const;

function wideRing(f: Emitter, operator: '+' | '-' | '*', signed: boolean, a: Operand, b: Operand): Operand {
  // Adding zero turns the -0 of a product into 0.
  const exact = `${a.text}${operator}${b.text}${operator === '*' ? '+0' : ''}`;
  const bits = operator === '*' ? (a.bits ?? 64) + (b.bits ?? 64) : Math.max(a.bits ?? 64, b.bits ?? 64) + 1;
  if (bits < 53 && (signed || operator !== '-')) return { text: `(${exact})`, bits };
  const result = f.temporary();
  const slowly = `${result}=${RING_NAMES[operator]}(${a.text},${b.text},${signed});`;
  // V8 drops the first test where it has seen only small integers.
  const isSmall = `(${result}=${exact})===(${result}${signed ? '|0' : '&2147483647'})`;
  const inRange = `(${isSmall}||${result}<=${LARGEST}&&${result}>=${signed ? -LARGEST : 0})`;
  f.emit(`if(!(${areNumbers(a, b)}${inRange}))${slowly}`);
  return { text: result };
}

const BITWISE_NAMES = { '&': 'and', '|': 'or', '^': 'xor' } as const;

function wideBitwise(f: Emitter, operator: '&' | '|' | '^', a: Operand, b: Operand): Operand {
  const areSmall = `${areNumbers(a, b)}(${a.text}|0)===${a.text}&&(${b.text}|0)===${b.text}`;
  return {
    text: f.temporary(`${areSmall}?${a.text}${operator}${b.text}:${BITWISE_NAMES[operator]}(${a.text},${b.text})`),
  };
}

/** A number with the same low 32 bits as an integer. */
export function lowText(f: Emitter, operand: Operand): string {
  if (operand.halves || operand.bits !== undefined) return operand.halves?.low ?? operand.text;
  const { text } = f.simple(operand);
  return `(typeof ${text}==="number"?${text}|0:low32(${text}))`;
}

export function negate(f: Emitter, kind: ScalarKind, operand: Operand): Operand {
  if (kind === 'f32' || kind === 'f64') return { text: `(-${operand.text})` };
  return arithmetic(f, '-', kind, integerOperand(0n), operand);
}

export function complement(f: Emitter, kind: ScalarKind, operand: Operand): Operand {
  return arithmetic(f, '-', kind, integerOperand(kind === 'u64' ? 2n ** 64n - 1n : -1n), operand);
}

/** `sizeof`, which for a variable-length array is computed. */
export function sizeText(f: Emitter, type: Type): string {
  if (type.kind !== 'array' || !hasVariableSize(type)) return `${sizeOf(type)}`;
  const { lengthVariable, length, element } = type;
  const count = lengthVariable ? `Number(${read(f, placeOfVariable(f, lengthVariable)).text})` : length;
  return `(${count}*${sizeText(f, element)})`;
}

export function strideText(f: Emitter, pointer: Type): string {
  return pointer.kind === 'pointer' ? sizeText(f, pointer.pointee) : '1';
}

/** The number of bytes that a pointer moves by. */
export function scaledIndex(
  f: Emitter,
  { pointer, index, subtract }: ExpressionOf<'pointerAdd'>,
  operand: Operand,
): string {
  const isWide = sizeOf(index.type) === 8 && operand.bits === undefined;
  const { text } = isWide ? whole(f, operand) : operand;
  const count = isWide ? `(typeof ${text}==="number"?${text}:Number(toSigned(${text})))` : text;
  const stride = strideText(f, pointer.type);
  const distance = stride === '1' ? count : `${count}*${stride}`;
  return subtract ? `(0-${distance})` : distance;
}

export function scalarKindOf(type: Type): ScalarKind {
  return kindOf(type) as ScalarKind;
}
