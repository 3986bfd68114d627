import { openNotebook } from '../support/engine';

const { run, session, host, value } = openNotebook({ 'Person.h': '' });
run(`
/** A thing to send. */
@interface Parcel : NSObject { @public int _stamps; }
/// In grams.
@property int weight;
@property NSRange span;
+ (instancetype)sample;
/// Sends it.
- (void)shipTo:(NSString *)town express:(BOOL)express;
@end
@implementation Parcel
+ (void)initialize { puts("ran"); }
+ (instancetype)sample { return nil; }
- (void)shipTo:(NSString *)town express:(BOOL)express { /* on its way */ }
@end
#define POSTAGE 3
Parcel *parcel;
id anything;`);

const at = (marked) => [marked.replace('|', ''), marked.indexOf('|')];
const offered = (marked) => session.complete(...at(marked)).items.map(({ text }) => text);
const help = (marked) => session.inspect(...at(marked))?.['text/plain'];

test.each([
  ['[parcel sh|', 'shipTo:express:', 'sample'],
  ['[Parcel |', 'sample', 'weight'],
  ['[parcel shipTo:@"x" |', 'express:', 'weight'],
  ['[parcel shipTo:par|', 'parcel', 'express:'],
  ['[(Parcel *)any|', 'anything', 'weight'],
  ['[[Parcel sample] we|]', 'weight', 'parcel'],
  ['[anything upper|', 'uppercaseString', 'weight'],
  ['parcel.|', 'weight', 'shipTo:express:'],
  ['parcel.span.|', 'location', 'weight'],
  ['parcel->|', '_stamps', 'weight'],
  ['NSLog(@"%d", parcel.w|', 'weight', 'while'],
  ['NSArray<Parcel *> *all; all[0].|', 'weight', 'count'],
  ['for (NSString *each in @[]) { if (x) { [each hasP|', 'hasPrefix:', 'weight'],
  ['broken ) code; int local; loc|', 'local', 'parcel'],
  ['@implementation Parcel (More)\n- (void)go:(int)speed { _st|', '_stamps', 'speed'],
  ['@implementation Parcel (More)\n- (void)go { [self |', 'weight', 'sample'],
  ['POS|', 'POSTAGE', 'parcel'],
  ['nsmutablearr|', 'NSMutableArray', 'NSArray'],
  ['whi|', 'while', 'parcel'],
  ['@inter|', 'interface', 'int'],
  ['@property (nona|', 'nonatomic', 'nil'],
  ['@interface A : Par|', 'Parcel', 'parcel'],
  ['id<NSCop|', 'NSCopying', 'NSCoder'],
  ['@selector(shipTo:e|', 'shipTo:express:', 'extern'],
  ['#import "Pe|', 'Person.h', 'Parcel'],
  ['%me|', '%methods', '%classes'],
  ['%methods Parcel --|', '--inherited', '--all'],
  ['%lookup parcel +sam|', 'sample', 'Parcel'],
  ['%graph parcel.sp|', 'span', 'parcel'],
  ['%%trace\n[parcel we|', 'weight', 'parcel'],
])('%s offers %s', (marked, wanted, unwanted) => {
  expect(offered(marked)).toContain(wanted);
  expect(offered(marked)).not.toContain(unwanted);
});

test('completion gives the range, the type and the signature, offers nothing in text, and runs nothing', () => {
  expect(session.complete(...at('[Parcel sam|];'))).toEqual({
    start: 8,
    end: 11,
    items: [{ text: 'sample', type: 'function', signature: '+ (instancetype)sample' }],
  });
  expect([...offered('@"par|'), ...offered('// par|')]).toEqual([]);
  offered('int leaked; puts("no"); [Parcel new].|');
  expect([host.stdout, offered('leak|')]).toEqual(['', []]);
});

test.each([
  [
    '[parcel shipTo:@"x" exp|ress:YES];',
    /shipTo:\(NSString \*\)town express[^]*A method of Parcel, declared at In\[1\]:9\nSends it.\n.*on its way/,
  ],
  ['[parcel shipTo:|', /Sends it/],
  ['parcel.wei|ght', /int weight[^]*In grams/],
  ['Par|cel *p;', /A class[^]*A thing to send/],
  ['NSLog(@"%d", |', /void NSLog\(NSString \*format, \.\.\.\)/],
  ['[@"" len|gth]', /length\nA property of NSString, built in\n\w/],
  ['POST|AGE', /#define POSTAGE 3/],
  ['%cla|sses', /%classes \[CLASS\]/],
])('help at %s', (marked, pattern) => expect(help(marked)).toMatch(pattern));

test.each([
  ['?parcel', 'Parcel *parcel'],
  ['NSCopying?', '@protocol NSCopying'],
  ['?shipTo:express:', 'Sends it.'],
  ['?-[NSArray count]', 'A property of NSArray'],
  ['parcel.weight?', 'In grams.'],
  ['%leaks?', 'retain cycle'],
])('%s', (cell, text) => expect(value(cell)).toContain(text));

test.each([
  ['1 + 2', 'complete'],
  ['@interface A : NSObject', 'incomplete'],
  ['if (x) {', 'incomplete'],
  ['%classes', 'complete'],
  ['%%trace\n[a b];', 'incomplete'],
  ['%%trace\n[a b];\n', 'complete'],
  ['}', 'invalid'],
])('%j is %s', (code, status) => expect(session.isComplete(code).status).toBe(status));
