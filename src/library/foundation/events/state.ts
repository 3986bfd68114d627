import type { Pointer } from '../../../machine/memory';
import { release } from '../../../runtime/counting';
import type { Value } from '../../../runtime/kinds';
import type { Id, ObjcObject } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { Fields, refuseOtherClass } from '../common/fields';

/** With its fields, and the closures of its work. */
const STATE_COST = 1500;

/** An object's state, made on first use. It takes over whatever stored properties were set before that. */
export function stateOf<State extends Fields>(
  rt: Runtime,
  self: ObjcObject,
  sort: new (rt: Runtime, self: ObjcObject) => State,
): State {
  if (self.payload instanceof sort) return self.payload;
  const isOfOtherClass = self.payload !== undefined && Object.getPrototypeOf(self.payload) !== Fields.prototype;
  if (isOfOtherClass) refuseOtherClass(self);
  rt.lifetimes.setCost(self, STATE_COST);
  const state = new sort(rt, self);
  const earlier = self.payload as Fields | undefined;
  if (earlier) {
    state.copyFrom(earlier);
    earlier.dispose();
  }
  return (self.payload = state);
}

export function keepBlock(rt: Runtime, fields: Fields, name: string, block: Id): void {
  const copy = rt.blocks.copy(block);
  fields.set(name, copy);
  release(copy);
}

/** Calls the block or the function that an observer or a timer was made with. */
export function callOut(rt: Runtime, fields: Fields, ...args: Value[]): void {
  if (fields.has('block')) rt.blocks.call(fields.get('block'), ...args);
  else rt.call(fields.get<Pointer>('function'), ...args, fields.get<Pointer>('info'));
}
