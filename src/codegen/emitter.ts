// The state of one JavaScript function while it is being written.
//
// Code is emitted as a list of short statements, one to a line, with a temporary for each result. That lets any C
// expression hold statements of its own (releases, `goto` in a statement expression), and lets a line number in
// V8's stack trace identify a place in the source.
import { alignUp } from '../machine/integers';
import type { Frame } from '../machine/stack-map';
import type { ScalarKind, Shape } from '../runtime/kinds';
import type { Runtime } from '../runtime/runtime';
import type { Temporary, VariableSymbol } from '../semantics/tree';
import type { FunctionType } from '../semantics/types';
import { lineOf, type Location } from '../syntax/source';
import { Labels } from './labels';
import { fromHalves, fromLeaves, isSimple, type Operand } from './operands';
import type { Place } from './places';
import { Scopes } from './scopes';
import type { Line, Script } from './script';

/** Stands for the function that a recursive call goes to, until `emitFunction` names it. */
export const TWIN = '$twin';

/** What makes a call one of the C function to itself. */
export interface Recursion {
  readonly linkName: string;
  readonly shape: Shape;
}

export class Emitter {
  readonly runtime: Runtime;
  readonly arc: boolean;
  readonly scopes = new Scopes(this);
  readonly labels = new Labels();
  readonly variables = new Map<VariableSymbol, Place>();
  /** The JavaScript variable that holds each `__block` variable's box. */
  readonly boxes = new Map<VariableSymbol, string>();
  readonly bound = new Map<Temporary, Operand>();
  lines: Line[] = [];
  /** Each JavaScript variable, with its first value. */
  readonly declarations = new Map<string, string>();
  /** The kinds of those that hold a C variable's number. */
  readonly numberKinds = new Map<string, ScalarKind>();
  frameSize = 0;
  frameAlignment = 16;
  /** What the prologue must provide. */
  readonly needs = { stack: false, poll: false, variadics: false };
  /** Statements for the epilogue. */
  readonly atExit: string[] = [];
  /** The JavaScript variables that hold what the enclosing `@catch` clauses caught. */
  readonly caught: string[] = [];
  /** Counts assignments to C variables that are JavaScript variables; see `inOrder`. */
  localWrites = 0;
  loopDepth = 0;
  loopCount = 0;
  recursion: Recursion | undefined = undefined;
  private temporaries = 0;
  private frame: Frame | undefined;

  constructor(
    readonly script: Script,
    readonly name: string,
    readonly signature: FunctionType,
    /** The statements of a cell, whose outermost scope lasts as `main`'s would. */
    readonly isTopLevel = false,
    /** The locals that are kept as halves. When emitting adds to them, the function must be emitted again. */
    readonly splitLocals = new Set<VariableSymbol>(),
  ) {
    this.runtime = script.runtime;
    this.arc = script.arc;
  }

  /** Later lines stand for this place. */
  at(location: Location): void {
    const line = lineOf(location);
    const file = location.file.name;
    if (this.frame?.line !== line || this.frame.file !== file) this.frame = { name: this.name, file, line };
  }

  line(text: string): Line {
    return { text, frame: this.frame, isInLoop: this.loopDepth > 0 };
  }

  emit(text: string): void {
    this.script.countLine();
    this.lines.push(this.line(text));
  }

  constant(value: unknown): string {
    return this.script.constant(value);
  }

  /** Runs `write`, and holds back what it emits. */
  capture<Result>(write: () => Result): [Result, Line[]] {
    const outer = this.lines;
    const captured: Line[] = (this.lines = []);
    const result = write();
    this.lines = outer;
    return [result, captured];
  }

  emitLines(lines: readonly Line[]): void {
    for (const line of lines) this.lines.push(line);
  }

  /** A variable that nothing else uses. */
  local(initial = '0'): string {
    const name = `v${this.declarations.size}`;
    this.declarations.set(name, initial);
    return name;
  }

  /** A local that holds a C variable, or one scalar of it. */
  scalarLocal(kind: ScalarKind): string {
    if (kind === 'object' || kind === 'selector') return this.local('null');
    const name = this.local();
    this.numberKinds.set(name, kind);
    return name;
  }

  /** A variable that is free again after the current full expression. */
  temporary(value?: string): string {
    const name = `t${this.temporaries++}`;
    this.declarations.set(name, '0');
    if (value !== undefined) this.emit(`${name}=${value};`);
    return name;
  }

  /** Frees the temporaries that `write` takes. */
  withTemporaries<Result>(write: () => Result): Result {
    const before = this.temporaries;
    const result = write();
    this.temporaries = before;
    return result;
  }

  /** Makes an operand cheap to repeat. Halves stay as they are, since the whole may never be needed. */
  simple(operand: Operand): Operand {
    return isSimple(operand.text) || operand.halves?.preferred
      ? operand
      : { ...operand, text: this.temporary(operand.text), test: undefined };
  }

  /** Makes an operand keep its value when a variable changes. */
  pinned(operand: Operand, newVariable = (): string => this.temporary()): Operand {
    const pin = (text: string): string => {
      if (isSimple(text) && !/^[va]\d/.test(text)) return text;
      const name = newVariable();
      this.emit(`${name}=${text};`);
      return name;
    };
    const { halves } = operand;
    if (halves) return fromHalves({ ...halves, high: pin(halves.high), low: pin(halves.low) });
    return operand.leaves
      ? fromLeaves(operand.leaves.map(pin))
      : { ...operand, text: pin(operand.text), test: undefined };
  }

  /** Evaluates from left to right, as clang does. An operand is pinned if a later one assigns to a variable. */
  inOrder(evaluations: readonly (() => Operand)[]): Operand[] {
    const steps = evaluations.map((evaluate) => ({
      operand: evaluate(),
      end: this.lines.length,
      writes: this.localWrites,
    }));
    for (const step of steps.toReversed()) {
      if (step.writes === this.localWrites) continue;
      const [operand, lines] = this.capture(() => this.pinned(step.operand, () => this.local()));
      this.lines.splice(step.end, 0, ...lines);
      step.operand = operand;
    }
    return steps.map(({ operand }) => operand);
  }

  /** Finds the 64-bit locals that hold hashes: those assigned mixed bits, and unsigned ones as in `h = h * 31 + c`. */
  noteAssignment(symbol: VariableSymbol, name: string, { halves, multipleOf }: Operand): void {
    const { type } = symbol;
    if (type.kind !== 'integer' || type.size !== 8) return;
    if (halves?.preferred || (multipleOf === name && !type.signed)) this.splitLocals.add(symbol);
  }

  /** Room in the function's stack frame. Gives its address, which is also its offset in memory. */
  frameSlot(size: number, alignment = 8): string {
    const offset = alignUp(this.frameSize, alignment);
    this.frameSize = offset + Math.max(size, 1);
    this.frameAlignment = Math.max(this.frameAlignment, alignment);
    this.needs.stack = true;
    return `(frame+${offset})`;
  }
}
