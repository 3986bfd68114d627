// The OpenStep format, which `description` writes and `.strings` files use. It can only be read.
import { Cursor } from '../common/cursor';
import { FormatError, MOST_NESTING, type Plist } from './plist';

const SPACE = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
  ['a', '\x07'],
  ['b', '\b'],
  ['f', '\f'],
  ['v', '\v'],
]);

function unescaped(text: string): string {
  return text.replace(
    /\\(?:U([\da-fA-F]{1,4})|([0-7]{1,3})|([^]))/g,
    (_, hex?: string, octal?: string, other: string = '') =>
      other ? (ESCAPES.get(other) ?? other) : String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8)),
  );
}

class Reader extends Cursor {
  refuse(): never {
    const line = this.text.slice(0, this.position).split('\n').length;
    throw new FormatError(
      this.isAtEnd ? 'Unexpected EOF' : `Unexpected character ${this.text[this.position]} at line ${line}`,
    );
  }

  skips(mark: string): boolean {
    this.match(SPACE);
    return this.take(mark);
  }

  endsHere(): boolean {
    this.match(SPACE);
    return this.isAtEnd;
  }

  string(): string {
    this.match(SPACE);
    const quoted = this.match(/"([^"\\]*(?:\\[^][^"\\]*)*)"|'([^']*)'/y);
    return quoted ? unescaped(quoted[1] ?? quoted[2]) : (this.match(/[\w$/:.-]+/y)?.[0] ?? this.refuse());
  }

  pairs(isDone: () => boolean, depth: number): Plist {
    const pairs = new Map<string, Plist>();
    while (!isDone()) {
      const key = this.string();
      pairs.set(key, this.skips('=') ? this.value(depth + 1) : key);
      if (!this.skips(';')) this.refuse();
    }
    return pairs;
  }

  value(depth: number): Plist {
    if (depth > MOST_NESTING) this.refuse();
    if (this.skips('{')) return this.pairs(() => this.skips('}'), depth);
    if (this.skips('<')) {
      const digits = this.match(/((?:\s*[\da-fA-F]{2})*)\s*>/y) ?? this.refuse();
      return Uint8Array.from(digits[1].match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
    }
    if (!this.skips('(')) return this.string();
    const elements: Plist[] = [];
    while (!this.skips(')')) {
      elements.push(this.value(depth + 1));
      if (!this.skips(',') && this.text[this.position] !== ')') this.refuse();
    }
    return elements;
  }
}

export function readTextPlist(text: string): Plist {
  const reader = new Reader(text);
  const first = reader.endsHere() ? new Map<string, Plist>() : reader.value(0);
  if (reader.endsHere()) return first;
  if (typeof first !== 'string') reader.refuse();
  // A `.strings` file is a dictionary without its braces.
  reader.position = 0;
  return reader.pairs(() => reader.endsHere(), 0);
}
