// POSIX threads, and the system's other C locks. A lock's first word says what sort it is; its state is kept here.
import { abort } from '../../machine/faults';
import { HEAP_START, type Pointer } from '../../machine/memory';
import { Handles } from '../../runtime/handles';
import type { Runtime } from '../../runtime/runtime';
import { cFunction, macro, refusal, topic, type, type BodyResult, type Entry } from '../entries';
import { readTimespec } from '../libc/clock';
import { errorNumber } from '../libc/errno';
import { constants } from '../libc/types';
import { Condition, Mutex, ReadWriteLock } from './mutex';
import { once } from './queue-functions';
import { Scheduler, type Thread } from './scheduler';

const MutexSort = { normal: 0, checking: 1, recursive: 2 } as const;

class Posix {
  readonly threads: Handles<Thread>;
  readonly results = new Map<Thread, Pointer>();
  readonly finished = new WeakSet<Thread>();
  readonly mutexes = new Map<Pointer, Mutex>();
  readonly conditions = new Map<Pointer, Condition>();
  readonly readWriteLocks = new Map<Pointer, ReadWriteLock>();
  /** Each thread's copies of the thread-local variables, by the address of their initial values. */
  readonly locals = new WeakMap<Thread, Map<Pointer, Pointer>>();
  readonly keys: { destructor: Pointer; values: Map<Thread, Pointer> }[] = [];

  constructor(rt: Runtime) {
    this.threads = new Handles(rt.heap, 'pthread_t');
  }
}

function stateAt<State>(
  rt: Runtime,
  table: Map<Pointer, State>,
  pointer: Pointer,
  make: (sort: number) => State,
): State {
  const sort = rt.values.load('i32', pointer);
  if (!table.has(pointer)) table.set(pointer, make(sort));
  return table.get(pointer)!;
}

function threadLocal(rt: Runtime, initial: Pointer, size: number): Pointer {
  const [{ locals }, thread] = [rt.service(Posix), currentThread(rt)];
  if (!locals.has(thread)) locals.set(thread, new Map());
  const copies = locals.get(thread)!;
  if (!copies.has(initial)) {
    const bytes = rt.memory.read(initial, size);
    copies.set(initial, rt.heap.allocateStatic(bytes.length));
    rt.memory.write(copies.get(initial)!, bytes);
  }
  return copies.get(initial)!;
}

function mutexAt(rt: Runtime, pointer: Pointer): Mutex {
  return stateAt(rt, rt.service(Posix).mutexes, pointer, (sort) => new Mutex(rt, sort === MutexSort.recursive));
}

function conditionAt(rt: Runtime, pointer: Pointer): Condition {
  return stateAt(rt, rt.service(Posix).conditions, pointer, () => new Condition(rt));
}

function readWriteLockAt(rt: Runtime, pointer: Pointer): ReadWriteLock {
  return stateAt(rt, rt.service(Posix).readWriteLocks, pointer, () => new ReadWriteLock(rt));
}

function currentThread(rt: Runtime): Thread {
  return rt.service(Scheduler).current;
}

/** The type, its attributes, and the functions that start and end their lives. */
function lifeOf(name: string, size: number, tableOf?: (posix: Posix) => Map<Pointer, unknown>): Entry[] {
  const prefix = name && `_${name}`;
  const attributes = `pthread_${name}attr`;
  const attributeEntries = [
    type(
      `typedef struct { long __sig; char __opaque[${name ? 8 : 56}]; } ${attributes}_t`,
      'Settings for a new lock, condition or thread.',
    ),
    ...['init', 'destroy'].map((verb) =>
      cFunction(
        `int ${attributes}_${verb}(${attributes}_t *attr)`,
        'Gives the settings their defaults.',
        (rt, pointer: Pointer) => rt.values.store('i64', pointer, 0),
      ),
    ),
  ];
  if (!tableOf) return attributeEntries;
  return [
    ...attributeEntries,
    type(`typedef struct { long __sig; char __opaque[${size - 8}]; } pthread${prefix}_t`, `A POSIX ${name}.`),
    macro(`PTHREAD_${name.toUpperCase()}_INITIALIZER {0, {0}}`, 'The default initial value.'),
    cFunction(
      `int pthread${prefix}_init(pthread${prefix}_t *object, const ${attributes}_t *attr)`,
      'Prepares it for use.',
      (rt, pointer: Pointer, settings: Pointer) => {
        tableOf(rt.service(Posix)).delete(pointer);
        rt.values.store('i64', pointer, settings && rt.values.load('i64', settings));
      },
    ),
    cFunction(`int pthread${prefix}_destroy(pthread${prefix}_t *object)`, 'Ends its use.', (rt, pointer: Pointer) => {
      const table = tableOf(rt.service(Posix));
      const state = table.get(pointer);
      return state instanceof Mutex && state.owner ? errorNumber('EBUSY') : void table.delete(pointer);
    }),
  ];
}

