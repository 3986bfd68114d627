import { tokenize } from './lexer';
import type { Token } from './token';

export type Completeness = { status: 'complete' | 'invalid' } | { status: 'incomplete'; indent: string };

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const FINAL_PUNCTUATORS = new Set([';', ')', ']', '}', '++', '--']);
const NEEDS_BODY = new Set(['if', 'for', 'while', 'switch', 'catch', 'synchronized']);
const NEEDS_MORE = new Set(['else', 'do', 'typedef', 'struct', 'union', 'enum', 'return']);
const INDENT = '    ';

/** The tokens outside directives, and how many `#if`s are still open. */
function withoutDirectives(tokens: Token[]): { code: Token[]; openConditionals: number } {
  let openConditionals = 0;
  let inDirective = false;
  const code = tokens.filter((token, index) => {
    if (!token.startsLine) return !inDirective;
    inDirective = token.text === '#';
    const directive = inDirective ? (tokens[index + 1]?.text ?? '') : '';
    if (/^if(n?def)?$/.test(directive)) openConditionals++;
    else if (directive === 'endif') openConditionals--;
    return !inDirective;
  });
  return { code, openConditionals };
}

function opensContainer(code: Token[], at: number): boolean {
  const keyword = code[at + 1]?.text;
  if (keyword === 'protocol') return code[at + 2]?.text !== '(' && ![';', ','].includes(code[at + 3]?.text);
  return keyword === 'interface' || keyword === 'implementation';
}

/** Whether a console should run this text or ask for another line. It looks at tokens only. */
export function checkCompleteness(text: string): Completeness {
  const tokens = tokenize(text);
  if (tokens.at(-1)?.problem === 'unterminatedComment' || /\\\r?\n?$/.test(text))
    return { status: 'incomplete', indent: '' };
  const { code, openConditionals } = withoutDirectives(tokens.filter((token) => token.kind !== 'comment'));

  const open: number[] = [];
  let inContainer = false;
  let lastOpening = -1;
  let unfinishedDos = 0;
  let whileOfDo = -1;
  for (const [index, token] of code.entries()) {
    if (token.problem === 'unterminated') return { status: 'invalid' };
    if (CLOSERS.has(token.text)) open.push(index);
    else if (token.text === ')' || token.text === ']' || token.text === '}') {
      lastOpening = open.pop() ?? -1;
      if (lastOpening < 0 || CLOSERS.get(code[lastOpening].text) !== token.text) return { status: 'invalid' };
    } else if (token.text === '@')
      inContainer = code[index + 1]?.text !== 'end' && (inContainer || opensContainer(code, index));
    else if (open.length === 0 && token.text === 'do') unfinishedDos++;
    else if (open.length === 0 && token.text === 'while' && unfinishedDos > 0) {
      unfinishedDos--;
      whileOfDo = index;
    }
  }
  if (open.length > 0 || inContainer || openConditionals > 0 || unfinishedDos > 0) {
    return { status: 'incomplete', indent: INDENT.repeat(open.length) };
  }

  const last = code.at(-1);
  if (!last) return { status: 'complete' };
  const beforeGroup = code[lastOpening - 1]?.text;
  if (last.text === '}' && beforeGroup === 'try' && code[lastOpening - 2]?.text === '@')
    return { status: 'incomplete', indent: '' };
  const continues =
    (last.kind === 'punctuator' && !FINAL_PUNCTUATORS.has(last.text)) ||
    NEEDS_MORE.has(last.text) ||
    (code.at(-2)?.text === '@' && ['try', 'finally', 'autoreleasepool'].includes(last.text)) ||
    (last.text === ')' && NEEDS_BODY.has(beforeGroup) && whileOfDo !== lastOpening - 1);
  return continues ? { status: 'incomplete', indent: INDENT } : { status: 'complete' };
}
