// `@interface`, `@protocol`, `@class` and `@compatibility_alias`.
import type * as ast from '../../syntax/ast';
import { hasAttribute } from '../attributes';
import { ID } from '../basic-types';
import { noteAt, type Checker } from '../checker';
import { declareUnlessTaken } from '../declarations/declarations';
import { resolveField } from '../declarations/tags';
import { resolveType, resolveTypeArguments } from '../declarations/type-syntax';
import { alignmentOf } from '../layout';
import { Scope, type Declared, type Entity } from '../scope';
import { didYouMean, reportUnknown } from '../suggestions';
import { checkTopLevel } from '../top-level';
import { quoteType } from '../type-names';
import type { Type } from '../types';
import { checkAvailability, isDeprecated } from '../warnings/availability';
import { checkPropertyAgreement } from '../warnings/mismatched-properties';
import { findIvar, implementationOf, inheritsFrom, protocolClosure } from './lookup';
import { describeProtocol } from './metadata';
import { declareMethod, declareProperty } from './methods';
import { forwardClass, memberKey, type ClassDeclaration, type Container, type TypeParameter } from './model';
import { substitute } from './subtyping';

/** A user's class may take the name of any other class of the library, as if its header were not imported. */
const ESSENTIAL_CLASS =
  /^NS(Object|Proxy|Number|Value|Null|Exception|Error|(Mutable)?(String|Array|Dictionary|Set|Data))$/;

export function newContainer(checker: Checker, syntax: ast.Interface | ast.Protocol | ast.Implementation): Container {
  return {
    ...checker.declared(syntax.name, syntax),
    kind: syntax.kind,
    categoryName: syntax.kind === 'protocol' ? undefined : syntax.category?.name,
    protocols: syntax.kind === 'implementation' ? [] : resolveProtocols(checker, syntax.protocols),
    methods: new Map(),
    properties: new Map(),
    ivars: new Map(),
  };
}

export function resolveProtocols(checker: Checker, names: readonly ast.Name[]): string[] {
  const { protocols, forwardProtocols } = checker.namespace;
  return names.flatMap(({ name, loc }) => {
    if (
      checker.mode === 'library' ||
      protocols.has(name) ||
      forwardProtocols.has(name) ||
      checker.library.texts.protocolNamed(name)
    )
      return name;
    const suggestion = didYouMean(checker, name, () => [...protocols.keys(), ...checker.library.texts.protocolNames()]);
    checker.error(
      loc,
      checker.library.texts.refusalOf(name) ?? `cannot find protocol declaration for '${name}'${suggestion}`,
    );
    return [];
  });
}

/** The class that a name or an alias stands for, provided that it has an `@interface`. */
export function definedClass(checker: Checker, name: string): ClassDeclaration | undefined {
  const entity = checker.lookup(name);
  const declaration = checker.classNamed(entity?.kind === 'class' ? entity.className : name);
  return declaration?.interface ? declaration : undefined;
}

export function declareClassName(checker: Checker, declared: Declared, className = declared.name): void {
  const entity: Entity = { ...declared, kind: 'class', className };
  if (checker.scope.names.get(declared.name)?.kind === 'class') checker.declare(entity);
  else declareUnlessTaken(checker, entity);
}

