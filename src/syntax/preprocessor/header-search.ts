/* What the name in an `#include` or an `#import` stands for. */
import type { ParseOptions } from '../environment';
import type { SourceFile } from '../source';
import { spell, type Token } from '../token';
import { isSystemHeader } from './system-headers';

export interface HeaderName {
  name: string;
  angled: boolean;
}

export function readHeaderName(tokens: Token[]): HeaderName | undefined {
  if (tokens[0]?.kind === 'string') return { name: tokens[0].text.slice(1, -1), angled: false };
  const closing = tokens.findIndex(({ text }) => text === '>');
  return tokens[0]?.text === '<' && closing > 1 ? { name: spell(tokens.slice(1, closing)), angled: true } : undefined;
}

export function findHeader(
  { environment }: ParseOptions,
  { name, angled }: HeaderName,
  site: Token,
): SourceFile | 'system' | undefined {
  const isSystem = isSystemHeader(name);
  if (angled && isSystem) return 'system';
  const read = (path: string): SourceFile | undefined => environment.readHeader?.(path, site.file);
  // As with Xcode's header maps, a library's `<Kit/Part.h>` finds the `Part.h` among the program's own files.
  const part = /^[A-Z]\w*\/([^/]+)$/.exec(name)?.[1];
  return read(name) ?? (isSystem ? 'system' : part === undefined ? undefined : read(part));
}

/** Books and answers show `Dog.h` and then `Dog.m`, and a reader pastes both into cells, with the `#import`. */
export function wasPasted(
  { environment, mode }: ParseOptions,
  { name, angled }: HeaderName,
  output: readonly Token[],
): boolean {
  const match = /^(\w+)(?:\+(\w+))?\.h$/.exec(name);
  if (!match || angled || mode !== 'cell') return false;
  const [owner, category] = [match[1], match.at(2)];
  const opensIt = ({ text }: Token, at: number): boolean =>
    (text === 'interface' || text === 'protocol') &&
    output[at + 1]?.text === owner &&
    (category === undefined || output[at + 3]?.text === category);
  return output.some(opensIt) || environment.hasInterface?.(owner, category) === true;
}
