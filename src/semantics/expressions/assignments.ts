// `=`, `+=`, `++` and their kin, on lvalues and on what is reached through accessors.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { INT, isArithmetic, isComplete, unqualified } from '../basic-types';
import type { Checker } from '../checker';
import { isClassObject } from '../declarations/ownership';
import { writeAccessed } from '../objc/accessors';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import { warnAboutBitFieldValue } from '../warnings/lossy-conversions';
import { warnAboutNullDereference } from '../warnings/null-pointers';
import { warnAboutReversedOperator, warnAboutSelfAssignedIvar } from '../warnings/operands';
import { warnAboutRetainCycle } from '../warnings/retain-cycles';
import { warnAboutUnownedObject } from '../warnings/unowned-objects';
import { convertImplicitly } from './conversions';
import { checkValue } from './expressions';
import { checkTarget } from './members';
import { anyFailed, bitWidthOf, convert, errorAt, integerNode, isPlace, promotedTypeOf, wholeOf } from './nodes';
import { applyBinary } from './operators';

type Modification = ast.Assignment | ast.Postfix | ast.Unary;

export function isModification(syntax: ast.Expression): syntax is Modification {
  if (syntax.kind === 'unary') return syntax.operator === '++' || syntax.operator === '--';
  return syntax.kind === 'assign' || syntax.kind === 'postfix';
}

export function checkModification(checker: Checker, syntax: Modification, isDiscarded: boolean): Expression {
  const location = syntax.loc;
  const isAssignment = syntax.kind === 'assign';
  const target = checkTarget(checker, isAssignment ? syntax.target : syntax.operand);
  const operand = isAssignment ? checkValue(checker, syntax.value) : integerNode(1, INT, location);
  checker.hasInnerModification ||= !isDiscarded;
  if (isAssignment) warnAboutReversedOperator(checker, syntax);
  const operator = isAssignment ? syntax.operator : syntax.operator === '++' ? '+' : '-';
  const yields = syntax.kind === 'postfix' ? 'old' : 'new';
  const combine =
    operator &&
    ((current: Expression): Expression => {
      const { type } = current;
      if (isAssignment || isArithmetic(type) || type.kind === 'pointer' || type.kind === 'error') {
        return applyBinary(checker, operator, current, operand, location);
      }
      return checker.error(
        location,
        `cannot ${operator === '+' ? 'increment' : 'decrement'} value of type ${quoteType(type)}`,
      );
    });
  if (target.kind === 'accessed')
    return writeAccessed(checker, target, combine ?? operand, isDiscarded ? 'nothing' : yields, location);
  if (!requireAssignable(checker, target, location)) return errorAt(location);
  warnAboutNullDereference(checker, target);
  if (isAssignment && !combine && syntax.value.kind !== 'paren')
    warnAboutSelfAssignedIvar(checker, target, operand, location);
  return combine
    ? updatePlace(checker, target, combine, yields, location)
    : assignPlace(checker, target, operand, location);
}

export function assignPlace(checker: Checker, target: Expression, written: Expression, location: Location): Expression {
  const value = convertImplicitly(checker, written, target.type, { action: 'assigning', location });
  warnAboutBitFieldValue(checker, bitWidthOf(target), value);
  warnAboutUnownedObject(checker, target.type.ownership, 'variable', written, location);
  if (target.type.ownership === 'strong') warnAboutRetainCycle(checker, target, written);
  return { kind: 'assign', target, value, type: unqualified(target.type), location };
}

export function updatePlace(
  checker: Checker,
  target: Expression,
  combine: (current: Expression) => Expression,
  yields: 'old' | 'new',
  location: Location,
): Expression {
  const type = unqualified(target.type);
  const current = { type };
  const old = convert({ kind: 'temporary', temporary: current, type, location }, promotedTypeOf(target));
  const value = convertImplicitly(checker, combine(old), type, { action: 'assigning', location });
  return { kind: 'update', target, current, value, yields, type, location };
}

export function requireAssignable(checker: Checker, place: Expression, location: Location): boolean {
  if (anyFailed(place)) return false;
  const problem = whyNotAssignable(checker, place);
  if (problem) checker.error(location, problem);
  return !problem;
}

function whyNotAssignable(checker: Checker, place: Expression): string | undefined {
  const { type } = place;
  const whole = wholeOf(place);
  if (whole.kind === 'send' && whole !== place) {
    return 'expression is not assignable: a getter returns a copy of the struct, so change a copy and assign all of it';
  }
  if (!isPlace(whole)) return 'expression is not assignable';
  if (type.kind === 'array') return `array type ${quoteType(type)} is not assignable`;
  if (!isComplete(type) || (type.kind === 'object' && type.isInterface))
    return `incomplete type ${quoteType(type)} is not assignable`;
  const symbol = whole.kind === 'variable' ? whole.symbol : undefined;
  if (
    symbol?.borrowed ||
    (checker.arc && symbol && symbol === checker.function?.method?.self.symbol && isClassObject(type))
  ) {
    return symbol.name === 'self'
      ? "cannot assign to 'self' outside of a method in the init family"
      : 'fast enumeration variables cannot be modified in ARC by default; declare the variable __strong to allow this';
  }
  if (symbol && !symbol.byReference && checker.function?.captures.has(symbol))
    return 'variable is not assignable (missing __block type specifier)';
  if (type.isConst) {
    return symbol
      ? `cannot assign to variable '${symbol.name}' with const-qualified type ${quoteType(symbol.type)}`
      : 'read-only variable is not assignable';
  }
  const constField = type.kind === 'record' ? type.record.fields.find((field) => field.type.isConst) : undefined;
  return constField && `cannot assign to a value with const-qualified data member '${constField.name}'`;
}
