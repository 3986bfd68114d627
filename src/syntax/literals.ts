/* The values of number, character and string tokens. */
import { decodeUtf8, encodeUtf8 } from '../support/utf8';
import type {
  CharacterEncoding,
  CharacterLiteral,
  ErrorExpression,
  FloatLiteral,
  IntegerLiteral,
  StringLiteral,
} from './ast';
import type { DiagnosticSink } from './diagnostics';
import type { Token } from './token';

const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|\d+)(.*)$/;
const INTEGER_SUFFIX = /^(?:[uU]?(?:ll|LL|[lL])?|(?:ll|LL|[lL])[uU])$/;
const DECIMAL_FLOAT = /^((?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)(.*)$/;
const HEX_FLOAT = /^0[xX](?=\.?[\da-fA-F])([\da-fA-F]*)(?:\.([\da-fA-F]*))?[pP]([-+]?\d+)(.*)$/;
const INTEGER_RANKS = [
  { signed: 'int', unsigned: 'unsigned int', bits: 32n },
  { signed: 'long', unsigned: 'unsigned long', bits: 64n },
  { signed: 'long long', unsigned: 'unsigned long long', bits: 64n },
] as const;

function refuse(token: Token, sink: DiagnosticSink, text: string): ErrorExpression {
  sink.error(token, text);
  return { kind: 'error', loc: token };
}

export function numberLiteral(token: Token, sink: DiagnosticSink): IntegerLiteral | FloatLiteral | ErrorExpression {
  const decimal = DECIMAL_FLOAT.exec(token.text);
  if (decimal) return floatLiteral(token, Number(decimal[1]), decimal[2], sink);
  const hex = HEX_FLOAT.exec(token.text);
  if (!hex) return integerLiteral(token, sink);
  const [, whole, fraction = '', exponent, suffix] = hex;
  const mantissa = Number(BigInt(`0x${whole}${fraction}`));
  const power = Number(exponent) - 4 * fraction.length;
  // Scaling in two steps keeps subnormal values from underflowing on the way.
  const half = Math.trunc(power / 2);
  return floatLiteral(token, mantissa && mantissa * 2 ** half * 2 ** (power - half), suffix, sink);
}

function floatLiteral(
  token: Token,
  exact: number,
  suffix: string,
  sink: DiagnosticSink,
): FloatLiteral | ErrorExpression {
  if (/^[fl]?[ij][fl]?$/i.test(suffix)) return refuse(token, sink, 'imaginary constants are not supported');
  if (!/^[fl]?$/i.test(suffix)) return refuse(token, sink, `invalid suffix '${suffix}' on floating constant`);
  const type = suffix === '' ? 'double' : suffix.toLowerCase() === 'f' ? 'float' : 'long double';
  const value = type === 'float' ? Math.fround(exact) : exact;
  if (value === Infinity)
    sink.warning(token, `magnitude of floating-point constant too large for type '${type}'`, '-Wliteral-range');
  if (value === 0 && /^[0.]*[1-9]/.test(token.text))
    sink.warning(token, `magnitude of floating-point constant too small for type '${type}'`, '-Wliteral-range');
  return { kind: 'float', loc: token, value, type };
}

function integerLiteral(token: Token, sink: DiagnosticSink): IntegerLiteral | ErrorExpression {
  const [, digits, suffix] = INTEGER.exec(token.text) ?? ['', '0', token.text];
  if (!INTEGER_SUFFIX.test(suffix)) return refuse(token, sink, `invalid suffix '${suffix}' on integer constant`);
  const isOctal = /^0\d/.test(digits);
  const badDigit = isOctal ? /[89]/.exec(digits) : null;
  if (badDigit) return refuse(token, sink, `invalid digit '${badDigit[0]}' in octal constant`);

  const value = BigInt(isOctal ? `0o${digits}` : digits);
  if (value >> 64n) return refuse(token, sink, 'integer literal is too large to be represented in any integer type');
  const isUnsigned = /u/i.test(suffix);
  const mayBeUnsigned = isUnsigned || digits[0] === '0';
  for (const { signed, unsigned, bits } of INTEGER_RANKS.slice(suffix.length - Number(isUnsigned))) {
    if (!isUnsigned && value >> (bits - 1n) === 0n) return { kind: 'integer', loc: token, value, type: signed };
    if (mayBeUnsigned && value >> bits === 0n) return { kind: 'integer', loc: token, value, type: unsigned };
  }
  const text = 'integer literal is too large to be represented in a signed integer type, interpreting as unsigned';
  sink.warning(token, text, '-Wimplicitly-unsigned-literal');
  return { kind: 'integer', loc: token, value, type: 'unsigned long long' };
}

const SIMPLE_ESCAPES: ReadonlyMap<string, number> = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27, '"': 34, "'": 39, '?': 63, '\\': 92 }),
);
const LITERAL_PIECE = /\\(x[\da-fA-F]*|[0-7]{1,3}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|.)|[^\\]+/gsu;
const LARGEST_UNIT = { char: 0xff, utf16: 0xffff, utf32: 0xffffffff, wide: 0xffffffff };

