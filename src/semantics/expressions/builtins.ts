// The built-in functions that no C signature can describe.
import type * as ast from '../../syntax/ast';
import { startOf } from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { INT, isArithmetic, isComplete, isCString, LONG, unqualified, VOID } from '../basic-types';
import type { Checker } from '../checker';
import { inferOwnership } from '../declarations/ownership';
import { resolveValueType } from '../declarations/type-syntax';
import { layOutRecord } from '../layout';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { RecordDefinition, Type } from '../types';
import { assignPlace } from './assignments';
import { atomicBuiltin } from './atomics';
import { checkIntegerConstant, foldConstant } from './constants';
import { convertImplicitly } from './conversions';
import { checkExpression, checkValue } from './expressions';
import { anyFailed, castTo, initializerFor, integerNode, isPlace, valueOf, variableRead } from './nodes';

export interface Builtin {
  /** It takes at least this many arguments. */
  readonly arity: number;
  lower(checker: Checker, args: readonly ast.Expression[], location: Location): Expression;
}

const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  [
    '__builtin_expect',
    {
      arity: 2,
      lower: (checker, [value], location) =>
        convertImplicitly(checker, checkValue(checker, value), LONG, { action: 'passing', location }),
    },
  ],
  [
    '__builtin_constant_p',
    {
      arity: 1,
      lower: (checker, [value], location) =>
        integerNode(foldConstant(checker.unevaluated(() => checkValue(checker, value))) !== undefined, INT, location),
    },
  ],
  [
    '__builtin_choose_expr',
    {
      arity: 3,
      lower: (checker, [condition, first, second]) =>
        checkExpression(checker, checkIntegerConstant(checker, condition) ? first : second),
    },
  ],
  ['__builtin_va_start', { arity: 2, lower: lowerVaStart }],
  [
    '__builtin_va_copy',
    {
      arity: 2,
      lower: (checker, [to, from], location) =>
        castTo(assignPlace(checker, checkList(checker, to), checkValue(checker, from), location), VOID),
    },
  ],
  ['__builtin_va_end', { arity: 1, lower: (checker, [list]) => castTo(valueOf(checkList(checker, list)), VOID) }],
]);

export function checkBuiltinCall(checker: Checker, name: string, syntax: ast.Call): Expression | undefined {
  const builtin = BUILTINS.get(name) ?? atomicBuiltin(name);
  if (!builtin) return undefined;
  if (syntax.args.length >= builtin.arity) return builtin.lower(checker, syntax.args, startOf(syntax));
  return checker.error(
    syntax.closeLoc,
    `too few arguments to function call, expected ${builtin.arity}, have ${syntax.args.length}`,
  );
}

function lowerVaStart(checker: Checker, [list, written]: readonly ast.Expression[], location: Location): Expression {
  if (!checker.function?.isVariadic) return checker.error(location, "'va_start' used in function with fixed args");
  const last = checker.unevaluated(() => checkValue(checker, written));
  if (!anyFailed(last) && variableRead(last) !== checker.function.lastParameter) {
    checker.warn(last.location, 'varargs', "second argument to 'va_start' is not the last named parameter");
  } else if (isPromotable(last.type)) {
    checker.warn(
      last.location,
      'varargs',
      "passing an object that undergoes default argument promotion to 'va_start' has undefined behavior",
    );
  }
  const target = checkList(checker, list);
  return castTo(
    assignPlace(checker, target, { kind: 'vaStart', type: unqualified(target.type), location }, location),
    VOID,
  );
}

function isPromotable(type: Type): boolean {
  return isArithmetic(type) && type.size < (type.kind === 'float' ? 8 : 4);
}

function checkList(checker: Checker, syntax: ast.Expression): Expression {
  const list = checkExpression(checker, syntax);
  if (anyFailed(list) || (isPlace(list) && isCString(list.type))) return list;
  return checker.error(list.location, `expected a 'va_list' variable, not ${quoteType(list.type)}`);
}

const LONGEST_TUPLE = 16;

export function checkVaArg(checker: Checker, syntax: ast.VaArg): Expression {
  const location = syntax.loc;
  const list = checkList(checker, syntax.list);
  const type = unqualified(inferOwnership(checker, resolveValueType(checker, syntax.type), 'value', location));
  if (type.kind === 'array' && type.length && type.length <= LONGEST_TUPLE && isArithmetic(type.element)) {
    // Old code reads a struct of numbers as an array, which lies in the list in the same way.
    const record: RecordDefinition = { isUnion: false, fields: [], size: 0, alignment: 1, isComplete: false };
    layOutRecord(
      record,
      Array.from({ length: type.length }, (_, index) => ({ name: `${index}`, type: type.element })),
      {},
    );
    const whole: Type = { kind: 'record', record };
    const initializer = initializerFor(whole, { kind: 'vaArg', list, type: whole, location });
    return { kind: 'compoundLiteral', initializer, isStatic: false, type, location };
  }
  if (!isComplete(type) || type.kind === 'array')
    return checker.error(location, `second argument to 'va_arg' is of invalid type ${quoteType(type)}`);
  if (isPromotable(type)) {
    checker.warn(
      location,
      'varargs',
      `second argument to 'va_arg' is of promotable type ${quoteType(type)}; this va_arg has undefined behavior`,
    );
  }
  return { kind: 'vaArg', list, type, location };
}
