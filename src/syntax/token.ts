import type { Location, MacroOrigin, SourceFile } from './source';

/** Keywords are identifiers. `@` is a punctuator of its own. An `error` token stands for something unusable. */
export type TokenKind = 'identifier' | 'number' | 'string' | 'character' | 'punctuator' | 'comment' | 'error' | 'end';

/** What is wrong with a token. It is reported only if the token reaches the parser, so never under `#if 0`. */
export type TokenProblem = 'lookalike' | 'unterminated' | 'unterminatedComment' | 'placeholder' | 'stray';

export class Token implements Location {
  /** The source text that this token accounts for: after macro expansion, the whole invocation. */
  start: number;
  startsLine = false;
  spaceBefore = false;
  macro: MacroOrigin | undefined = undefined;
  macroName: string | undefined = undefined;
  /** Set on a macro's name that was met inside its own expansion. */
  neverExpand = false;
  problem: TokenProblem | undefined = undefined;
  /** The documentation comments before it, with their marks. */
  doc: string | undefined = undefined;

  constructor(
    public kind: TokenKind,
    /** For a `lookalike`, the text that was meant. */
    public text: string,
    public file: SourceFile,
    public offset: number,
    public end: number,
  ) {
    this.start = offset;
  }

  /** A token in the same place, by default a copy. */
  derive(kind: TokenKind = this.kind, text: string = this.text): Token {
    const copy = new Token(kind, text, this.file, this.offset, this.end);
    copy.start = this.start;
    copy.startsLine = this.startsLine;
    copy.spaceBefore = this.spaceBefore;
    copy.macro = this.macro;
    copy.macroName = this.macroName;
    copy.neverExpand = this.neverExpand;
    copy.problem = this.problem;
    copy.doc = this.doc;
    return copy;
  }
}

/** The tokens as text, with one space wherever the source had any. */
export function spell(tokens: readonly Token[], textOf = (token: Token): string => token.text): string {
  return tokens.map((token, index) => (index > 0 && token.spaceBefore ? ' ' : '') + textOf(token)).join('');
}
