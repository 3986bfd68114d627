// V8 lets garbage reach about four times the live heap, and gives pages back only after a minute or more of rest.
// Kernels share a server, so each collects between cells. That takes a fraction of the time that filling the heap took.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const GROWTH = 1.25;
const SLACK_BYTES = 32 * 2 ** 20;

export class Collector {
  private collect?: () => void;
  /** The least that the heap has held since it was last collected here. */
  private liveBytes = 0;

  afterCell(): void {
    const used = usedBytes();
    this.liveBytes = Math.min(this.liveBytes, used);
    if (used < this.liveBytes * GROWTH + SLACK_BYTES) return;
    this.collect ??= exposeCollector();
    this.collect();
    this.liveBytes = usedBytes();
  }
}

function usedBytes(): number {
  return getHeapStatistics().used_heap_size;
}

/** The flag gives `gc` to new contexts only, so cells' own context never has it. */
export function exposeCollector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}
