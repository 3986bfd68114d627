import type { Token } from '../token';

const OPENERS: ReadonlyMap<string, string> = new Map([
  [')', '('],
  [']', '['],
]);

/** For each opening bracket the index of its partner, and -1 elsewhere. Braces pair up whatever lies between them. */
export function matchBrackets(tokens: Token[]): Int32Array {
  const partners = new Int32Array(tokens.length).fill(-1);
  const open: number[] = [];
  const innermost = (): string | undefined => tokens[open[open.length - 1]]?.text;
  tokens.forEach(({ text }, index) => {
    if (text === '(' || text === '[' || text === '{') open.push(index);
    else if (text === '}') {
      while (open.length > 0 && innermost() !== '{') open.pop();
      if (open.length > 0) partners[open.pop() as number] = index;
    } else if (OPENERS.has(text) && OPENERS.get(text) === innermost()) partners[open.pop() as number] = index;
  });
  return partners;
}
