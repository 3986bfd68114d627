/*
 * Text to preprocessing tokens. The lexer reports nothing and never fails: a bad piece of text becomes a token
 * with a `problem`. Curly quotes and dashes become the token that was meant, so that parsing goes on.
 */
import { SourceFile } from './source';
import { Token, type TokenKind, type TokenProblem } from './token';

const PUNCTUATOR = /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.#@()[\]{}]/y;
const IDENTIFIER_PART =
  /[\w$]+|\\u[\da-fA-F]{4}|\\\n(?=\w)|(?![\u200c\u200d])[\p{ID_Continue}\p{Extended_Pictographic}]/uy;
const NUMBER_PART = /[eEpP][-+]|[\w.]|\\\n(?=\w)/y;
const PLACEHOLDER = /<#[^#\n]*(?:##[^#\n]*){0,4}#>/y;
const FENCE = /```[\w+-]*/y;
const SPLICE = /\\[ \t]*\n/y;
const SPLICES = /\\[ \t]*\n/g;
const OTHER_SPACE = /[\s\u0085\u00ad\u180e\u200b-\u200f\u202a-\u202e\u2060]/;
const LITERAL_PREFIXES = new Set(['L', 'u', 'U', 'u8']);
const DOUBLE_QUOTES = '“”„‟″＂';
const SINGLE_QUOTES = '‘’‚′＇';
const LOOKALIKES: ReadonlyMap<string, string> = new Map([
  ...[...'‐‑‒–—―−'].map((dash): [string, string] => [dash, '-']),
  ['×', '*'],
  ['∗', '*'],
  ['÷', '/'],
  ['≤', '<='],
  ['≥', '>='],
  ['≠', '!='],
  ['…', '...'],
  ['\u037e', ';'],
]);

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isAsciiWordPart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36 || isDigit(code);
}

/** Full-width forms, as Chinese and Japanese keyboards type them, lie at a fixed distance from ASCII. */
function asciiLookalike(character: string): string | undefined {
  const code = character.charCodeAt(0);
  return code >= 0xff01 && code <= 0xff5e ? String.fromCharCode(code - 0xfee0) : LOOKALIKES.get(character);
}

class Lexer {
  private readonly text: string;
  private readonly tokens: Token[] = [];
  private at = 0;
  private startsLine = true;
  private spaceBefore = false;
  private doc: string | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly keepComments: boolean,
  ) {
    this.text = file.text;
  }

  run(): Token[] {
    while (this.at < this.text.length) this.step();
    this.startsLine = true;
    this.emit('end', this.at);
    return this.tokens;
  }

  private step(): void {
    const { text, at } = this;
    const character = text[at];
    const code = text.charCodeAt(at);
    if (character === '\n') {
      this.startsLine = true;
      this.skipSpace();
    } else if (character === ' ') this.skipSpace();
    else if (isDigit(code) || (character === '.' && isDigit(text.charCodeAt(at + 1)))) this.number();
    else if (isAsciiWordPart(code)) this.identifier();
    else if (character === '"' || character === "'") this.literal(at);
    else if (character === '/' && text[at + 1] === '/') this.lineComment();
    else if (character === '/' && text[at + 1] === '*') this.blockComment();
    else if (character === '<' && this.matches(PLACEHOLDER, at))
      this.emit('error', PLACEHOLDER.lastIndex, 'placeholder');
    else if (this.matches(PUNCTUATOR, at)) this.emit('punctuator', PUNCTUATOR.lastIndex);
    else if (this.matches(SPLICE, at)) this.at = SPLICE.lastIndex;
    else if (OTHER_SPACE.test(character)) this.skipSpace();
    else if (DOUBLE_QUOTES.includes(character) || SINGLE_QUOTES.includes(character)) this.literal(at);
    else this.unusual(character);
  }

  private matches(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  private skipSpace(): void {
    this.spaceBefore = true;
    this.at++;
  }

  private emit(kind: TokenKind, end: number, problem?: TokenProblem, text = this.text.slice(this.at, end)): void {
    const token = new Token(kind, text, this.file, this.at, end);
    token.startsLine = this.startsLine;
    token.spaceBefore = this.spaceBefore;
    token.problem = problem;
    token.doc = this.doc;
    this.tokens.push(token);
    this.startsLine = this.spaceBefore = false;
    this.doc = undefined;
    this.at = end;
  }

  private spliced(start: number, end: number): string {
    const text = this.text.slice(start, end);
    return text.includes('\n') ? text.replace(SPLICES, '') : text;
  }

  private number(): void {
    let end = this.at + 1;
    while (this.matches(NUMBER_PART, end)) end = NUMBER_PART.lastIndex;
    this.emit('number', end, undefined, this.spliced(this.at, end));
  }

  private identifier(): void {
    const { text } = this;
    let end = this.at;
    while (isAsciiWordPart(text.charCodeAt(end))) end++;
    let name = text.slice(this.at, end);
    if (text[end] === '\\' || text.charCodeAt(end) > 127) {
      while (this.matches(IDENTIFIER_PART, end)) end = IDENTIFIER_PART.lastIndex;
      name = this.spliced(this.at, end).replace(/\\u(.{4})/g, (_, hex: string) =>
        String.fromCharCode(parseInt(hex, 16)),
      );
    }
    if ((text[end] === '"' || text[end] === "'") && LITERAL_PREFIXES.has(name)) this.literal(end);
    else this.emit('identifier', end, undefined, name);
  }

  private unusual(character: string): void {
    const meant = asciiLookalike(character);
    if (meant !== undefined && !/\w/.test(meant)) {
      const isArrow = meant === '-' && this.text[this.at + 1] === '>';
      this.emit('punctuator', this.at + (isArrow ? 2 : 1), 'lookalike', isArrow ? '->' : meant);
    } else if (this.matches(IDENTIFIER_PART, this.at)) this.identifier();
    else if (this.matches(FENCE, this.at)) this.emit('error', FENCE.lastIndex, 'stray');
    else this.emit('error', this.at + ((this.text.codePointAt(this.at) ?? 0) > 0xffff ? 2 : 1), 'stray');
  }

  private literal(opening: number): void {
    const { text } = this;
    const isString = text[opening] === '"' || DOUBLE_QUOTES.includes(text[opening]);
    const [kind, quote, curly] = isString
      ? (['string', '"', DOUBLE_QUOTES] as const)
      : (['character', "'", SINGLE_QUOTES] as const);
    const opensStraight = text[opening] === quote;
    let closing = this.findClosing(opening, opensStraight ? quote : quote + curly);
    if (opensStraight && text[closing] === quote) {
      this.emit(kind, closing + 1, undefined, this.spliced(this.at, closing + 1));
      return;
    }
    if (opensStraight) closing = this.findClosing(opening, curly);
    if (closing < text.length && text[closing] !== '\n') {
      const meant = text.slice(this.at, opening) + quote + this.spliced(opening + 1, closing) + quote;
      this.emit(kind, closing + 1, 'lookalike', meant);
    } else if (!opensStraight) this.emit('error', opening + 1, 'stray');
    else this.emit('error', closing, 'unterminated');
  }

  /** The offset of the closing quote, or else of the end of the line. */
  private findClosing(opening: number, quotes: string): number {
    const { text } = this;
    let at = opening + 1;
    while (at < text.length && text[at] !== '\n' && !quotes.includes(text[at])) {
      if (text[at] !== '\\') at++;
      else at = this.matches(SPLICE, at) ? SPLICE.lastIndex : at + 2;
    }
    return Math.min(at, text.length);
  }

  private lineComment(): void {
    let end = this.text.indexOf('\n', this.at);
    while (end > 0 && this.text[end - 1] === '\\') end = this.text.indexOf('\n', end + 1);
    this.comment(end < 0 ? this.text.length : end);
  }

  private blockComment(): void {
    const closing = this.text.indexOf('*/', this.at + 2);
    if (closing >= 0) this.comment(closing + 2);
    else this.emit(this.keepComments ? 'comment' : 'error', this.text.length, 'unterminatedComment');
  }

  private comment(end: number): void {
    if (this.keepComments) {
      this.emit('comment', end);
      return;
    }
    const comment = this.text.slice(this.at, end);
    if (this.startsLine && /^\/(\/[/!]|\*[*!])[^/*<]|^\/\/\/$/.test(comment)) {
      this.doc = this.doc === undefined ? comment : `${this.doc}\n${comment}`;
    }
    this.spaceBefore = true;
    this.at = end;
  }
}

/** The file's tokens, closed by an `end` token. */
export function lex(file: SourceFile): Token[] {
  return new Lexer(file, false).run();
}

/** The raw tokens of a text, comments included and with no `end` token. Offsets refer to the text as given. */
export function tokenize(text: string): Token[] {
  const sameLength = text.replace(/\r\n/g, ' \n').replace(/^\ufeff/, ' ');
  return new Lexer(new SourceFile('', sameLength), true).run().slice(0, -1);
}

/** The text of documentation comments without their marks. */
export function documentationText(comments: string): string {
  return comments
    .split('\n')
    .map((line) =>
      line
        .replace(/(?<!\*)\*+\/\s*$/, '')
        .replace(/^\s*(\/\/[/!]|\/\*[*!]|\*) ?/, '')
        .trimEnd(),
    )
    .join('\n')
    .trim();
}
