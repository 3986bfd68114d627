// The conditional operator, `?:`.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { ID, isArithmetic, isPointerLike, isRetainable, pointerTo, VOID } from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { Type } from '../types';
import { warnAboutConditionalPrecedence } from '../warnings/conditions';
import { checkValue, requireScalar } from './expressions';
import { fold, truthOf } from './folding';
import { anyFailed, convert, errorAt, isNull, withTemporary } from './nodes';
import { balance, commonPointerType } from './operators';

export function checkConditional(checker: Checker, syntax: ast.Conditional, checkBranch = checkValue): Expression {
  const location = syntax.loc;
  const condition = requireScalar(checker, checkValue(checker, syntax.condition));
  warnAboutConditionalPrecedence(checker, syntax);
  const branch = (written: ast.Expression, isTakenIf: boolean): Expression =>
    checker.unreachedIf(truthOf(condition) === !isTakenIf, () => checkBranch(checker, written));
  const whenTrue = syntax.whenTrue && branch(syntax.whenTrue, true);
  const whenFalse = branch(syntax.whenFalse, false);
  if (whenTrue) return choose(checker, condition, whenTrue, whenFalse, location);
  return withTemporary(condition, (value) => choose(checker, value, value, whenFalse, location));
}

function choose(
  checker: Checker,
  condition: Expression,
  first: Expression,
  second: Expression,
  location: Location,
): Expression {
  if (anyFailed(condition, first, second)) return errorAt(location);
  const type = conditionalType(checker, first, second, location);
  if (!type)
    return checker.error(
      location,
      `incompatible operand types (${quoteType(first.type)} and ${quoteType(second.type)})`,
    );
  return fold({
    kind: 'conditional',
    condition,
    whenTrue: convert(first, type),
    whenFalse: convert(second, type),
    type,
    location,
  });
}

function conditionalType(
  checker: Checker,
  first: Expression,
  second: Expression,
  location: Location,
): Type | undefined {
  const [left, right] = [first.type, second.type];
  if (isArithmetic(left) && isArithmetic(right)) return balance(first, second)[0].type;
  if (left.kind === 'void' || right.kind === 'void') return VOID;
  if (left.kind === 'record' || right.kind === 'record') return areCompatible(left, right) ? left : undefined;
  if (left.kind === 'float' || right.kind === 'float') return undefined;
  if (isNull(second) && isPointerLike(left)) return left;
  if (isNull(first)) return right;
  const types = `(${quoteType(left)} and ${quoteType(right)})`;
  if (left.kind === 'integer' || right.kind === 'integer') {
    if (isRetainable(left) || isRetainable(right)) return undefined;
    checker.warn(
      location,
      'conditional-type-mismatch',
      `pointer/integer type mismatch in conditional expression ${types}`,
    );
    return left.kind === 'integer' ? right : left;
  }
  const areObjects = isRetainable(left) && isRetainable(right);
  if (!areObjects && (isRetainable(left) || isRetainable(right)) && checker.arc) return undefined;
  const common = commonPointerType(checker, left, right, true);
  if (common) return common;
  if (areObjects) checker.warn(location, undefined, `incompatible operand types ${types}`);
  else checker.warn(location, 'pointer-type-mismatch', `pointer type mismatch ${types}`);
  return areObjects ? ID : pointerTo(VOID);
}
