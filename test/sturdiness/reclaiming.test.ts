// What a failed cell abandons comes back, and nothing that a later cell can reach goes with it.
import { openNotebook } from '../support/engine';

const SET_UP = `@interface Pet : NSObject @property(strong) id next; @property int age; @end
  @implementation Pet
  - (void)dealloc { if (_age) printf("freed\\n"); }
  - (void)grow { _age++; }
  - (void)observeValueForKeyPath:(NSString *)path ofObject:(id)o change:(NSDictionary *)c context:(void *)x { _age = *(int *)x; }
  @end
  Pet *pet(int age) { Pet *p = [Pet new]; p.age = age; return p; }
  int *number(int value) { int *p = malloc(64); p[0] = p[15] = value; return p; }
  Pet *old = pet(1); id kept; __weak Pet *watched; int *pointer, **table = calloc(4, 8); int (^block)(void);
  typedef struct { long tag; int *p; char name[4]; } Record;`;
/** The limit is 64 MB. */
const TAKE_MOST = 'free(malloc(56 << 20));';
const ABANDON = 'for (int i = 0; i < 200; i++) malloc(10000); abort();';

test.each([
  'for (;;) malloc(200);',
  '{ void **head = NULL; for (;;) { void **node = malloc(100); *node = head; head = node; } }',
  '{ Pet *head; for (;;) { Pet *p = pet(1); p.next = head; head = p; } }',
  '{ NSMutableArray *a = [NSMutableArray new]; for (;;) [a addObject:[NSMutableData dataWithLength:4096]]; }',
  'int main(void) { NSMutableString *s = [@"x" mutableCopy]; for (;;) [s appendString:s]; }',
  '{ id data = [NSMutableData dataWithLength:40 << 20]; [NSException raise:@"OutOfMemory" format:@""]; }',
])('the memory comes back, with no dealloc, after %s', (code) => {
  const { attempt, run, value } = openNotebook();
  run(SET_UP);
  expect(attempt(code)).toMatchObject({ ename: 'OutOfMemory', stdout: '' });
  expect(attempt(TAKE_MOST).status).toBe('ok');
  expect(value('old.age')).toBe('1');
});

test.each([
  ['kept = pet(7);', '[kept age]'],
  ['old.next = @{@"k": @[pet(7)]};', '[old.next[@"k"][0] age]'],
  ['Pet *local = pet(7); watched = local;', 'watched.age'],
  ['pointer = number(7) + 16;', 'pointer[-1]'],
  ['table[3] = (int *)CFBridgingRetain(pet(7));', '((__bridge Pet *)(void *)table[3]).age'],
  ['table[0] = malloc(8); *(int **)table[0] = number(7);', '**(int **)table[0]'],
  ['int *p = number(7); block = ^{ return *p; };', 'block()'],
  ['Record r = {1, number(7)}; block = ^{ return *r.p; };', 'block()'],
  ['__block Pet *p = pet(7); __block int n = 0; block = ^{ return p.age + *&n; };', 'block()'],
  ['kept = [NSValue valueWithPointer:number(7)];', '*(int *)[kept pointerValue]'],
  ['kept = @((long)number(7));', '*(int *)[kept longValue]'],
  ['kept = [NSData dataWithBytes:"\\7" length:1];', '(int)*(char *)[kept bytes]'],
  ['objc_setAssociatedObject(Pet.class, &old, pet(7), 1);', '[objc_getAssociatedObject(Pet.class, &old) age]'],
  ['NSThread.currentThread.threadDictionary[@1] = pet(7);', '[NSThread.currentThread.threadDictionary[@1] age]'],
  ['[old addObserver:old forKeyPath:@"next" options:0 context:number(7)];', 'old.next = nil; old.age'],
  [
    'Pet *p = pet(7); [NSNotificationCenter.defaultCenter addObserverForName:@"n" object:nil queue:nil usingBlock:^(id n) { old.age = p.age; }];',
    '[NSNotificationCenter.defaultCenter postNotificationName:@"n" object:nil]; old.age',
  ],
  [
    'Pet *p = pet(7); class_addMethod(Pet.class, @selector(intValue), imp_implementationWithBlock(^(id self) { return p.age; }), "i@:");',
    '[(id)old intValue]',
  ],
  [
    'pthread_key_create((pthread_key_t *)table, NULL); pthread_setspecific(*(pthread_key_t *)table, number(7));',
    '*(int *)pthread_getspecific(*(pthread_key_t *)table)',
  ],
])('what stays within reach stays: %s', (stash, fetch) => {
  const { attempt, run, value } = openNotebook();
  run(SET_UP);
  expect(attempt(`{ ${stash} malloc(40 << 20); ${ABANDON} }`).ename).toBe('SIGABRT');
  run(TAKE_MOST);
  expect(value(fetch)).toBe('7');
});

test("an earlier cell's leak, and a small one of a failed cell, are still there to be found", () => {
  const { attempt, run, value } = openNotebook();
  run(`${SET_UP} { Pet *p = pet(2); p.next = p; }`);
  attempt('{ Pet *p = pet(3); @throw @"stop"; }');
  const before = value('%leaks');
  expect(before).toMatch(/2 (leaked )?objects/);
  attempt(`{ Pet *p = pet(4); ${ABANDON} }`);
  expect(value('%leaks')).toBe(before);
});

test("work that a failed cell's last deallocs queue is dropped with the rest", () => {
  const { attempt, run } = openNotebook();
  run(`@interface Late : NSObject @end @implementation Late
    - (void)dealloc { int n = 5; dispatch_async(dispatch_get_main_queue(), ^{ printf("%d", n); }); } @end`);
  attempt(`{ __autoreleasing id late = [Late new]; ${ABANDON} }`);
  expect(run('1').stdout).toBe('');
});

test('many small blocks that were freed make room for a large one', () => {
  const { run } = openNotebook();
  run('void **all = malloc(8 * 50000); for (int i = 0; i < 50000; i++) all[i] = memset(malloc(1000), 1, 1000);');
  run('for (int i = 0; i < 50000; i++) free(all[i]);');
  expect(run('char *p = calloc(45 << 20, 1); (int)(p[1000] + p[(45 << 20) - 1])').text).toBe('0');
});
