// 64-bit integers. A value is a number whenever a number holds it exactly, and a bigint only past 2^53. Each value
// has one form, so `===`, `<` and Map keys work on any two. Generated code does the common cases inline, and calls
// these functions for the rest.
import { abort } from './faults';

export type Int64 = number | bigint;

const LARGEST = Number.MAX_SAFE_INTEGER;
const LARGEST_BIG = BigInt(LARGEST);
const SMALLEST_BIG = -LARGEST_BIG;
export const TWO_TO_32 = 2 ** 32;
export const INT64_MAX = 2n ** 63n - 1n;
export const INT64_MIN = -(2n ** 63n);
export const UINT64_MAX = 2n ** 64n - 1n;

/** The one form of a value that is already in range. */
export function canonical(value: bigint): Int64 {
  return value <= LARGEST_BIG && value >= SMALLEST_BIG ? Number(value) : value;
}

/** Wraps any whole number into the signed range. */
export function toSigned(value: Int64): Int64 {
  if (typeof value === 'number' && value <= LARGEST && value >= -LARGEST) return value + 0;
  return canonical(BigInt.asIntN(64, BigInt(value)));
}

/** Wraps any whole number into the unsigned range. */
export function toUnsigned(value: Int64): Int64 {
  if (typeof value === 'number' && value <= LARGEST && value >= 0) return value + 0;
  return canonical(BigInt.asUintN(64, BigInt(value)));
}

/** The low 32 bits, signed. */
export function low32(value: Int64): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** The high 32 bits, signed. */
export function high32(value: Int64): number {
  return typeof value === 'number' ? Math.floor(value / TWO_TO_32) | 0 : Number(BigInt.asIntN(32, value >> 32n));
}

/** `high` carries the sign, if there is one. */
export function joinHalves(high: number, low: number): Int64 {
  const value = high * TWO_TO_32 + (low >>> 0);
  return value <= LARGEST && value >= -LARGEST ? value : (BigInt(high) << 32n) + BigInt(low >>> 0);
}

export function divisionByZero(): never {
  abort(
    'integer division by zero',
    'An arm64 Mac would go on silently with a quotient of 0; an Intel Mac would crash.',
  );
}

export function divide(left: Int64, right: Int64): Int64 {
  if (right === 0) divisionByZero();
  if (typeof left === 'number' && typeof right === 'number') return Math.trunc(left / right) + 0;
  return canonical(BigInt(left) / BigInt(right));
}

export function remainder(left: Int64, right: Int64): Int64 {
  if (right === 0) divisionByZero();
  if (typeof left === 'number' && typeof right === 'number') return (left % right) + 0;
  return canonical(BigInt(left) % BigInt(right));
}

export function shiftLeft(value: Int64, count: number, signed: boolean): Int64 {
  if (typeof value === 'number') {
    const product = value * POWERS_OF_TWO[count];
    if (product <= LARGEST && product >= -LARGEST) return product;
  }
  const shifted = BigInt(value) << BigInt(count);
  return canonical(signed ? BigInt.asIntN(64, shifted) : BigInt.asUintN(64, shifted));
}

export function shiftRight(value: Int64, count: number): Int64 {
  return typeof value === 'number' ? Math.floor(value / POWERS_OF_TWO[count]) : canonical(value >> BigInt(count));
}

const POWERS_OF_TWO = Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

// Two's complement needs no wrapping here: the result of a bitwise operation is in its operands' range.
export function and(left: Int64, right: Int64): Int64 {
  if (typeof left !== 'number' || typeof right !== 'number') return canonical(BigInt(left) & BigInt(right));
  return joinHalves(high32(left) & high32(right), left & right);
}

export function or(left: Int64, right: Int64): Int64 {
  if (typeof left !== 'number' || typeof right !== 'number') return canonical(BigInt(left) | BigInt(right));
  return joinHalves(high32(left) | high32(right), left | right);
}

export function xor(left: Int64, right: Int64): Int64 {
  if (typeof left !== 'number' || typeof right !== 'number') return canonical(BigInt(left) ^ BigInt(right));
  return joinHalves(high32(left) ^ high32(right), left ^ right);
}

/** As arm64 converts: toward zero, saturating, and NaN gives 0. */
export function floatToInt64(value: number, signed: boolean): Int64 {
  if (value <= LARGEST && value >= (signed ? -LARGEST : 0)) return Math.trunc(value) + 0;
  if (Number.isNaN(value)) return 0;
  if (!signed) return value < 0 ? 0 : value >= 2 ** 64 ? UINT64_MAX : BigInt(value);
  return value >= 2 ** 63 ? INT64_MAX : value <= -(2 ** 63) ? INT64_MIN : BigInt(value);
}

export function floatToInt32(value: number): number {
  return value >= 0x7fffffff ? 0x7fffffff : value <= -0x80000000 ? -0x80000000 : value | 0;
}

export function floatToUint32(value: number): number {
  return value >= 0xffffffff ? 0xffffffff : value > 0 ? value >>> 0 : 0;
}

/** Rounds once. Going through a double would round twice. */
export function int64ToFloat32(value: Int64): number {
  if (typeof value === 'number') return Math.fround(value);
  const magnitude = value < 0n ? -value : value;
  const sticky = (magnitude >> 12n) | (magnitude & 0xfffn ? 1n : 0n);
  return Math.fround(Number(sticky) * (value < 0n ? -4096 : 4096));
}

export function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}
