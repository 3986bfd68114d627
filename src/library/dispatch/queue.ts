// A dispatch queue decides when each of its items may start, and hands those to its target or to the scheduler.
import { badAccess, Fault } from '../../machine/faults';
import type { Pointer } from '../../machine/memory';
import { release, retain } from '../../runtime/counting';
import { Holder } from '../../runtime/holder';
import { IMMORTAL, type Id, type ObjcObject, type Reference } from '../../runtime/object';
import type { Runtime } from '../../runtime/runtime';
import { Fifo } from './fifo';
import { COMMON_MODES, Scheduler, type Resettable, type Thread } from './scheduler';

export const DEFAULT_QOS = 0x15;
const QUEUE_COST = 800;
const ITEM_COST = 300;

export type Work = () => void;

/** Work that calls a copy of the block once, and then releases it. */
export function blockWork(rt: Runtime, block: Id): Work {
  if (block === null) badAccess('a nil block is submitted', 'A Mac would crash.');
  const copy = rt.blocks.copy(block);
  return () => {
    rt.blocks.call(copy);
    release(copy);
  };
}

/** The payload of any dispatch object. */
export class DispatchObject extends Holder {
  context: Pointer = 0;
  finalizer: Pointer = 0;
  target: Queue | undefined = undefined;
  suspensions = 0;
  isInactive = false;
  protected readonly scheduler: Scheduler;

  constructor(protected readonly rt: Runtime) {
    super();
    this.scheduler = rt.service(Scheduler);
  }

  get isSuspended(): boolean {
    return this.suspensions > 0 || this.isInactive;
  }

  /** Starts whatever can start now. */
  advance(): void {}

  setTarget(target: Queue | undefined): void {
    const old = this.target;
    this.target = target;
    retain(target?.object ?? null);
    release(old?.object ?? null);
  }

  *references(): Iterable<Reference> {
    if (this.target) yield { label: 'target', target: this.target.object, strength: 'strong' };
  }

  override dispose(): void {
    const { rt, finalizer, context } = this;
    if (finalizer !== 0 && context !== 0) this.scheduler.submit({ run: () => rt.call(finalizer, context) });
    super.dispose();
  }
}

export function payloadOf<Payload>(
  rt: Runtime,
  object: Id,
  sort: abstract new (...args: never[]) => Payload,
  name: string,
): Payload {
  if (object?.payload instanceof sort) return object.payload;
  if (object?.isa.isFreed) rt.lifetimes.refuseFreed(object, 'libdispatch was given');
  return badAccess(`${object ? `an instance of ${object.isa.name}` : 'nil'} is used as a dispatch ${name}`);
}

export function queueOf(rt: Runtime, object: Id): Queue {
  return payloadOf(rt, object, Queue, 'queue');
}

interface Item {
  readonly work: Work;
  readonly isBarrier: boolean;
}

export class Queue extends DispatchObject implements Resettable {
  readonly object: ObjcObject;
  readonly specifics = new Map<Pointer, { value: Pointer; destructor: Pointer }>();
  private readonly waiting = new Fifo<Item>();
  /** Items that may run, and that no thread has picked up yet. */
  private readonly admitted = new Fifo<Work>();
  private running = 0;
  private isHeldByBarrier = false;
  private isDraining = false;

  /** The caller owns `object`. */
  constructor(
    rt: Runtime,
    readonly sort: 'serial' | 'concurrent' | 'main' | 'global',
    readonly label: string,
    readonly qos: number,
  ) {
    super(rt);
    this.object = rt.lifetimes.allocate(rt.classes.builtIn(`OS_dispatch_queue_${sort}`), this);
    rt.lifetimes.setCost(this.object, QUEUE_COST);
    if (sort === 'main' || sort === 'global') this.object.count = IMMORTAL;
  }

  /** This queue, then its target, and so on. */
  chain(): Queue[] {
    return [this, ...(this.target?.chain() ?? [])];
  }

  async(work: Work, asBarrier = false): void {
    this.rt.budget.require(this.waiting.length * ITEM_COST);
    retain(this.object);
    this.waiting.push({ work, isBarrier: this.isExclusive(asBarrier) });
    this.scheduler.inUse.add(this);
    this.advance();
  }

  sync(work: Work, asBarrier = false): void {
    const { scheduler } = this;
    const caller = scheduler.current;
    const isBarrier = this.isExclusive(asBarrier);
    this.refuseReentry(isBarrier);
    const isDirect = (this.target?.sort ?? 'global') === 'global' && this.sort !== 'main';
    if (isDirect && this.waiting.length === 0 && this.admits(isBarrier)) {
      retain(this.object);
      this.admit(isBarrier);
      return this.perform(work, isBarrier);
    }
    // Whichever thread gets to the item runs it in the caller's name, so the caller may be buried meanwhile.
    let isDone = false;
    const needsMain = this.chain().some(({ sort }) => sort === 'main');
    this.async(() => {
      if (needsMain) work();
      else scheduler.runAs(caller, () => this.rt.service(Queues).within(this, work));
      isDone = true;
    }, asBarrier);
    while (isDirect && !isDone && this.admitted.length > 0) scheduler.runOnWorker(this.runAdmitted);
    scheduler.wait('dispatch_sync', () => isDone);
  }

