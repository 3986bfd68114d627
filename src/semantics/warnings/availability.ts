// Uses of what is deprecated or unavailable.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { findAttribute, hasAttribute, wordArgument } from '../attributes';
import { noteAt, type Checker } from '../checker';
import { manualCountingNote } from '../objc/manual-counting';
import type { MethodDeclaration } from '../objc/model';
import { LIBRARY_ORIGIN, type Declared } from '../scope';

/** What Apple's headers hide from code that uses ARC. */
const MANUAL_ONLY: ReadonlySet<string> = new Set([
  'NSAutoreleasePool',
  'NSAllocateObject',
  'NSDeallocateObject',
  'NSExtraRefCount',
  'NSIncrementExtraRefCount',
  'NSDecrementExtraRefCountWasZero',
  'dispatch_retain',
  'dispatch_release',
  'object_copy',
  'object_dispose',
  'object_getInstanceVariable',
  'object_setInstanceVariable',
  'zone',
]);

export function isDeprecated(attributes: readonly ast.Attribute[] | undefined): boolean {
  return hasAttribute(attributes, 'deprecated') || hasAttribute(attributes, 'unavailable');
}

export function checkAvailability(checker: Checker, declared: Declared, location: Location): void {
  const { name, attributes } = declared;
  if (checker.arc && declared.origin === LIBRARY_ORIGIN && checker.mode !== 'library' && MANUAL_ONLY.has(name)) {
    const advice =
      name === 'NSAutoreleasePool' ? [{ text: "under ARC, a pool is written '@autoreleasepool { ... }'" }] : [];
    checker.error(
      location,
      `'${name}' is unavailable: not available in automatic reference counting mode`,
      ...advice,
      manualCountingNote(checker),
    );
  }
  if (attributes.length === 0 || checker.mode === 'library' || checker.implementation?.name === name) return;
  const describe = (attribute: ast.Attribute): string => {
    const message = wordArgument(attribute);
    return `'${name}' is ${attribute.name}${message ? `: ${message}` : ''}`;
  };
  const unavailable = findAttribute(attributes, 'unavailable');
  const deprecated = findAttribute(attributes, 'deprecated');
  if (unavailable && !isOwnMethod(checker, declared) && !checker.isInDeprecated) {
    checker.error(
      location,
      describe(unavailable),
      ...noteAt(declared, `'${name}' has been explicitly marked unavailable here`),
    );
  } else if (deprecated && !checker.isInDeprecated) {
    checker.warn(
      location,
      'deprecated-declarations',
      describe(deprecated),
      ...noteAt(declared, `'${name}' has been explicitly marked deprecated here`),
    );
  }
}

/** A class may use the `init` and `new` that it forbids to others, on `self`. */
function isOwnMethod(checker: Checker, declared: Declared | MethodDeclaration): boolean {
  return (
    'container' in declared &&
    declared.container.name === checker.implementation?.name &&
    (declared.family === 'init' || declared.family === 'new')
  );
}
