// The library may skip a message only while the method that it would reach is still the library's own. The answer is
// kept in the class's method cache, under a selector that nobody sends, so whatever changes a method also forgets it.
import type { ObjcClass } from '../../../runtime/class';

export type ClassTest = (cls: ObjcClass) => boolean;

const PASSED = (): number => 1;
const FAILED = (): number => 0;

/** `name` must be unique, and no real selector. */
export function cachedTest(name: string, test: ClassTest): ClassTest {
  return (cls) => {
    const { selectors } = cls.runtime;
    const { index } = selectors.libraryMessage(selectors.named(name));
    if (cls.cache[index] === undefined) {
      const answer = test(cls) ? PASSED : FAILED;
      while (cls.cache.length <= index) cls.cache.push(undefined);
      cls.cache[index] = answer;
    }
    return cls.cache[index] === PASSED;
  };
}

/** The library class whose unchanged method a send would reach. */
export function stockOwner(cls: ObjcClass, selectorName: string): string | undefined {
  const method = cls.findMethod(cls.runtime.selectors.named(selectorName));
  return method?.code.isBuiltIn && method.code === method.ownCode ? method.list.owner.name : undefined;
}

/** Whether none of these methods is overridden or swizzled. */
export function stockTest(...selectorNames: string[]): ClassTest {
  return cachedTest(`stock ${selectorNames.join(' ')}`, (cls) => selectorNames.every((name) => stockOwner(cls, name)));
}
