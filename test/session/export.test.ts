import { openNotebook, runFiles } from '../support/engine';

function exported(cells, files = {}) {
  const { run, attempt, host } = openNotebook(files);
  const printed = cells
    .map((cell) => (Array.isArray(cell) ? attempt(cell[0], { cellId: cell[1] }) : attempt(cell)).stdout)
    .join('');
  const { stderr: notes } = run('%export all.m');
  const text = new TextDecoder().decode(host.files.read('all.m'));
  const program = runFiles({ 'all.m': text });
  expect([program.status, program.stderr]).toEqual([0, '']);
  return { printed, notes, text, stdout: program.stdout };
}

test('a session with redefinitions behaves the same as one program', () => {
  const { printed, stdout, notes } = exported([
    '@interface Lamp : NSObject @property int watts; @end @implementation Lamp @end',
    'typedef NS_ENUM(NSInteger, Shade) { ShadeWarm = 5 };\n#define FACTOR 2',
    '@protocol Lit - (Shade)shade; @end',
    '@interface Desk : Lamp @end @implementation Desk @end',
    '@interface Lamp : NSObject <Lit> @property int watts; @end @implementation Lamp - (Shade)shade { return ShadeWarm; } @end',
    'int cost(Lamp *lamp) { return 0; }',
    'int rate = 3; int cost(Lamp *lamp) { return lamp.watts * rate * FACTOR; }',
    'Desk *desk = [Desk new], *none; desk.watts = 4; NSLog(@"%d %ld %@", cost(desk), (long)[desk shade], none);',
    'int rate = 10;\ncost(desk)',
    'const int row[] = {1, cost(desk)}; NSRange range = {2, 3}; char word[] = "hi"; NSString *names[] = {@"a", [@"b" uppercaseString]};',
    'printf("%d %lu %s %s\\n", row[1], range.length, word, names[1].UTF8String);',
    'NSString *range = @"retyped"; NSLog(@"%@ %lu", range, range.length);',
    'int plain = 1; __block int shared = 1; void (^show)(void) = ^{ printf("%d %d\\n", plain, shared); };',
    'plain = shared = 2; show();',
    'int main(int argc, const char *argv[]) { puts("main"); }',
  ]);
  expect(printed).toBe('24 5 (null)\n80 3 hi B\nretyped 7\n1 2\nmain\n');
  expect([stdout, notes]).toEqual([printed, '']);
});

test('a cell that was edited keeps its place, and failed cells are left out', () => {
  const { stdout } = exported([
    ['int n = 1;', 'a'],
    ['printf("%d", n);', 'b'],
    ['int n = 2;', 'a'],
    'puts("x"); abort();',
    'not code',
  ]);
  expect(stdout).toBe('2');
});

test('statements that the current definitions refuse are left out, with a note', () => {
  const { stdout, notes } = exported([
    '@interface A : NSObject @end @implementation A + (void)old {} @end',
    '[A old];',
    '@implementation A @end',
    'printf("kept");',
  ]);
  expect([stdout, notes]).toEqual(['kept', expect.stringContaining('the statements of In[2] are left out')]);
});

test("a top-level variable's address can be passed for an error", () => {
  const { printed, stdout, notes } = exported([
    'BOOL fail(NSError **error, int code) { *error = [NSError errorWithDomain:@"D" code:code userInfo:nil]; return NO; }',
    'NSError *error; if (!fail(&error, 1)) printf("%ld", error.code);',
    'BOOL ok = fail(&error, 2);',
    'printf("%d%ld", ok, error.code);',
    '__block NSError *shared; ^{ fail(&shared, 3); }(); printf("%ld", shared.code);',
  ]);
  expect([printed, stdout, notes]).toEqual(['1023', '1023', '']);
});

test('imported files are included', () => {
  const files = {
    'Cup.h': '@interface Cup : NSObject + (int)size; @end',
    'Cup.m': '#import "Cup.h"\nstatic int base = 8;\n@implementation Cup + (int)size { return base; } @end',
  };
  expect(exported(['#import "Cup.h"\nprintf("%d", [Cup size]);'], files).stdout).toBe('8');
});

test('an interrupt ends an export', () => {
  const { run, attempt, host } = openNotebook();
  run('int n = 1;');
  host.interruptFlag[0] = 1;
  expect([attempt('%export all.m').ename, host.files.stat('all.m')]).toEqual(['KeyboardInterrupt', null]);
});

test('thread-local variables and overloaded functions keep their meaning', () => {
  const { printed, stdout } = exported([
    '__thread int depth = 3;',
    'void __attribute__((overloadable)) show(int n) { printf("int %d\\n", n); }',
    'void __attribute__((overloadable)) show(double x) { printf("double %g\\n", x); }',
    'depth = 4; dispatch_group_t group = dispatch_group_create();',
    'dispatch_group_async(group, dispatch_get_global_queue(0, 0), ^{ show(depth); });',
    'dispatch_group_wait(group, DISPATCH_TIME_FOREVER); show(depth / 8.0);',
  ]);
  expect([printed, stdout]).toEqual(Array(2).fill('int 3\ndouble 0.5\n'));
});
