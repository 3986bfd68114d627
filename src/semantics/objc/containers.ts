// What an `@interface`, a `@protocol` and an `@implementation` have in common: members and ivars.
import type * as ast from '../../syntax/ast';
import { noteAt, type Checker } from '../checker';
import { resolveField } from '../declarations/records';
import { alignmentOf } from '../layout';
import { checkTopLevel } from '../top-level';
import { isDeprecated } from '../warnings/availability';
import { checkPropertyAgreement } from '../warnings/mismatched-properties';
import { findIvar } from './lookup';
import { declareMethod } from './methods';
import type { Container } from './model';
import { declareProperty } from './properties';
import { resolveProtocols } from './protocols';
import { substitute } from './subtyping';
import { insideInterface } from './type-parameters';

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
