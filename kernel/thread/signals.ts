/** How the main thread reaches a busy worker, which runs no timers and gets no messages. */
export class Signals {
  readonly interruptFlag: Int32Array;
  private readonly wakeCount: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(8)) {
    this.interruptFlag = new Int32Array(buffer, 0, 1);
    this.wakeCount = new Int32Array(buffer, 4, 1);
  }

  get interrupted(): boolean {
    return Atomics.load(this.interruptFlag, 0) !== 0;
  }

  interrupt(): void {
    Atomics.store(this.interruptFlag, 0, 1);
    this.wake();
  }

  clearInterrupt(): void {
    Atomics.store(this.interruptFlag, 0, 0);
  }

  wake(): void {
    Atomics.add(this.wakeCount, 0, 1);
    Atomics.notify(this.wakeCount, 0);
  }

  /** Blocks until `poll` gives a value, asking again at each `wake`. Undefined after an interrupt or the timeout. */
  waitFor<T>(poll: () => T | undefined, timeoutMs = Infinity): T | undefined {
    const deadline = performance.now() + timeoutMs;
    for (;;) {
      const seen = Atomics.load(this.wakeCount, 0);
      if (this.interrupted) return undefined;
      const value = poll();
      const remaining = deadline - performance.now();
      if (value !== undefined || !(remaining > 0)) return value;
      Atomics.wait(this.wakeCount, 0, seen, remaining);
    }
  }

  sleep(milliseconds: number): void {
    this.waitFor(() => undefined, milliseconds);
  }
}
