// What stands around the cursor in code that is still being written.
import { COMPLETION_MARKER, type CompletionSite } from '../../semantics/completion-hook';
import { SourceFile, tokenize, type Token } from '../../syntax';
import type { Notebook } from '../notebook';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const NOT_VALUES = new Set(['return', 'in', 'else', 'case', 'sizeof', 'do']);
export const WORD_CHARACTER = /[\p{L}\p{N}_$]/u;

export function wordStart(code: string, cursor: number): number {
  let start = cursor;
  while (start > 0 && WORD_CHARACTER.test(code[start - 1])) start--;
  return start;
}

/** Blanks the lines that are magics, and what comes before a magic's code, without moving anything. */
export function withoutMagics(code: string): string {
  return code.replace(/^[^\S\n]*%%.*|^%(?:time(?:it)?|graph|ivars|metaclasses|lookup)\b|^%[a-z].*/gm, (magic) =>
    magic.replace(/./g, ' '),
  );
}

/** The code before a word, read as far as its tokens tell. */
export class Prefix {
  readonly tokens: Token[];
  /** The indices of the brackets that are still open. */
  readonly open: number[] = [];
  readonly isInText: boolean;
  private isInContainer = false;

  constructor(readonly text: string) {
    const all = tokenize(text).filter(({ kind }) => kind !== 'end');
    const last = all.at(-1);
    const isInLineComment =
      last?.kind === 'comment' && last.text.startsWith('//') && !text.slice(last.offset).includes('\n');
    this.isInText = isInLineComment || (last?.problem?.startsWith('unterminated') ?? false);
    this.tokens = all.filter(({ kind }) => kind !== 'comment');
    this.tokens.forEach(({ kind, text: word }, index) => {
      const isDirective = this.tokens[index - 1]?.text === '@';
      if (kind === 'punctuator' && CLOSERS.has(word)) this.open.push(index);
      else if (kind === 'punctuator' && [...CLOSERS.values()].includes(word)) this.open.pop();
      else if (isDirective && /^(interface|implementation|end)$/.test(word)) this.isInContainer = word !== 'end';
    });
  }

  /** The text of a token, counted back from the last, which is 1. */
  back(count: number): string | undefined {
    return this.tokens.at(-count)?.text;
  }

  get innermostBracket(): string | undefined {
    return this.tokens[this.open.at(-1)!]?.text;
  }

  /** Whether a word here would be part of a selector: inside `[`, after a receiver or an argument. */
  get expectsSelector(): boolean {
    const last = this.tokens.at(-1);
    if (this.innermostBracket !== '[' || !last || this.tokens[this.open.at(-1)! - 1]?.text === '@') return false;
    if (last.text === ')') return !['*', 'id'].includes(this.back(2)!);
    return last.kind === 'punctuator' ? last.text === ']' || last.text === '}' : !NOT_VALUES.has(last.text);
  }

  /** The parts of the selector that the innermost message has so far, as in `shipTo:`. */
  get selectorSoFar(): string {
    return selectorParts(this.tokens.slice(this.open.at(-1)! + 1));
  }

  /** Asks the checker what it knows here. The cell is compiled, never run, and then forgotten. */
  resolve<Result>(notebook: Notebook, use: (site: CompletionSite) => Result): Result | undefined {
    const marker = this.expectsSelector && this.selectorSoFar ? `${COMPLETION_MARKER}:0` : COMPLETION_MARKER;
    const closers = this.open.toReversed().map((index) => {
      const { text } = this.tokens[index];
      const isStatementHead = /^(if|while|switch)$/.test(this.tokens[index - 1]?.text);
      return text === '{' && !['=', '@', ','].includes(this.tokens[index - 1]?.text)
        ? ';}'
        : `${CLOSERS.get(text)}${isStatementHead ? '{}' : ''}`;
    });
    const patched = `${this.text}${marker}${closers.join('')}${this.isInContainer ? '\n@end' : ';'}`;
    let result: Result | undefined;
    const onCompletion = (site: CompletionSite): void => void (result ??= use(site));
    notebook.compiler.compileCell(new SourceFile('the cell', patched), { arc: notebook.arc, onCompletion }).discard();
    return result;
  }
}

/** The keywords of a message, up to its closing bracket. The tokens start inside it. */
export function selectorParts(tokens: readonly Token[]): string {
  let parts = '';
  let depth = 0;
  let openConditionals = 0;
  for (const [index, { kind, text }] of tokens.entries()) {
    if (kind !== 'punctuator') continue;
    if (CLOSERS.has(text)) depth++;
    else if (')]}'.includes(text) && --depth < 0) break;
    else if (depth === 0 && text === '?') openConditionals++;
    else if (depth === 0 && text === ':' && openConditionals > 0) openConditionals--;
    else if (depth === 0 && text === ':')
      parts += `${tokens[index - 1]?.kind === 'identifier' ? tokens[index - 1].text : ''}:`;
  }
  return parts;
}
