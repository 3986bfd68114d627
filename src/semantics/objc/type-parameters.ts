// A generic class's type parameters, and the stretches of its interface that see them.
import type * as ast from '../../syntax/ast';
import { ID } from '../basic-types';
import type { Checker } from '../checker';
import { resolveType } from '../declarations/type-syntax';
import { Scope } from '../scope';
import { quoteType } from '../type-names';
import type { Type } from '../types';
import type { Container, TypeParameter } from './model';

export function resolveBound(checker: Checker, parameter: string, syntax: ast.TypeSyntax): Type {
  const bound = resolveType(checker, syntax);
  const what = `type bound ${quoteType(bound)} for type parameter '${parameter}'`;
  if (bound.kind === 'object' && !bound.isInterface) return bound;
  if (bound.kind === 'object') checker.error(syntax.loc, `missing '*' in ${what}`);
  else if (bound.kind !== 'error') checker.error(syntax.loc, `${what} is not an Objective-C pointer type`);
  return ID;
}

export function withTypeParameters<Result>(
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
export function insideInterface(
  checker: Checker,
  container: Container,
  syntax: ast.Interface | ast.Protocol,
  check: () => void,
): void {
  if (syntax.kind === 'protocol') check();
  else withTypeParameters(checker, syntax, checker.classNamed(container.name)?.typeParameters ?? [], check);
}
