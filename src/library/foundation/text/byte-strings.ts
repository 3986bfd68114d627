// Conversions between code units and JavaScript strings that change no value.

const CHUNK = 8192;
/** Below this, `apply` costs more than it saves. */
const SHORT = 13;

export function textOfUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  if (units.length < SHORT) {
    for (let index = 0; index < units.length; index++) text += String.fromCharCode(units[index]);
    return text;
  }
  for (let start = 0; start < units.length; start += CHUNK) {
    text += String.fromCharCode.apply(null, units.subarray(start, start + CHUNK) as unknown as number[]);
  }
  return text;
}

/** Each character must be below 256. */
export function bytesOfUnits(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
