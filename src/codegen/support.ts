// The names that generated code can use. Nothing else is in its scope but JavaScript's own `Math` and `Number`.
import { badAccess, Fault } from '../machine/faults';
import * as integers from '../machine/integers';
import { Box, type ObjcBlock } from '../runtime/blocks';
import type { ObjcClass } from '../runtime/class';
import { autorelease, formWeak, release, retain } from '../runtime/counting';
import { ObjcThrow, throwObject } from '../runtime/exceptions';
import type { IvarPosition } from '../runtime/ivars';
import { loadWeak, type Id, type ObjcObject } from '../runtime/object';
import type { Runtime } from '../runtime/runtime';
import type { Message } from '../runtime/selectors';

/** A loop calls `tick` once in this many rounds. */
export const ROUNDS_PER_TICK = 1024;
const TICKS_PER_LONG_LOOP = 256;

export class Support {
  readonly bindings: Record<string, unknown>;
  private ticks = 0;

  constructor(private readonly runtime: Runtime) {
    const { blocks, code, dispatcher, interrupts, memory, objects, pools, selectors, values, variadics } = runtime;
    this.bindings = {
      ...integers,
      ...{ runtime, blocks, code, memory, objects, pools, selectors, values, variadics },
      ...{ retain, release, autorelease, formWeak, loadWeak, Box, ObjcThrow, throwObject },
      view: memory.view,
      bytes: memory.bytes,
      tags: memory.tags,
      flag: interrupts.flag,
      interrupt: (): never => interrupts.obey(),
      tick: (): void => this.tick(),
      miss: (receiver: ObjcObject, message: Message, start?: ObjcClass) => dispatcher.miss(receiver, message, start),
      sentToNil: (selector: string, zero: unknown): unknown => {
        dispatcher.observer?.sentToNil(selector);
        return zero;
      },
      badIvar: (object: Id, position: IvarPosition): never => this.badIvar(object, position),
      isCaughtBy: (thrown: ObjcThrow, cls: ObjcClass): boolean => thrown.object?.isa.descendsFrom(cls) ?? false,
      retainFields: (record: Uint8Array, offsets: number[]): void => this.eachField(record, offsets, retain),
      releaseFields: (record: Uint8Array, offsets: number[]): void => this.eachField(record, offsets, release),
      releaseElements: (start: number, size: number, stride: number, offsets: number[]): void => {
        for (let element = start + size - stride; element >= start; element -= stride) {
          for (const offset of offsets) release(objects.load(element + offset));
        }
      },
      expire: (block: ObjcBlock | null): void => {
        if (block !== null) runtime.lifetimes.bury(block);
      },
    };
  }

  private tick(): void {
    const { interrupts, onLongLoop } = this.runtime;
    if (Atomics.load(interrupts.flag, 0) !== 0) interrupts.obey();
    if (++this.ticks < TICKS_PER_LONG_LOOP) return;
    this.ticks = 0;
    if (this.runtime.host.isHeapNearlyFull?.()) this.runtime.budget.refuse();
    onLongLoop?.();
  }

  private eachField(record: Uint8Array | null, offsets: number[], act: (object: Id) => unknown): void {
    if (record === null) return;
    for (const offset of offsets) act(this.runtime.values.fromBytes<Id>('object', record.subarray(offset, offset + 8)));
  }

  private badIvar(object: Id, { className, name, offset }: IvarPosition): never {
    if (object === null) badAccess(`access to the ivar '${name}' of nil`, 'Only messages to nil are harmless.');
    if (object.isa.isFreed) this.runtime.lifetimes.refuseFreed(object, `access to the ivar '${name}' of`);
    if (offset < 0) {
      throw new Fault('LinkError', `${className} has no ivar '${name}' of the type that this code was compiled with`, [
        "Run the class's @implementation, and then the cell that holds this code.",
      ]);
    }
    return badAccess(`access to the ivar '${name}' of ${className} reaches outside an instance of ${object.isa.name}`);
  }
}