export function checkInterface(checker: Checker, syntax: ast.Interface): void {
  if (syntax.category) return checkCategory(checker, syntax, syntax.category.name);
  const { name, loc } = syntax;
  const earlier = checker.namespace.classes.get(name);
  const isEssential =
    checker.mode !== 'library' && ESSENTIAL_CLASS.test(name) && checker.library.texts.classNamed(name);
  if (checker.isOwn(earlier?.interface) || isEssential) {
    checker.error(
      loc,
      `duplicate interface definition for class '${name}'`,
      ...noteAt(earlier?.interface, 'previous definition is here'),
    );
    return;
  }
  const container = newContainer(checker, syntax);
  declareClassName(checker, checker.declared(name, syntax));
  const superclassName = syntax.superclass && resolveSuperclass(checker, name, syntax.superclass);
  const declaration = {
    ...(earlier ?? forwardClass(name)),
    interface: container,
    superclassName,
    superclassTypeArguments: [],
    typeParameters: [],
  };
  checker.updateClass(declaration);
  const typeParameters = syntax.typeParameters.map(({ name, bound, variance }) => ({
    name,
    variance,
    bound: bound ? resolveBound(checker, name, bound) : ID,
  }));
  const superclassTypeArguments = withTypeParameters(checker, syntax, typeParameters, () =>
    resolveTypeArguments(checker, superclassName, syntax.superclassTypeArguments),
  );
  checker.updateClass({ ...declaration, typeParameters, superclassTypeArguments });
  warnAboutUndefinedProtocols(checker, syntax);
  insideInterface(checker, container, syntax, () => declareIvars(checker, container, syntax.ivars));
  declareMembers(checker, container, syntax);
}

function resolveBound(checker: Checker, parameter: string, syntax: ast.TypeSyntax): Type {
  const bound = resolveType(checker, syntax);
  const what = `type bound ${quoteType(bound)} for type parameter '${parameter}'`;
  if (bound.kind === 'object' && !bound.isInterface) return bound;
  if (bound.kind === 'object') checker.error(syntax.loc, `missing '*' in ${what}`);
  else if (bound.kind !== 'error') checker.error(syntax.loc, `${what} is not an Objective-C pointer type`);
  return ID;
}

export function resolveSuperclass(checker: Checker, className: string, { name, loc }: ast.Name): string | undefined {
  const entity = checker.lookup(name);
  const aliased = entity?.kind === 'typedef' && entity.type.kind === 'object' ? entity.type.className : undefined;
  const superclass = definedClass(checker, aliased ?? name);
  if (name === className || (superclass && inheritsFrom(checker, superclass.name, className))) {
    checker.error(loc, `trying to recursively use '${name}' as superclass of '${className}'`);
  } else if (superclass?.interface) {
    if (hasAttribute(superclass.interface.attributes, 'objc_subclassing_restricted')) {
      checker.error(
        loc,
        "cannot subclass a class that was declared with the 'objc_subclassing_restricted' attribute",
        ...noteAt(superclass.interface, 'class is declared here'),
      );
    }
    checkAvailability(checker, superclass.interface, loc);
    return superclass.name;
  } else if (entity?.kind === 'class')
    checker.error(loc, `attempting to use the forward class '${name}' as superclass of '${className}'`);
  else
    reportUnknown(
      checker,
      name,
      loc,
      'class',
      `cannot find interface declaration for '${name}', superclass of '${className}'`,
    );
  // Going on as a subclass of NSObject spares the reader an error at every `alloc`.
  return 'NSObject';
}

function warnAboutUndefinedProtocols(checker: Checker, { protocols }: ast.Interface): void {
  for (const { name, loc } of protocols) {
    if (checker.namespace.forwardProtocols.has(name) && !checker.protocolNamed(name))
      checker.warn(loc, undefined, `cannot find protocol definition for '${name}'`);
  }
}

