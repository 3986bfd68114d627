// V8 lets garbage reach about four times the live heap, and gives pages back only after a minute or more of rest.
// Kernels share a server, so a busy one collects between cells.

const MB = 2 ** 20;
const SLACK = 32 * MB;
const GROWTH = 1.25;
/** Collecting a larger heap could hold up the next cell for a second or more. V8 does that in steps, at rest. */
const LARGEST_HEAP = 256 * MB;

/** Both load when they are first needed, which is after the kernel's first answer. */
const v8 = (): typeof import('node:v8') => require('node:v8');
const vm = (): typeof import('node:vm') => require('node:vm');

export class Collector {
  private collect?: () => void;
  /** The least that the heap has held since it was last collected here. */
  private liveBytes = 0;

  afterCell(): void {
    const used = v8().getHeapStatistics().used_heap_size;
    this.liveBytes = Math.min(this.liveBytes, used);
    if (used < this.liveBytes * GROWTH + SLACK || used > LARGEST_HEAP) return;
    this.collect ??= exposeCollector();
    this.collect();
    this.liveBytes = v8().getHeapStatistics().used_heap_size;
  }
}

function exposeCollector(): () => void {
  v8().setFlagsFromString('--expose-gc');
  return vm().runInNewContext('gc') as () => void;
}
