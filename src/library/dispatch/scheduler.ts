// Queues, timers and threads share this one cooperative scheduler, so a program runs the same way every time.
//
// There is only one real stack. A thread that waits runs other work on top of itself, and is buried until that work
// returns. When nothing can go on, that is a deadlock; when only a buried wait could, a Mac would have gone on, and
// the pattern is reported as not supported.
import { ExitRequest, Fault } from '../../machine/faults';
import { ObjcThrow } from '../../runtime/exceptions';
import type { Id } from '../../runtime/object';
import type { Runtime, Service } from '../../runtime/runtime';
import { Fifo } from './fifo';

export const DEFAULT_MODE = 'kCFRunLoopDefaultMode';
export const COMMON_MODES = 'kCFRunLoopCommonModes';
/** As many threads as libdispatch would start for work that blocks. */
const MOST_SLEEPERS = 64;
/** How long a thread that could go on may stay buried under one that keeps sleeping. */
const LONGEST_BURIAL_MS = 10_000;
/** Sleeps that end closer together than this could end in either order on a Mac, too. */
const JITTER_MS = 50;
const JOB_COST = 400;
const TIMER_COST = 1000;

export class Thread {
  /** Its NSThread, once one has been asked for. */
  object: Id = null;
  /** Work for its run loop. */
  readonly inbox = new Fifo<Job>();
  /** Set only while it is idle in its run loop. */
  mode: string | undefined = undefined;
  /** It lets nothing else run while it sleeps with a lock, since that work might need the lock. */
  locksHeld = 0;
  /** How many jobs its run loop has handled, not counting timers. */
  inputsHandled = 0;
  hasExited = false;
  /** Run when it ends. */
  readonly exitHandlers: (() => void)[] = [];

  constructor(readonly number: number) {}

  countLock(change: 1 | -1): void {
    this.locksHeld = Math.max(0, this.locksHeld + change);
  }
}

export interface Job {
  readonly run: () => void;
  /** The thread in whose run loop it must run. Without one, it runs in the background. */
  readonly thread?: Thread;
  readonly modes?: readonly string[];
  /** Called in place of `run` when a failed cell's work is dropped. It must run no user code. */
  drop?(): void;
}

export interface Timer {
  readonly job: Job;
  readonly due: number;
  readonly cell: number;
}

/** A lock, queue or group that is in use, and that a failed cell must not leave so. */
export interface Resettable {
  reset(): void;
}

interface Wait {
  readonly what: string;
  readonly isOver: () => boolean;
  readonly deadline: number;
  /** Its deadline came while it was buried, and before it was over. */
  hasTimedOut?: boolean;
}

/** Unwinds the stack of one thread, and no further. */
export class ThreadExit extends ExitRequest {
  /** `staysInRunLoop` is for a thread that will do nothing but serve its run loop from now on. */
  constructor(readonly staysInRunLoop = false) {
    super(0);
  }
}

export class Scheduler implements Service {
  readonly main = new Thread(1);
  current = this.main;
  readonly inUse = new Set<Resettable>();
  private readonly background = new Fifo<Job>();
  private readonly listening = new Set([this.main]);
  private readonly idleWorkers: Thread[] = [];
  /** The soonest first. */
  private timers: Timer[] = [];
  private readonly waits: Wait[] = [];
  threadCount = 1;
  private phase: 'running' | 'ending the cell' | 'exiting' = 'running';
  private wasCutShort = false;
  private hasNotedOrder = false;

  constructor(private readonly rt: Runtime) {}

  newThread(): Thread {
    return new Thread(++this.threadCount);
  }

  submit(job: Job): void {
    const queue = job.thread?.inbox ?? this.background;
    this.rt.budget.require(queue.length * JOB_COST);
    queue.push(job);
    if (job.thread) this.listening.add(job.thread);
    else this.rt.onLongLoop = this.shareTime;
  }

  /** `due` is in the host's milliseconds. */
  schedule(job: Job, due: number, cell = this.rt.cell): Timer {
    this.rt.budget.require(this.timers.length * TIMER_COST);
    const timer = { job, due, cell };
    this.timers.splice(this.timers.findLastIndex((other) => other.due <= due) + 1, 0, timer);
    if (!job.thread) this.rt.onLongLoop = this.shareTime;
    return timer;
  }

  cancel(timer: Timer | undefined): void {
    const index = timer ? this.timers.indexOf(timer) : -1;
    if (index >= 0) this.timers.splice(index, 1);
  }

  hasWorkFor(thread: Thread, mode: string): boolean {
    const matches = ({ job }: Timer): boolean => job.thread === thread && runsInMode(job, mode);
    return thread.inbox.length > 0 || this.timers.some(matches);
  }

