import type { ObjcClass, Provenance } from '../runtime/class';

export interface ClassNode {
  readonly name: string;
  readonly provenance: Provenance;
  readonly place: string | undefined;
  readonly categories: readonly string[];
  readonly subclasses: readonly ClassNode[];
}

/** The classes and all their ancestors, parents first, each followed by its descendants. */
export function inTreeOrder(classes: readonly ObjcClass[]): ObjcClass[] {
  const { roots, childrenOf } = forestOf(classes);
  const visit = (cls: ObjcClass): ObjcClass[] => [cls, ...childrenOf(cls).flatMap(visit)];
  return roots.flatMap(visit);
}

function forestOf(classes: readonly ObjcClass[]): { roots: ObjcClass[]; childrenOf: (cls: ObjcClass) => ObjcClass[] } {
  const children = new Map<ObjcClass | null, ObjcClass[]>();
  for (const cls of new Set(classes.flatMap((each) => each.ancestry().reverse()))) {
    children.set(cls.superclass, [...(children.get(cls.superclass) ?? []), cls]);
  }
  return { roots: children.get(null) ?? [], childrenOf: (cls) => children.get(cls) ?? [] };
}

export function classTree(classes: readonly ObjcClass[]): ClassNode[] {
  const { roots, childrenOf } = forestOf(classes);
  const nodeOf = (cls: ObjcClass): ClassNode => ({
    name: cls.name,
    provenance: cls.provenance,
    place: cls.place,
    categories: cls.methodLists.flatMap(({ categoryName }) => categoryName ?? []).reverse(),
    subclasses: childrenOf(cls).map(nodeOf),
  });
  return roots.map(nodeOf);
}
