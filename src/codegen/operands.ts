import { canonical } from '../machine/integers';

/**
 * A computed value, as a JavaScript expression without effects. It reads only local variables and temporaries, so
 * it can be evaluated later, or twice.
 */
export interface Operand {
  readonly text: string;
  /** The scalars of a flat struct. */
  readonly leaves?: readonly string[];
  /** A JavaScript boolean that is true when the value is not zero, where that is simpler than comparing `text`. */
  readonly test?: string;
  /** For a 64-bit integer that is sure to be a number: its magnitude is at most two to this power. */
  readonly bits?: number;
  /** The value of an integer constant. */
  readonly constant?: bigint;
  /** The object, or the struct's strong fields, must be released or stored by whoever takes the operand. */
  readonly owned?: boolean;
}

export const NOTHING: Operand = { text: 'undefined' };
export const NIL: Operand = { text: 'null' };

export function fromLeaves(leaves: readonly string[]): Operand {
  return { text: `[${leaves}]`, leaves };
}

export function fromTest(test: string): Operand {
  return { text: `(${test}?1:0)`, test, bits: 1 };
}

export function integerOperand(constant: bigint): Operand {
  const value = canonical(constant);
  const digits = typeof value === 'bigint' ? `${value}n` : `${value}`;
  const bits = typeof value === 'bigint' ? undefined : Math.abs(value).toString(2).length;
  return { text: constant < 0n ? `(${digits})` : digits, constant, bits };
}

export function floatOperand(value: number): Operand {
  return { text: Object.is(value, -0) ? '(-0)' : value < 0 ? `(${value})` : `${value}` };
}

/** A name or a literal, which is cheap to repeat. */
export function isSimple(text: string): boolean {
  return /^(?:[\w.]+|\(-[\d.]+n?\))$/.test(text);
}
