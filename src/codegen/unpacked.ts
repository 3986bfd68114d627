// The calling convention between the user's own C functions, when they take or return flat structs. The scalars of an
// argument are passed one by one, and a result is an object with a field for each. V8 then allocates nothing for a
// call that it inlines, which it does not manage with arrays: code that does arithmetic on vectors runs four times as fast.
import { leafField, leavesOf, unpackedShape, type Kind, type Shape } from '../runtime/kinds';
import { fromLeaves, type Operand } from './operands';

/** The shape in which a C function of the user's is defined, and called by name. */
export function directShape(shape: Shape): Shape {
  const hasFlatStructs = [shape.result, ...shape.parameters].some((kind) => leavesOf(kind) !== undefined);
  return hasFlatStructs && !shape.variadic ? unpackedShape(shape) : shape;
}

/** The JavaScript parameters that stand for one of the function's. */
export function unpackedParameter(name: string, kind: Kind): Operand {
  const leaves = leavesOf(kind);
  return leaves ? fromLeaves(leaves.map((_, index) => `${name}_${index}`)) : { text: name };
}

export function unpackedText(operand: Operand): string {
  return operand.leaves?.join(',') ?? operand.text;
}

export function resultText(operand: Operand, kind: Kind): string {
  const fields = leavesOf(kind)?.map((leaf, index) => `${leafField(leaf, index)}:${operand.leaves![index]}`);
  return fields ? `{${fields}}` : operand.text;
}

export function resultOperand(name: string, kind: Kind): Operand {
  const leaves = leavesOf(kind)?.map((leaf, index) => `${name}.${leafField(leaf, index)}`);
  return leaves ? fromLeaves(leaves) : { text: name };
}
