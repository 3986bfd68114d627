// Bridges between the usual way of passing flat structs and the one in `codegen/unpacked.ts`.
import type { Callable } from './code';
import { leafField, leavesOf, type Shape, type Value } from './kinds';

type Fields = Record<string, Value>;

/** Makes a function that takes unpacked structs callable in the usual way. */
export function packed(run: Callable, { result, parameters }: Shape): Callable {
  const fields = leavesOf(result)?.map(leafField);
  return (...args) => {
    const value = run(
      ...args.flatMap((argument, index) =>
        leavesOf(parameters[index] ?? 'void') ? (argument as Value[]) : [argument],
      ),
    );
    return fields ? fields.map((field) => (value as unknown as Fields)[field]) : value;
  };
}

/** The reverse. */
export function unpacked(run: Callable, { result, parameters }: Shape): Callable {
  const fields = leavesOf(result)?.map(leafField);
  return (...scalars) => {
    const value = run(
      ...parameters.map((kind) => (leavesOf(kind) ? scalars.splice(0, leavesOf(kind)!.length) : scalars.shift())),
    );
    return fields
      ? (Object.fromEntries(fields.map((field, index) => [field, (value as Value[])[index]])) as unknown as Value)
      : value;
  };
}