function checkCategory(checker: Checker, syntax: ast.Interface, categoryName: string): void {
  const owner = definedClass(checker, syntax.name);
  if (!owner) {
    reportUnknown(checker, syntax.name, syntax.loc, 'class', `cannot find interface declaration for '${syntax.name}'`);
    return;
  }
  const container = { ...newContainer(checker, syntax), name: owner.name };
  const isExtension = categoryName === '';
  if (isExtension && checker.mode === 'file' && implementationOf(owner)) {
    checker.error(syntax.loc, `cannot declare class extension for '${owner.name}' after class implementation`);
  }
  const namesakes = owner.categories.filter((each) => each.categoryName === categoryName);
  if (!isExtension && namesakes.some((each) => checker.isOwn(each))) {
    checker.warn(
      syntax.loc,
      undefined,
      `duplicate definition of category '${categoryName}' on interface '${owner.name}'`,
    );
  }
  const replaced = namesakes.filter(
    (each) => !checker.isOwn(each) && (!isExtension || checker.isOwn(owner.interface) || repeatsMemberOf(syntax, each)),
  );
  checker.updateClass({
    ...owner,
    categories: [...owner.categories.filter((each) => !replaced.includes(each)), container],
  });
  warnAboutUndefinedProtocols(checker, syntax);
  if (isExtension) insideInterface(checker, container, syntax, () => declareIvars(checker, container, syntax.ivars));
  else if (syntax.ivars.length > 0)
    checker.error(syntax.ivars[0].loc, 'instance variables may not be placed in categories');
  declareMembers(checker, container, syntax);
}

/** Extensions have no name, so a shared member is what shows that one is an edited copy of another. */
function repeatsMemberOf({ ivars, members }: ast.Interface, earlier: Container): boolean {
  const repeats = (member: ast.InterfaceMember): boolean =>
    member.kind === 'method'
      ? earlier.methods.has(memberKey(member.selector, member.isClassMethod))
      : member.kind === 'property' &&
        [true, false].some((side) => earlier.properties.has(memberKey(member.name, side)));
  const isEmpty = earlier.ivars.size + earlier.methods.size === 0 && earlier.protocols.length === 0;
  return isEmpty || members.some(repeats) || ivars.some(({ name = '' }) => earlier.ivars.has(name));
}

function withTypeParameters<Result>(
  checker: Checker,
  syntax: ast.Interface,
  parameters: readonly TypeParameter[],
  check: () => Result,
): Result {
  if (syntax.typeParameters.length === 0) return check();
  const inner = new Scope(checker.scope);
  const outer = checker.scope;
  checker.scope = inner;
  syntax.typeParameters.forEach((parameter, parameterIndex) => {
    const bound = parameters.at(parameterIndex)?.bound;
    const type = { ...(bound?.kind === 'object' ? bound : ID), parameterIndex };
    checker.declare({ kind: 'typedef', ...checker.declared(parameter.name, parameter), type });
  });
  const result = check();
  checker.scope = outer;
  // A struct or an enum that an ivar's type defines belongs to the file.
  for (const tag of inner.tags.values()) checker.declareTag(tag);
  for (const entity of inner.names.values()) if (entity.kind === 'enumerator') checker.declare(entity);
  return result;
}

/** Runs `check` where the type parameters of a class or category are visible. */
function insideInterface(
  checker: Checker,
  container: Container,
  syntax: ast.Interface | ast.Protocol,
  check: () => void,
): void {
  if (syntax.kind === 'protocol') check();
  else withTypeParameters(checker, syntax, checker.classNamed(container.name)?.typeParameters ?? [], check);
}

export function declareMembers(checker: Checker, container: Container, syntax: ast.Interface | ast.Protocol): void {
  const { isInDeprecated } = checker;
  for (const member of syntax.members) {
    checker.isInDeprecated =
      isInDeprecated ||
      isDeprecated(container.attributes) ||
      ('attributes' in member && isDeprecated(member.attributes));
    if (member.kind === 'method')
      insideInterface(checker, container, syntax, () => declareMethod(checker, container, member));
    else if (member.kind === 'property')
      insideInterface(checker, container, syntax, () => declareProperty(checker, container, member));
    else if (
      member.kind === 'declaration' &&
      (member.storage === 'typedef' || member.storage === 'extern') &&
      member.baseType.kind !== 'record' &&
      member.baseType.kind !== 'enum'
    )
      declareInside(checker, container, syntax, member);
    else checkCMember(checker, member);
  }
  checker.isInDeprecated = isInDeprecated;
  if (checker.mode !== 'library') checkPropertyAgreement(checker, container);
}

