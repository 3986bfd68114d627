// A property against its other declarations, and against accessors that are declared as methods.
import { isRetainable } from '../basic-types';
import { noteAt, type Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { adoptedProtocols, lineageOf, primaryInterfacesOf } from '../objc/lookup';
import { methodIn, propertyIn, type Container, type MethodDeclaration, type PropertyDeclaration } from '../objc/model';
import { statedStorage } from '../objc/properties';
import { isAssignable } from '../objc/subtyping';
import { LIBRARY_ORIGIN } from '../scope';
import { quoteType } from '../type-names';
import type { Type } from '../types';

export function checkPropertyAgreement(checker: Checker, container: Container): void {
  for (const property of container.properties.values()) {
    checker.poll();
    if (property.type.kind === 'error') continue;
    checkDeclaredAccessors(checker, property);
    if (container.categoryName === '') checkAgainstPrimary(checker, property);
    else
      for (const inherited of inheritedDeclarations(checker, property))
        warnAboutInherited(checker, property, inherited);
  }
}

function checkAgainstPrimary(checker: Checker, property: PropertyDeclaration): void {
  const { name, container, isClassProperty, type, location } = property;
  const owner = checker.classNamed(container.name)?.interface;
  const primary = owner && propertyIn(owner, name, isClassProperty);
  if (!primary) return;
  warnAboutAtomicity(checker, property, primary);
  if (narrows(checker, type, primary.type)) return;
  checker.error(
    location,
    `type of property ${quoteType(type)} in class extension does not match property type in primary class`,
    ...noteAt(primary, 'property declared here'),
  );
}

/** The nearest superclass's, and those of the protocols that the container adopts. */
function inheritedDeclarations(
  checker: Checker,
  { name, container, isClassProperty }: PropertyDeclaration,
): PropertyDeclaration[] {
  const declaredIn = (containers: Iterable<Container>): PropertyDeclaration[] =>
    [...containers].flatMap((each) => propertyIn(each, name, isClassProperty) ?? []);
  const isClass = container.kind === 'interface' && container.categoryName === undefined;
  const ancestors = isClass ? lineageOf(checker, container.name).slice(1).flatMap(primaryInterfacesOf) : [];
  const ofSuperclass = declaredIn(ancestors).slice(0, 1);
  const adopters = ofSuperclass.length > 0 ? [container] : [container, ...ancestors];
  // The library spells out only the attributes that matter to it, but NSObject's are Apple's own.
  return [...ofSuperclass, ...declaredIn(adoptedProtocols(checker, adopters))].filter(
    (each) => each.origin !== LIBRARY_ORIGIN || each.container.name === 'NSObject',
  );
}

function warnAboutInherited(checker: Checker, property: PropertyDeclaration, inherited: PropertyDeclaration): void {
  const { name, type, location } = property;
  const isProtocols = inherited.container.kind === 'protocol';
  const source = `inherited from '${inherited.container.name}'`;
  const notes = noteAt(inherited, 'property declared here');
  const leavesStorageOpen = !isProtocols && inherited.isReadonly && !statedStorage(inherited.modifiers);
  if (!leavesStorageOpen) {
    if (property.isReadonly && !inherited.isReadonly) {
      checker.warn(
        location,
        'property-attribute-mismatch',
        `attribute 'readonly' of property '${name}' restricts attribute 'readwrite' of property ${source}`,
        ...notes,
      );
    }
    if (property.modifiers.has('copy') !== inherited.modifiers.has('copy'))
      warnAboutAttribute(checker, 'copy', property, inherited);
    else if (!inherited.isReadonly && isStrong(property) !== isStrong(inherited))
      warnAboutAttribute(checker, 'retain (or strong)', property, inherited);
  }
  warnAboutAtomicity(checker, property, inherited);
  if (property.setter !== inherited.setter && !(isProtocols && inherited.isReadonly))
    warnAboutAttribute(checker, 'setter', property, inherited);
  if (property.getter !== inherited.getter) warnAboutAttribute(checker, 'getter', property, inherited);
  if (!narrows(checker, type, inherited.type)) {
    checker.warn(
      location,
      'incompatible-property-type',
      `property type ${quoteType(type)} is incompatible with type ${quoteType(inherited.type)} ${source}`,
      ...notes,
    );
  }
}

function isStrong({ modifiers, storage, isReadonly }: PropertyDeclaration): boolean {
  return statedStorage(modifiers)
    ? modifiers.has('strong') || modifiers.has('retain')
    : !isReadonly && storage !== 'assign';
}

function warnAboutAtomicity(checker: Checker, property: PropertyDeclaration, earlier: PropertyDeclaration): void {
  const leavesItOpen = ({ isReadonly, modifiers }: PropertyDeclaration): boolean =>
    isReadonly && !modifiers.has('atomic') && !modifiers.has('nonatomic');
  if (
    property.modifiers.has('nonatomic') !== earlier.modifiers.has('nonatomic') &&
    ![property, earlier].some(leavesItOpen)
  )
    warnAboutAttribute(checker, 'atomic', property, earlier);
}

function warnAboutAttribute(
  checker: Checker,
  attribute: string,
  { name, location }: PropertyDeclaration,
  earlier: PropertyDeclaration,
): void {
  checker.warn(
    location,
    'property-attribute-mismatch',
    `'${attribute}' attribute on property '${name}' does not match the property inherited from '${earlier.container.name}'`,
    ...noteAt(earlier, 'property declared here'),
  );
}

function narrows(checker: Checker, type: Type, earlier: Type): boolean {
  return isRetainable(type) && isRetainable(earlier)
    ? isAssignable(checker, earlier, type)
    : areCompatible(type, earlier);
}

function checkDeclaredAccessors(checker: Checker, property: PropertyDeclaration): void {
  const { name, container, isClassProperty, type, location } = property;
  const declared = (selector: string): MethodDeclaration | undefined => {
    const method = methodIn(container, selector, isClassProperty);
    return method?.property ? undefined : method;
  };
  const mismatch = (selector: string): string =>
    `type of property '${name}' does not match type of accessor '${selector}'`;
  const result = declared(property.getter)?.signature.result;
  if (result && !narrows(checker, type, result)) {
    if (checker.arc && isRetainable(type) !== isRetainable(result)) checker.error(location, mismatch(property.getter));
    else checker.warn(location, undefined, mismatch(property.getter));
  }
  const setter = property.isReadonly ? undefined : declared(property.setter);
  if (!setter) return;
  if (setter.signature.result.kind !== 'void') checker.error(setter.location, 'type of setter must be void');
  if (!areCompatible(type, setter.signature.parameters[0]))
    checker.warn(location, undefined, mismatch(property.setter));
}
