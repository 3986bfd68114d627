import type { DiagnosticSink } from './diagnostics';
import { SourceFile } from './source';

/** What Windows puts at 0x80-0x9f, where Latin-1 has only control codes. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Without a byte-order mark, UTF-16 shows in the zero half of the first character, which in source code is ASCII. */
function utf16Order(bytes: Uint8Array): 'little' | 'big' | undefined {
  if (bytes.length < 2) return undefined;
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'little';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'big';
  return undefined;
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Reads a saved file as UTF-8 or UTF-16, or else as Latin-1 with a warning. */
export function decodeSource(name: string, bytes: Uint8Array, sink?: DiagnosticSink): SourceFile {
  const order = utf16Order(bytes);
  if (order) {
    const littleEndian = order === 'little' ? bytes : bytes.map((_, index) => bytes[index ^ 1]);
    return new SourceFile(name, new TextDecoder('utf-16le').decode(littleEndian));
  }
  const utf8 = decodeUtf8(bytes);
  if (utf8 !== undefined) return new SourceFile(name, utf8);

  const file = new SourceFile(
    name,
    Array.from(bytes, (byte) => WINDOWS_EXTRAS[byte - 0x80] ?? String.fromCharCode(byte)).join(''),
  );
  const offset = file.text.search(/[\x80-\uffff]/);
  sink?.warning({ file, offset }, 'file is not valid UTF-8; reading it as Latin-1', '-Wkernel-source-encoding');
  return file;
}
