// Random edits to classes, between sends from the same call sites: a method cache must never show.
import fc from 'fast-check';
import { openNotebook } from '../support/engine';

const CLASSES = 4;
const SELECTORS = ['a', 'b', 'c'];

const PRELUDE = `
@interface K0 : NSObject @end
@implementation K0
- (int)a { return 1; }
- (int)b { return 2; }
- (int)c { return 3; }
@end
@interface K1 : K0 @end @implementation K1 - (int)a { return 4; } @end
@interface K2 : K1 @end @implementation K2 - (int)b { return 5; } @end
@interface K3 : K0 @end @implementation K3 @end
NSArray *objects = @[[K0 new], [K1 new], [K2 new], [K3 new]];

IMP giving(int value) { return imp_implementationWithBlock(^(id me) { return value; }); }

int withoutCache(id object, SEL selector) {
  for (Class cls = object_getClass(object);; cls = class_getSuperclass(cls)) {
    unsigned count;
    Method *methods = class_copyMethodList(cls, &count), found = NULL;
    for (unsigned i = 0; i < count && !found; i++) if (method_getName(methods[i]) == selector) found = methods[i];
    free(methods);
    if (found) return ((int (*)(id, SEL))method_getImplementation(found))(object, selector);
  }
}

void compare(void) {
  for (K0 *object in objects) printf("%d %d %d;", [object a], [object b], [object c]);
  puts("");
  for (K0 *object in objects)
    printf("%d %d %d;", withoutCache(object, @selector(a)), withoutCache(object, @selector(b)), withoutCache(object, @selector(c)));
}
compare();`;

const cls = fc.nat(CLASSES - 1);
const selector = fc.constantFrom(...SELECTORS);
const value = fc.integer({ min: 10, max: 999 });
const method = fc.tuple(cls, selector).map(([k, s]) => `class_getInstanceMethod([K${k} class], @selector(${s}))`);

const edit = fc.oneof(
  fc
    .tuple(fc.constantFrom('add', 'replace'), cls, selector, value)
    .map(([verb, k, s, v]) => `class_${verb}Method([K${k} class], @selector(${s}), giving(${v}), "i@:");`),
  fc.tuple(method, value).map(([m, v]) => `method_setImplementation(${m}, giving(${v}));`),
  fc.tuple(method, method).map(([first, second]) => `method_exchangeImplementations(${first}, ${second});`),
  fc
    .tuple(cls, selector, value)
    .map(([k, s, v]) => `@implementation K${k} (C${v % 3}) - (int)${s} { return ${v}; } @end`),
  // A superclass always has a lower number, so no cycle can form.
  fc
    .tuple(fc.integer({ min: 1, max: CLASSES - 1 }), cls)
    .map(([k, above]) => `class_setSuperclass([K${k} class], [K${above % k} class]);`),
  fc.tuple(cls, cls).map(([index, k]) => `object_setClass(objects[${index}], [K${k} class]);`),
);

test('every send agrees with a lookup that uses no cache', () => {
  const answers = new Set();
  fc.assert(
    fc.property(fc.array(edit, { minLength: 8, maxLength: 20 }), (edits) => {
      const notebook = openNotebook();
      for (const cell of [PRELUDE, ...edits.map((code) => `${code}\ncompare();`)]) {
        const { stdout, trace } = notebook.attempt(cell);
        const [sent, lookedUp] = stdout.split('\n');
        expect(trace).toBeUndefined();
        expect(sent).toBe(lookedUp);
        answers.add(sent);
      }
    }),
    { seed: 4, numRuns: 30 },
  );
  expect(answers.size).toBeGreaterThan(100);
});
