// Reads numbers as `strtol` and `strtod` do, from text with one character for each byte.
import { canonical, type Int64 } from '../../machine/integers';

export interface Parsed<Number> {
  readonly value: Number;
  /** 0 if the text does not start with a number. */
  readonly length: number;
  readonly isOutOfRange: boolean;
}

const INTEGER_START = /^[ \t-\r]*([+-]?)(0[xX](?=[\da-fA-F]))?/;
/** The usual case, which needs no bigint. */
const PLAIN_INTEGER = /^\d{1,15}(?!\d)/;
const FLOAT =
  /^[ \t-\r]*([+-]?)(?:0x([\da-f]+\.?[\da-f]*|\.[\da-f]+)(?:p([+-]?\d+))?|((?:\d+\.?\d*|\.\d+))(e[+-]?\d+)?|(inf(?:inity)?)|nan(?:\(\w*\))?)/i;
const SMALLEST_NORMAL = 2 ** -1022;
const TOO_LARGE = 2n ** 64n;

/** Base 0 reads the base from the prefix. A value out of range is clamped. */
export function parseInteger(text: string, givenBase: number, isSigned: boolean): Parsed<Int64> {
  const plain = givenBase === 10 ? PLAIN_INTEGER.exec(text)?.[0] : undefined;
  if (plain) return { value: Number(plain), length: plain.length, isOutOfRange: false };
  const [head, sign, prefix = ''] = INTEGER_START.exec(text)!;
  const isHex = prefix !== '' && (givenBase === 0 || givenBase === 16);
  const start = isHex ? head.length : head.length - prefix.length;
  const base = isHex ? 16 : givenBase || (text[start] === '0' ? 8 : 10);
  let magnitude = 0n;
  let end = start;
  for (let digit; (digit = parseInt(text.charAt(end), 36)) < base; end++) {
    if (magnitude < TOO_LARGE) magnitude = magnitude * BigInt(base) + BigInt(digit);
  }
  const isNegative = sign === '-';
  const largest = isSigned ? TOO_LARGE / 2n - (isNegative ? 0n : 1n) : TOO_LARGE - 1n;
  const isOutOfRange = magnitude > largest;
  const clamped = isOutOfRange ? largest : magnitude;
  const value = !isNegative ? clamped : isSigned ? -clamped : isOutOfRange ? clamped : BigInt.asUintN(64, -clamped);
  return { value: canonical(value), length: end > start ? end : 0, isOutOfRange };
}

export function parseFloatingPoint(text: string): Parsed<number> {
  const match = FLOAT.exec(text);
  if (!match) return { value: 0, length: 0, isOutOfRange: false };
  const [{ length }, sign, hex, binaryExponent = '0', decimal, exponent = '', infinity] = match;
  let magnitude = infinity ? Infinity : NaN;
  if (decimal) magnitude = Number(decimal + exponent);
  if (hex) {
    const [whole, fraction = ''] = hex.split('.');
    magnitude = scaleByPowerOfTwo(
      Number(BigInt(`0x${whole}${fraction}`)),
      Number(binaryExponent) - 4 * fraction.length,
    );
  }
  const isOutOfRange =
    /[1-9a-f]/i.test(decimal ?? hex ?? '') && (magnitude === Infinity || magnitude < SMALLEST_NORMAL);
  return { value: sign === '-' ? -magnitude : magnitude, length, isOutOfRange };
}

/** As `ldexp`. It goes in steps, since the power itself may be out of range when the result is not. */
export function scaleByPowerOfTwo(value: number, exponent: number): number {
  const limited = Math.max(-2200, Math.min(exponent, 2200));
  const third = Math.trunc(limited / 3);
  return value * 2 ** third * 2 ** third * 2 ** (limited - 2 * third);
}
