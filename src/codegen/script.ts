import { Fault } from '../machine/faults';
import type { Frame } from '../machine/stack-map';
import type { Value } from '../runtime/kinds';
import type { Runtime } from '../runtime/runtime';
import type { Type } from '../semantics/types';
import { Support } from './support';

/** One line of JavaScript, and the place in the source that it stands for. */
export interface Line {
  readonly text: string;
  readonly frame: Frame | undefined;
  readonly isInLoop?: boolean;
}

/** Receives a cell's final expression while its temporaries are still alive. */
export type ResultHandler = (value: Value, type: Type, how: ResultFacts) => void;

export interface ResultFacts {
  readonly isPo: boolean;
  /** The expression itself holds one retain of the object. */
  readonly isOwned: boolean;
}

/** Releases are written out at each exit, so a short source can ask for more than the heap holds. */
const MOST_LINES = 4_000_000;
/** V8 keeps an object with more properties than this as a dictionary. */
const MOST_LOOP_CONSTANTS = 1000;
const NAME = /(?<![.\w])(?:k\d+|[a-zA-Z]{2,}\w*)/g;

/**
 * The JavaScript for one unit. Whatever comes from the user (a name, a string, a selector) enters it only as a
 * numbered constant, never as text.
 */
export class Script {
  /** The selectors that the method being emitted sends to `super`, from its blocks too. */
  readonly superSelectors = new Set<string>();
  private readonly lines: Line[] = [];
  private readonly constantNames = new Map<unknown, string>();
  private nameCount = 0;
  private lineCount = 0;
  private hasLoops = false;

  constructor(
    readonly runtime: Runtime,
    readonly arc: boolean,
  ) {}

  constant(value: unknown): string {
    let name = this.constantNames.get(value);
    if (name === undefined) this.constantNames.set(value, (name = this.freshName('k')));
    return name;
  }

  freshName(prefix: string): string {
    return `${prefix}${this.nameCount++}`;
  }

  countLine(): void {
    this.runtime.interrupts.poll();
    if (++this.lineCount <= MOST_LINES) return;
    throw new Fault('OutOfMemory', 'the code is too large: it compiles to more than the limit of 4,000,000 steps', [
      'Each way out of a scope releases all of its object variables. Split the longest function.',
    ]);
  }

  /** What a function with a loop starts with. */
  loopPrologue(): string {
    this.hasLoops = true;
    return 'const loop=loopConstants;';
  }

  add(lines: readonly Line[]): void {
    for (const line of lines) this.lines.push(line);
  }

  /** Compiles the script, and gives the value of each name. */
  evaluate(names: readonly string[]): unknown[] {
    const { runtime, lines } = this;
    const constants = [...this.constantNames.values()].map((name, index) => `const ${name}=constants[${index}];`);
    const { bindings } = runtime.service(Support);
    const body = this.hasLoops ? withLoopConstants(lines, bindings) : lines.map(({ text }) => text).join('\n');
    const text = `${constants.join('')}${body}\nreturn [${names}];`;
    // Naming only what is used keeps a one-line cell's script short.
    const used: Record<string, unknown> = { constants: [...this.constantNames.keys()] };
    for (const word of new Set(text.match(/[a-zA-Z]{2,}\w*/g)))
      if (Object.hasOwn(bindings, word)) used[word] = bindings[word];
    const frames = lines.map((line) => line.frame);
    return runtime.stacks.evaluate(text, used, frames) as unknown[];
  }
}

/**
 * When V8 optimizes a loop that is already running, as `main`'s and a cell's always are, it takes no outer variable
 * for a constant. It does take a prototype's property for one, so loops read their constants from there.
 */
function withLoopConstants(lines: readonly Line[], bindings: Record<string, unknown>): string {
  const inherited = new Set<string>();
  const inherit = (name: string): string => {
    const isConstant = /^k\d/.test(name) || Object.hasOwn(bindings, name);
    if (isConstant && inherited.size < MOST_LOOP_CONSTANTS) inherited.add(name);
    return inherited.has(name) ? `loop.${name}` : name;
  };
  const text = lines.map(({ text, isInLoop }) => (isInLoop ? text.replace(NAME, inherit) : text)).join('\n');
  return `${text}\nconst loopConstants={__proto__:{${[...inherited]}}};`;
}
