// Functions that share a name through `__attribute__((overloadable))`.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { functionReturning, isArithmetic, isPointerLike, isRetainable, isVoidPointer, VOID } from '../basic-types';
import { noteAt, type Checker } from '../checker';
import { areCompatible, signaturesMatch } from '../compatibility';
import { checkValue } from '../expressions/expressions';
import { anyFailed, isNull, promoteArgument } from '../expressions/nodes';
import { lineageOf } from '../objc/lookup';
import { isAssignable } from '../objc/subtyping';
import type { FunctionEntity } from '../scope';
import type { Expression } from '../tree';
import { typeName } from '../type-names';
import type { FunctionType, Type } from '../types';

/** Among the functions of one name, the one that takes these parameters. */
export function overloadTaking(
  entity: FunctionEntity,
  { parameters, variadic }: FunctionType,
): FunctionEntity | undefined {
  return [entity, ...(entity.overloads ?? [])].find(({ symbol: { type } }) =>
    signaturesMatch(
      { ...type, result: VOID, lacksPrototype: false },
      { ...functionReturning(VOID, parameters), variadic },
      (a, b) => areCompatible(a, b),
    ),
  );
}

/** The name under which files and cells agree on one overload. */
export function overloadLinkName(name: string, { parameters, variadic }: FunctionType): string {
  const spell = (type: Type): string =>
    type.kind === 'pointer' ? `${spell(type.pointee)}*` : typeName({ ...type, alias: undefined, ownership: undefined });
  return `${name}#(${parameters.map(spell).join(',')}${variadic ? ',...' : ''})`;
}

const Rank = { exact: 0, promotion: 1, conversion: 2, mismatch: 3, ellipsis: 4, impossible: 5 } as const;

/** As in C++: the one that fits no argument worse than another does, and some argument better. */
export function chooseOverload(
  checker: Checker,
  entity: FunctionEntity,
  args: readonly ast.Expression[],
  location: Location,
): FunctionEntity | undefined {
  const known = checker.chosenOverloads.get(args);
  if (known) return known;
  const reported = checker.sink.diagnostics.length;
  const values = args.map((argument) => checker.unevaluated(() => checkValue(checker, argument)));
  if (anyFailed(...values)) return undefined;
  // The call checks its arguments again.
  checker.sink.retractFrom(reported);
  const all = [entity, ...(entity.overloads ?? [])];
  const viable = all.flatMap((candidate) => {
    const { parameters, variadic } = candidate.symbol.type;
    if (values.length < parameters.length || (values.length > parameters.length && !variadic)) return [];
    const ranks = values.map((value, index) =>
      index < parameters.length ? rankOf(checker, value, parameters[index]) : Rank.ellipsis,
    );
    return ranks.includes(Rank.impossible) ? [] : { candidate, ranks };
  });
  const best = viable.find((one) =>
    viable.every(
      (other) =>
        other === one ||
        (one.ranks.every((rank, at) => rank <= other.ranks[at]) &&
          one.ranks.some((rank, at) => rank < other.ranks[at])),
    ),
  );
  if (best) {
    checker.chosenOverloads.set(args, best.candidate);
    return best.candidate;
  }
  const problem =
    viable.length > 0 ? `call to '${entity.name}' is ambiguous` : `no matching function for call to '${entity.name}'`;
  checker.error(location, problem, ...all.flatMap((each) => noteAt(each, 'candidate function')));
  return undefined;
}

/** A fraction orders the conversions of one rank. */
function rankOf(checker: Checker, value: Expression, to: Type): number {
  const from = value.type;
  if (isArithmetic(from) && isArithmetic(to)) {
    const isSameEnum = from.kind !== 'integer' || to.kind !== 'integer' || !from.enumeration === !to.enumeration;
    if (areCompatible(from, to) && isSameEnum) return Rank.exact;
    return areCompatible(promoteArgument(value).type, to) ? Rank.promotion : Rank.conversion;
  }
  if (areCompatible(from, to)) return Rank.exact;
  if (!isPointerLike(from) && !isNull(value)) return Rank.impossible;
  if (to.kind === 'integer' && to.isBool) return Rank.conversion + 0.9;
  if (isNull(value)) return isPointerLike(to) ? Rank.conversion : Rank.impossible;
  if (isRetainable(from) && isRetainable(to)) {
    if (!isAssignable(checker, to, from))
      return from.kind === 'object' && to.kind === 'object' ? Rank.mismatch : Rank.impossible;
    // A nearer superclass is better than a farther one, and any is better than `id`.
    const distance =
      from.kind === 'object' && to.kind === 'object'
        ? lineageOf(checker, from.className).findIndex(({ name }) => name === to.className)
        : -1;
    return Rank.conversion + (distance < 0 ? 0.8 : distance / 1000);
  }
  if (from.kind !== 'pointer' || to.kind !== 'pointer') return Rank.impossible;
  if (to.pointee.isConst && areCompatible(from.pointee, to.pointee)) return Rank.exact + 0.5;
  return isVoidPointer(from) || isVoidPointer(to) ? Rank.conversion : Rank.mismatch;
}
