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
  /** For a 64-bit integer whose halves are at hand. */
  readonly halves?: Halves;
  /** The variable of which it is a multiple, give or take other terms; see `Emitter.noteAssignment`. */
  readonly multipleOf?: string;
  /** The value of an integer constant. */
  readonly constant?: bigint;
  /** The object, or the struct's strong fields, must be released or stored by whoever takes the operand. */
  readonly owned?: boolean;
}

/** Two signed 32-bit integers, each a name or a literal. `halves.ts` says what they are for. */
export interface Halves {
  readonly high: string;
  readonly low: string;
  readonly signed: boolean;
  /** The value is likely to be past 2^53. */
  readonly preferred: boolean;
}

export const NOTHING: Operand = { text: 'undefined' };
export const NIL: Operand = { text: 'null' };

export function fromLeaves(leaves: readonly string[]): Operand {
  return { text: `[${leaves}]`, leaves };
}

export function fromHalves(halves: Halves): Operand {
  const { high, low, signed } = halves;
  const text = signed
    ? `(${high}===${low}>>31?${low}:joinHalves(${high},${low}))`
    : `(${high}===0&&${low}>=0?${low}:joinHalves(${high}>>>0,${low}))`;
  return { text, halves, test: `((${high}|${low})!==0)` };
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
