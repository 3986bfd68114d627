// What NSPointerFunctionsOptions say about keeping and comparing the contents of a collection.
import { notSupported } from '../../../machine/faults';
import { low32, type Int64 } from '../../../machine/integers';
import { formWeak, release, retain } from '../../../runtime/counting';
import { loadWeak, type Id, type Reference } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { copyOf, withPool } from '../common/messages';

export const PointerOption = { strong: 0, zeroingWeak: 1, opaque: 2, weak: 5, copyIn: 0x10000 } as const;
const Personality = { object: 0, opaque: 1, objectPointer: 2, integer: 5 };
const STRENGTHS = new Map<number, Reference['strength']>([
  [PointerOption.strong, 'strong'],
  [PointerOption.zeroingWeak, 'unsafe'],
  [PointerOption.opaque, 'unsafe'],
  [PointerOption.weak, 'weak'],
]);

export class PointerPolicy {
  readonly strength: Reference['strength'];
  readonly comparesAddresses: boolean;
  readonly holdsObjects: boolean;

  constructor(
    private readonly rt: Runtime,
    readonly options: Int64,
  ) {
    const personality = (low32(options) >> 8) & 255;
    const strength = STRENGTHS.get(low32(options) & 255);
    if (!strength || !Object.values(Personality).includes(personality))
      notSupported('a collection of C strings, structs or malloc memory');
    this.holdsObjects = personality === Personality.object || personality === Personality.objectPointer;
    this.comparesAddresses = personality !== Personality.object;
    this.strength = this.holdsObjects ? strength : 'unsafe';
  }

  /** Gives what to store. */
  acquire(object: Id): Id {
    if (this.strength !== 'strong') return this.strength === 'weak' ? formWeak(object) : object;
    return low32(this.options) & PointerOption.copyIn
      ? withPool(this.rt, () => retain(copyOf(this.rt, object)))
      : retain(object);
  }

  relinquish(object: Id): void {
    if (this.strength === 'strong') release(object);
  }

  read(object: Id): Id {
    return this.strength === 'weak' ? loadWeak(object) : object;
  }

  reference(label: string, object: Id): Reference[] {
    return this.holdsObjects ? [{ label, strength: this.strength, target: this.read(object) }] : [];
  }
}
