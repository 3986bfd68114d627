// Operands that make an operator do something surprising.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { isCString } from '../basic-types';
import type { Checker } from '../checker';
import { fitsEitherSign, wrapInteger } from '../expressions/folding';
import { anyFailed, isBooleanValue, isNull, variableRead, withoutParentheses } from '../expressions/nodes';
import { isComparison } from '../expressions/operators';
import { characterAt } from '../spelling';
import type { ArithmeticOperator, Expression } from '../tree';
import { quoteType } from '../type-names';
import { isTruthValue, warnAboutComparison, warnAboutConstantOperand } from './comparisons';
import { warnAboutAddressTruth } from './null-pointers';
import { warnAboutSizeDivision } from './sizes';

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
  if (syntax.operator === '&&' || syntax.operator === '||') {
    warnAboutConstantOperand(checker, syntax, left, right);
    for (const operand of [left, right]) warnAboutAddressTruth(checker, operand);
  }
  if (syntax.operator === '/') warnAboutSizeDivision(checker, syntax);
  if (syntax.operator === '^') warnAboutPower(checker, syntax);
  if (
    syntax.operator === '&' &&
    syntax.left.kind === 'unary' &&
    syntax.left.operator === '!' &&
    !isTruthValue(syntax.left.operand) &&
    !isBooleanValue(right)
  ) {
    checker.warn(
      syntax.loc,
      'logical-not-parentheses',
      'logical not is only applied to the left hand side of this bitwise operator',
    );
  }
  if (
    syntax.operator === '+' &&
    syntax.right.kind === 'character' &&
    isCString(left.type) &&
    syntax.left.kind !== 'string'
  ) {
    checker.warn(syntax.loc, 'string-plus-char', "adding 'char' to a string pointer does not append to the string");
  }
  if (isComparison(syntax.operator) && !isNull(left) && !isNull(right)) warnAboutLiteralComparison(checker, syntax);
  if (syntax.operator === '+' && syntax.left.kind === 'string' && right.type.kind === 'integer') {
    checker.warn(
      syntax.loc,
      'string-plus-int',
      `adding ${quoteType(right.type)} to a string does not append to the string`,
    );
  }
}

function warnAboutPower(checker: Checker, { left, right, loc }: ast.Binary): void {
  if (left.kind !== 'integer' || right.kind !== 'integer' || (left.value !== 2n && left.value !== 10n)) return;
  if ([left.loc, right.loc].some((each) => each.macro || characterAt(each) === '0')) return;
  const meant = left.value === 2n ? `1 << ${right.value}` : `1e${right.value}`;
  checker.warn(
    loc,
    'xor-used-as-pow',
    `result of '${left.value} ^ ${right.value}' is ${left.value ^ right.value}; did you mean '${meant}'?`,
  );
}

/** As in `total =+ 1`. */
export function warnAboutReversedOperator(checker: Checker, { operator, value, loc }: ast.Assignment): void {
  if (operator || value.kind !== 'unary' || (value.operator !== '+' && value.operator !== '-') || loc.macro) return;
  if (!loc.file.text.startsWith(`=${value.operator} `, loc.offset)) return;
  checker.warn(
    loc,
    undefined,
    `use of unary operator that may be intended as compound assignment (${value.operator}=)`,
  );
}

export function warnAboutSelfAssignedIvar(
  checker: Checker,
  target: Expression,
  value: Expression,
  location: Location,
): void {
  if (target.kind !== 'ivar' || value.kind !== 'load' || value.place.kind !== 'ivar' || location.macro) return;
  const owner = variableRead(target.object);
  if (value.place.ivar !== target.ivar || !owner || owner !== variableRead(value.place.object)) return;
  checker.warn(location, 'self-assign-field', 'assigning instance variable to itself');
}

function warnAboutLiteralComparison(checker: Checker, { left, right, loc }: ast.Binary): void {
  for (const { kind } of [left, right].map(withoutParentheses)) {
    if (kind === 'string' || kind === 'encode') {
      return checker.warn(
        loc,
        'string-compare',
        `result of comparison against ${kind === 'string' ? 'a string literal' : '@encode'} is unspecified (use an explicit string comparison function instead)`,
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
  if (
    right.kind !== 'integer' ||
    left.type.kind !== 'integer' ||
    checker.isUnevaluated ||
    checker.isUnreached ||
    location.macro
  )
    return;
  if ((operator === '/' || operator === '%') && right.value === 0n) {
    checker.warn(location, 'division-by-zero', `${operator === '/' ? 'division' : 'remainder'} by zero is undefined`);
  } else if (operator === '<<' || operator === '>>') {
    if (right.value < 0n) checker.warn(location, 'shift-count-negative', 'shift count is negative');
    else if (right.value >= left.type.size * 8)
      checker.warn(location, 'shift-count-overflow', 'shift count >= width of type');
    else if (operator === '<<' && left.kind === 'integer' && left.type.signed) {
      if (left.value < 0n)
        checker.warn(location, 'shift-negative-value', 'shifting a negative signed value is undefined');
      else if (!fitsEitherSign(left.value << right.value, left.type.size * 8))
        checker.warn(
          location,
          'shift-overflow',
          `signed shift result (0x${(left.value << right.value).toString(16).toUpperCase()}) does not fit in ${quoteType(left.type)}`,
        );
    }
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
    checker.isUnreached ||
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
