import type { Budget } from './budget';
import { GRANULE, HEAP_START } from './memory';

const LARGEST_SMALL = 64 * GRANULE;

interface Gap {
  start: number;
  size: number;
}

/** Hands out ranges of the linear memory. Its records are outside that memory, where no wild write can reach them. */
export class Arena {
  /** Nothing at or above this offset has ever been handed out, so all of it is still zero. */
  untouched = HEAP_START;
  private readonly smallGaps: number[][] = Array.from({ length: LARGEST_SMALL / GRANULE + 1 }, () => []);
  /** Sorted by start, and never adjacent. */
  private readonly largeGaps: Gap[] = [];

  constructor(
    private readonly end: number,
    private readonly budget: Budget,
  ) {}

  /** `size` is a multiple of the granule. */
  take(size: number): number {
    this.budget.charge(size);
    const reused = size <= LARGEST_SMALL ? this.smallGaps[size >> 4].pop() : this.takeLargeGap(size);
    if (reused !== undefined) return reused;
    if (this.untouched + size <= this.end) return (this.untouched += size) - size;
    const lastResort = this.takeLargeGap(size);
    if (lastResort !== undefined) return lastResort;
    this.budget.refund(size);
    return this.budget.refuse();
  }

  give(start: number, size: number): void {
    this.budget.refund(size);
    if (size <= LARGEST_SMALL) this.smallGaps[size >> 4].push(start);
    else this.addLargeGap(start, size);
  }

  private takeLargeGap(size: number): number | undefined {
    const index = this.largeGaps.findIndex((gap) => gap.size >= size);
    if (index < 0) return undefined;
    const gap = this.largeGaps[index];
    gap.start += size;
    gap.size -= size;
    if (gap.size === 0) this.largeGaps.splice(index, 1);
    return gap.start - size;
  }

  private addLargeGap(start: number, size: number): void {
    const gaps = this.largeGaps;
    let index = gaps.findLastIndex((gap) => gap.start < start);
    if (index >= 0 && gaps[index].start + gaps[index].size === start) gaps[index].size += size;
    else gaps.splice(++index, 0, { start, size });
    if (gaps[index + 1]?.start === start + size) gaps[index].size += gaps.splice(index + 1, 1)[0].size;
  }
}
