// Questions about what the notebook has declared.
import type { DeclaredMethod } from '../inspect/declarations';
import type { Compiler } from '../semantics';
import { methodsOf, type Container } from '../semantics/objc/model';
import { LIBRARY_ORIGIN } from '../semantics/scope';
import { placeOf } from './loader';

export function declaredMethods(compiler: Compiler, className: string): DeclaredMethod[] {
  const declaration = compiler.notebook.classes.get(className);
  const containers = [declaration?.interface, ...(declaration?.categories ?? [])];
  return containers.flatMap((container) =>
    !container || container.origin === LIBRARY_ORIGIN
      ? []
      : methodsOf(container).map(({ name, isClassMethod, text, location }) => ({
          selector: name,
          isClassMethod,
          signature: text,
          place: placeOf(location),
          categoryName: container.categoryName,
        })),
  );
}

/** Everything that declares members for a class or some protocols, the nearest first. */
export function containersOf(
  compiler: Compiler,
  className: string | undefined,
  protocolNames: readonly string[] = [],
): Container[] {
  const containers: Container[] = [];
  for (let cls = className === undefined ? undefined : compiler.classNamed(className); cls;) {
    containers.push(...(cls.interface ? [cls.interface] : []), ...cls.categories, ...cls.implementations);
    cls = cls.superclassName === undefined ? undefined : compiler.classNamed(cls.superclassName);
  }
  const adopted = new Set([...protocolNames, ...containers.flatMap(({ protocols }) => protocols)]);
  for (const name of adopted) {
    const protocol = compiler.protocolNamed(name);
    if (protocol) containers.push(protocol);
    for (const inherited of protocol?.protocols ?? []) adopted.add(inherited);
  }
  return containers;
}
