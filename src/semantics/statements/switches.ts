// `switch` and its labels.
import type * as ast from '../../syntax/ast';
import type { Checker } from '../checker';
import { checkIntegerConstant } from '../expressions/constants';
import { checkValue } from '../expressions/expressions';
import { fitsEitherSign, wrapInteger } from '../expressions/folding';
import { isBooleanValue, promote } from '../expressions/nodes';
import type { FunctionContext, SwitchContext } from '../function-context';
import type { Label, Statement } from '../tree';
import { quoteType } from '../type-names';
import { checkEnumCases } from '../warnings/enum-cases';
import { checkJump } from './jumps';
import { checkSubstatement } from './statements';

export function checkSwitch(checker: Checker, context: FunctionContext, syntax: ast.Switch): Statement {
  const written = checkValue(checker, syntax.value);
  const value = promote(written);
  if (value.type.kind !== 'integer' && value.type.kind !== 'error') {
    checker.error(syntax.loc, `statement requires expression of integer type (${quoteType(value.type)} invalid)`);
  }
  if (syntax.body.kind === 'empty' && !syntax.loc.macro)
    checker.warn(syntax.body.loc, 'empty-body', 'switch statement has empty body');
  if (isBooleanValue(written)) checker.warn(syntax.loc, 'switch-bool', 'switch condition has boolean value');
  const current: SwitchContext = { type: value.type, region: context.region, cases: [] };
  context.switches.push(current);
  const body = checkSubstatement(checker, syntax.body);
  context.switches.pop();
  const { cases, defaultLabel } = current;
  const sorted = cases.toSorted((a, b) => Number(a.low - b.low));
  sorted.forEach(({ low, location }, index) => {
    const previous = index > 0 ? sorted[index - 1] : undefined;
    if (!previous || previous.high < low) return;
    checker.error(location, `duplicate case value '${low}'`, {
      text: 'previous case defined here',
      location: previous.location,
    });
  });
  for (const { low, location } of cases) {
    if (
      written.type.kind !== 'integer' ||
      written.type.isBool ||
      written.type.size >= 4 ||
      fitsEitherSign(low, written.type.size * 8)
    )
      continue;
    checker.warn(
      location,
      'switch',
      `overflow converting case value to switch condition type (${low} to ${wrapInteger(low, written.type)})`,
    );
  }
  const coversEnum = checkEnumCases(checker, written, current);
  return { kind: 'switch', value, cases, defaultLabel, body, coversEnum, location: syntax.loc };
}

export function checkCaseLabel(checker: Checker, context: FunctionContext, syntax: ast.Case | ast.Default): Statement {
  const location = syntax.loc;
  const label = { name: syntax.kind };
  const current = context.switches.at(-1);
  if (!current) checker.error(location, `'${syntax.kind}' statement not in switch statement`);
  else {
    checkJump(
      checker,
      current.region,
      context.region,
      location,
      'cannot jump from switch statement to this case label',
    );
    if (syntax.kind === 'case') addCase(checker, current, syntax, label);
    else if (current.defaultLabel) checker.error(location, 'multiple default labels in one switch');
    else current.defaultLabel = label;
  }
  return { kind: 'label', label, location };
}

function addCase(checker: Checker, { type, cases }: SwitchContext, syntax: ast.Case, label: Label): void {
  const low = checkIntegerConstant(checker, syntax.value);
  const high = syntax.last ? checkIntegerConstant(checker, syntax.last) : low;
  if (low === undefined || high === undefined || type.kind !== 'integer') return;
  const range = { low: wrapInteger(low, type), high: wrapInteger(high, type) };
  if (!fitsEitherSign(low, type.size * 8))
    checker.warn(
      syntax.value.loc,
      'switch',
      `overflow converting case value to switch condition type (${low} to ${range.low})`,
    );
  if (range.low > range.high) checker.warn(syntax.loc, undefined, 'empty case range specified');
  else cases.push({ ...range, label, location: syntax.value.loc });
}
