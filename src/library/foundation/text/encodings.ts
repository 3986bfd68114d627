// Text to bytes and back, by NSStringEncoding.
import { notSupported } from '../../../machine/faults';
import type { Int64 } from '../../../machine/integers';
import { encodeUtf8 } from '../../../support/utf8';
import { bytesOfUnits, textOfUnits } from './byte-strings';

export const Encoding = { ascii: 1, utf8: 4, latin1: 5, nonLossyAscii: 7, utf16: 10, macRoman: 30 } as const;

/** Null stands for text or bytes that the encoding cannot hold. */
export interface Codec {
  encode(text: string): Uint8Array | null;
  decode(bytes: Uint8Array): string | null;
  readonly unitSize: number;
  /** What starts data in an encoding that leaves the byte order open. */
  readonly byteOrderMark?: readonly number[];
}

function decodeAs(label: string, bytes: Uint8Array): string | null {
  const decoder = new TextDecoder(label, { fatal: true });
  try {
    // Some versions of Node take windows-1252 for Latin-1 unless they stream.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return null;
  }
}

const UTF8: Codec = {
  unitSize: 1,
  encode: (text) => (/\p{Cs}/u.test(text) ? null : encodeUtf8(text)),
  decode: (bytes) => decodeAs('utf-8', bytes),
};

/** Like a Mac's, the ASCII one decodes high bytes as Latin-1. */
function belowLimit(beyond: RegExp): Codec {
  return { unitSize: 1, encode: (text) => (beyond.test(text) ? null : bytesOfUnits(text)), decode: textOfUnits };
}

const NON_LOSSY_ASCII: Codec = {
  unitSize: 1,
  encode: (text) =>
    bytesOfUnits(
      text.replace(/[\\\u0080-\uffff]/g, (character) => {
        const code = character.charCodeAt(0);
        return code < 128 ? '\\\\' : code < 256 ? `\\${code.toString(8)}` : `\\u${code.toString(16).padStart(4, '0')}`;
      }),
    ),
  decode: (bytes) =>
    bytes.some((byte) => byte > 127)
      ? null
      : textOfUnits(bytes).replace(/\\(?:[uU]([\da-fA-F]{4})|([0-7]{3})|\\)/g, (_, hex?: string, octal?: string) =>
          hex || octal ? String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8)) : '\\',
        ),
};

function singleByte(label: string): Codec {
  const encode = (text: string): Uint8Array | null => {
    const characters = new TextDecoder(label).decode(Uint8Array.from(Array(256).keys()), { stream: true });
    const codes = Array.from(text, (character) => characters.indexOf(character));
    return codes.includes(-1) ? null : Uint8Array.from(codes);
  };
  return { unitSize: 1, encode, decode: (bytes) => decodeAs(label, bytes) };
}

function decodeOnly(label: string): Codec {
  return {
    unitSize: 1,
    encode: () => notSupported(`encoding text as ${label}`),
    decode: (bytes) => decodeAs(label, bytes),
  };
}

/** JavaScript can only decode these, so the encoder is a table of what every one or two bytes decode to. */
function doubleByte(label: string): Codec {
  let codes: Map<string, number[]> | undefined;
  const tabulate = (): Map<string, number[]> => {
    const [table, decoder] = [new Map<string, number[]>(), new TextDecoder(label)];
    for (let code = 0xfefe; code >= 0; code = code === 0x8100 ? 0xff : code - 1) {
      const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
      const text = decoder.decode(Uint8Array.from(bytes));
      if (text.length === 1 && text !== '\ufffd') table.set(text, bytes);
    }
    return table;
  };
  const encode = (text: string): Uint8Array | null => {
    const encoded = Array.from(text, (character) =>
      character < '\x80' ? [character.charCodeAt(0)] : (codes ??= tabulate()).get(character),
    );
    if (!encoded.includes(undefined)) return Uint8Array.from((encoded as number[][]).flat());
    return label === 'gb18030' ? notSupported('encoding a character that takes four bytes in GB 18030') : null;
  };
  return { unitSize: 1, encode, decode: (bytes) => decodeAs(label, bytes) };
}

