// `enable_if` and `diagnose_if`: conditions on a function's constant arguments.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { wordArgument } from '../attributes';
import { noteAt, type Checker } from '../checker';
import { foldConstant } from '../expressions/constants';
import { checkValue } from '../expressions/expressions';
import { truthOf } from '../expressions/folding';
import { Scope, type FunctionEntity } from '../scope';
import type { Expression, VariableSymbol } from '../tree';

export function checkCallConditions(
  checker: Checker,
  entity: FunctionEntity,
  values: readonly Expression[],
  location: Location,
): void {
  for (const attribute of entity.attributes) {
    const condition = attribute.args.at(0);
    if (!condition || (attribute.name !== 'enable_if' && attribute.name !== 'diagnose_if')) continue;
    const holds = evaluate(checker, entity, values, condition);
    const message = wordArgument(attribute, 1) ?? '';
    if (attribute.name === 'enable_if') {
      if (!holds)
        checker.error(
          location,
          `no matching function for call to '${entity.name}'`,
          ...noteAt(entity, `candidate disabled: ${message}`),
        );
    } else if (holds && wordArgument(attribute, 2) === 'error') checker.error(location, message);
    else if (holds) checker.warn(location, 'user-defined-warnings', message);
  }
}

/** False also when it depends on an argument that is no constant. */
function evaluate(
  checker: Checker,
  { parameterNames, location }: FunctionEntity,
  values: readonly Expression[],
  condition: ast.Expression,
): boolean {
  const outer = checker.scope;
  checker.scope = new Scope(checker.namespace.scope);
  parameterNames.forEach((name, index) => {
    const value = values.at(index);
    if (name === undefined || !value) return;
    const symbol: VariableSymbol = { kind: 'variable', name, type: value.type, constantValue: foldConstant(value) };
    checker.declare({ kind: 'variable', ...checker.declared(name, { loc: location }), symbol });
  });
  const folded = foldConstant(checker.unevaluated(() => checkValue(checker, condition)));
  checker.scope = outer;
  return folded !== undefined && truthOf(folded) === true;
}