function encodingOf({ text }: Token): CharacterEncoding {
  if (text[0] === 'L') return 'wide';
  if (text[0] === 'U') return 'utf32';
  return text[0] === 'u' && text[1] !== '8' ? 'utf16' : 'char';
}

function encode(text: string, encoding: CharacterEncoding): Iterable<number> {
  const isAscii = !/[\x80-\uffff]/.test(text);
  if (isAscii || encoding === 'utf16') return text.split('').map((unit) => unit.charCodeAt(0));
  return encoding === 'char' ? encodeUtf8(text) : Array.from(text, (point) => point.codePointAt(0) ?? 0);
}

function decode(units: number[], encoding: CharacterEncoding): string {
  if (encoding === 'char') return decodeUtf8(Uint8Array.from(units));
  return units.map((unit) => String.fromCodePoint(unit > 0x10ffff ? 0xfffd : unit)).join('');
}

/** `escape` is what follows the backslash. */
function escapedUnits(
  escape: string,
  encoding: CharacterEncoding,
  token: Token,
  sink: DiagnosticSink,
): Iterable<number> {
  const simple = SIMPLE_ESCAPES.get(escape);
  if (simple !== undefined) return [simple];
  if (escape[0] === 'u' || escape[0] === 'U') {
    const point = parseInt(escape.slice(1), 16);
    if (escape.length !== (escape[0] === 'u' ? 5 : 9)) sink.error(token, 'incomplete universal character name');
    else if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) sink.error(token, 'invalid universal character');
    else return encode(String.fromCodePoint(point), encoding);
  } else if (escape === 'x') sink.error(token, '\\x used with no following hex digits');
  else if (/^[x0-7]/.test(escape)) {
    const value = escape[0] === 'x' ? parseInt(escape.slice(1), 16) : parseInt(escape, 8);
    if (value <= LARGEST_UNIT[encoding]) return [value];
    sink.error(token, `${escape[0] === 'x' ? 'hex' : 'octal'} escape sequence out of range`);
  } else {
    if (!'({[%'.includes(escape))
      sink.warning(token, `unknown escape sequence '\\${escape}'`, '-Wunknown-escape-sequence');
    return encode(escape, encoding);
  }
  return [0];
}

function contentOf({ text }: Token): string {
  return text.slice(text.search(/["']/) + 1, -1);
}

function unitsOf(token: Token, encoding: CharacterEncoding, sink: DiagnosticSink): number[] {
  const units: number[] = [];
  for (const [piece, escape] of contentOf(token).matchAll(LITERAL_PIECE)) {
    for (const unit of escape ? escapedUnits(escape, encoding, token, sink) : encode(piece, encoding)) units.push(unit);
  }
  return units;
}

/** Joins adjacent string tokens. */
export function stringLiteral(tokens: Token[], sink: DiagnosticSink): StringLiteral {
  const encoding = tokens.map(encodingOf).find((each) => each !== 'char') ?? 'char';
  const clash = tokens.find((token) => ![encoding, 'char'].includes(encodingOf(token)));
  if (clash) sink.error(clash, 'unsupported non-standard concatenation of string literals');
  const units = tokens.flatMap((token) => unitsOf(token, encoding, sink));
  const written = tokens.map(contentOf).join('');
  return {
    kind: 'string',
    loc: tokens[0],
    units,
    encoding,
    text: written.includes('\\') ? decode(units, encoding) : written,
  };
}

export function characterLiteral(token: Token, sink: DiagnosticSink): CharacterLiteral | ErrorExpression {
  const encoding = encodingOf(token);
  const units = unitsOf(token, encoding, sink);
  if (units.length === 0) return refuse(token, sink, 'empty character constant');
  if (units.length === 1) {
    const value = encoding === 'char' ? (units[0] << 24) >> 24 : encoding === 'wide' ? units[0] | 0 : units[0];
    return { kind: 'character', loc: token, value, encoding };
  }
  if (encoding !== 'char' || /[\x80-\uffff]|\\[uU]/.test(token.text)) {
    return refuse(token, sink, 'character too large for enclosing character literal type');
  }
  // Four-character codes such as 'TEXT' are an everyday thing on a Mac.
  if (units.length !== 4) sink.warning(token, 'multi-character character constant', '-Wmultichar');
  return { kind: 'character', loc: token, value: units.reduce((value, unit) => (value << 8) | unit, 0), encoding };
}
