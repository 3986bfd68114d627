import { openNotebook, runFiles } from '../support/engine';

const SET_UP = `@interface Pet : NSObject { @public int age; } - (void)bark; @end
@implementation Pet - (void)bark {} @end
NSMutableString *canary = [@"alive and well" mutableCopy];`;

test.each([
  ['*(int *)0 = 1;', 'EXC_BAD_ACCESS', 'NULL pointer'],
  ['*(int *)0xdeadbeefdeadbeef = 1;', 'EXC_BAD_ACCESS', ''],
  ['*(int *)0x12345678 = 1;', 'EXC_BAD_ACCESS', 'outside any allocated block'],
  ['int *p = malloc(4); free(p); malloc(4); *p', 'EXC_BAD_ACCESS', 'freed'],
  ['char *p = malloc(16); p[16] = 0;', 'EXC_BAD_ACCESS', 'outside any allocated block'],
  ['char *p = malloc(16); memset(p, 1, 1 << 20);', 'EXC_BAD_ACCESS', 'outside'],
  ['char *s = "text"; s[0] = 0;', 'EXC_BAD_ACCESS', 'read-only'],
  ['int n; free(&n);', 'EXC_BAD_ACCESS', 'not allocated by malloc'],
  ['Pet *none = nil; none->age', 'EXC_BAD_ACCESS', "ivar 'age' of nil"],
  ['void (^none)(void) = nil; none();', 'EXC_BAD_ACCESS', 'nil block'],
  ['void (*none)(void) = NULL; none();', 'EXC_BAD_ACCESS', 'NULL function pointer'],
  ['[(__bridge id)(void *)42 bark];', 'EXC_BAD_ACCESS', 'not an object'],
  [
    '__unsafe_unretained Pet *p;\n{ Pet *q = [Pet new]; p = q;\n}\n[p bark];',
    'EXC_BAD_ACCESS',
    'instance of Pet\n  top level In[2]:4\n      [p bark];\nnote: It was freed at In[2]:3.',
  ],
  [
    '%%no-arc\nPet *p = [Pet new]; [p release]; [p release];',
    'EXC_BAD_ACCESS',
    "'release' was sent to a freed instance of Pet",
  ],
  ['long zero = 0; 1 % zero', 'SIGABRT', 'arm64 Mac'],
  ['__builtin_unreachable();', 'SIGABRT', 'unreachable'],
  ['((int (*)(id, SEL))objc_msgSend)(@1.5, @selector(doubleValue))', 'SIGABRT', 'returns a double'],
  ['class_setSuperclass([NSObject class], [Pet class]);', 'SIGABRT', 'cycle'],
  [
    'int odd(int), even(int);\nint odd(int n) { return even(n); }\nint even(int n) { return odd(n); }\nodd(1)',
    'StackOverflow',
    'the 2 frames above repeat without end',
  ],
  ['void big(void) { char room[9 << 20]; room[0] = 1; } big();', 'StackOverflow', '8 MB'],
  ['NSMutableArray *a = [NSMutableArray new]; [a addObject:a]; a', 'StackOverflow', ''],
  ['for (;;) malloc(1 << 16);', 'OutOfMemory', '64 MB'],
  ['for (;;) (void)(__bridge_retained void *)[Pet new];', 'OutOfMemory', ''],
  ['{ NSMutableArray *a = [NSMutableArray new]; for (;;) [a addObject:canary]; }', 'OutOfMemory', ''],
  ['extern int absent; absent', 'LinkError', 'absent'],
  ['@throw @"plain";', '__NSCFConstantString', 'plain'],
  [
    '@implementation Pet (Bad) - (void)dealloc { @throw [NSException exceptionWithName:@"Late" reason:@"r" userInfo:nil]; } @end [Pet new];',
    'Late',
    '-[Pet(Bad) dealloc]',
  ],
  [
    '@implementation Pet (Bad) + (void)initialize { [NSException raise:@"Early" format:@"r"]; } @end [Pet new];',
    'Early',
    '+[Pet(Bad) initialize]',
  ],
  ['@try { *(int *)0 = 1; } @catch (...) { puts("caught"); } @finally { puts("finally"); }', 'EXC_BAD_ACCESS', ''],
])('%s', (code, ename, text) => {
  const { run, attempt, value } = openNotebook();
  run(SET_UP);
  const outcome = attempt(code);
  expect(outcome).toMatchObject({ ename, stdout: '', trace: expect.stringContaining(text) });
  expect(outcome.trace).not.toMatch(/\.js|TypeError|RangeError/);
  expect(value('[canary stringByAppendingFormat:@"%d", class_getInstanceSize([Pet class]) > 8]')).toBe(
    'alive and well1',
  );
});