function create(rt: Runtime, out: Pointer, _attributes: Pointer, start: Pointer, argument: Pointer): void {
  const scheduler = rt.service(Scheduler);
  const { threads, results, finished, keys } = rt.service(Posix);
  const thread = scheduler.newThread();
  rt.values.store('pointer', out, threads.addressOf(thread));
  thread.exitHandlers.push(() => {
    for (const { destructor, values } of keys)
      if (destructor && values.get(thread)) rt.call(destructor, values.get(thread));
    finished.add(thread);
  });
  scheduler.start(thread, () => results.set(thread, rt.callFor('pointer', start, argument)));
}

function join(rt: Runtime, handle: Pointer, out: Pointer): BodyResult {
  const { threads, results, finished } = rt.service(Posix);
  const thread = threads.at(handle);
  if (!thread || thread === currentThread(rt)) return errorNumber(thread ? 'EDEADLK' : 'ESRCH');
  rt.service(Scheduler).wait('pthread_join', () => finished.has(thread));
  rt.values.storeIfWanted('pointer', out, results.get(thread));
}

function busyUnless(succeeded: boolean): number {
  return succeeded ? 0 : errorNumber('EBUSY');
}

function plainLock(typeName: string, [lock, tryLock, unlock]: string[], checksOwner: boolean): Entry[] {
  return [
    cFunction(`void ${lock}(${typeName} *lock)`, 'Takes the lock.', (rt, pointer: Pointer) =>
      mutexAt(rt, pointer).lock(lock),
    ),
    cFunction(`_Bool ${tryLock}(${typeName} *lock)`, 'Takes the lock if it is free.', (rt, pointer: Pointer) =>
      mutexAt(rt, pointer).tryLock(),
    ),
    cFunction(`void ${unlock}(${typeName} *lock)`, 'Gives up the lock.', (rt, pointer: Pointer) => {
      if (checksOwner && !mutexAt(rt, pointer).isMine)
        abort('BUG IN CLIENT OF LIBPLATFORM: Unlock of an os_unfair_lock not owned by current thread');
      mutexAt(rt, pointer).unlock();
      rt.service(Posix).mutexes.delete(pointer);
    }),
  ];
}