function checkCMember(checker: Checker, member: ast.TopLevel): void {
  if (member.kind === 'declaration' && member.storage !== 'extern' && member.storage !== 'typedef') {
    const variable = member.declarators.find(({ type }) => type.kind !== 'function');
    if (variable)
      checker.error(variable.loc, 'cannot declare variable inside @interface or @protocol', {
        text: "an instance variable stands between '{' and '}' after the class's name",
      });
  }
  checkTopLevel(checker, member);
}

/** A typedef or an `extern` in a generic class's interface sees its type parameters, and is itself visible outside. */
function declareInside(
  checker: Checker,
  container: Container,
  syntax: ast.Interface | ast.Protocol,
  declaration: ast.Declaration,
): void {
  const outer = checker.scope;
  insideInterface(checker, container, syntax, () => {
    checkTopLevel(checker, declaration);
    for (const { name } of declaration.declarators) checker.declare(checker.scope.lookup(name)!, outer);
  });
}

export function checkProtocol(checker: Checker, syntax: ast.Protocol): void {
  const { name, loc } = syntax;
  const { protocols, undo } = checker.namespace;
  if (checker.isOwn(protocols.get(name)))
    return checker.warn(loc, 'duplicate-protocol', `duplicate protocol definition of '${name}' is ignored`);
  const container = newContainer(checker, syntax);
  if (
    checker.mode !== 'library' &&
    [...protocolClosure(checker, container.protocols)].some((each) => each.name === name)
  ) {
    checker.error(loc, 'protocol has circular dependency');
  }
  undo.set(protocols, name, container);
  declareMembers(checker, container, syntax);
  if (checker.mode !== 'library') checker.protocols.push(describeProtocol(container));
}

export function checkForwardDeclaration(checker: Checker, { kind, names }: ast.ForwardDeclaration): void {
  for (const each of names) {
    const { name } = each;
    if (kind === 'forwardProtocols')
      checker.namespace.undo.set(checker.namespace.forwardProtocols, name, checker.origin);
    else if (checker.lookup(name)?.kind !== 'class') {
      declareClassName(checker, checker.declared(name, each));
      if (!checker.classNamed(name)) checker.updateClass(forwardClass(name));
    }
  }
}

export function checkAlias(checker: Checker, { alias, original }: ast.CompatibilityAlias): void {
  const entity = checker.lookup(original.name);
  if (entity?.kind === 'class') declareClassName(checker, checker.declared(alias.name, alias), entity.className);
  else checker.warn(original.loc, undefined, `cannot find interface declaration for '${original.name}'`);
}

export function declareIvars(checker: Checker, container: Container, ivars: readonly ast.Ivar[]): void {
  const isPrimary = container.kind === 'interface' && container.categoryName === undefined;
  for (const syntax of ivars) {
    const { name, type: written, bitWidth, alignment } = resolveField(checker, syntax, false);
    const erased = substitute(written, undefined);
    const type = alignment ? { ...erased, alignment: Math.max(alignment, alignmentOf(erased)) } : erased;
    if (name === '') continue;
    const earlier = findIvar(checker, container.name, name);
    const isInherited = earlier && earlier.symbol.className !== container.name;
    if (earlier && (isInherited ? isPrimary && earlier.visibility !== 'private' : checker.isOwn(earlier))) {
      if (container.kind !== 'implementation')
        checker.error(syntax.loc, `duplicate member '${name}'`, ...noteAt(earlier, 'previous declaration is here'));
      else
        checker.error(
          syntax.loc,
          'instance variable is already declared',
          ...noteAt(earlier, 'previous definition is here'),
        );
    }
    const visibility = syntax.visibility ?? (isPrimary ? 'protected' : 'private');
    container.ivars.set(name, {
      ...checker.declared(name, syntax),
      symbol: { name, className: container.name, type, bitWidth },
      genericType: erased === written ? undefined : written,
      visibility,
    });
  }
}