function wide(unitSize: 2 | 4, order?: 'little' | 'big'): Codec {
  const encode = (text: string): Uint8Array => {
    const units = unitSize === 2 ? text.split('') : [...text];
    const view = new DataView(new ArrayBuffer(units.length * unitSize));
    units.forEach((unit, index) =>
      view[unitSize === 2 ? 'setUint16' : 'setUint32'](index * unitSize, unit.codePointAt(0)!, order !== 'big'),
    );
    return new Uint8Array(view.buffer);
  };
  const decode = (bytes: Uint8Array): string | null => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const isLittle = order ? order === 'little' : bytes[0] === 0xff && bytes[1] === 0xfe;
    const codes = Array.from({ length: bytes.length / unitSize }, (_, index) =>
      view[unitSize === 2 ? 'getUint16' : 'getUint32'](index * unitSize, isLittle),
    );
    if (!order && codes[0] === 0xfeff) codes.shift();
    return codes.some((code) => code > 0x10ffff) ? null : codes.map((code) => String.fromCodePoint(code)).join('');
  };
  return { unitSize, encode, decode, byteOrderMark: order ? undefined : [0xff, 0xfe, 0, 0].slice(0, unitSize) };
}

/** By the middle of each constant's name. */
export const ENCODINGS: readonly (readonly [name: string, number: number, codec: Codec])[] = [
  ['UTF8', Encoding.utf8, UTF8],
  ['ASCII', Encoding.ascii, belowLimit(/[\u0080-\uffff]/)],
  ['JapaneseEUC', 3, doubleByte('euc-jp')],
  ['ISOLatin1', Encoding.latin1, belowLimit(/[\u0100-\uffff]/)],
  ['NonLossyASCII', Encoding.nonLossyAscii, NON_LOSSY_ASCII],
  ['ShiftJIS', 8, doubleByte('shift_jis')],
  ['ISOLatin2', 9, singleByte('iso-8859-2')],
  ['Unicode', Encoding.utf16, wide(2)],
  ['UTF16', Encoding.utf16, wide(2)],
  ...[1251, 1252, 1253, 1254, 1250].map(
    (page, index) => [`WindowsCP${page}`, 11 + index, singleByte(`windows-${page}`)] as const,
  ),
  ['ISO2022JP', 21, decodeOnly('iso-2022-jp')],
  ['MacOSRoman', Encoding.macRoman, singleByte('macintosh')],
  ['UTF16BigEndian', 0x90000100, wide(2, 'big')],
  ['UTF16LittleEndian', 0x94000100, wide(2, 'little')],
  ['UTF32', 0x8c000100, wide(4)],
  ['UTF32BigEndian', 0x98000100, wide(4, 'big')],
  ['UTF32LittleEndian', 0x9c000100, wide(4, 'little')],
];

/** Those that Foundation has no constant for, by what `CFStringConvertEncodingToNSStringEncoding` gives. */
const UNNAMED = new Map([
  [0x80000631, doubleByte('gbk')],
  [0x80000632, doubleByte('gb18030')],
  [0x80000940, doubleByte('euc-kr')],
  [0x80000a01, doubleByte('shift_jis')],
  [0x80000a02, singleByte('koi8-r')],
  [0x80000a03, doubleByte('big5')],
]);

export function codecOf(encoding: Int64): Codec {
  return (
    ENCODINGS.find(([, number]) => number === encoding)?.[2] ??
    UNNAMED.get(Number(encoding)) ??
    notSupported(`the string encoding ${encoding}`)
  );
}

/** Drops the accents that the encoding lacks, and puts `?` for what is still left over. */
function encodeLossily(codec: Codec, text: string): Uint8Array {
  const substitute = (character: string): string =>
    [character, character.normalize('NFD')[0]].find((each) => codec.encode(each)) ?? '?';
  return codec.encode(text) ?? codec.encode(Array.from(text, substitute).join(''))!;
}

/** As data or a file holds it, with a byte order mark where one is due. */
export function encodeExternally(text: string, encoding: Int64, isLossy = false): Uint8Array | null {
  const codec = codecOf(encoding);
  const marked = codec.byteOrderMark ? `\ufeff${text}` : text;
  return isLossy ? encodeLossily(codec, marked) : codec.encode(marked);
}
