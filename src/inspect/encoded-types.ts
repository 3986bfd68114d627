// What is added at run time has no declaration, so its types are read back from its encoding.
import { EncodingError, parseSignature } from '../runtime/encodings';

const TYPE_NAMES = new Map(
  Object.entries({
    v: 'void',
    B: 'BOOL',
    c: 'char',
    C: 'unsigned char',
    s: 'short',
    S: 'unsigned short',
    i: 'int',
    I: 'unsigned int',
    q: 'long',
    Q: 'unsigned long',
    f: 'float',
    d: 'double',
    D: 'long double',
    '*': 'char *',
    '@': 'id',
    '@?': 'block',
    '^?': 'function pointer',
    '#': 'Class',
    ':': 'SEL',
  }),
);

/** An encoding without a short C name stands for itself. */
export function typeNameOf(encoding: string): string {
  const [, qualifier, pointers, base] = /^(r?)(\^*(?!\?))(.*)$/s.exec(encoding)!;
  const struct = /^\{(\w+)[=}]/.exec(base)?.[1];
  const cls = /^@"(\w+)"$/.exec(base)?.[1];
  const name = TYPE_NAMES.get(base) ?? (struct ? `struct ${struct}` : cls && `${cls} *`);
  if (name === undefined) return encoding;
  const stars = (pointers && !name.endsWith('*') ? ' ' : '') + '*'.repeat(pointers.length);
  return `${qualifier && 'const '}${name}${stars}`;
}

/** As in `(void)setAge:(int)`. Just the selector, if the encoding does not fit it. */
export function signatureOf(selector: string, encoding: string): string {
  try {
    const [result, , , ...parameters] = parseSignature(encoding).map(({ text }) => typeNameOf(text));
    if (result === undefined || parameters.length !== selector.split(':').length - 1) return selector;
    return `(${result})${selector.replace(/:/g, () => `:(${parameters.shift()}) `).trimEnd()}`;
  } catch (error) {
    if (error instanceof EncodingError) return selector;
    throw error;
  }
}