test('the stack is innermost first, with blocks and library frames', () => {
  const { run, attempt } = openNotebook();
  run(
    '@interface Dog : NSObject @end\n@implementation Dog\n- (void)bark {\n[@[@1] enumerateObjectsUsingBlock:^(id o, NSUInteger i, BOOL *s) {\nabort(); }];\n}\n@end',
  );
  expect(
    attempt('\n[[Dog new] bark];')
      .traceback.slice(1)
      .map((line) => line.trim()),
  ).toEqual([
    'abort',
    '__11-[Dog bark]_block_invoke In[1]:5',
    'abort(); }];',
    '-[NSArray enumerateObjectsUsingBlock:]',
    '-[Dog bark] In[1]:4',
    'top level In[2]:2',
  ]);
});

test.each([
  'for (;;) {}',
  'again: goto again;',
  'long f(int n) { return n ? f(n - 1) + f(n - 1) : 1; } f(90)',
  'for (;;) @try { for (;;) {} } @catch (...) {}',
  '@interface L : NSObject @end @implementation L + (void)load { for (;;) {} } @end',
])('an interrupt ends %s', (code) => {
  const { host, attempt, value } = openNotebook();
  host.interruptFlag[0] = 1;
  expect(attempt(code).ename).toBe('KeyboardInterrupt');
  expect(value('6 * 7')).toBe('42');
});

test('after an error the pool drains and locks are free', () => {
  const { run, attempt } = openNotebook();
  run(
    '@interface P : NSObject @end @implementation P - (void)dealloc { puts("drained"); } @end NSLock *lock = [NSLock new];',
  );
  expect(attempt('[lock lock]; @autoreleasepool { __autoreleasing P *p = [P new]; abort(); }').stdout).toBe(
    'drained\n',
  );
  expect(run('[lock tryLock]').text).toBe('YES');
});

describe('programs', () => {
  const main = 'int main(void) { printf("%d", twice(value())); return 3; }';

  test('files link, and each keeps its statics', () => {
    const { status, stdout } = runFiles({
      'a.m': `#import "b.h"\nstatic int value(void) { return 4; }\n${main}`,
      'b.h': 'int twice(int);',
      'b.c': 'static int value(void) { return 2; } int twice(int n) { return n * value(); }',
    });
    expect([status, stdout]).toEqual([3, '8']);
  });

  test.each([
    [{ 'a.m': 'int f(void); int main() { return f(); }' }, "a.m:1:34: error: undefined symbol '_f'"],
    [{ 'a.m': 'int n = 1; int main() {}', 'b.m': 'int n = 2;' }, "duplicate symbol '_n'"],
    [{ 'a.m': '@interface A : NSObject @end int main() { [A new]; }' }, "no file has an @implementation of 'A'"],
    [{ 'a.m': 'int f(void) { return 1; }' }, 'no file defines main'],
  ])('linking refuses %j', (files, message) => {
    expect(runFiles(files)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });

  test('XCTest cases run in order, and a failure sets the status', () => {
    const source = `@interface T : XCTestCase @end @implementation T
      - (void)testB { XCTAssertEqual(1 + 1, 3, @"sum %d", 2); }
      - (void)testA { XCTAssertThrows(@[][0]); XCTAssertEqualObjects(@"a", @"a"); }
      @end`;
    const { status, stdout } = runFiles({ 't.m': source }, { mode: 'test' });
    expect([status, stdout.replace(/\(\d\.\d+ seconds\)/g, '')]).toEqual([
      1,
      `Test Case '-[T testA]' passed .
t.m:2: error: -[T testB] : ((1 + 1) equal to (3)) failed: ("2") is not equal to ("3") - sum 2
Test Case '-[T testB]' failed .
Executed 2 tests, with 1 failure
`,
    ]);
  });
});
