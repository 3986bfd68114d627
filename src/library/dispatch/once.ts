// What `dispatch_once` and `pthread_once` share.
import { Fault } from '../../machine/faults';
import type { Pointer } from '../../machine/memory';
import type { Runtime } from '../../runtime/runtime';
import type { Work } from './queue';
import { Scheduler, type Thread } from './scheduler';

const DONE = -1;

class RunningOnces {
  readonly owners = new Map<Pointer, Thread>();
}

/** Only the token records success, so a block that failed, or whose static starts afresh, runs again. */
export function once(rt: Runtime, token: Pointer, work: Work): void {
  const { values } = rt;
  if (values.load('i64', token) === DONE) return;
  const scheduler = rt.service(Scheduler);
  const { current } = scheduler;
  const { owners } = rt.service(RunningOnces);
  if (owners.get(token) === current) {
    throw new Fault('Deadlock', 'dispatch_once is called from within its own block', [
      'A Mac would crash: "trying to lock recursively".',
    ]);
  }
  if (owners.has(token)) return void scheduler.wait('dispatch_once', () => !owners.has(token));
  owners.set(token, current);
  current.countLock(1);
  try {
    work();
  } finally {
    current.countLock(-1);
    owners.delete(token);
  }
  values.store('i64', token, DONE);
}
