// -Wnonnull and -Wsentinel.
import type * as ast from '../../syntax/ast';
import { findAttribute, hasAttribute, numberArgument } from '../attributes';
import { isPointerLike } from '../basic-types';
import type { Checker } from '../checker';
import { isZero } from '../expressions/nodes';
import type { Expression } from '../tree';
import type { FunctionType } from '../types';

export function warnAboutNullArguments(
  checker: Checker,
  { parameters }: FunctionType,
  attributes: readonly ast.Attribute[],
  values: readonly Expression[],
): void {
  const isListed = (index: number): boolean =>
    attributes.some(
      (each) =>
        each.name === 'nonnull' &&
        (each.args.length === 0 || each.args.some((_, at) => numberArgument(each, at) === index + 1)),
    );
  parameters.forEach((parameter, index) => {
    const value = values.at(index);
    if (
      !value ||
      !isZero(value) ||
      value.type.nullability === 'nonnull' ||
      checker.isUnreached ||
      !isPointerLike(parameter) ||
      !(parameter.nullability === 'nonnull' || isListed(index))
    )
      return;
    // A list that ends with nil may be empty.
    if (hasAttribute(attributes, 'sentinel') && index === parameters.length - 1) return;
    checker.warn(value.location, 'nonnull', 'null passed to a callee that requires a non-null argument');
  });
}

export function warnAboutSentinel(
  checker: Checker,
  { variadic }: FunctionType,
  attributes: readonly ast.Attribute[],
  values: readonly Expression[],
): void {
  const sentinel = findAttribute(attributes, 'sentinel');
  const last = sentinel && variadic ? values.at(-1 - (numberArgument(sentinel) ?? 0)) : undefined;
  if (last && !(isZero(last) && isPointerLike(last.type)))
    checker.warn(last.location, 'sentinel', "missing sentinel in call; end the list with 'nil'");
}
