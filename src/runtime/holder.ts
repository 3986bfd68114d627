import { release } from './counting';
import type { Reference } from './object';

/** A payload that refers to other objects, or has something else to give up when its object is freed. */
export abstract class Holder {
  /** Feeds `%graph` and `%leaks`. It must send no message. */
  abstract references(): Iterable<Reference>;

  dispose(): void {
    for (const { target, strength } of [...this.references()]) if (strength === 'strong') release(target);
  }
}
