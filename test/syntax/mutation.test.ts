import fc from 'fast-check';
import { checkCompleteness, formatDiagnostic } from '../../src/syntax';
import { itemsOf, read } from './helpers';

const SAMPLE = `#import "a.h"
#define JOIN(a, ...) a ## __VA_ARGS__ + sizeof #a
#if defined(X) || __has_feature(blocks) ? 1 << 2 : 'a'
_Pragma("pack(1)")
#endif
typedef NS_ENUM(NSInteger, Mode) { On, Off = 2 };
@protocol P <NSObject> @optional - (void)p; @end
@interface Box<T> : NSObject <P> { @private int a : 2; } @property (copy, setter=put:) void (^done)(T); @end
@implementation Box @synthesize done = _done;
- (id)at:(int)i, ... { @try { return @{@"k": @[@1.5f]}[@selector(a:)]; } @catch (id e) { @throw; } }
@end
static int old(a) int a; { struct { union { int u[2]; }; } s = { .u[0 ... 1] = JOIN(1, 2) };
  switch (a) { case 1: l: goto l; default: for (id x in [Box new]) do a++; while (MAX(a, 0x1p2)); }
  return _Generic(a, int: ^int(void) { return ({ (__bridge int)L'\\x41'; }); }, default: 0)(); }
po old(1) /* c */
old(2)`;
const PIECES = SAMPLE.match(/\w+|\s+|./g);
const headers = { 'a.h': 'extern int shared;' };

test('the sample is valid', () => {
  expect(itemsOf(SAMPLE, { headers })).toHaveLength(8);
});

test('mutated source never throws or hangs', () => {
  const insertion = fc.constantFrom(...PIECES, '', '“', '–', '\\', '\0', '<#', '/*', '...', 'bool', '>>', '\ud800');
  const edit = fc.tuple(fc.nat(PIECES.length), fc.nat(6), insertion);
  const end = fc.oneof(fc.constant(undefined), fc.nat(PIECES.length));
  const property = fc.property(
    fc.array(edit, { maxLength: 8 }),
    end,
    fc.constantFrom('cell', 'file'),
    (edits, end, mode) => {
      const pieces = [...PIECES];
      for (const [at, removed, inserted] of edits) pieces.splice(at, removed, inserted);
      const text = pieces.slice(0, end).join('');
      checkCompleteness(text);
      for (const diagnostic of read(text, { mode, headers }).sink.diagnostics) {
        expect(formatDiagnostic(diagnostic)).toMatch(/^[\w.]+:\d+:\d+: /);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
