// `sizeof` that does not measure what was meant.
import type * as ast from '../../syntax/ast';
import { isCharacter } from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { typeOfOperand } from '../declarations/type-syntax';
import { isModification } from '../expressions/assignments';
import { withoutParentheses } from '../expressions/nodes';
import { sizeOf } from '../layout';
import { quoteType } from '../type-names';
import type { Type } from '../types';

/** As in `sizeof(list) / sizeof(list[0])`, for a `list` that is no array of such elements. */
export function warnAboutSizeDivision(checker: Checker, { left, right, loc }: ast.Binary): void {
  if (checker.isUnevaluated || left.kind !== 'sizeof' || right.kind !== 'sizeof' || !left.operand.expression) return;
  const named = withoutParentheses(left.operand.expression);
  const entity = named.kind === 'identifier' ? checker.scope.lookup(named.name) : undefined;
  if (entity?.kind !== 'variable' || entity.writtenType?.kind === 'array') return;
  const { type } = entity.symbol;
  const divisor = typeOfOperand(checker, right.operand);
  if (type.kind === 'pointer' && areCompatible(type.pointee, divisor)) {
    checker.warn(
      loc,
      'sizeof-pointer-div',
      `'sizeof (${entity.name})' will return the size of the pointer, not the array itself`,
    );
  } else if (
    type.kind === 'array' &&
    type.element.kind !== 'array' &&
    !isCharacter(type.element) &&
    sizeOf(type.element) !== sizeOf(divisor)
  ) {
    checker.warn(
      loc,
      'sizeof-array-div',
      `expression does not compute the number of elements in this array; element type is ${quoteType(type.element)}, not ${quoteType(divisor)}`,
    );
  }
}

export function warnAboutSizeOperand(checker: Checker, written: ast.Expression, type: Type): void {
  const operand = withoutParentheses(written);
  if (operand.loc.macro) return;
  if (isModification(operand))
    return checker.warn(
      operand.loc,
      'unevaluated-expression',
      'expression with side effects has no effect in an unevaluated context',
    );
  if (operand.kind !== 'binary' || operand.left.kind !== 'identifier' || type.kind !== 'pointer') return;
  const entity = checker.scope.lookup(operand.left.name);
  if (entity?.kind !== 'variable' || entity.symbol.type.kind !== 'array') return;
  checker.warn(
    operand.loc,
    'sizeof-array-decay',
    `sizeof on pointer operation will return size of ${quoteType(type)} instead of ${quoteType(entity.symbol.type)}`,
  );
}
