// Declarations of methods and properties.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { findAttribute, hasAttribute, wordArgument } from '../attributes';
import { functionReturning, instanceOf, isArithmetic, isRetainable, unqualified, VOID } from '../basic-types';
import { noteAt, type Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { inferOwnership, isClassObject } from '../declarations/ownership';
import { assumedNonnull, buildSignature, resolveParameters, resolveResultType } from '../declarations/signatures';
import { resolveValueType } from '../declarations/type-syntax';
import { encodeMethod } from '../encoding';
import { isBridgeable } from '../expressions/bridging';
import type { Accessor } from '../tree';
import { quoteType, typeName } from '../type-names';
import type { Type } from '../types';
import { findDeclaredMethod, inheritsFrom } from './lookup';
import {
  containerTitle,
  defaultSetter,
  memberKey,
  propertyIn,
  type Container,
  type MethodDeclaration,
  type MethodFamily,
  type PropertyDeclaration,
} from './model';
import { hasRelatedResult } from './recipients';

const FAMILY = /^_*(alloc|copy|init|mutableCopy|new)(?![a-z])/;
export const STORAGE_MODIFIERS = ['assign', 'unsafe_unretained', 'copy', 'retain', 'strong', 'weak'];

type MethodParts = Omit<MethodDeclaration, 'family' | 'encoding' | 'text'>;

/** `inherited` are the attributes of the declaration that a definition implements. */
export function declareMethod(
  checker: Checker,
  container: Container,
  syntax: ast.Method,
  inherited: readonly ast.Attribute[] = [],
): MethodDeclaration {
  const { selector, isClassMethod } = syntax;
  const attributes = [...syntax.attributes, ...inherited];
  const parameters = resolveParameters(checker, syntax.parameters);
  let signature = buildSignature(resolveResultType(checker, syntax.result, true), parameters, {
    ...syntax,
    attributes,
  });
  const isAudited = (type: Type): boolean => (checker.mode === 'library' ? isRetainable(type) : syntax.assumeNonnull);
  signature = {
    ...signature,
    parameters: signature.parameters.map((type) => (isAudited(type) ? assumedNonnull(type) : type)),
  };
  const encoding = encodeMethod(
    { type: signature.result, qualifiers: syntax.resultQualifiers },
    parameters.map(({ writtenType, symbol }, index) => ({
      type: writtenType?.kind === 'array' && writtenType.length !== undefined ? writtenType : symbol.type,
      qualifiers: syntax.parameters[index].qualifiers,
    })),
  );
  const parameterNames = syntax.parameters.map(({ name }) => name);
  const parts = {
    ...checker.declared(selector, syntax),
    attributes,
    container,
    isClassMethod,
    isOptional: syntax.optional,
    signature,
    parameterNames,
  };
  const method = completeMethod(parts, encoding);
  if (checker.mode !== 'library') checkMethodDeclaration(checker, method);
  const key = memberKey(selector, isClassMethod);
  const primary = container.categoryName === '' ? checker.classNamed(container.name)?.interface : undefined;
  const earlier = container.methods.get(key) ?? (checker.isOwn(primary) ? primary?.methods.get(key) : undefined);
  if (
    earlier &&
    !earlier.property &&
    checker.mode !== 'library' &&
    (syntax.body ||
      earlier.encoding !== encoding ||
      (checker.arc && !areCompatible(earlier.signature, method.signature)))
  ) {
    checker.error(
      syntax.loc,
      `duplicate declaration of method '${selector}'`,
      ...noteAt(earlier, 'previous declaration is here'),
    );
  }
  addMethod(checker, method);
  return method;
}

function checkMethodDeclaration(checker: Checker, method: MethodDeclaration): void {
  const { name, container, family, location, attributes, isClassMethod } = method;
  const { result } = method.signature;
  if (family !== 'init' && hasAttribute(attributes, 'objc_designated_initializer')) {
    checker.error(location, "'objc_designated_initializer' attribute only applies to init methods");
  }
  if (container.kind === 'protocol' || result.kind === 'error') return;
  const earlier =
    result.kind === 'object' || (result.kind === 'void' && name !== 'init')
      ? undefined
      : findDeclaredMethod(checker, instanceOf(container.name), name, isClassMethod);
  if (earlier && hasRelatedResult(earlier)) {
    checker.warn(
      location,
      undefined,
      `method is expected to return an instance of its class type '${container.name}', but is declared to return ${quoteType(result)}`,
    );
  }
  if (isClassMethod) return;
  if (name === 'dealloc' && result.kind !== 'void' && checker.arc) {
    checker.error(
      location,
      `dealloc return type must be correctly specified as 'void' under ARC, instead of ${quoteType(result)}`,
    );
  } else if (family === 'init' && checker.arc && isClassObject(result)) {
    checker.error(location, 'init methods must return a type related to the receiver type');
  } else if (family === 'init' && checker.arc && result.kind === 'object' && result.className) {
    const { className } = result;
    const isRelated =
      inheritsFrom(checker, className, container.name) || inheritsFrom(checker, container.name, className);
    if (!isRelated && checker.classNamed(className)?.interface)
      checker.error(location, 'init methods must return a type related to the receiver type');
  }
}

function completeMethod(parts: MethodParts, encoding: string): MethodDeclaration {
  const { attributes, signature } = parts;
  const family = familyOf(parts);
  const returnsRetained =
    signature.returnsRetained || (family !== undefined && !hasAttribute(attributes, 'ns_returns_not_retained'));
  const consumesSelf = family === 'init' || hasAttribute(attributes, 'ns_consumes_self');
  return {
    ...parts,
    family,
    encoding,
    text: methodText(parts),
    signature: { ...signature, returnsRetained, consumesSelf, returnsOwnedPointer: returnsOwnedPointer(parts) },
  };
}

function returnsOwnedPointer({ name, attributes, signature }: MethodParts): boolean {
  if (!isBridgeable(signature.result) || hasAttribute(attributes, 'cf_returns_not_retained')) return false;
  return hasAttribute(attributes, 'cf_returns_retained') || (FAMILY.exec(name)?.[1] ?? 'init') !== 'init';
}

function familyOf({ name, attributes, isClassMethod, signature: { result } }: MethodParts): MethodFamily | undefined {
  const stated = wordArgument(findAttribute(attributes, 'objc_method_family'));
  const family = FAMILY.exec(stated ?? name)?.[1] as MethodFamily | undefined;
  const fits = family === 'init' ? !isClassMethod && result.kind === 'object' : isRetainable(result);
  return fits ? family : undefined;
}

function methodText({ name, isClassMethod, signature, parameterNames }: MethodParts): string {
  const keywords = name.split(':');
  const pieces = signature.parameters.map(
    (type, index) => `${keywords[index]}:(${typeName(type)})${parameterNames[index]}`,
  );
  return `${isClassMethod ? '+' : '-'} (${typeName(signature.result)})${pieces.join(' ') || name}${signature.variadic ? ', ...' : ''}`;
}

function addMethod(checker: Checker, method: MethodDeclaration): void {
  const { container } = method;
  const key = memberKey(method.name, method.isClassMethod);
  container.methods.set(key, method);
  if (checker.mode !== 'library')
    checker.namespace.undo.setNested(
      checker.namespace.methodPool,
      key,
      `${container.kind} ${containerTitle(container)}`,
      method,
    );
}

export function accessorFor(property: PropertyDeclaration, role: Accessor['role']): MethodDeclaration {
  const { container, location, span, doc, attributes, origin, isOptional } = property;
  const type = unqualified(property.type);
  const isGetter = role === 'getter';
  const signature = isGetter ? functionReturning(type) : functionReturning(VOID, [type]);
  const name = isGetter ? property.getter : property.setter;
  const parameterNames = isGetter ? [] : [property.name];
  const parts = {
    name,
    container,
    location,
    span,
    doc,
    attributes,
    origin,
    isOptional,
    isClassMethod: property.isClassProperty,
    signature,
    parameterNames,
    property,
  };
  return completeMethod(parts, encodeMethod({ type: signature.result }, isGetter ? [] : [{ type }]));
}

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
  for (const role of isReadonly ? (['getter'] as const) : (['getter', 'setter'] as const)) {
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
