import { libraryDeclarations } from '../../library';
import { typeName, type Compiler } from '../../semantics';
import type { CompletionSite } from '../../semantics/completion-hook';
import { methodsOf, propertiesOf } from '../../semantics/objc/model';
import type { Entity } from '../../semantics/scope';
import { KEYWORDS, sdkMacroNames } from '../../syntax';
import type { Completion, Completions } from '../api';
import { containersOf } from '../declarations';
import { classNames } from '../magics/arguments';
import type { Notebook } from '../notebook';
import { Prefix, withoutMagics, wordStart } from './cursor';
import { completeMagicLine } from './magic-completion';
import {
  containersAt,
  fieldsOf,
  isClassSide,
  isUntyped,
  librarySelectors,
  methodsAt,
  userContainers,
  type ReceiverSite,
} from './members';

const MOST_OFFERS = 1000;
const AT_WORDS = `interface implementation end protocol property synthesize dynamic class selector encode autoreleasepool
  try catch finally throw synchronized optional required public protected private package import available
  compatibility_alias YES NO`;
const PROPERTY_ATTRIBUTES = `nonatomic atomic strong weak copy assign retain readonly readwrite class getter= setter=
  unsafe_unretained nullable nonnull null_resettable`;
const DIRECTIVES = 'import include define undef if ifdef ifndef elif else endif pragma error warning';
const SPECIAL_NAMES = 'id SEL Class instancetype';

export function offers(words: string | Iterable<string>, type: string): Completion[] {
  return (typeof words === 'string' ? words.split(/\s+/) : [...words]).map((text) => ({ text, type }));
}

/** Those that start with what was typed; failing that, those that do so in another case. */
export function matching(candidates: readonly Completion[], typed: string): Completion[] {
  const isOffered = ({ text }: Completion): boolean => typed !== '' || !text.startsWith('__');
  let found = candidates.filter(({ text }) => text.startsWith(typed));
  if (found.length === 0) found = candidates.filter(({ text }) => text.toLowerCase().startsWith(typed.toLowerCase()));
  const distinct = new Map<string, Completion>();
  for (const completion of found)
    if (!distinct.has(completion.text) && isOffered(completion)) distinct.set(completion.text, completion);
  return [...distinct.values()].slice(0, MOST_OFFERS);
}

