/** Passed as arguments, they take 96 KB of the stack. */
const FILLER: readonly number[] = new Array(12_288).fill(0);

function ignore(): void {}

/**
 * For work that is done once, on first use, and must not be left half-done. A cell may ask for it from the bottom of
 * a deep recursion, so the stack is tried first: an overflow then comes before the work, and not in the middle of it.
 */
export class Headroom {
  private isInside = false;

  within<Result>(work: () => Result): Result {
    if (this.isInside) return work();
    Reflect.apply(ignore, undefined, FILLER);
    this.isInside = true;
    try {
      return work();
    } finally {
      this.isInside = false;
    }
  }
}
