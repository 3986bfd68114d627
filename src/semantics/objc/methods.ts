// Declarations of methods, and of the accessors that a property implies.
import type * as ast from '../../syntax/ast';
import { findAttribute, hasAttribute, wordArgument } from '../attributes';
import { functionReturning, instanceOf, isRetainable, unqualified, VOID } from '../basic-types';
import { noteAt, type Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { isClassObject } from '../declarations/ownership';
import { assumedNonnull, buildSignature, resolveParameters, resolveResultType } from '../declarations/signatures';
import { encodeMethod } from '../encoding';
import { isBridgeable } from '../expressions/bridging';
import type { Accessor } from '../tree';
import { quoteType, typeName } from '../type-names';
import type { Type } from '../types';
import { findDeclaredMethod, inheritsFrom } from './lookup';
import {
  containerTitle,
  memberKey,
  type Container,
  type MethodDeclaration,
  type MethodFamily,
  type PropertyDeclaration,
} from './model';
import { hasRelatedResult } from './recipients';

const FAMILY = /^_*(alloc|copy|init|mutableCopy|new)(?![a-z])/;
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
  const assumesNonnull = (type: Type): boolean =>
    checker.mode === 'library' ? isRetainable(type) : syntax.assumeNonnull;
  signature = {
    ...signature,
    parameters: signature.parameters.map((type) => (assumesNonnull(type) ? assumedNonnull(type) : type)),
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

export function addMethod(checker: Checker, method: MethodDeclaration): void {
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
