const PER_CHUNK = 2 ** 12;

/** Stretches of the linear memory, added in rising order. There can be tens of millions. */
export class Ranges {
  length = 0;
  /** Starts and ends in turn. */
  private readonly chunks: Int32Array[] = [];

  add(start: number, end: number): void {
    const at = (this.length++ % PER_CHUNK) * 2;
    if (at === 0) this.chunks.push(new Int32Array(PER_CHUNK * 2));
    const chunk = this.chunks[this.chunks.length - 1];
    chunk[at] = start;
    chunk[at + 1] = end;
  }

  start(index: number): number {
    return this.chunks[(index / PER_CHUNK) | 0][(index % PER_CHUNK) * 2];
  }

  end(index: number): number {
    return this.chunks[(index / PER_CHUNK) | 0][(index % PER_CHUNK) * 2 + 1];
  }

  /** The one that holds the offset, or ends at it; or -1. */
  indexAround(offset: number): number {
    if (this.length === 0 || offset < this.start(0)) return -1;
    let low = 0;
    for (let high = this.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.start(middle) <= offset) low = middle;
      else high = middle;
    }
    return offset <= this.end(low) ? low : -1;
  }
}