  override advance(): void {
    while (this.waiting.length > 0 && this.admits(this.waiting.first!.isBarrier)) {
      const { work, isBarrier } = this.waiting.shift()!;
      this.admit(isBarrier);
      this.admitted.push(() => this.perform(work, false));
      if (this.sort === 'main') this.requestDrain();
      else if (this.target && this.target.sort !== 'global') this.target.async(this.runAdmitted);
      else this.scheduler.submit({ run: this.runAdmitted });
    }
  }

  private requestDrain(): void {
    if (!this.isDraining)
      this.scheduler.submit({ run: this.drain, thread: this.scheduler.main, modes: [COMMON_MODES] });
  }

  /** One turn of the main run loop runs all that the main queue held when the turn began. */
  private readonly drain = (): void => {
    const { scheduler } = this;
    this.isDraining = true;
    try {
      for (let left = this.waiting.length + 1; left > 0 && this.admitted.length > 0; left--)
        scheduler.runAs(scheduler.main, this.runAdmitted);
    } finally {
      this.isDraining = false;
      if (this.admitted.length > 0) this.requestDrain();
    }
  };

  reset(): void {
    this.waiting.clear();
    this.admitted.clear();
    this.running = 0;
    this.isHeldByBarrier = false;
  }

  override dispose(): void {
    for (const key of [...this.specifics.keys()]) this.dropSpecific(key);
    super.dispose();
  }

  dropSpecific(key: Pointer): void {
    const old = this.specifics.get(key);
    this.specifics.delete(key);
    if (old?.destructor) this.scheduler.submit({ run: () => this.rt.call(old.destructor, old.value) });
  }

  private isExclusive(asBarrier: boolean): boolean {
    return this.sort === 'concurrent' ? asBarrier : this.sort !== 'global';
  }

  private admits(isBarrier: boolean): boolean {
    return !this.isSuspended && (isBarrier ? this.running === 0 : !this.isHeldByBarrier);
  }

  private admit(isBarrier: boolean): void {
    this.running++;
    this.isHeldByBarrier = isBarrier;
    this.scheduler.inUse.add(this);
  }

  private readonly runAdmitted = (): void => this.admitted.shift()?.();

  /** A synchronous barrier is a lock in all but name. */
  private perform(work: Work, isLock: boolean): void {
    const thread = this.scheduler.current;
    if (isLock) thread.countLock(1);
    try {
      this.rt.service(Queues).within(this, work);
    } finally {
      if (isLock) thread.countLock(-1);
      this.running--;
      this.isHeldByBarrier = false;
      this.advance();
      if (this.running + this.waiting.length === 0) this.scheduler.inUse.delete(this);
    }
    release(this.object);
  }

  private refuseReentry(isBarrier: boolean): void {
    const queues = this.rt.service(Queues);
    const blocked = this.chain().find(
      (queue) =>
        (queue.isHeldByBarrier || queue.sort === 'main' || (queue === this && isBarrier && this.running > 0)) &&
        queues.heldByCurrentThread().includes(queue),
    );
    if (!blocked) return;
    throw new Fault(
      'Deadlock',
      `dispatch_sync called on the queue '${blocked.label}', which this thread is already running`,
      [
        'The new block cannot start until the current one ends, and the current one waits for the new one.',
        'A Mac would crash here. Use dispatch_async, or call the block directly.',
      ],
    );
  }
}

const QOS_NAMES = new Map([
  [0x21, 'user-interactive'],
  [0x19, 'user-initiated'],
  [DEFAULT_QOS, 'default'],
  [0x11, 'utility'],
  [0x09, 'background'],
]);

export class Queues {
  readonly main: Queue;
  private readonly globals = new Map<number, Queue>();
  private readonly frames: { queue: Queue; thread: Thread }[] = [];
  private readonly scheduler: Scheduler;

  constructor(private readonly rt: Runtime) {
    this.scheduler = rt.service(Scheduler);
    this.main = new Queue(rt, 'main', 'com.apple.main-thread', 0x21);
  }

  global(qos: number): Queue | undefined {
    if (!this.globals.has(qos) && QOS_NAMES.has(qos)) {
      this.globals.set(qos, new Queue(this.rt, 'global', `com.apple.root.${QOS_NAMES.get(qos)}-qos`, qos));
    }
    return this.globals.get(qos);
  }

  get current(): Queue {
    return this.heldByCurrentThread()[0] ?? this.global(DEFAULT_QOS)!;
  }

  /** The innermost first. */
  heldByCurrentThread(): Queue[] {
    const { current, main } = this.scheduler;
    const queues = this.frames.filter(({ thread }) => thread === current).map(({ queue }) => queue);
    return [...queues.reverse(), ...(current === main ? [this.main] : [])];
  }

  within(queue: Queue, work: Work): void {
    this.frames.push({ queue, thread: this.scheduler.current });
    try {
      work();
    } finally {
      this.frames.pop();
    }
  }
}
