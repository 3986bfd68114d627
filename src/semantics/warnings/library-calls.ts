// Mistakes with the C library's functions, which clang knows by name.
import type * as ast from '../../syntax/ast';
import { startOf } from '../../syntax/ast';
import { BUILTIN_TYPES, isArithmetic } from '../basic-types';
import type { Checker } from '../checker';
import { anyFailed, isZero, variableRead, withoutConversions, withoutParentheses } from '../expressions/nodes';
import { sizeOf } from '../layout';
import { LIBRARY_ORIGIN, type Entity } from '../scope';
import type { Expression, VariableSymbol } from '../tree';
import { quoteType } from '../type-names';

const ABSOLUTE_VALUE = /^(l{0,2}abs|fabs[fl]?)$/;
/** Each takes a destination first, and a size in bytes at this index. */
const SIZE_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ['memset', 2],
  ['memcpy', 2],
  ['memmove', 2],
  ['strncpy', 2],
  ['strncat', 2],
  ['snprintf', 1],
  ['bzero', 1],
]);
const WITHOUT_EFFECT = /^(l{0,2}abs|(fabs|sqrt|pow|floor|ceil|round|sin|cos|tan|exp|log|fmod|fmin|fmax)[fl]?)$/;

/** Whether the library's function of this name does nothing but compute its result. */
export function onlyComputes(entity: Entity | undefined): boolean {
  return entity?.origin === LIBRARY_ORIGIN && WITHOUT_EFFECT.test(entity.name);
}

export function warnAboutLibraryCall(
  checker: Checker,
  name: string,
  args: readonly ast.Expression[],
  values: readonly Expression[],
): void {
  if (values.length === 0 || anyFailed(...values) || checker.isUnevaluated) return;
  if (ABSOLUTE_VALUE.test(name)) return warnAboutAbsoluteValue(checker, name, args[0], values[0]);
  const sizeIndex = SIZE_ARGUMENTS.get(name);
  if (sizeIndex !== undefined) return warnAboutSize(checker, name, args[sizeIndex], values[sizeIndex], values);
  if (name !== 'free' && name !== 'strcpy') return;
  const variable = addressedVariable(values[0]);
  if (!variable) return;
  if (name === 'free')
    return checker.warn(
      values[0].location,
      'free-nonheap-object',
      `attempt to call free on non-heap object '${variable.name}'`,
    );
  const source = withoutConversions(values[1]);
  const needed = source.kind === 'addressOf' && source.place.kind === 'string' ? source.place.bytes.indexOf(0) + 1 : 0;
  if (needed > capacityOf(variable)) {
    checker.warn(
      values[0].location,
      'fortify-source',
      `'strcpy' will always overflow; destination buffer has size ${sizeOf(variable.type)}, but the source string has length ${needed} (including NUL byte)`,
    );
  }
}

function warnAboutAbsoluteValue(checker: Checker, name: string, syntax: ast.Expression, value: Expression): void {
  if (syntax.kind === 'cast' || syntax.loc.macro) return;
  const [given, wanted] = [
    value.kind === 'convert'
      ? value.operand.type
      : syntax.kind === 'integer' || syntax.kind === 'float'
        ? BUILTIN_TYPES[syntax.type]
        : value.type,
    value.type,
  ];
  if (!isArithmetic(given)) return;
  const warn = (text: string): void => checker.warn(startOf(syntax), 'absolute-value', text);
  if (given.kind === 'integer' && !given.signed)
    warn(`taking the absolute value of unsigned type ${quoteType(given)} has no effect`);
  else if (given.kind !== wanted.kind) {
    const [used, needed] = given.kind === 'float' ? ['integer', 'floating point'] : ['floating point', 'integer'];
    warn(`using ${used} absolute value function '${name}' when argument is of ${needed} type`);
  } else if (given.size > sizeOf(wanted)) {
    warn(
      `absolute value function '${name}' given an argument of type ${quoteType(given)} but has parameter of type ${quoteType(wanted)} which may cause truncation of value`,
    );
  }
}

function warnAboutSize(
  checker: Checker,
  name: string,
  syntax: ast.Expression,
  size: Expression,
  [destination, second]: readonly Expression[],
): void {
  if (size.kind !== 'integer') return;
  const { location } = size;
  if (name === 'memset' && syntax.kind === 'integer' && size.value === 0n && !isZero(second) && !location.macro) {
    return checker.warn(
      location,
      'memset-transposed-args',
      "'size' argument to memset is '0'; did you mean to transpose the last two arguments?",
    );
  }
  const measured =
    syntax.kind === 'sizeof' && syntax.operand.expression && withoutParentheses(syntax.operand.expression);
  const measuredName = measured && measured.kind === 'identifier' ? measured.name : undefined;
  for (const { name: pointer, type } of [destination, second].flatMap(
    (each) => variableRead(withoutConversions(each)) ?? [],
  )) {
    if (pointer !== measuredName || type.kind !== 'pointer' || name === 'snprintf') continue;
    return checker.warn(
      location,
      'sizeof-pointer-memaccess',
      `'${name}' call operates on objects of type ${quoteType(type.pointee)} while the size is based on a different type ${quoteType(type)}`,
    );
  }
  const variable = addressedVariable(destination);
  if (variable && name === 'strncat' && variable.name === measuredName) {
    checker.warn(
      location,
      'strncat-size',
      "the value of the size argument in 'strncat' is too large, might lead to a buffer overflow",
    );
  } else if (variable && size.value > capacityOf(variable)) {
    const problem = name.startsWith('mem') ? 'will always overflow' : 'size argument is too large';
    checker.warn(
      destination.location,
      'fortify-source',
      `'${name}' ${problem}; destination buffer has size ${sizeOf(variable.type)}, but size argument is ${size.value}`,
    );
  }
}

function addressedVariable(pointer: Expression): VariableSymbol | undefined {
  const address = withoutConversions(pointer);
  return address.kind === 'addressOf' && address.place.kind === 'variable' ? address.place.symbol : undefined;
}

/** In bytes; without a bound where the size is not known here. */
function capacityOf({ type }: VariableSymbol): number {
  return sizeOf(type) || Infinity;
}