export function complete(notebook: Notebook, code: string, cursor: number): Completions {
  const magic = completeMagicLine(notebook, code, cursor);
  if (magic) return magic;
  const before = withoutMagics(code).slice(0, cursor);
  const selector = /@selector\s*\(\s*([\w:]*)$/.exec(before)?.[1];
  const start = selector === undefined ? wordStart(before, cursor) : cursor - selector.length;
  const typed = before.slice(start);
  const candidates =
    selector === undefined
      ? candidatesAt(notebook, new Prefix(before.slice(0, start)), typed)
      : allSelectors(notebook.compiler, typed);
  return { start, end: cursor, items: matching(candidates, typed) };
}

export function allSelectors(compiler: Compiler, prefix: string): Completion[] {
  return [
    ...userContainers(compiler)
      .flatMap(methodsOf)
      .map(({ name, text }) => ({ text: name, type: 'function', signature: text })),
    ...librarySelectors(prefix).map(({ selector, source }) => ({
      text: selector,
      type: 'function',
      signature: source,
    })),
  ];
}

export function protocolOffers({ notebook }: Compiler): Completion[] {
  return offers([...notebook.protocols.keys(), ...libraryDeclarations.protocolNames()], 'interface');
}

function candidatesAt(notebook: Notebook, prefix: Prefix, typed: string): Completion[] {
  const { compiler } = notebook;
  const { text, isInText } = prefix;
  if (isInText || /^\d/.test(typed)) return [];
  if (text.endsWith('@')) return offers(AT_WORDS, 'keyword');
  if (/(^|\n)[^\S\n]*#\s*$/.test(text)) return offers(DIRECTIVES, 'keyword');
  if (/@property\s*\([^)]*$/.test(text)) return offers(PROPERTY_ATTRIBUTES, 'keyword');
  if (/(@protocol\s*\(|\bid\s*<[\w\s,]*|@(interface|protocol)[^\n]*<[\w ,]*)\s*$/.test(text))
    return protocolOffers(compiler);
  if (/@(interface\s+(\w+\s*:)?|implementation\s|class\s)\s*$/.test(text))
    return offers([...compiler.notebook.classes.keys(), ...classNames(notebook)], 'class');
  const fromSite = prefix.resolve(notebook, (site) => candidatesFor(compiler, site, prefix, typed));
  if (fromSite) return fromSite;
  if (prefix.back(1) === '.' || prefix.back(1) === '->') return [];
  return prefix.expectsSelector
    ? continuing(allSelectors(compiler, prefix.selectorSoFar), prefix.selectorSoFar)
    : names(compiler, compiler.notebook.scope.entities(), typed);
}

function candidatesFor(compiler: Compiler, site: CompletionSite, prefix: Prefix, typed: string): Completion[] {
  if (site.kind === 'member') return members(compiler, site);
  if (site.kind === 'name') {
    const inMethod = site.method && [
      ...offers('super', 'keyword'),
      ...(site.method.isClassMethod ? [] : ivars(compiler, site.method.className)),
    ];
    return [...(inMethod ?? []), ...names(compiler, site.scope.entities(), typed)];
  }
  const { selectorSoFar } = prefix;
  const declared = methodsAt(compiler, site).map(({ name, text }) => ({
    text: name,
    type: 'function',
    signature: text,
  }));
  const others = isUntyped(site) && selectorSoFar + typed !== '' ? allSelectors(compiler, selectorSoFar + typed) : [];
  return continuing([...declared, ...others], selectorSoFar);
}

/** The rest of each selector that starts with the parts that are written. */
function continuing(selectors: readonly Completion[], parts: string): Completion[] {
  return selectors.flatMap((each) =>
    each.text.startsWith(parts) && each.text !== parts ? { ...each, text: each.text.slice(parts.length) } : [],
  );
}

function ivars(compiler: Compiler, className: string | undefined): Completion[] {
  const declared = containersOf(compiler, className).flatMap((container) => [...container.ivars.values()]);
  return declared.map(({ name, symbol }) => ({ text: name, type: 'instance', signature: typeName(symbol.type) }));
}

function members(compiler: Compiler, site: ReceiverSite): Completion[] {
  const { type } = site;
  if (type.kind !== 'object')
    return fieldsOf(type).map((field) => ({ text: field.name, type: 'property', signature: typeName(field.type) }));
  if (site.kind === 'member' && site.arrow) return ivars(compiler, type.className);
  const properties = containersAt(compiler, site)
    .flatMap(propertiesOf)
    .filter(({ isClassProperty }) => isClassProperty === isClassSide(site));
  const getters = methodsAt(compiler, site).filter(
    ({ name, signature, family }) => !name.includes(':') && signature.result.kind !== 'void' && family !== 'init',
  );
  return [
    ...properties.map((property) => ({ text: property.name, type: 'property', signature: typeName(property.type) })),
    ...getters.map(({ name, text }) => ({ text: name, type: 'function', signature: text })),
  ];
}

const ENTITY_TYPES = {
  variable: 'instance',
  function: 'function',
  typedef: 'type',
  enumerator: 'constant',
  class: 'class',
} as const;

function names(compiler: Compiler, entities: Iterable<Entity>, typed: string): Completion[] {
  const start = typed.toLowerCase();
  const fits = (name: string): boolean => name.slice(0, start.length).toLowerCase() === start;
  const found: Completion[] = [];
  for (const entity of entities) {
    if (fits(entity.name))
      found.push({
        text: entity.name,
        type: ENTITY_TYPES[entity.kind],
        signature: 'symbol' in entity ? typeName(entity.symbol.type) : undefined,
      });
  }
  const macros = [...compiler.macros.all().map(({ name }) => name.text), ...sdkMacroNames()];
  const library = [...libraryDeclarations.names()].filter(fits).sort();
  return [
    ...found,
    ...offers([...KEYWORDS, ...SPECIAL_NAMES.split(' ')].filter(fits), 'keyword'),
    ...library.map(libraryOffer),
    ...offers(macros.filter(fits), 'macro'),
  ];
}

function libraryOffer(text: string): Completion {
  const kind = libraryDeclarations.kindOf(text);
  const entry = libraryDeclarations.declarationOf(text);
  if (!entry) return { text, type: kind === 'class' ? 'class' : 'macro' };
  if (entry.kind === 'type') return { text, type: kind === 'typedef' ? 'type' : 'constant' };
  return { text, type: entry.kind === 'variable' ? 'constant' : 'function', signature: entry.source };
}
