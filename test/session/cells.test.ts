import { openNotebook } from '../support/engine';

const NOISY = `
@interface Noisy : NSObject @property int number; @end
@implementation Noisy
+ (instancetype)numbered:(int)number { Noisy *made = [self new]; made.number = number; return made; }
- (void)dealloc { printf("gone %d\\n", _number); }
@end`;

describe('results', () => {
  test.each([
    ['1 + 2', '3'],
    ['0.1f', '0.1'],
    ['1.0 / 0', 'inf'],
    ['ULLONG_MAX', '18446744073709551615'],
    ['(BOOL)2', 'YES'],
    ['(id)nil', 'nil'],
    ['"a\\tb"', '"a\\tb"'],
    ['(void *)0', 'NULL'],
    ['int grid[2][2] = {{1, 2}, {3}}; grid', '{{1, 2}, {3, 0}}'],
    ['NSString *names[] = {@"a", nil}; names', '{a, nil}'],
    ['@selector(a:b:)', '@selector(a:b:)'],
    ['NSMakeRange(2, 3)', '(NSRange) {location = 2, length = 3}'],
    [
      'struct Pair { int signs : 3; float row[2]; }; (struct Pair){ -2, {1, 2.5} }',
      '(struct Pair) {signs = -2, row = {1, 2.5}}',
    ],
    ['[NSObject class]', 'NSObject'],
    ['NSString', 'NSString'],
    ['po @[@1]', expect.stringMatching(/\(\n\s*1\n\)/)],
    ['1 + 2;', ''],
    ['printf("") , (void)0', ''],
  ])('%s', (code, shown) => expect(openNotebook().value(code)).toEqual(shown));

  test('showing an object does not keep it alive', () => {
    const { run } = openNotebook();
    run(NOISY);
    expect(run('[Noisy numbered:1]').stdout).toBe('gone 1\n');
    run('Noisy *kept = [Noisy numbered:2];');
    run('@[@{@"k": kept}]');
    expect(run('kept = nil;').stdout).toBe('gone 2\n');
  });

  test('an object draws itself, with data in base64', () => {
    const { run } = openNotebook();
    const { result } = run(`@interface Dot : NSObject @end
      @implementation Dot
      - (NSDictionary *)jupyterMIMEBundle { return @{ @"image/png": [NSData dataWithBytes:"abc" length:3] }; }
      - (NSString *)description { return @"a dot"; }
      @end
      [Dot new]`);
    expect(result).toEqual({ 'image/png': 'YWJj', 'text/plain': 'a dot' });
  });
});

describe('loading', () => {
  test('constants come first, then +load, then statements', () => {
    const { stdout } = openNotebook().run(`
      static int limit = 7;
      puts("statement");
      @interface Base : NSObject @end
      @interface Derived : Base @end
      @implementation Base (Extra) + (void)load { puts("category"); } @end
      @implementation Derived + (void)load { puts("derived"); } @end
      @implementation Base + (void)load { printf("base %d\\n", limit); } @end`);
    expect(stdout).toBe('base 7\nderived\ncategory\nstatement\n');
  });

  test('a subclass and a category may come before the class has an implementation', () => {
    const { run, attempt, value } = openNotebook();
    run('@interface Late : NSObject @property int a; @end @interface Early : Late @property int b; @end');
    run('@implementation Early @end @implementation Late (Soon) + (void)load { puts("loaded"); } @end');
    expect(attempt('[Early new]').ename).toBe('LinkError');
    expect(run('@implementation Late @end').stdout).toBe('loaded\n');
    expect(value('Early *e = [Early new]; e.a = 1; e.b = 20; e.a + e.b')).toBe('21');
  });

  test('a cell with a compile error changes nothing', () => {
    const { run, attempt, value } = openNotebook();
    run('int n = 1;\n#define K 1\nint f(void) { return 1; }');
    const failed = attempt(
      '#undef K\n#define K 2\nint f(void) { return 2; } double n = 2; @interface New : NSObject @end oops; oops2;',
    );
    expect(failed.trace).toMatch(/oops'[^]*oops2'/);
    expect(value('n + K + f()')).toBe('3');
    expect(attempt('New *x;').ename).toBe('CompileError');
  });

  test('a pasted program runs, and runs again from the start', () => {
    const { run } = openNotebook();
    const program = 'static int calls; int main(int argc, char **argv) { printf("%d %d\\n", ++calls, argc); }';
    expect([run(program).stdout, run(program).stdout]).toEqual(['1 1\n', '1 1\n']);
  });

  test('ARC and manual code mix', () => {
    const { run } = openNotebook();
    run(NOISY);
    expect(run('%arc off\nNoisy *m = [[Noisy numbered:1] retain];\nputs("kept");').stdout).toBe('kept\n');
    expect(run('[m release];').stdout).toBe('gone 1\n');
    expect(run('%arc on\n{ Noisy *a = [Noisy numbered:2]; }\nputs("after");').stdout).toBe('gone 2\nafter\n');
  });

  test('a remainder at the start of a line is no magic', () => {
    expect(openNotebook().value('int who = 4; int r = 7\n%who;\nr')).toBe('3');
  });

  test('a timer fires while the session is idle, for the cell that started it', () => {
    const { run, session, host } = openNotebook();
    run(
      'dispatch_after(dispatch_time(DISPATCH_TIME_NOW, 5 * NSEC_PER_SEC), dispatch_get_main_queue(), ^{ puts("late"); });',
    );
    run('1');
    expect(session.pendingWork()).toMatchObject({ cell: 1 });
    host.sleep(5001);
    expect([session.runPendingWork(), host.stdout, session.pendingWork()]).toEqual([null, 'late\n', null]);
  });
});

describe('files', () => {
  const files = {
    'lib/Cup.h': '@interface Cup : NSObject - (int)size; @end',
    'lib/Cup.m':
      '#import "Cup.h"\n#import "base.h"\n@implementation Cup + (void)load { puts("load"); } - (int)size { return base(); } @end',
    'lib/base.h': 'int base(void);',
    'lib/base.c': 'int base(void) { return 3; }',
  };

  test('an import loads what stands beside the header, once, and again when it changes', () => {
    const { run } = openNotebook(files);
    const use = '#import "lib/Cup.h"\n[[Cup new] size]';
    expect(run(use)).toMatchObject({ stdout: 'load\n', text: '3' });
    expect(run(use)).toMatchObject({ stdout: '', text: '3' });
    run('%%writefile lib/base.c\nint base(void) { return 4; }');
    expect(run(use)).toMatchObject({ stdout: '', text: '4' });
  });

  test('an error in a loaded file fails the cell, and names the file', () => {
    const { attempt } = openNotebook({ ...files, 'lib/base.c': 'int base(void) { return gone; }' });
    expect(attempt('#import "lib/Cup.h"').trace).toContain('lib/base.c:1:25: error');
    expect(attempt('Cup *cup;').ename).toBe('CompileError');
  });

  test('%load brings a file in, and says why it cannot', () => {
    const { run, attempt } = openNotebook({ 'a b.m': '\ufeffint é;\r\n' });
    expect(run('%load "a b.m"').replacement).toBe('// %load "a b.m"\nint é;\n');
    expect(attempt('%load none.m').evalue).toBe("cannot read 'none.m': no such file");
  });
});
