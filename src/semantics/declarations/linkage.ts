// Link names, and what happens to a global of an earlier cell when its name is declared again.
//
// Code reaches a global through its link name. A declaration of the same type keeps the link name, so earlier code
// gets the new function or value. One of another type takes a new link name, and leaves earlier code as it was.
import type { Location } from '../../syntax/source';
import { elementOf } from '../basic-types';
import type { Checker, LinkedSymbol } from '../checker';
import { areCompatible } from '../compatibility';
import { containerTitle } from '../objc/model';
import type { Declared, Entity } from '../scope';
import type { VariableSymbol } from '../tree';
import type { Type } from '../types';

/** The owner of top-level code. Its blocks cannot be named, and may live for ever. */
const TOP_LEVEL = '';

/** `earlier` is what the name meant at the top level until now. */
export function linkNameFor(
  checker: Checker,
  { name, location }: Pick<Declared, 'name' | 'location'>,
  type: Type,
  isStatic: boolean,
  earlier = checker.namespace.scope.names.get(name) ?? null,
): string {
  if (checker.mode === 'library') return name;
  const { linkNames, undo } = checker.namespace;
  const symbol = linkedSymbolOf(earlier ?? undefined);
  const stored = symbol?.kind === 'variable' ? symbol.storageType : undefined;
  if (symbol?.linkName !== undefined && canShareStorage(stored ?? symbol.type, type)) return symbol.linkName;
  if (checker.isGlobalScope) noteReplacement(checker, earlier ?? undefined, location);
  if (isStatic || (linkNames.get(name) ?? checker.origin) !== checker.origin) return checker.uniqueLinkName(name);
  if (checker.isGlobalScope) undo.set(linkNames, name, checker.origin);
  // A prototype may be one of the library's function, however it is written; a variable of another type is not.
  return type.kind !== 'function' && clashesWithLibrary(checker, name, type) ? `${name}#user` : name;
}

export function clashesWithLibrary(checker: Checker, name: string, type: Type): boolean {
  const builtIn = linkedSymbolOf(checker.library.lookup(name));
  return builtIn !== undefined && !areCompatible(builtIn.type, type);
}

function canShareStorage(earlier: Type, later: Type): boolean {
  if (earlier.kind === 'function' && later.kind === 'function') {
    if (earlier.parameters.length !== later.parameters.length && !earlier.lacksPrototype) return false;
    if (!earlier.returnsRetained !== !later.returnsRetained) return false;
  }
  return areCompatible(earlier, later) && elementOf(earlier).ownership === elementOf(later).ownership;
}

function linkedSymbolOf(entity: Entity | undefined): LinkedSymbol | undefined {
  return entity?.kind === 'variable' || entity?.kind === 'function' ? entity.symbol : undefined;
}

export function noteReplacement(checker: Checker, earlier: Entity | undefined, location: Location): void {
  const symbol = linkedSymbolOf(earlier);
  if (symbol?.linkName !== undefined && checker.mode === 'cell' && !checker.isOwn(earlier))
    checker.replaced.set(symbol, location);
}

/** Makes the code of `owner` from earlier cells count as gone. */
export function noteDefinition(checker: Checker, owner: string): void {
  if (checker.mode === 'cell') checker.namespace.undo.set(checker.namespace.definitions, owner, checker.origin);
}

export function noteUse(checker: Checker, symbol: LinkedSymbol, location: Location): void {
  if (symbol.linkName === undefined || checker.isUnevaluated) return;
  if (!checker.usedSymbols.has(symbol)) checker.usedSymbols.set(symbol, location);
  const context = checker.function;
  if (checker.mode !== 'cell' || !context || context.kind === 'topLevel') return;
  const { kind, name } = context.outermost;
  if (symbol.kind === 'variable' && context.captures.has(symbol)) return;
  const owner =
    kind === 'function'
      ? name
      : kind === 'method' && checker.implementation
        ? containerTitle(checker.implementation)
        : TOP_LEVEL;
  checker.namespace.undo.setNested(checker.namespace.users, symbol.linkName, name, { owner, origin: checker.origin });
}

/** Names the code that still uses each replaced symbol, and returns the variables that nothing uses. */
export function settleReplacedSymbols(checker: Checker): VariableSymbol[] {
  const { users, definitions } = checker.namespace;
  const retired: VariableSymbol[] = [];
  for (const [symbol, location] of checker.replaced) {
    const all = [...(users.get(symbol.linkName ?? '') ?? [])];
    const current = all
      .filter(([, { owner, origin }]) => definitions.get(owner) === origin)
      .map(([name]) => `'${name}'`);
    if (current.length > 0) {
      const [verb, cells] = current.length === 1 ? ['uses', 'its cell'] : ['use', 'their cells'];
      const who = `${current.join(', ')} still ${verb} the earlier ${symbol.kind}`;
      checker.sink.note(location, `'${symbol.name}' has a new type; ${who} until you run ${cells} again`);
    } else if (symbol.kind === 'variable' && !symbol.addressTaken && !checker.usedSymbols.has(symbol)) {
      if (!all.some(([, { owner }]) => owner === TOP_LEVEL)) retired.push(symbol);
    }
  }
  return retired;
}