  /** When the thread's run loop next has something to do. */
  nextDue(thread: Thread, mode: string): number {
    if (thread.inbox.length > 0 && runsInMode(thread.inbox.first!, mode)) return -Infinity;
    return this.timers.find(({ job }) => job.thread === thread && runsInMode(job, mode))?.due ?? Infinity;
  }

  /** Runs other work until `isOver`, or returns false at the deadline. `what` is as in "dispatch_group_wait". */
  wait(what: string, isOver: () => boolean, deadline = Infinity): boolean {
    if (isOver()) return true;
    const { host, interrupts } = this.rt;
    const wait: Wait = { what, isOver, deadline };
    this.waits.push(wait);
    try {
      while (wait.hasTimedOut || !isOver()) {
        interrupts.poll();
        if (wait.hasTimedOut || host.now() >= deadline) return false;
        if (!this.runNext(host.now())) this.idle(what, deadline);
      }
      return true;
    } finally {
      this.waits.pop();
    }
  }

  sleep(milliseconds: number): void {
    const { host } = this.rt;
    const deadline = host.now() + milliseconds;
    // A lock that will never be given back is no reason to hold other work up.
    const yields = this.current.locksHeld === 0 || deadline === Infinity;
    if (yields && this.waits.length < MOST_SLEEPERS) this.wait('a sleep', () => false, deadline);
    else while (host.now() < deadline) this.passTime(deadline);
  }

  /** Serves the current thread's run loop. Whatever is due runs even if the deadline has passed. */
  runLoop(mode: string, isOver: () => boolean, deadline: number): void {
    const thread = this.current;
    const outer = thread.mode;
    thread.mode = mode;
    try {
      const start = this.rt.host.now();
      for (let left = thread.inbox.length + this.timers.length; left > 0 && !isOver() && this.runNext(start);) left--;
      this.wait('the run loop', isOver, deadline);
    } finally {
      thread.mode = outer;
    }
  }

  /** Runs `work` now, as that thread and in a pool of its own. */
  runAs(thread: Thread, work: () => void): void {
    const { memory, pools } = this.rt;
    const [outer, mode, height, stackPointer] = [this.current, thread.mode, pools.push(), memory.stackPointer];
    this.current = thread;
    thread.mode = undefined;
    try {
      work();
      pools.pop(height);
      thread.mode = mode;
    } catch (error) {
      thread.mode = mode;
      if (error instanceof ThreadExit && thread !== this.main) {
        memory.stackPointer = stackPointer;
        pools.entries.length = Math.min(height, pools.entries.length);
        if (error.staysInRunLoop) thread.mode = DEFAULT_MODE;
        return;
      }
      // The thread underneath has no business catching another's exception.
      if (error instanceof ObjcThrow && thread !== outer) error.isCatchable = false;
      this.wasCutShort ||= !(error instanceof ObjcThrow && error.isCatchable);
      throw error;
    } finally {
      this.current = outer;
    }
  }

  runOnWorker(work: () => void): void {
    const thread = this.idleWorkers.pop() ?? this.newThread();
    this.runAs(thread, work);
    thread.locksHeld = 0;
    if (thread.mode === undefined) this.idleWorkers.push(thread);
  }

  /** Starts a thread of its own for `main`. */
  start(thread: Thread, main: () => void): void {
    const run = (): void => {
      this.runAs(thread, main);
      if (thread.mode !== undefined) return;
      thread.hasExited = true;
      this.runAs(thread, () => thread.exitHandlers.splice(0).forEach((handler) => handler()));
    };
    this.submit({ run });
  }

  /** The process outlives its main thread for as long as others have work. */
  exitThread(): never {
    if (this.current === this.main) this.wait('pthread_exit', () => this.background.length === 0);
    throw new ThreadExit();
  }

  /** Runs all that is ready or due now, as an idle main thread would. */
  runDueWork(): void {
    const start = this.rt.host.now();
    this.phase = 'ending the cell';
    this.main.mode = DEFAULT_MODE;
    try {
      while (this.runNext(start)) this.rt.interrupts.poll();
    } finally {
      this.phase = 'running';
      this.main.mode = undefined;
    }
  }

  /** The next timer that `runDueWork` would fire. */
  pending(): { delayMs: number; cell: number } | null {
    const timer = this.timers.find(({ job }) =>
      job.thread === this.main ? runsInMode(job, DEFAULT_MODE) : canRun(job),
    );
    return timer ? { delayMs: Math.max(0, timer.due - this.rt.host.now()), cell: timer.cell } : null;
  }

