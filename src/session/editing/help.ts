// Finds what a name refers to, for Shift-Tab and `?name`.
import { bundleOf, type Document } from '../../display/document';
import type { MimeBundle } from '../../host';
import { libraryDeclarations } from '../../library';
import type { Compiler } from '../../semantics';
import type { CompletionSite } from '../../semantics/completion-hook';
import { methodIn, propertyIn, type Container } from '../../semantics/objc/model';
import { tokenize } from '../../syntax';
import { containersOf } from '../declarations';
import { MAGICS } from '../magics';
import { magicDocument } from '../magics/help';
import type { Notebook } from '../notebook';
import { Prefix, selectorParts, withoutMagics, WORD_CHARACTER, wordStart } from './cursor';
import { entityHelp, fieldHelp, macroHelp, methodHelp, propertyHelp, protocolHelp } from './help-pages';
import { containersAt, fieldsOf, isClassSide, methodsAt, userContainers } from './members';

const MOST_OWNERS = 8;

export function helpAt(notebook: Notebook, cell: string, cursor: number): MimeBundle | null {
  const magicLine = /^\s*(%%?[a-z-]*)$/.exec(cell.slice(cell.lastIndexOf('\n', cursor - 1) + 1, cursor));
  const magic = magicLine && MAGICS.find(({ name }) => name === magicLine[1] + /^[a-z-]*/.exec(cell.slice(cursor))![0]);
  const document = magic ? magicDocument(magic) : helpInCode(notebook, cell, cursor);
  return document ? bundleOf(document) : null;
}

function helpInCode(notebook: Notebook, cell: string, cursor: number): Document | undefined {
  const code = withoutMagics(cell);
  const start = wordStart(cell, cursor);
  let end = cursor;
  while (end < cell.length && WORD_CHARACTER.test(cell[end])) end++;
  const word = cell.slice(start, end);
  const prefix = new Prefix(code.slice(0, start));
  if (word !== '' && !prefix.isInText) {
    const keywords = selectorParts(tokenize(code.slice(start)));
    const name = prefix.expectsSelector ? prefix.selectorSoFar + (keywords || word) : word;
    const document =
      prefix.resolve(notebook, (site) => helpAtSite(notebook.compiler, site, name)) ??
      helpForName(notebook.compiler, name);
    if (document) return document;
  }
  // Between a call's or a message's brackets, the help is for what is called.
  const bracket = prefix.open.at(-1);
  const inside = bracket === undefined ? [] : prefix.tokens.slice(bracket + 1);
  const called =
    prefix.innermostBracket === '('
      ? prefix.tokens[bracket! - 1]
      : prefix.innermostBracket === '['
        ? firstKeyword(inside)
        : undefined;
  return called?.kind === 'identifier' ? helpInCode(notebook, cell, called.offset) : undefined;
}

function firstKeyword(tokens: Prefix['tokens']): Prefix['tokens'][number] | undefined {
  const [keyword] = selectorParts(tokens).split(':');
  return tokens.findLast(({ text }, index) => text === keyword && tokens[index + 1]?.text === ':');
}

function helpAtSite(compiler: Compiler, site: CompletionSite, name: string): Document | undefined {
  if (site.kind === 'name') {
    const entity = site.scope.lookup(name);
    const ivar = containersOf(compiler, site.method?.className)
      .find(({ ivars }) => ivars.has(name))
      ?.ivars.get(name);
    return entity
      ? entityHelp(compiler, entity)
      : ivar && fieldHelp(name, ivar.symbol.type, `an ivar of ${ivar.symbol.className}`);
  }
  const field = fieldsOf(site.type).find((each) => each.name === name);
  if (field) return fieldHelp(name, field.type, 'a field');
  const methods = methodsAt(compiler, site);
  // A message that is not finished yet has only the start of its selector.
  const method =
    methods.find((each) => each.name === name) ??
    (site.kind === 'message' ? methods.find((each) => each.name.startsWith(name)) : undefined);
  return (
    memberHelp(compiler, containersAt(compiler, site), name, [isClassSide(site)])[0] ??
    (method && methodHelp(compiler, method))
  );
}

function memberHelp(
  compiler: Compiler,
  containers: readonly Container[],
  name: string,
  sides: readonly boolean[],
): Document[] {
  return containers.flatMap((container) =>
    sides.flatMap((side) => {
      const [property, method] = [propertyIn(container, name, side), methodIn(container, name, side)];
      return property ? [propertyHelp(property)] : method ? [methodHelp(compiler, method)] : [];
    }),
  );
}

function helpForName(compiler: Compiler, name: string): Document | undefined {
  const entity = compiler.lookup(name);
  const protocol = compiler.protocolNamed(name);
  const named =
    (compiler.notebook.scope.lookup(name) ? undefined : macroHelp(compiler, name)) ??
    (entity && entityHelp(compiler, entity)) ??
    (protocol && protocolHelp(protocol));
  if (named) return named;
  const library = libraryDeclarations
    .interfacesDeclaring(name)
    .flatMap(
      (text) =>
        (text.source.startsWith('@protocol')
          ? compiler.protocolNamed(text.name)
          : compiler.classNamed(text.name)?.interface) ?? [],
    );
  const declared = userContainers(compiler).filter((each) => each.kind !== 'implementation');
  const pages = memberHelp(compiler, [...new Set([...declared, ...library])], name, [false, true]);
  const all = pages.length > 0 ? pages : memberHelp(compiler, userContainers(compiler), name, [false, true]);
  return all.length > 0 ? all.slice(0, MOST_OWNERS).flat() : undefined;
}

/** `text` is a name, a selector, `-[Class selector]`, `Class.property` or `variable.property`. */
export function helpFor(notebook: Notebook, text: string): Document | undefined {
  const { compiler } = notebook;
  const [, sign, className, member] = /^([+-]?)\[?\s*(\w+)[\s.]+([\w:]+)\s*\]?$/.exec(text) ?? [];
  if (className && compiler.classNamed(className)) {
    return memberHelp(compiler, containersOf(compiler, className), member, sign ? [sign === '+'] : [false, true])[0];
  }
  return /^[+-]?[\w:]+$/.test(text)
    ? helpForName(compiler, text.replace(/^[+-]/, ''))
    : helpInCode(notebook, text, text.replace(/\]$/, '').length);
}
