// Comparisons and logical operators whose answer is known, or is not about what was meant.
import type * as ast from '../../syntax/ast';
import { BOOL, INT } from '../basic-types';
import type { Checker } from '../checker';
import { wrapInteger } from '../expressions/folding';
import { isBooleanValue, variableRead, withoutParentheses } from '../expressions/nodes';
import { isComparison } from '../expressions/operators';
import { sizeOf } from '../layout';
import type { ComparisonOperator, Expression } from '../tree';
import { quoteType } from '../type-names';
import { warnAboutPointerComparison } from './null-pointers';

export function warnAboutComparison(
  checker: Checker,
  syntax: ast.Binary,
  operator: ComparisonOperator,
  left: Expression,
  right: Expression,
): void {
  const { loc } = syntax;
  if (
    syntax.left.kind === 'unary' &&
    syntax.left.operator === '!' &&
    !isTruthValue(syntax.left.operand) &&
    !isTruthValue(syntax.right)
  ) {
    const isBoolean = right.type.kind === 'integer' && right.type.isBool;
    if (!isBoolean)
      checker.warn(
        loc,
        'logical-not-parentheses',
        'logical not is only applied to the left hand side of this comparison',
      );
  }
  const variable = variableRead(left);
  if (
    variable &&
    variable === variableRead(right) &&
    left.type.kind !== 'float' &&
    !left.location.macro &&
    !right.location.macro
  ) {
    checker.warn(
      loc,
      'tautological-compare',
      `self-comparison always evaluates to ${['==', '<=', '>='].includes(operator)}`,
    );
  }
  warnAboutPointerComparison(checker, syntax, left, right);
  const [first, second] = [left, right].map(({ type }) =>
    type.kind === 'integer' ? type.enumeration?.name : undefined,
  );
  if (first && second && first !== second) {
    checker.warn(
      loc,
      'enum-compare',
      `comparison of different enumeration types (${quoteType(left.type)} and ${quoteType(right.type)})`,
    );
  }
  const [constant, other] = right.kind === 'integer' ? [right, left] : [left, right];
  const { kind } = other;
  const type = isBooleanValue(other) && other.type === INT ? BOOL : other.type;
  if (
    constant.kind !== 'integer' ||
    kind === 'integer' ||
    type.kind !== 'integer' ||
    type.size >= sizeOf(constant.type)
  )
    return;
  const isSigned = constant.type.kind === 'integer' && constant.type.signed;
  if (wrapInteger(constant.value, type) === constant.value || (!isSigned && type.signed) || constant.location.macro)
    return;
  const isAbove = constant.value > 0n === (constant === right);
  const answer = operator === '!=' || (operator !== '==' && operator.startsWith('<') === isAbove);
  const comparison = `comparison of constant ${constant.value} with ${type === other.type ? `expression of type ${quoteType(type)}` : 'boolean expression'}`;
  checker.warn(loc, 'tautological-constant-out-of-range-compare', `result of ${comparison} is always ${answer}`);
}

export function isTruthValue(written: ast.Expression): boolean {
  const syntax = withoutParentheses(written);
  if (syntax.kind === 'binary')
    return isComparison(syntax.operator) || syntax.operator === '&&' || syntax.operator === '||';
  return syntax.kind === 'bool' || (syntax.kind === 'unary' && syntax.operator === '!');
}

/** As in `n == 1 || 2`. */
export function warnAboutConstantOperand(
  checker: Checker,
  { operator, loc }: ast.Binary,
  left: Expression,
  right: Expression,
): void {
  if (right.kind !== 'integer' || right.value === 0n || right.value === 1n || right.location.macro) return;
  if (left.type.kind === 'integer' && !left.type.isBool)
    checker.warn(loc, 'constant-logical-operand', `use of logical '${operator}' with constant operand`);
}
