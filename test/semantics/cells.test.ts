import { COMPLETION_MARKER, typeName, type CompletionSite } from '../../src/semantics';
import { SourceFile } from '../../src/syntax';
import { messagesOf, newCompiler, newNotebook } from './helpers';

test('a failed or discarded cell changes nothing', () => {
  const compiler = newCompiler();
  const run = newNotebook(compiler);
  run('struct Open; int kept = 1;');
  run('double kept; struct Open { int a; }; @interface Lost : NSObject @end\n#define GONE 1\nmissing;');
  compiler.compileCell(new SourceFile('In[3]', 'int dropped;'), { arc: true }).discard();
  expect(messagesOf(run('kept % 2'))).toEqual([]);
  for (const text of ['sizeof(struct Open)', '[Lost new]', 'GONE', 'dropped']) expect(run(text).hasErrors).toBe(true);
});

test('an unchanged type keeps its link name, also when its struct is defined again', () => {
  const run = newNotebook();
  const text = 'typedef struct Node Node; struct Node { Node *next; }; static Node head; int primes[] = {2, 3};';
  const [first, second] = [run(text), run(text)];
  const linkNames = (cell: typeof first) => cell.unit.variables.map(({ symbol }) => symbol.linkName);
  expect(linkNames(second)).toEqual(linkNames(first));
  expect(messagesOf(second)).toEqual([]);
});

test('a changed type gets a new link name, and a note names the code that is left with the old one', () => {
  const run = newNotebook();
  run('int rate = 2, spare = 3; int price(void) { return rate; } int tax(void) { return rate + spare; }');
  run('int tax(void) { return 0; }');
  const cell = run('double rate = 1, spare = 1;');
  expect(cell.unit.variables[0].symbol.linkName).not.toBe('rate');
  expect(messagesOf(cell)).toEqual([expect.stringMatching(/^note: 'rate' has a new type; 'price' still uses/)]);
  expect(cell.unit.retired.map(({ name }) => name)).toEqual(['spare']);
});

test('only constants that no statement can precede are set before the statements run', () => {
  const { variables } = newNotebook()(
    'int early = 1; early++; int late = 2; static int fixed = 3; extern int elsewhere;',
  ).unit;
  expect(variables.map(({ symbol, setByStatement }) => [symbol.name, setByStatement === true])).toEqual([
    ['early', false],
    ['late', true],
    ['fixed', false],
  ]);
});

test('a block in a top-level statement captures as it would in main', () => {
  const run = newNotebook();
  run('int plain; __block int shared; static int fixed; int array[2];');
  const [statement] = run('^{ return plain + shared + fixed + array[0]; }').unit.topLevel!.statements;
  expect(statement).toMatchObject({ value: { captures: [{ name: 'plain' }] } });
  expect(messagesOf(run('^{ plain = 1; }();'))).toEqual([expect.stringContaining('__block')]);
  expect(messagesOf(run('void reset(void) { ^{ plain = 1; }(); }'))).toEqual([]);
});

test('an interface, an extension and an implementation can each be run again alone', () => {
  const run = newNotebook();
  const cells = [
    '@interface Lamp : NSObject @property (readonly) int watts; @end',
    '@interface Lamp () { int _hours; } @property int watts; @end',
    '@implementation Lamp { char _grade; } - (int)secret { return _hours; } @end',
  ];
  for (const text of [...cells, ...cells, ...cells.toReversed()]) expect(messagesOf(run(text))).toEqual([]);
  const [{ ivars }] = run(cells[2]).unit.implementations;
  expect(ivars.map(({ symbol }) => symbol.name)).toEqual(['_hours', '_grade', '_watts']);
  expect(messagesOf(run('[[Lamp new] secret]'))).toEqual([]);
  run('@implementation Lamp @end');
  expect(run('[(id)[Lamp new] secret]').hasErrors).toBe(true);
});

test("the user's names win over the library's", () => {
  const run = newNotebook();
  const cell = run('int NSLog = 3; int class_getName(int n) { return n; } class_getName(NSLog)');
  expect(messagesOf(cell)).toEqual([]);
  expect([...cell.references.symbols.keys()].every((name) => name.includes('#'))).toBe(true);
  expect(run('@interface NSString : NSObject @end').hasErrors).toBe(true);
});

test('the completion marker reports the receiver and the scope', () => {
  const seen: string[] = [];
  const onCompletion = (site: CompletionSite) =>
    seen.push(`${site.kind} ${site.kind === 'name' ? site.scope.lookup('text')?.kind : typeName(site.type)}`);
  const text = `void f(NSString *text) { [text ${COMPLETION_MARKER}]; text.${COMPLETION_MARKER}; ${COMPLETION_MARKER}; }`;
  newCompiler().compileCell(new SourceFile('In[1]', text), { arc: true, onCompletion });
  expect(seen).toEqual(['message NSString *', 'member NSString *', 'name variable']);
});

test('a header that was pasted needs no file', () => {
  const run = newNotebook();
  expect(messagesOf(run('@interface Dog : NSObject\n@end\n#import "Dog.h"\n@interface Dog (Loud)\n@end'))).toEqual([]);
  expect(messagesOf(run('#import "Dog.h"\n#import "Dog+Loud.h"'))).toEqual([]);
  expect(messagesOf(run('#import "Dog+Quiet.h"'))).toEqual(["error: 'Dog+Quiet.h' file not found"]);
});

test('an overload that is run again replaces only itself', () => {
  const run = newNotebook();
  const define = (type: string) =>
    run(`__attribute__((overloadable)) void show(${type} value) {}`).unit.functions[0].symbol.linkName;
  const [first, other, again] = ['int', 'double', 'int'].map(define);
  expect([again === first, other === first]).toEqual([true, false]);
  expect([...run('show(1.5);').references.symbols.keys()]).toEqual([other]);
});

test('a struct keeps its storage only while its flexible array member keeps its length', () => {
  const run = newNotebook();
  run('struct List { int count; int items[]; };');
  const define = (items: string) => run(`struct List list = { 0, { ${items} } };`).unit.variables[0].symbol.linkName;
  const [first, same, longer] = ['1, 2', '3, 4', '1, 2, 3'].map(define);
  expect([same === first, longer === first]).toEqual([true, false]);
});
