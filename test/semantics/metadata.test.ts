// The expected values are those of clang for arm64-apple-macos.
import { compileFile, messagesOf } from './helpers';

const PRELUDE = `
typedef struct Pair { int first; const char *second; struct Pair *next; } Pair;
typedef enum { Off, On } State;
@protocol Helper @end
`;

function valueOf(expression: string) {
  const compilation = compileFile(`${PRELUDE} __auto_type value = ${expression};`);
  expect(messagesOf(compilation)).toEqual([]);
  const { value } = compilation.unit.variables[0].initializer![0];
  if (value.kind === 'addressOf' && value.place.kind === 'string')
    return Buffer.from(value.place.bytes).toString().slice(0, -1);
  return value.kind === 'integer' ? Number(value.value) : value;
}

test.each([
  ['@encode(Pair)', '{Pair=i*^{Pair}}'],
  ['@encode(Pair **)', '^^{Pair}'],
  ['@encode(const char *)', 'r*'],
  ['@encode(State)', 'i'],
  ['@encode(long double[2])', '[2D]'],
  ['@encode(union { int a : 3; void (*f)(void); })', '(?=b3^?)'],
  ['sizeof(struct { char a; int b : 30; short c : 9; })', 12],
  ['sizeof(struct { char a; int : 0; char b; })', 5],
  ['sizeof(struct __attribute__((packed)) { char a; long b; int c : 3; })', 10],
  ['_Alignof(struct { char a __attribute__((aligned(32))); })', 32],
  ['__builtin_offsetof(struct { char a; struct { short b[4]; }; }, b[2])', 6],
  ['sizeof((int[][2]){ 1, 2, 3, [4][1] = 4, 5 })', 48],
  ['-1 < 0u', 0],
  ['-1L < 0u', 1],
  ['(char)200 >> 1', -28],
  ['-7 / 2 * 10 + -7 % 2', -31],
  ["_Generic('a' + 1.0f, float: 1, default: 2)", 1],
])('%s is %s', (expression, expected) => {
  expect(valueOf(expression)).toBe(expected);
});

test('a class lists its ivars, properties and methods as clang does', () => {
  const [implementation] = compileFile(`${PRELUDE}
    @interface Thing : NSObject { Pair _pair; }
    @property (nonatomic, copy) NSString *name;
    @property (nonatomic, weak) id<Helper> helper;
    @property (readonly, strong) id kept;
    @property (nonatomic, readonly, getter=isOn) BOOL on;
    @property (nonatomic, setter=put:) int extra;
    @property void (^action)(void);
    @property Class kind;
    @end
    @interface Thing () @property (nonatomic) BOOL on; @end
    @implementation Thing
    @dynamic extra;
    - (oneway void)take:(BOOL)a pair:(Pair)b list:(int[3])c error:(out NSError **)d {}
    @end`).unit.implementations;
  expect(implementation.ivars.map(({ symbol, encoding }) => `${symbol.name} ${encoding}`)).toEqual([
    '_pair {Pair="first"i"second"*"next"^{Pair}}',
    '_on B',
    '_name @"NSString"',
    '_helper @"<Helper>"',
    '_kept @',
    '_action @?',
    '_kind #',
  ]);
  expect(implementation.properties.map(({ attributes }) => attributes)).toEqual([
    'TB,N,GisOn,V_on',
    'T@"NSString",C,N,V_name',
    'T@"<Helper>",W,N,V_helper',
    'T@,R,V_kept',
    'Ti,D,N,Sput:',
    'T@?,C,V_action',
    'T#,&,V_kind',
  ]);
  expect(implementation.methods[0].encoding).toBe('Vv60@0:8B16{Pair=i*^{Pair}}20[3i]44o^@52');
});
