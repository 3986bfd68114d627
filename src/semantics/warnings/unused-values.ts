// -Wunused-value and its kin: a statement that computes something and does nothing with it.
import type * as ast from '../../syntax/ast';
import { hasAttribute } from '../attributes';
import type { Checker } from '../checker';
import { isModification } from '../expressions/assignments';
import { anyFailed, withoutParentheses } from '../expressions/nodes';
import { isComparison } from '../expressions/operators';
import type { Expression, ExpressionOf } from '../tree';
import { onlyComputes } from './library-calls';

const WITHOUT_EFFECT: ReadonlySet<ast.Expression['kind']> = new Set([
  'identifier',
  'integer',
  'float',
  'character',
  'string',
  'bool',
  'unary',
  'binary',
  'sizeof',
  'alignof',
  'subscript',
  'member',
  'objcString',
  'boxed',
  'arrayLiteral',
  'dictionaryLiteral',
  'selector',
  'blockLiteral',
  'cast',
]);

export function warnAboutUnusedValue(checker: Checker, syntax: ast.Expression, value: Expression): void {
  if (checker.isUnevaluated) return;
  const location = syntax.loc;
  if (value.kind === 'send' && syntax.kind === 'message') return warnAboutUnusedInit(checker, value);
  const isGetter = value.kind === 'send' && syntax.kind === 'member';
  if ((value.type.kind === 'void' && !isGetter) || anyFailed(value) || location.macro) return;
  if (value.kind === 'call' && syntax.kind === 'call' && syntax.callee.kind === 'identifier') {
    const entity = checker.lookup(syntax.callee.name);
    if (onlyComputes(entity))
      return checker.warn(location, 'unused-value', 'ignoring return value of function declared with const attribute');
    if (!hasAttribute(entity?.attributes, 'warn_unused_result')) return;
    return checker.warn(
      location,
      'unused-result',
      "ignoring return value of function declared with 'warn_unused_result' attribute",
    );
  }
  if (!WITHOUT_EFFECT.has(syntax.kind) || (value.kind === 'load' && value.place.type.isVolatile)) return;
  if (syntax.kind === 'binary') {
    const { operator, right } = syntax;
    if (isComparison(operator)) {
      const kind = operator === '==' ? 'equality' : operator === '!=' ? 'inequality' : 'relational';
      return checker.warn(location, 'unused-comparison', `${kind} comparison result unused`);
    }
    const last = withoutParentheses(right);
    if (
      (operator === '&&' || operator === '||') &&
      (isModification(last) ||
        !WITHOUT_EFFECT.has(last.kind) ||
        (last.kind === 'binary' && [',', '&&', '||'].includes(last.operator)))
    )
      return;
  }
  if (value.kind !== 'send' || syntax.kind === 'boxed' || syntax.kind === 'cast')
    checker.warn(location, 'unused-value', 'expression result unused');
  else if (syntax.kind === 'member')
    checker.warn(
      location,
      'unused-getter-return-value',
      'property access result unused - getters should not be used for side effects',
    );
  else
    checker.warn(
      location,
      'unused-value',
      'container access result unused - container access should not be used for side effects',
    );
}

function warnAboutUnusedInit(checker: Checker, { consumesReceiver, signature, location }: ExpressionOf<'send'>): void {
  if (consumesReceiver)
    checker.error(location, "the result of a delegate init call must be immediately returned or assigned to 'self'");
  else if (checker.arc && signature.consumesSelf && signature.returnsRetained && !location.macro)
    checker.warn(location, 'unused-value', 'expression result unused');
}