export const pthreadTopic = topic('pthread.h and os/lock.h', [
  type('typedef struct _opaque_pthread_t *pthread_t', 'A thread.'),
  type('typedef unsigned long pthread_key_t', 'Names a value that each thread has for itself.'),
  type('typedef struct { long __sig; char __opaque[8]; } pthread_once_t', 'Records whether `pthread_once` has run.'),
  ...constants(
    'A constant of pthread.h.',
    'PTHREAD_MUTEX_NORMAL=0 PTHREAD_MUTEX_DEFAULT=0 PTHREAD_MUTEX_ERRORCHECK=1 PTHREAD_MUTEX_RECURSIVE=2 PTHREAD_CREATE_JOINABLE=1 PTHREAD_CREATE_DETACHED=2 PTHREAD_ONCE_INIT={0,{0}} PTHREAD_ERRORCHECK_MUTEX_INITIALIZER={1,{0}} PTHREAD_RECURSIVE_MUTEX_INITIALIZER={2,{0}}',
  ),
  ...lifeOf('', 0),
  ...lifeOf('mutex', 64, ({ mutexes }) => mutexes),
  ...lifeOf('cond', 48, ({ conditions }) => conditions),
  ...lifeOf('rwlock', 200, ({ readWriteLocks }) => readWriteLocks),
  ...[
    'pthread_mutexattr_settype(pthread_mutexattr_t *attr, int type)',
    'pthread_attr_setdetachstate(pthread_attr_t *attr, int state)',
  ].map((head) =>
    cFunction(`int ${head}`, 'Changes a setting.', (rt, pointer: Pointer, value: number) =>
      rt.values.store('i64', pointer, value),
    ),
  ),
  cFunction(
    'int pthread_attr_setstacksize(pthread_attr_t *attr, size_t size)',
    'Does nothing: all threads share one stack.',
    () => 0,
  ),
  cFunction(
    'int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*start)(void *), void *arg)',
    'Starts a thread, which runs when this one waits.',
    create,
  ),
  cFunction('int pthread_join(pthread_t thread, void **value_ptr)', 'Waits for a thread, and gets its result.', join),
  cFunction('int pthread_detach(pthread_t thread)', 'Says that nothing will join the thread.', (rt, handle: Pointer) =>
    rt.service(Posix).threads.at(handle) ? 0 : errorNumber('ESRCH'),
  ),
  cFunction(
    'void pthread_exit(void *value_ptr) __attribute__((noreturn))',
    'Ends this thread.',
    (rt, result: Pointer) => {
      rt.service(Posix).results.set(currentThread(rt), result);
      rt.service(Scheduler).exitThread();
    },
  ),
  cFunction('pthread_t pthread_self(void)', 'This thread.', (rt) =>
    rt.service(Posix).threads.addressOf(currentThread(rt)),
  ),
  cFunction(
    'int pthread_equal(pthread_t t1, pthread_t t2)',
    'Whether the two are one thread.',
    (_rt, first: Pointer, second: Pointer) => first === second,
  ),
  cFunction(
    'int pthread_main_np(void)',
    'Whether this is the main thread.',
    (rt) => currentThread(rt) === rt.service(Scheduler).main,
  ),
  cFunction('void *pthread_get_stackaddr_np(pthread_t thread)', 'An address above the one stack.', () => HEAP_START),
  cFunction(
    'size_t pthread_get_stacksize_np(pthread_t thread)',
    "The main thread's 8 MB, which all threads share.",
    () => 8 * 2 ** 20,
  ),
  cFunction(
    'void *_tlv_get_addr(const void *initial, size_t size)',
    "This thread's copy of a `__thread` variable.",
    threadLocal,
  ),
  ...['int sched_yield(void)', 'void pthread_yield_np(void)'].map((source) =>
    cFunction(source, 'Lets other work run.', (rt) => rt.service(Scheduler).shareTime()),
  ),
  cFunction(
    'int pthread_once(pthread_once_t *once_control, void (*init_routine)(void))',
    'Calls the function the first time only.',
    (rt, token: Pointer, callee: Pointer) => once(rt, token, () => rt.call(callee)),
  ),
  cFunction(
    'int pthread_key_create(pthread_key_t *key, void (*destructor)(void *))',
    'Makes a key for values that each thread has for itself.',
    (rt, out: Pointer, destructor: Pointer) =>
      rt.values.store('u64', out, rt.service(Posix).keys.push({ destructor, values: new Map() })),
  ),
  cFunction('int pthread_key_delete(pthread_key_t key)', "Forgets a key's values.", (rt, key: number) =>
    rt.service(Posix).keys[Number(key) - 1]?.values.clear(),
  ),
  cFunction(
    'int pthread_setspecific(pthread_key_t key, const void *value)',
    "Sets this thread's value for a key.",
    (rt, key: number, value: Pointer) =>
      rt.service(Posix).keys[Number(key) - 1]?.values.set(currentThread(rt), value) ? 0 : errorNumber('EINVAL'),
  ),
  cFunction('void *pthread_getspecific(pthread_key_t key)', "This thread's value for a key.", (rt, key: number) =>
    rt.service(Posix).keys[Number(key) - 1]?.values.get(currentThread(rt)),
  ),
  cFunction('int pthread_mutex_lock(pthread_mutex_t *mutex)', 'Takes the mutex.', (rt, pointer: Pointer) => {
    const mutex = mutexAt(rt, pointer);
    return mutex.isMine && rt.values.load('i32', pointer) === MutexSort.checking
      ? errorNumber('EDEADLK')
      : void mutex.lock('pthread_mutex_lock');
  }),
  cFunction(
    'int pthread_mutex_trylock(pthread_mutex_t *mutex)',
    'Takes the mutex if it is free.',
    (rt, pointer: Pointer) => busyUnless(mutexAt(rt, pointer).tryLock()),
  ),
  cFunction('int pthread_mutex_unlock(pthread_mutex_t *mutex)', 'Gives up the mutex.', (rt, pointer: Pointer) => {
    const mutex = mutexAt(rt, pointer);
    return mutex.isMine || rt.values.load('i32', pointer) === MutexSort.normal
      ? void mutex.unlock()
      : errorNumber('EPERM');
  }),
  cFunction(
    'int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex)',
    'Gives up the mutex until a signal comes.',
    (rt, condition: Pointer, mutex: Pointer) =>
      void conditionAt(rt, condition).wait('pthread_cond_wait', mutexAt(rt, mutex)),
  ),
  cFunction(
    'int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *abstime)',
    'The same, until a deadline.',
    (rt, condition: Pointer, mutex: Pointer, deadline: Pointer) =>
      conditionAt(rt, condition).wait('pthread_cond_timedwait', mutexAt(rt, mutex), readTimespec(rt, deadline))
        ? 0
        : errorNumber('ETIMEDOUT'),
  ),
  cFunction('int pthread_cond_signal(pthread_cond_t *cond)', 'Wakes one waiting thread.', (rt, condition: Pointer) =>
    conditionAt(rt, condition).signal(),
  ),
  cFunction(
    'int pthread_cond_broadcast(pthread_cond_t *cond)',
    'Wakes every waiting thread.',
    (rt, condition: Pointer) => conditionAt(rt, condition).broadcast(),
  ),
  ...Object.entries({ rd: 'reading', wr: 'writing' }).flatMap(([short, purpose]) => [
    cFunction(
      `int pthread_rwlock_${short}lock(pthread_rwlock_t *lock)`,
      `Takes the lock for ${purpose}.`,
      (rt, lock: Pointer) => readWriteLockAt(rt, lock).lock(short === 'wr'),
    ),
    cFunction(
      `int pthread_rwlock_try${short}lock(pthread_rwlock_t *lock)`,
      `Takes the lock for ${purpose}, if it can at once.`,
      (rt, lock: Pointer) => busyUnless(readWriteLockAt(rt, lock).tryLock(short === 'wr')),
    ),
  ]),
  cFunction('int pthread_rwlock_unlock(pthread_rwlock_t *lock)', 'Gives up the lock.', (rt, lock: Pointer) =>
    readWriteLockAt(rt, lock).unlock(),
  ),
  type('typedef struct os_unfair_lock_s { uint32_t _os_unfair_lock_opaque; } os_unfair_lock', 'A small, fast lock.'),
  type('typedef os_unfair_lock *os_unfair_lock_t', 'The address of such a lock.'),
  macro('OS_UNFAIR_LOCK_INIT ((os_unfair_lock){0})', 'An unlocked lock.'),
  ...plainLock(
    'os_unfair_lock',
    ['lock', 'trylock', 'unlock'].map((verb) => `os_unfair_lock_${verb}`),
    true,
  ),
  type('typedef int32_t OSSpinLock', 'A deprecated lock.'),
  macro('OS_SPINLOCK_INIT 0', 'An unlocked lock.'),
  ...plainLock(
    'volatile OSSpinLock',
    ['Lock', 'Try', 'Unlock'].map((verb) => `OSSpinLock${verb}`),
    false,
  ),
  refusal('pthread_cancel pthread_kill pthread_setschedparam', 'threads take turns on one stack'),
  refusal('sem_t sem_init sem_open sem_wait sem_post', 'use dispatch_semaphore_create'),
]);
