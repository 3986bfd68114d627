import { openNotebook } from '../support/engine';

const { attempt } = openNotebook();

test.each([
  ['[NSPointerArray pointerArrayWithPointerFunctions:(id)@{}];', 'EXC_BAD_ACCESS'],
  ['[[NSClassFromString(@"__NSFastEnumerationEnumerator") new] nextObject];', 'EXC_BAD_ACCESS'],
  ['((long (*)(id, SEL))[@[] methodForSelector:@selector(count)])(@"text", @selector(count));', 'EXC_BAD_ACCESS'],
  ['[@[@1] getObjects:(__unsafe_unretained id *)(void *)LONG_MAX range:NSMakeRange(0, 1)];', 'EXC_BAD_ACCESS'],
  ['CFArrayGetValues((__bridge CFArrayRef)@[@1], CFRangeMake(-1, 1), NULL);', 'NSRangeException'],
  ['{ NSInvocationOperation *o = [NSInvocationOperation new]; [o start]; [o result]; }', 'EXC_BAD_ACCESS'],
  ['[[NSDateComponentsFormatter new] stringFromTimeInterval:1e300];', 'NotSupported'],
])('%s ends in %s', (code, ename) => {
  expect(attempt(code).ename).toBe(ename);
  expect(attempt('@{}.count + @"text".length').text).toBe('4');
});

test('a multiplier that is no number makes the result none', () => {
  expect(
    attempt('NSNumberFormatter *f = [NSNumberFormatter new]; f.multiplier = @(NAN); [f stringFromNumber:@1]').text,
  ).toBe('NaN');
});
