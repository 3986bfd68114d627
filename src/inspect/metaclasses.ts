import type { ObjcClass, Provenance } from '../runtime/class';
import { inTreeOrder } from './class-tree';

/** A class and its metaclass. */
export interface MetaclassRow {
  readonly name: string;
  readonly provenance: Provenance;
  readonly superclass: string | undefined;
  /** The class whose metaclass is the isa of this one's. */
  readonly root: string;
  readonly depth: number;
  /** The name of an instance to show beside it. */
  readonly instance: string | undefined;
}

export function metaclassRows(
  classes: readonly ObjcClass[],
  instance?: { name: string; cls: ObjcClass },
): MetaclassRow[] {
  return inTreeOrder(classes).map((cls) => ({
    name: cls.name,
    provenance: cls.provenance,
    superclass: cls.superclass?.name,
    root: cls.ancestry().at(-1)!.name,
    depth: cls.ancestry().length - 1,
    instance: instance?.cls === cls ? instance.name : undefined,
  }));
}
