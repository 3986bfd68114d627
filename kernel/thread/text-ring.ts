// A ring of UTF-16 units in shared memory, with one writer (the worker) and one reader (the main thread).
// Positions only grow, wrapping as 32-bit integers. A writer that fills the ring waits for the reader,
// which is what throttles a print loop.

const WRITTEN = 0;
const READ = 1;
const HEADER_BYTES = 8;
const DEFAULT_CAPACITY = 1 << 20;

function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdbff;
}

export class TextRing {
  private readonly positions: Int32Array;
  private readonly units: Uint16Array;

  /** `capacity` is a power of two. */
  static create(capacity = DEFAULT_CAPACITY): TextRing {
    return new TextRing(new SharedArrayBuffer(HEADER_BYTES + 2 * capacity));
  }

  constructor(readonly buffer: SharedArrayBuffer) {
    this.positions = new Int32Array(buffer, 0, 2);
    this.units = new Uint16Array(buffer, HEADER_BYTES);
  }

  get position(): number {
    return Atomics.load(this.positions, WRITTEN);
  }

  write(text: string): void {
    const { units, positions } = this;
    const mask = units.length - 1;
    for (let done = 0; done < text.length;) {
      const written = this.position;
      const read = Atomics.load(positions, READ);
      let count = Math.min(text.length - done, units.length - ((written - read) | 0));
      if (count > 0 && done + count < text.length && isHighSurrogate(text.charCodeAt(done + count - 1))) count--;
      if (count === 0) {
        Atomics.wait(positions, READ, read);
        continue;
      }
      for (let i = 0; i < count; i++) units[(written + i) & mask] = text.charCodeAt(done + i);
      Atomics.store(positions, WRITTEN, (written + count) | 0);
      done += count;
    }
  }

  /** Takes the unread text before `position`. */
  readTo(position: number): string {
    const read = Atomics.load(this.positions, READ);
    const count = (position - read) | 0;
    if (count <= 0) return '';
    const start = read & (this.units.length - 1);
    const beforeWrap = Math.min(count, this.units.length - start);
    const text = this.decode(start, beforeWrap) + this.decode(0, count - beforeWrap);
    Atomics.store(this.positions, READ, position);
    Atomics.notify(this.positions, READ);
    return text;
  }

  private decode(start: number, count: number): string {
    return Buffer.from(this.buffer, HEADER_BYTES + 2 * start, 2 * count).toString('utf16le');
  }
}
