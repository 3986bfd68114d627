// Groups and semaphores.
import { abort } from '../../machine/faults';
import type { Int64 } from '../../machine/integers';
import { release, retain } from '../../runtime/counting';
import type { Id } from '../../runtime/object';
import type { Runtime } from '../../runtime/runtime';
import { cFunction, topic } from '../entries';
import { createObject, objectType } from './objects';
import { DispatchObject, payloadOf, queueOf, type Queue, type Work } from './queue';
import type { Resettable, Thread } from './scheduler';
import { momentOf } from './time';
import { withWork } from './work';

/** Mach's KERN_OPERATION_TIMED_OUT. */
const TIMED_OUT = 49;

export class Group extends DispatchObject implements Resettable {
  private count = 0;
  private notifications: [Queue, Work][] = [];

  get isEmpty(): boolean {
    return this.count === 0;
  }

  enter(): void {
    if (this.count++ === 0) this.scheduler.inUse.add(this);
  }

  leave(): void {
    if (this.count === 0) abort('BUG IN CLIENT OF LIBDISPATCH: Unbalanced call to dispatch_group_leave()');
    if (--this.count > 0) return;
    this.scheduler.inUse.delete(this);
    for (const [queue, work] of this.notifications.splice(0)) {
      queue.async(work);
      release(queue.object);
    }
  }

  notify(queue: Queue, work: Work): void {
    if (this.count === 0) return queue.async(work);
    retain(queue.object);
    this.notifications.push([queue, work]);
  }

  wait(what: string, timeout: Int64): number {
    return this.scheduler.wait(what, () => this.isEmpty, momentOf(this.rt, timeout)) ? 0 : TIMED_OUT;
  }

  reset(): void {
    this.count = 0;
    this.notifications = [];
  }
}

class Semaphore extends DispatchObject implements Resettable {
  private value: number;
  private waiters = 0;
  /** The thread that took the last permit. */
  private holder: Thread | undefined = undefined;

  constructor(
    rt: Runtime,
    private readonly initial: number,
  ) {
    super(rt);
    this.value = initial;
  }

  wait(timeout: Int64): number {
    this.waiters++;
    try {
      if (!this.scheduler.wait('dispatch_semaphore_wait', () => this.value > 0, momentOf(this.rt, timeout)))
        return TIMED_OUT;
    } finally {
      this.waiters--;
    }
    if (--this.value < this.initial) this.scheduler.inUse.add(this);
    // With the last permit taken, whatever ran on top of this thread could only block.
    if (this.value === 0 && this.initial > 0) (this.holder = this.scheduler.current).countLock(1);
    return 0;
  }

  signal(): boolean {
    this.holder?.countLock(-1);
    this.holder = undefined;
    if (++this.value >= this.initial) this.scheduler.inUse.delete(this);
    return this.waiters >= this.value;
  }

  reset(): void {
    this.value = this.initial;
    this.holder = undefined;
  }
}

function groupOf(rt: Runtime, object: Id): Group {
  return payloadOf(rt, object, Group, 'group');
}

const GROUP_AND_QUEUE = ['dispatch_group_t group', 'dispatch_queue_t queue'];

export const groupsTopic = topic('Dispatch groups and semaphores', [
  ...objectType('group', 'Counts work that has not finished.'),
  cFunction('dispatch_group_t dispatch_group_create(void) NS_RETURNS_RETAINED', 'Makes an empty group.', (rt) =>
    createObject(rt, 'group', new Group(rt)),
  ),
  cFunction('void dispatch_group_enter(dispatch_group_t group)', 'Counts one more piece of work.', (rt, group: Id) =>
    groupOf(rt, group).enter(),
  ),
  cFunction(
    'void dispatch_group_leave(dispatch_group_t group)',
    'Counts one piece of work as finished.',
    (rt, group: Id) => groupOf(rt, group).leave(),
  ),
  cFunction(
    'long dispatch_group_wait(dispatch_group_t group, dispatch_time_t timeout)',
    'Waits until the group is empty; not 0 after a timeout.',
    (rt, group: Id, timeout: Int64) => groupOf(rt, group).wait('dispatch_group_wait', timeout),
  ),
  ...withWork(
    'dispatch_group_async',
    GROUP_AND_QUEUE,
    'Submits work, and counts it in the group.',
    'later',
    (rt, work, object: Id, queue: Id) => {
      const group = groupOf(rt, object);
      group.enter();
      queueOf(rt, queue).async(() => {
        work();
        group.leave();
      });
    },
  ),
  ...withWork(
    'dispatch_group_notify',
    GROUP_AND_QUEUE,
    'Submits work once the group is empty.',
    'later',
    (rt, work, group: Id, queue: Id) => groupOf(rt, group).notify(queueOf(rt, queue), work),
  ),
  ...objectType('semaphore', 'A counting semaphore.'),
  cFunction(
    'dispatch_semaphore_t dispatch_semaphore_create(long value) NS_RETURNS_RETAINED',
    'Makes a semaphore.',
    (rt, value: Int64) => (value < 0 ? null : createObject(rt, 'semaphore', new Semaphore(rt, Number(value)))),
  ),
  cFunction(
    'long dispatch_semaphore_wait(dispatch_semaphore_t dsema, dispatch_time_t timeout)',
    'Takes one from the count, waiting until it can; not 0 after a timeout.',
    (rt, semaphore: Id, timeout: Int64) => payloadOf(rt, semaphore, Semaphore, 'semaphore').wait(timeout),
  ),
  cFunction(
    'long dispatch_semaphore_signal(dispatch_semaphore_t dsema)',
    'Adds one to the count; not 0 if that wakes a thread.',
    (rt, semaphore: Id) => payloadOf(rt, semaphore, Semaphore, 'semaphore').signal(),
  ),
]);
