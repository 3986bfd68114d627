// Scopes, their cleanups, and jumps out of them.
//
// A cleanup is written out again on every normal way out of its scope. None runs when an exception passes, because
// on a Mac ARC leaks strong locals then and leaves pools undrained.
import type { Emitter } from './emitter';

export type Cleanup = () => void;

/** Stops jumps on their way out of a `@try`, so that its `@finally` runs first. */
export interface Barrier {
  /** The JavaScript block to leave. */
  readonly label: string;
  /** Holds the index, from 1, of the jump to resume. */
  readonly pending: string;
  readonly resumptions: (() => void)[];
}

export interface Scope {
  /** An `expression` scope holds the temporaries of one full expression. */
  readonly kind: 'block' | 'expression';
  readonly cleanups: Cleanup[];
  readonly barrier?: Barrier;
}

/** Where `break`, `continue` or `return` goes: a JavaScript label, and the number of scopes that stay open. */
export interface Exit {
  readonly label: string;
  readonly depth: number;
}

export class Scopes {
  readonly open: Scope[] = [];
  readonly breaks: Exit[] = [];
  readonly continues: Exit[] = [];

  constructor(private readonly emitter: Emitter) {}

  get depth(): number {
    return this.open.length;
  }

  within<Result>(kind: Scope['kind'], write: (scope: Scope) => Result, barrier?: Barrier): Result {
    const scope: Scope = { kind, cleanups: [], barrier };
    this.open.push(scope);
    const result = write(scope);
    this.open.pop();
    this.clean(scope);
    return result;
  }

  /** Runs the cleanup when the innermost scope of that kind ends. */
  defer(kind: Scope['kind'], cleanup: Cleanup): void {
    this.open.findLast((scope) => scope.kind === kind)!.cleanups.push(cleanup);
  }

  /** Emits a scope's cleanups, latest first. */
  clean(scope: Scope): void {
    for (const cleanup of scope.cleanups.toReversed()) this.emitter.withTemporaries(cleanup);
  }

  /** Leaves all but `depth` scopes, then emits what `arrive` does. */
  unwind(depth: number, arrive: () => void): void {
    for (const scope of this.open.slice(depth).reverse()) {
      this.clean(scope);
      const { barrier } = scope;
      if (!barrier) continue;
      const index = barrier.resumptions.push(() => this.unwind(depth, arrive));
      this.emitter.emit(`${barrier.pending}=${index};break ${barrier.label};`);
      return;
    }
    arrive();
  }

  leave({ label, depth }: Exit): void {
    this.unwind(depth, () => this.emitter.emit(`break ${label};`));
  }
}
