// Reading `__attribute__`s.
import type * as ast from '../syntax/ast';

export function findAttribute(
  attributes: readonly ast.Attribute[] | undefined,
  name: string,
): ast.Attribute | undefined {
  return attributes?.find((attribute) => attribute.name === name);
}

export function hasAttribute(attributes: readonly ast.Attribute[] | undefined, name: string): boolean {
  return findAttribute(attributes, name) !== undefined;
}

/** An argument that is a bare word or a string. */
export function wordArgument(attribute: ast.Attribute | undefined, index = 0): string | undefined {
  const argument = attribute?.args.at(index);
  if (argument?.kind === 'identifier') return argument.name;
  return argument?.kind === 'string' ? argument.text : undefined;
}

export function numberArgument(attribute: ast.Attribute | undefined, index = 0): number | undefined {
  let argument = attribute?.args.at(index);
  while (argument?.kind === 'paren') argument = argument.inner;
  return argument?.kind === 'integer' ? Number(argument.value) : undefined;
}
