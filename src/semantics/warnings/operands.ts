// Operands that make an operator do something surprising.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import type { Checker } from '../checker';
import { wrapInteger } from '../expressions/folding';
import { anyFailed, isNull, withoutParentheses } from '../expressions/nodes';
import { isComparison } from '../expressions/operators';
import type { ArithmeticOperator, Expression } from '../tree';
import { quoteType } from '../type-names';
import { warnAboutComparison, warnAboutConstantOperand } from './comparisons';

const LITERAL_NOUNS: ReadonlyMap<ast.Expression['kind'], string> = new Map([
  ['objcString', 'a string'],
  ['boxed', 'a numeric'],
  ['arrayLiteral', 'an array'],
  ['dictionaryLiteral', 'a dictionary'],
] as const);

export function warnAboutOperands(checker: Checker, syntax: ast.Binary, left: Expression, right: Expression): void {
  if (syntax.loc.macro || anyFailed(left, right)) return;
  warnAboutPrecedence(checker, syntax);
  if (isComparison(syntax.operator)) warnAboutComparison(checker, syntax, syntax.operator, left, right);
  if (syntax.operator === '&&' || syntax.operator === '||') warnAboutConstantOperand(checker, syntax, left, right);
  if (isComparison(syntax.operator) && !isNull(left) && !isNull(right)) warnAboutLiteralComparison(checker, syntax);
  if (syntax.operator === '+' && syntax.left.kind === 'string' && right.type.kind === 'integer') {
    checker.warn(
      syntax.loc,
      'string-plus-int',
      `adding ${quoteType(right.type)} to a string does not append to the string`,
    );
  }
}

function warnAboutLiteralComparison(checker: Checker, { left, right, loc }: ast.Binary): void {
  for (const { kind } of [left, right].map(withoutParentheses)) {
    if (kind === 'string') {
      return checker.warn(
        loc,
        'string-compare',
        'result of comparison against a string literal is unspecified (use an explicit string comparison function instead)',
      );
    }
    const noun = LITERAL_NOUNS.get(kind);
    if (!noun) continue;
    const flag = kind === 'objcString' ? 'objc-string-compare' : 'objc-literal-compare';
    return checker.warn(loc, flag, `direct comparison of ${noun} literal has undefined behavior`, {
      text: "use 'isEqual:' instead",
    });
  }
}

function warnAboutPrecedence(checker: Checker, { operator, left, right, loc }: ast.Binary): void {
  const [first, second] = [left, right].map((operand) => (operand.kind === 'binary' ? operand.operator : ''));
  const warn = (flag: string, inner: string): void =>
    checker.warn(loc, flag, `'${operator}' has lower precedence than '${inner}'; '${inner}' will be evaluated first`);
  if (['&', '|', '^'].includes(operator) && isComparison(first) !== isComparison(second)) {
    if (![first, second].some((each) => ['&', '|', '^'].includes(each)))
      warn('parentheses', isComparison(first) ? first : second);
  }
  const additive = [first, second].find((each) => each === '+' || each === '-');
  if ((operator === '<<' || operator === '>>') && additive) warn('shift-op-parentheses', additive);
}

export function warnAboutUndefinedArithmetic(
  checker: Checker,
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  location: Location,
): void {
  if (right.kind !== 'integer' || left.type.kind !== 'integer' || checker.isUnevaluated || location.macro) return;
  if ((operator === '/' || operator === '%') && right.value === 0n) {
    checker.warn(location, 'division-by-zero', `${operator === '/' ? 'division' : 'remainder'} by zero is undefined`);
  } else if (operator === '<<' || operator === '>>') {
    if (right.value < 0n) checker.warn(location, 'shift-count-negative', 'shift count is negative');
    else if (right.value >= left.type.size * 8)
      checker.warn(location, 'shift-count-overflow', 'shift count >= width of type');
  } else if (left.kind === 'integer' && left.type.signed && '+-*'.includes(operator)) {
    const exact =
      operator === '+'
        ? left.value + right.value
        : operator === '-'
          ? left.value - right.value
          : left.value * right.value;
    const wrapped = wrapInteger(exact, left.type);
    if (wrapped !== exact)
      checker.warn(
        location,
        'integer-overflow',
        `overflow in expression; result is ${wrapped} with type ${quoteType(left.type)}`,
      );
  }
}

/** The address of the place just past the end is a fair thing to ask for. */
export function warnAboutArrayBounds(
  checker: Checker,
  array: Expression,
  index: Expression,
  isAddressed: boolean,
): void {
  const { type } = array;
  if (
    type.kind !== 'array' ||
    index.kind !== 'integer' ||
    !type.length ||
    checker.isUnevaluated ||
    index.location.macro
  )
    return;
  // A last member of length one is the old way to write a flexible array.
  if (type.length === 1 && array.kind === 'member') return;
  const { value, location } = index;
  if (value < 0n) checker.warn(location, 'array-bounds', `array index ${value} is before the beginning of the array`);
  else if (value >= type.length + Number(isAddressed)) {
    checker.warn(
      location,
      'array-bounds',
      `array index ${value} is past the end of the array (which contains ${type.length} element${type.length === 1 ? '' : 's'})`,
    );
  }
}
