// What a cell that ends badly leaves behind must not block the next one.
import { memoryHost, openNotebook } from '../support/engine';

const { createSession } = require('../../dist');

test.each([
  ['a lock', 'NSLock *lock = [NSLock new];', '[lock lock]; WORK; [lock unlock];'],
  ['@synchronized', 'id token = [NSObject new];', '@synchronized (token) { WORK; }'],
  ['dispatch_once', 'static dispatch_once_t once;', 'dispatch_once(&once, ^{ WORK; });'],
  [
    'a serial queue and a group',
    'dispatch_queue_t queue = dispatch_queue_create("q", NULL); dispatch_group_t group = dispatch_group_create();',
    'dispatch_group_async(group, queue, ^{}); dispatch_group_async(group, queue, ^{ WORK; }); dispatch_group_async(group, queue, ^{}); dispatch_group_wait(group, DISPATCH_TIME_FOREVER);',
  ],
  [
    'a semaphore',
    'dispatch_semaphore_t permit = dispatch_semaphore_create(1);',
    'dispatch_semaphore_wait(permit, DISPATCH_TIME_FOREVER); WORK; dispatch_semaphore_signal(permit);',
  ],
  ['the main queue', '', 'dispatch_async(dispatch_get_main_queue(), ^{ WORK; });'],
  [
    'an operation queue',
    'NSOperationQueue *queue = [NSOperationQueue new]; queue.maxConcurrentOperationCount = 1;',
    '[queue addOperationWithBlock:^{ WORK; }]; [queue waitUntilAllOperationsAreFinished];',
  ],
])('%s works again after a fault', (_name, setUp, use) => {
  const { attempt } = openNotebook();
  attempt(setUp);
  expect(attempt(use.replace('WORK', 'abort()')).trace).toContain('abort');
  const { stdout, trace } = attempt(use.replace('WORK', 'puts("ran")'));
  expect({ stdout, trace }).toEqual({ stdout: 'ran\n', trace: undefined });
});

test('input that a cell leaves unread is dropped', () => {
  const host = memoryHost({}, ['1 2\n', '3\n']);
  const session = createSession(host, {});
  for (let cell = 0; cell < 2; cell++) session.execute('int n; scanf("%d", &n); printf("%d;", n);');
  expect(host.stdout).toBe('1;3;');
});

test.each(['int x = ;', '%nothing', '%ivars missing'])('%s leaves locks and groups as they were', (refused) => {
  const { attempt, run } = openNotebook();
  run(`NSLock *lock = [NSLock new]; [lock lock];
    dispatch_group_t group = dispatch_group_create(); dispatch_group_enter(group);
    dispatch_group_notify(group, dispatch_get_main_queue(), ^{ puts("done"); });`);
  expect(attempt(refused).ename).toMatch(/^(Compile|Usage)Error$/);
  expect(run('dispatch_group_leave(group); [lock tryLock]')).toMatchObject({ stdout: 'done\n', text: 'NO' });
});
