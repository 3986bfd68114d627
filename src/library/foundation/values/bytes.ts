// What NSData, NSValue and NSUUID do alike with their bytes.
import { hexOf } from '../text/byte-strings';

const MOST_HASHED = 80;
const MOST_SHOWN = 24;

export function sameBytes(first: Uint8Array, second: Uint8Array): boolean {
  return first.length === second.length && first.every((byte, index) => byte === second[index]);
}

/** The ELF hash, as Core Foundation's. */
export function hashBytes(bytes: Uint8Array): number {
  return bytes.subarray(0, MOST_HASHED).reduce((hash, byte) => {
    const sum = (hash << 4) + byte;
    const high = sum & 0xf0000000;
    return (sum ^ (high >>> 24)) & ~high;
  }, 0);
}

/** In groups of four bytes. */
export function groupedHex(bytes: Uint8Array): string {
  return hexOf(bytes).replace(/.{8}(?!$)/g, '$& ');
}

export function describeBytes(bytes: Uint8Array): string {
  const shown =
    bytes.length <= MOST_SHOWN
      ? hexOf(bytes)
      : `${groupedHex(bytes.subarray(0, 16))} ... ${groupedHex(bytes.subarray(-8))} `;
  return `{length = ${bytes.length}, bytes = 0x${shown}}`;
}
