import { encodeUtf8 } from '../../../support/utf8';
import { bytesOfUnits, textOfUnits } from './byte-strings';
import type { CharacterTest } from './character-set';
import { codecOf, Encoding, type Codec } from './encodings';

export const LEGAL_IN_URL = /[\w!$&'()*+,\-./:;=?@~]/;

/** Only ASCII characters can be allowed. */
export function percentEncode(text: string, isAllowed: CharacterTest, bytes: Uint8Array = encodeUtf8(text)): string {
  return Array.from(bytes, (byte) =>
    byte < 128 && isAllowed(byte) ? String.fromCharCode(byte) : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
  ).join('');
}

/** Null for a broken escape. */
export function percentDecode(text: string, codec: Codec = codecOf(Encoding.utf8)): string | null {
  const bytes = codec.encode(text);
  if (!bytes || /%(?![\da-f]{2})/i.test(text)) return null;
  return codec.decode(
    bytesOfUnits(textOfUnits(bytes).replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))),
  );
}

export function allowing(pattern: RegExp): CharacterTest {
  return (code) => pattern.test(String.fromCharCode(code));
}
