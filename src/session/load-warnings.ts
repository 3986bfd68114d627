// Warnings that clang cannot give, because they depend on what the runtime already holds.
import { clashOf } from '../inspect/overrides';
import type { Compilation } from '../semantics';
import type { ImplementationDefinition, MethodDefinition } from '../semantics/tree';
import { lineOf, type Diagnostic } from '../syntax';
import type { Engine } from './engine';

const CLANGS_OWN = '-Wobjc-protocol-method-implementation';

/** Call it once the compilations' classes are attached. */
export function loadWarnings(engine: Engine, compilations: readonly Compilation[]): Diagnostic[] {
  return compilations.flatMap((compilation) =>
    compilation.unit.implementations.flatMap((owner) =>
      owner.methods.flatMap((method) => warningFor(engine, compilation, owner, method) ?? []),
    ),
  );
}

function warningFor(
  engine: Engine,
  compilation: Compilation,
  owner: ImplementationDefinition,
  definition: MethodDefinition,
): Diagnostic | undefined {
  const { classes, interrupts, selectors } = engine.runtime;
  interrupts.poll();
  const { selector, isClassMethod, location } = definition;
  const cls = classes.linked(owner.className);
  const list = (isClassMethod ? cls.isa : cls).methodLists.find(
    (each) => each.provenance === 'source' && each.categoryName === owner.categoryName,
  );
  const method = list?.find(selectors.named(selector));
  const clash = method && clashOf(method, engine.declarations);
  if (clash?.kind !== 'collision' && clash?.kind !== 'private') return undefined;
  const other = `${clash.other}${clash.otherPlace ? `, defined at ${clash.otherPlace}` : ''}`;
  const [flag, text] =
    clash.kind === 'collision'
      ? ['-Wkernel-category-collision', `${clash.subject} hides ${other}`]
      : ['-Wkernel-private-override', `${clash.subject} overrides the private method ${other}`];
  const isReportedAlready = compilation.diagnostics.some(
    (each) => each.flag === CLANGS_OWN && lineOf(each.location) === lineOf(location),
  );
  const silencers = clash.kind === 'collision' ? [flag, CLANGS_OWN] : [flag];
  if (isReportedAlready || silencers.some((each) => compilation.isIgnored(location, each))) return undefined;
  return { severity: 'warning', location, text, flag };
}
