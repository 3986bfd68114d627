// Conditions that are probably not what was meant.
import type * as ast from '../../syntax/ast';
import { columnOf } from '../../syntax/source';
import type { Checker } from '../checker';
import { withoutParentheses } from '../expressions/nodes';
import { characterBefore } from '../spelling';
import type { Expression } from '../tree';
import { isTruthValue } from './comparisons';
import { warnAboutAddressTruth } from './null-pointers';
import { warnAboutLiteralTruth } from './object-literals';

export function warnAboutAssignedCondition(checker: Checker, syntax: ast.Expression): void {
  if (syntax.kind === 'paren' && !syntax.loc.macro) warnAboutParenthesizedEquality(checker, withoutParentheses(syntax));
  if (syntax.kind !== 'assign' || (syntax.operator && syntax.operator !== '|') || syntax.loc.macro === 'sdk') return;
  const { target } = syntax;
  let value = withoutParentheses(syntax.value);
  while (value.kind === 'cast') value = withoutParentheses(value.operand);
  const selector = value.kind === 'message' ? value.selector : '';
  const initializesSelf = target.kind === 'identifier' && target.name === 'self' && /^_*init/.test(selector);
  if (initializesSelf || selector === 'nextObject') return;
  checker.warn(syntax.loc, 'parentheses', 'using the result of an assignment as a condition without parentheses', {
    text: "use '==' to compare, or place parentheses around the assignment to silence this warning",
  });
}

/** Double parentheses are how one says that an assignment is meant. */
function warnAboutParenthesizedEquality(checker: Checker, syntax: ast.Expression): void {
  if (syntax.kind !== 'binary' || syntax.operator !== '==' || syntax.left.kind !== 'identifier' || syntax.loc.macro)
    return;
  const entity = checker.lookup(syntax.left.name);
  if (entity?.kind !== 'variable' || entity.symbol.type.isConst || entity.symbol.borrowed) return;
  checker.warn(syntax.loc, 'parentheses-equality', 'equality comparison with extraneous parentheses');
}

/** For a value that is tested, or converted to `BOOL`. */
export function warnAboutTruth(checker: Checker, value: Expression): void {
  warnAboutLiteralTruth(checker, value);
  warnAboutAddressTruth(checker, value);
}

/** As in `total + isOdd ? 1 : 0`. */
export function warnAboutConditionalPrecedence(checker: Checker, { condition, loc }: ast.Conditional): void {
  if (
    condition.kind !== 'binary' ||
    loc.macro ||
    !['+', '-', '*', '/', '%', '<<', '>>', '&', '|'].includes(condition.operator)
  )
    return;
  const { operator, right } = condition;
  const entity = right.kind === 'identifier' ? checker.lookup(right.name) : undefined;
  const type = entity?.kind === 'variable' ? entity.symbol.type : undefined;
  if (!isTruthValue(right) && !(type?.kind === 'integer' && type.isBool)) return;
  checker.warn(
    loc,
    '&|'.includes(operator) ? 'bitwise-conditional-parentheses' : 'parentheses',
    `operator '?:' has lower precedence than '${operator}'; '${operator}' will be evaluated first`,
  );
}

export function warnAboutEmptyBody(checker: Checker, { then, otherwise, loc }: ast.If): void {
  if (then.kind !== 'empty' || otherwise || loc.macro || then.loc.macro) return;
  const { file, offset } = then.loc;
  if (/\)[ \t]*$/.test(file.text.slice(Math.max(0, offset - 20), offset)))
    checker.warn(then.loc, 'empty-body', 'if statement has empty body');
}

export function warnAboutEmptyLoop(checker: Checker, loop: ast.Statement, next: ast.Statement | undefined): void {
  if ((loop.kind !== 'for' && loop.kind !== 'while') || loop.body.kind !== 'empty' || loop.loc.macro || !next) return;
  const looksLikeBody = next.kind === 'compound' || next.span.file.columnAt(next.span.start) > columnOf(loop.loc);
  const isOnSameLine = characterBefore(loop.body.loc) === ')';
  if (looksLikeBody && isOnSameLine) checker.warn(loop.body.loc, 'empty-body', `${loop.kind} loop has empty body`);
}

export function warnAboutDanglingElse(checker: Checker, { then, otherwise }: ast.If): void {
  if (otherwise || then.kind !== 'if' || !then.otherwise || then.loc.macro) return;
  checker.warn(then.otherwise.loc, 'dangling-else', 'add explicit braces to avoid dangling else');
}
