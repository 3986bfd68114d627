// The private classes of a cluster, and those of blocks, expect a payload that only the library can give an object.
import { notSupported } from '../../machine/faults';
import type { Int64 } from '../../machine/integers';
import type { ObjcClass } from '../../runtime/class';
import type { Id } from '../../runtime/object';
import type { Runtime } from '../../runtime/runtime';
import { asClass } from './common';

export function isPrivateClassName(name: string): boolean {
  return /^(_|NS(Concrete|Constant|Placeholder|Tagged))/.test(name);
}

/** The topmost class below the root, for a class that is or descends from a private one. */
function clusterOf(cls: ObjcClass): ObjcClass | undefined {
  let builtIn = cls as ObjcClass | null;
  while (builtIn && builtIn.provenance !== 'library') builtIn = builtIn.superclass;
  return builtIn && !builtIn.isMetaclass && isPrivateClassName(builtIn.name) ? builtIn.ancestry().at(-2) : undefined;
}

/** For instances of `old` that are about to get the methods of `cls`. */
export function refuseOtherStorage(old: ObjcClass, cls: ObjcClass): void {
  const cluster = clusterOf(cls);
  if (cluster && cluster !== clusterOf(old))
    notSupported(`using an instance of ${old.name} as one of the private class ${cls.name}`);
}

/** As `class_createInstance`. */
export function createInstance(rt: Runtime, object: Id, extraBytes: Int64 = 0): Id {
  const cls = asClass(rt, object);
  if (cls && clusterOf(cls)) notSupported(`making an instance of the private class ${cls.name} without a message`);
  return cls && rt.lifetimes.allocate(cls, undefined, Number(extraBytes));
}
