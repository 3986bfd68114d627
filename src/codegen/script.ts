import type { Frame } from '../machine/stack-map';
import type { Value } from '../runtime/kinds';
import type { Runtime } from '../runtime/runtime';
import type { Type } from '../semantics/types';
import { Support } from './support';

/** One line of JavaScript, and the place in the source that it stands for. */
export interface Line {
  readonly text: string;
  readonly frame: Frame | undefined;
}

/** Receives a cell's final expression while its temporaries are still alive. */
export type ResultHandler = (value: Value, type: Type, how: ResultFacts) => void;

export interface ResultFacts {
  readonly isPo: boolean;
  /** The expression itself holds one retain of the object. */
  readonly isOwned: boolean;
}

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

  constructor(
    readonly runtime: Runtime,
    readonly arc: boolean,
    readonly onResult: ResultHandler | undefined,
  ) {}

  constant(value: unknown): string {
    let name = this.constantNames.get(value);
    if (name === undefined) this.constantNames.set(value, (name = this.freshName('k')));
    return name;
  }

  freshName(prefix: string): string {
    return `${prefix}${this.nameCount++}`;
  }

  add(lines: readonly Line[]): void {
    for (const line of lines) this.lines.push(line);
  }

  /** Compiles the script, and gives the value of each name. */
  evaluate(names: readonly string[]): unknown[] {
    const { runtime, lines } = this;
    const constants = [...this.constantNames.values()].map((name, index) => `const ${name}=constants[${index}];`);
    const text = `${constants.join('')}${lines.map((line) => line.text).join('\n')}\nreturn [${names}];`;
    const { bindings } = runtime.service(Support);
    // Naming only what is used keeps a one-line cell's script short.
    const used: Record<string, unknown> = { constants: [...this.constantNames.keys()] };
    for (const word of new Set(text.match(/[a-zA-Z]{2,}\w*/g)))
      if (Object.hasOwn(bindings, word)) used[word] = bindings[word];
    const frames = lines.map((line) => line.frame);
    return runtime.stacks.evaluate(text, used, frames) as unknown[];
  }
}
