// The lock and the condition behind `@synchronized`, NSLock, pthreads and their kin.
import { Fault } from '../../machine/faults';
import type { Runtime } from '../../runtime/runtime';
import { Scheduler, type Resettable, type Thread } from './scheduler';

export class Mutex implements Resettable {
  owner: Thread | undefined = undefined;
  private depth = 0;
  private readonly scheduler: Scheduler;

  constructor(
    rt: Runtime,
    private readonly isRecursive: boolean,
  ) {
    this.scheduler = rt.service(Scheduler);
  }

  get isMine(): boolean {
    return this.owner === this.scheduler.current;
  }

  tryLock(): boolean {
    if (this.owner && !(this.isRecursive && this.isMine)) return false;
    if (this.depth++ > 0) return true;
    this.owner = this.scheduler.current;
    this.owner.countLock(1);
    this.scheduler.inUse.add(this);
    return true;
  }

  lock(what: string, deadline = Infinity): boolean {
    if (this.tryLock()) return true;
    if (this.isMine && deadline === Infinity) {
      throw new Fault('Deadlock', `${what} waits for a lock that the same thread already holds`, [
        'Only a recursive lock may be taken twice. A Mac would hang or crash here.',
      ]);
    }
    return this.scheduler.wait(what, () => !this.owner, deadline) && this.tryLock();
  }

  /** False if it was not locked. */
  unlock(): boolean {
    if (!this.owner) return false;
    if (--this.depth > 0) return true;
    this.owner.countLock(-1);
    this.owner = undefined;
    this.scheduler.inUse.delete(this);
    return true;
  }

  reset(): void {
    this.owner = undefined;
    this.depth = 0;
  }
}

export class Condition {
  private readonly waiters: { isWoken: boolean }[] = [];

  constructor(private readonly rt: Runtime) {}

  /** False at the deadline. */
  wait(what: string, mutex: Mutex, deadline = Infinity): boolean {
    const waiter = { isWoken: false };
    this.waiters.push(waiter);
    mutex.unlock();
    try {
      this.rt.service(Scheduler).wait(what, () => waiter.isWoken, deadline);
    } finally {
      this.waiters.splice(this.waiters.indexOf(waiter), 1);
    }
    mutex.lock(what);
    return waiter.isWoken;
  }

  /** Wakes the latest waiter, which is the one that is not buried. */
  signal(): void {
    const waiter = this.waiters.findLast(({ isWoken }) => !isWoken);
    if (waiter) waiter.isWoken = true;
  }

  broadcast(): void {
    for (const waiter of this.waiters) waiter.isWoken = true;
  }
}

export class ReadWriteLock implements Resettable {
  private holders = 0;
  private isWriting = false;
  private readonly scheduler: Scheduler;

  constructor(rt: Runtime) {
    this.scheduler = rt.service(Scheduler);
  }

  tryLock(forWriting: boolean): boolean {
    if (!this.admits(forWriting)) return false;
    this.holders++;
    this.isWriting = forWriting;
    this.scheduler.current.countLock(1);
    this.scheduler.inUse.add(this);
    return true;
  }

  lock(forWriting: boolean): void {
    this.scheduler.wait('a read-write lock', () => this.admits(forWriting));
    this.tryLock(forWriting);
  }

  unlock(): void {
    if (this.holders === 0) return;
    this.scheduler.current.countLock(-1);
    if (--this.holders === 0) this.scheduler.inUse.delete(this);
  }

  reset(): void {
    this.holders = 0;
  }

  private admits(forWriting: boolean): boolean {
    return this.holders === 0 || !(forWriting || this.isWriting);
  }
}