  /** Background work gets as far as it can without waiting, as it would before a Mac's process ended. */
  runAtExit(): void {
    this.phase = 'exiting';
    while (this.runNext(-Infinity)) this.rt.interrupts.poll();
  }

  /** Runs code that may not wait or sleep: either ends it with a `ThreadExit`. */
  withoutWaiting(run: () => void): void {
    this.phase = 'exiting';
    run();
    this.phase = 'running';
  }

  endCell(failed: boolean): void {
    this.phase = 'running';
    this.hasNotedOrder = false;
    if (failed || this.wasCutShort) this.reset();
  }

  private reset(): void {
    const isDropped = ({ cell }: Timer): boolean => cell === this.rt.cell;
    const dropped = this.timers.filter(isDropped).map(({ job }) => job);
    this.timers = this.timers.filter((timer) => !isDropped(timer));
    for (const job of dropped) job.drop?.();
    for (const queue of [this.background, ...[...this.listening].map(({ inbox }) => inbox)]) queue.clear();
    for (const thing of this.inUse) thing.reset();
    this.inUse.clear();
    this.main.locksHeld = 0;
    this.wasCutShort = false;
  }

  /** Lets one piece of other work run, on top of code that is not waiting. */
  readonly shareTime = (): void => {
    if (this.current.locksHeld > 0 || this.waits.length >= MOST_SLEEPERS) return;
    const start = this.rt.host.now();
    this.waits.push({ what: 'a loop', isOver: () => true, deadline: Infinity });
    try {
      if (!this.runNext(start) && this.timers.length === 0) this.rt.onLongLoop = undefined;
    } finally {
      this.waits.pop();
    }
  };

  private runNext(now: number): boolean {
    const job = this.takeInput() ?? this.background.shift() ?? this.takeTimer(now);
    if (!job) return false;
    if (job.thread) this.runAs(job.thread, job.run);
    else this.runOnWorker(job.run);
    return true;
  }

  private takeInput(): Job | undefined {
    for (const thread of this.listening) {
      if (thread.inbox.length === 0) this.listening.delete(thread);
      else if (canRun(thread.inbox.first!)) {
        thread.inputsHandled++;
        return thread.inbox.shift();
      }
    }
    return undefined;
  }

  private takeTimer(now: number): Job | undefined {
    const timer = this.nextTimer();
    if (!timer || timer.due > now) return undefined;
    this.cancel(timer);
    return timer.job;
  }

  private nextTimer(): Timer | undefined {
    return this.timers.find(({ job }) => canRun(job));
  }

  /** Nothing can run now. */
  private idle(what: string, deadline: number): void {
    const wake = Math.min(deadline, this.nextTimer()?.due ?? Infinity);
    if (wake < Infinity) return this.passTime(wake);
    if (this.phase === 'exiting') throw new ThreadExit();
    const buried = this.waits.slice(0, -1).findLast((wait) => wait.deadline < Infinity || wait.isOver());
    if (buried || this.phase === 'ending the cell') refuseBurial(what, buried?.what ?? 'the end of the cell');
    const notes = ['A Mac would hang here.'];
    if (this.main.inbox.length > 0) notes.unshift('Work is waiting on the main queue, but the main thread is blocked.');
    throw new Fault('Deadlock', `${what} waits for something that no thread, queue or timer can bring about`, notes);
  }

  private passTime(until: number): void {
    if (this.phase === 'exiting') throw new ThreadExit();
    const { host, interrupts } = this.rt;
    for (const wait of this.waits) wait.hasTimedOut ||= wait.deadline < until && !wait.isOver();
    const overdue = this.waits.find(({ deadline }) => deadline + JITTER_MS < until);
    if (overdue && host.now() > overdue.deadline + LONGEST_BURIAL_MS) refuseBurial('a sleep', overdue.what);
    if (overdue && !this.hasNotedOrder) {
      this.hasNotedOrder = true;
      this.rt.note('threads take turns here, so one that a Mac would wake first stays asleep until this work ends');
    }
    host.sleep(Math.max(0, until - host.now()));
    interrupts.poll();
  }
}

function runsInMode({ modes }: Job, mode: string): boolean {
  return !modes || modes.includes(mode) || (mode === DEFAULT_MODE && modes.includes(COMMON_MODES));
}

function canRun(job: Job): boolean {
  return !job.thread || (job.thread.mode !== undefined && runsInMode(job, job.thread.mode));
}

function refuseBurial(what: string, buried: string): never {
  throw new Fault('NotSupported', 'this pattern of waiting between threads is not supported by this kernel', [
    `Threads take turns on one stack. The one in ${buried} could go on, but not until the one in ${what} has finished.`,
    'This is no deadlock: a Mac would go on.',
  ]);
}
