// `@property` declarations.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { isArithmetic, isRetainable } from '../basic-types';
import { noteAt, type Checker } from '../checker';
import { inferOwnership } from '../declarations/ownership';
import { assumedNonnull } from '../declarations/signatures';
import { resolveValueType } from '../declarations/type-syntax';
import type { Accessor } from '../tree';
import { quoteType } from '../type-names';
import type { Type } from '../types';
import { accessorFor, addMethod } from './methods';
import {
  accessorRolesOf,
  defaultSetter,
  memberKey,
  propertyIn,
  type Container,
  type PropertyDeclaration,
} from './model';

const STORAGE_MODIFIERS = ['assign', 'unsafe_unretained', 'copy', 'retain', 'strong', 'weak'];

export function declareProperty(checker: Checker, container: Container, syntax: ast.Property): void {
  const { name, loc } = syntax;
  const modifiers = new Set(syntax.modifiers.map((modifier) => modifier.name));
  if (syntax.getter) modifiers.add('getter');
  if (syntax.setter) modifiers.add('setter');
  const isClassProperty = modifiers.has('class');
  const key = memberKey(name, isClassProperty);
  const earlier = container.properties.get(key);
  if (earlier && checker.mode !== 'library')
    checker.error(loc, 'property has a previous declaration', ...noteAt(earlier, 'property declared here'));
  const written = propertyType(checker, syntax, modifiers);
  checkModifiers(checker, syntax, modifiers, written);
  const primaryInterface = container.categoryName === '' ? checker.classNamed(container.name)?.interface : undefined;
  const primary = primaryInterface && propertyIn(primaryInterface, name, isClassProperty);
  if (primary) inheritModifiers(checker, primary, modifiers, loc);
  const isReadonly = modifiers.has('readonly');
  const storage = storageOf(checker, modifiers, written);
  const property: PropertyDeclaration = {
    ...checker.declared(name, syntax),
    container,
    type: written,
    modifiers,
    storage,
    isClassProperty,
    isReadonly,
    isOptional: syntax.optional,
    getter: syntax.getter ?? primary?.getter ?? name,
    setter: syntax.setter ?? primary?.setter ?? defaultSetter(name),
  };
  container.properties.set(key, property);
  for (const role of accessorRolesOf(property)) {
    if (!container.methods.has(memberKey(property[role], isClassProperty)))
      addMethod(checker, accessorFor(property, role));
  }
}

function propertyType(checker: Checker, syntax: ast.Property, modifiers: Set<string>): Type {
  const type = resolveValueType(checker, syntax.type);
  if (type.kind === 'array' || type.kind === 'function' || type.kind === 'void') {
    return checker.error(syntax.loc, `property cannot have type ${quoteType(type)}`).type;
  }
  if (type.kind === 'pointer') inferOwnership(checker, type, 'storage', syntax.loc);
  const nullability = ['nullable', 'nonnull', 'null_resettable'].find((each) => modifiers.has(each));
  if (nullability && isArithmetic(type) && checker.mode !== 'library') {
    checker.error(
      syntax.loc,
      `nullability specifier '${nullability}' cannot be applied to non-pointer type ${quoteType(type)}`,
    );
  }
  if (type.ownership === 'weak') modifiers.add('weak');
  if (type.ownership === 'unsafe') modifiers.add('unsafe_unretained');
  if (['nullable', 'null_resettable', 'null_unspecified', 'weak'].some((each) => modifiers.has(each)))
    return { ...type, nullability: 'nullable' };
  return modifiers.has('nonnull') || syntax.assumeNonnull ? assumedNonnull(type) : type;
}

function checkModifiers(checker: Checker, { loc }: ast.Property, modifiers: ReadonlySet<string>, type: Type): void {
  const exclusive = (first: string, second: string): void => {
    if (modifiers.has(first) && modifiers.has(second))
      checker.error(loc, `property attributes '${first}' and '${second}' are mutually exclusive`);
  };
  exclusive('readonly', 'readwrite');
  exclusive('atomic', 'nonatomic');
  const owning = ['copy', 'retain', 'strong', 'weak'];
  for (const other of owning) for (const plain of ['assign', 'unsafe_unretained']) exclusive(plain, other);
  for (const other of ['retain', 'strong']) for (const special of ['copy', 'weak']) exclusive(special, other);
  exclusive('copy', 'weak');
  exclusive('nonnull', 'weak');
  if (type.kind === 'error' || checker.mode === 'library') return;
  if (modifiers.has('readonly') && modifiers.has('setter'))
    checker.warn(loc, 'objc-readonly-with-setter-property', 'setter cannot be specified for a readonly property');
  const stated = owning.find((each) => modifiers.has(each));
  if (stated && !isRetainable(type)) checker.error(loc, `property with '${stated}' attribute must be of object type`);
  const saysNothing = !modifiers.has('readonly') && !STORAGE_MODIFIERS.some((each) => modifiers.has(each));
  if (!checker.arc && saysNothing && type.kind === 'object' && !type.isClass) {
    checker.warn(
      loc,
      'objc-property-no-attribute',
      "no 'assign', 'retain', or 'copy' attribute is specified - 'assign' is assumed",
    );
  }
  if (type.kind === 'block' && modifiers.has('retain') && !modifiers.has('readonly')) {
    checker.warn(
      loc,
      'objc-noncopy-retain-block-property',
      "retain'ed block property does not copy the block - use copy attribute instead",
    );
  }
}

function inheritModifiers(
  checker: Checker,
  primary: PropertyDeclaration,
  modifiers: Set<string>,
  location: Location,
): void {
  if (!primary.isReadonly) {
    const problem = `illegal redeclaration of property in class extension '${primary.container.name}' (attribute must be 'readwrite', while its primary must be 'readonly')`;
    checker.error(location, problem, ...noteAt(primary, 'property declared here'));
  }
  const [earlier, later] = [statedStorage(primary.modifiers), statedStorage(modifiers)];
  if (earlier && later && earlier !== later) {
    checker.warn(
      location,
      'property-attribute-mismatch',
      'property attribute in class extension does not match the primary class',
      ...noteAt(primary, 'property declared here'),
    );
    // The primary declaration wins.
    for (const each of STORAGE_MODIFIERS) modifiers.delete(each);
  } else if (!earlier && later === 'weak' && checker.arc && primary.type.kind === 'object') {
    checker.warn(
      location,
      'objc-property-implicit-mismatch',
      'primary property declaration is implicitly strong while redeclaration in class extension is weak',
    );
  }
  for (const group of [STORAGE_MODIFIERS, ['atomic', 'nonatomic'], ['getter']]) {
    if (group.some((each) => modifiers.has(each))) continue;
    for (const each of group) if (primary.modifiers.has(each)) modifiers.add(each);
  }
}

export function statedStorage(modifiers: ReadonlySet<string>): string | undefined {
  return modifiers.has('unsafe_unretained') ? 'assign' : STORAGE_MODIFIERS.find((each) => modifiers.has(each));
}

function storageOf(checker: Checker, modifiers: ReadonlySet<string>, type: Type): Accessor['storage'] {
  if (!isRetainable(type) || modifiers.has('assign') || modifiers.has('unsafe_unretained')) return 'assign';
  if (modifiers.has('weak')) return 'weak';
  if (modifiers.has('copy')) return 'copy';
  if (modifiers.has('retain')) return 'retain';
  if (!modifiers.has('strong') && !checker.arc) return 'assign';
  return type.kind === 'block' ? 'copy' : 'retain';
}
