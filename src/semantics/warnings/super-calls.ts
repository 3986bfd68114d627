// -Wobjc-missing-super-calls and -Wobjc-designated-initializers.
import type { Location } from '../../syntax/source';
import { hasAttribute } from '../attributes';
import { ID, instanceOf } from '../basic-types';
import type { Checker } from '../checker';
import type { MethodContext } from '../function-context';
import { containersFor, findDeclaredMethod, lineageOf, primaryInterfacesOf } from '../objc/lookup';
import { methodIn, methodsOf, type ClassDeclaration, type Container, type MethodDeclaration } from '../objc/model';
import type { ImplementationContext } from '../objc/synthesis';
import { LIBRARY_ORIGIN } from '../scope';

const INITIALIZER_FLAG = 'objc-designated-initializers';

export function warnAboutMissingSuperCall(
  checker: Checker,
  { className, declaration, ownSends }: MethodContext,
  end: Location,
): void {
  const { name, isClassMethod } = declaration;
  const superclassName = checker.classNamed(className)?.superclassName;
  if (!superclassName || ownSends.some(({ toSuper, selector }) => toSuper && selector === name)) return;
  const demandsIt = (container: Container): boolean =>
    container.kind === 'interface' &&
    hasAttribute(methodIn(container, name, isClassMethod)?.attributes, 'objc_requires_super');
  const isRequired =
    name === 'dealloc' && !isClassMethod
      ? !checker.arc
      : [...containersFor(checker, instanceOf(superclassName))].some(demandsIt);
  if (isRequired) checker.warn(end, 'objc-missing-super-calls', `method possibly missing a [super ${name}] call`);
}

function isMarkedDesignated(method: MethodDeclaration | undefined): boolean {
  return hasAttribute(method?.attributes, 'objc_designated_initializer');
}

function marksInitializers(declaration: ClassDeclaration): boolean {
  return primaryInterfacesOf(declaration).some((each) => methodsOf(each).some(isMarkedDesignated));
}

function addsInitializers(checker: Checker, declaration: ClassDeclaration): boolean {
  const inherited = { ...ID, className: declaration.superclassName };
  return [...primaryInterfacesOf(declaration), ...declaration.implementations].some((container) =>
    methodsOf(container).some(
      ({ family, name }) => family === 'init' && !findDeclaredMethod(checker, inherited, name, false),
    ),
  );
}

/**
 * The selectors that the class marks, or inherits by adding no initializer of its own. Of the library's classes
 * only NSObject is considered, since the others would have to be read in full.
 */
function designatedInitializers(checker: Checker, className: string | undefined): string[] | undefined {
  for (const declaration of lineageOf(checker, className)) {
    if (declaration.interface?.origin === LIBRARY_ORIGIN) return declaration.name === 'NSObject' ? ['init'] : undefined;
    if (marksInitializers(declaration))
      return primaryInterfacesOf(declaration)
        .flatMap(methodsOf)
        .filter(isMarkedDesignated)
        .map(({ name }) => name);
    if (addsInitializers(checker, declaration)) return undefined;
  }
  return undefined;
}

export function warnAboutInitializerChain(checker: Checker, { className, declaration, ownSends }: MethodContext): void {
  const owner = checker.classNamed(className);
  const { name, family, location, container } = declaration;
  if (family !== 'init' || !owner?.superclassName || container.categoryName !== undefined) return;
  const designated = designatedInitializers(checker, className);
  if (
    !designated ||
    hasAttribute(findDeclaredMethod(checker, instanceOf(className), name, false)?.attributes, 'unavailable')
  )
    return;
  const sends = ownSends.filter(({ isInit }) => isInit);
  const warn = (place: Location, text: string): void => checker.warn(place, INITIALIZER_FLAG, text);
  if (designated.includes(name)) {
    if (!marksInitializers(owner) && owner.superclassName === 'NSObject') return;
    const ofSuperclass = designatedInitializers(checker, owner.superclassName);
    const goesUp = ({ toSuper, selector }: (typeof sends)[number]): boolean =>
      toSuper && (ofSuperclass?.includes(selector) ?? true);
    for (const send of sends.filter((each) => !goesUp(each))) {
      warn(
        send.location,
        send.toSuper
          ? 'designated initializer invoked a non-designated initializer'
          : "designated initializer should only invoke a designated initializer on 'super'",
      );
    }
    if (!sends.some(goesUp))
      warn(location, "designated initializer missing a 'super' call to a designated initializer of the super class");
  } else if (marksInitializers(owner)) {
    for (const send of sends)
      if (send.toSuper) warn(send.location, "convenience initializer should not invoke an initializer on 'super'");
    if (sends.every(({ toSuper }) => toSuper))
      warn(location, "convenience initializer missing a 'self' call to another initializer");
  }
}

export function warnAboutMissingInitializers(
  checker: Checker,
  { container, owner, interfaces }: ImplementationContext,
): void {
  if (container.categoryName !== undefined || !marksInitializers(owner)) return;
  for (const selector of designatedInitializers(checker, owner.superclassName) ?? []) {
    const isRefused = interfaces.some((each) =>
      hasAttribute(methodIn(each, selector, false)?.attributes, 'unavailable'),
    );
    if (isRefused || methodIn(container, selector, false)) continue;
    checker.warn(
      container.location,
      INITIALIZER_FLAG,
      `method override for the designated initializer of the superclass '-${selector}' not found`,
    );
  }
}
