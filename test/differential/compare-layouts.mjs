// Compares method encodings, property attributes, ivar encodings, ivar offsets and instance sizes with those that
// clang emits for arm64 macOS, on generated class declarations.
// Usage: node test/differential/compare-layouts.mjs [COUNT] [SEED]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { randomFrom } from './random.mjs';

const [count = 500, seed = 1] = process.argv.slice(2).map(Number);
const { below, chance, pick, several } = randomFrom(seed);

const PRELUDE = `
@protocol Tagged @end
@protocol Named @end
__attribute__((objc_root_class)) @interface Root { Class isa; } @end
@implementation Root @end
typedef _Bool Flag;
typedef unsigned long Count;
typedef enum { Low, High } Level;
typedef enum Mode : short { Slow } Mode;
typedef struct { float x, y; } Spot;
typedef struct Box { Spot corner; char tag; struct Box *next; } Box;
typedef union { int whole; double real; } Either;
struct Bits { unsigned a : 3; int b : 9; };
struct Holder { __unsafe_unretained Root *root; int row[3]; const char *name; };
struct Opaque;
typedef int (*Callback)(int);
typedef void (^Action)(Root *);
`;
const SCALARS = [
  'Flag',
  'char',
  'unsigned char',
  'short',
  'unsigned short',
  'int',
  'unsigned',
  'long',
  'Count',
  'long long',
  'float',
  'double',
  'long double',
  'Level',
  'Mode',
  'SEL',
  'Class',
];
const POINTERS = [
  'char *',
  'const char *',
  'void *',
  'const void *',
  'int *',
  'const int *',
  'double **',
  'Spot *',
  'Box *',
  'Box **',
  'struct Opaque *',
  'Callback',
  'unsigned char *',
  'Flag *',
  'char **',
];
const RECORDS = ['Spot', 'Box', 'Either', 'struct Bits', 'struct Holder'];
const OBJECTS = ['id', 'Root *', 'id<Tagged>', 'id<Tagged, Named>', 'Root<Named> *', 'Action'];
const anyType = () => pick(pick([SCALARS, SCALARS, POINTERS, RECORDS, OBJECTS]));

function ivar(name) {
  if (chance(12)) return `${pick(['unsigned', 'int', 'char', 'long'])} ${name} : ${1 + below(7)};`;
  const type = anyType();
  return `${OBJECTS.includes(type) ? pick(['', '__weak ', '__unsafe_unretained ']) : ''}${type} ${name}${chance(12) ? `[${1 + below(5)}]` : ''};`;
}

function property(name) {
  const type = anyType();
  const isReadonly = chance(25);
  const attributes = [
    OBJECTS.includes(type) && pick(['strong', 'copy', 'weak', 'assign', 'unsafe_unretained', 'retain', '']),
    pick(['nonatomic', 'nonatomic', 'atomic', '']),
    isReadonly && 'readonly',
    chance(15) && `getter=read_${name}`,
    !isReadonly && chance(15) && `setter=write_${name}:`,
  ].filter(Boolean);
  const implementation = pick([
    '',
    '',
    '',
    `@dynamic ${name};`,
    `@synthesize ${name};`,
    `@synthesize ${name} = kept_${name};`,
  ]);
  return { declaration: `@property (${attributes.join(', ')}) ${type} ${name};`, implementation };
}

function method(name) {
  const parameterType = () =>
    chance(10) ? pick(['Root **', 'in const char *', 'out int *', 'bycopy id', 'int [4]']) : anyType();
  const parts = chance(20)
    ? name
    : several(4, (index) => `${index === 0 ? name : 'with'}:(${parameterType()})a${index}`).join(' ');
  return `${pick(['-', '-', '+'])} (${chance(25) ? pick(['void', 'void', 'oneway void']) : anyType()})${parts} { for (;;) {} }`;
}

function declaration(index) {
  const properties = several(5, (number) => property(`p${index}_${number}`));
  const ivars = (prefix) =>
    chance(60) ? `{ ${several(4, (number) => ivar(`${prefix}${index}_${number}`)).join(' ')} }` : '';
  return `
@interface C${index} : ${index > 0 && chance(40) ? `C${below(index)}` : 'Root'} ${ivars('i')}
${properties.map((each) => each.declaration).join('\n')}
@end
${chance(20) ? `@interface C${index} () ${ivars('e')} @end` : ''}
@implementation C${index} ${ivars('m')}
${[...properties.map((each) => each.implementation), ...several(3, (number) => method(`m${index}_${number}`))].join('\n')}
@end`;
}

const REPORTER = `
#import <objc/runtime.h>
static void methods(const char *name, char sign, Class cls) {
  unsigned count;
  Method *all = class_copyMethodList(cls, &count);
  for (unsigned i = 0; i < count; i++) printf("%s method %c%s %s\\n", name, sign, sel_getName(method_getName(all[i])), method_getTypeEncoding(all[i]));
}
int main(void) {
  for (int index = 0; index < ${count}; index++) {
    char name[16];
    snprintf(name, sizeof name, "C%d", index);
    Class cls = objc_getClass(name);
    unsigned count;
    Ivar *ivars = class_copyIvarList(cls, &count);
    for (unsigned i = 0; i < count; i++) printf("%s ivar %u %s %s %td\\n", name, i, ivar_getName(ivars[i]), ivar_getTypeEncoding(ivars[i]), ivar_getOffset(ivars[i]));
    objc_property_t *properties = class_copyPropertyList(cls, &count);
    for (unsigned i = 0; i < count; i++) printf("%s property %s %s\\n", name, property_getName(properties[i]), property_getAttributes(properties[i]));
    methods(name, '-', cls);
    methods(name, '+', object_getClass(cls));
    printf("%s size %zu\\n", name, class_getInstanceSize(cls));
  }
}`;

/** The same lines as the reporter prints, read from clang's LLVM output. */
function factsInIr(ir) {
  const unescaped = (text) => text.replace(/\\([0-9A-F]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  const strings = new Map(
    [...ir.matchAll(/^@(OBJC_\w+(?:\.\d+)?) = .* c"(.*)\\00"/gm)].map(([, name, text]) => [name, unescaped(text)]),
  );
  const offsets = new Map(
    [...ir.matchAll(/^@"OBJC_IVAR_\$_(\w+\.\w+)" = .*?i\d+ (\d+)/gm)].map(([, name, offset]) => [name, offset]),
  );
  const facts = [];
  for (const [, table, name, body] of ir.matchAll(/^@"_OBJC_(?:\$_)?([A-Z_]+?)_(?:\$_)?(C\d+)" = (.*)/gm)) {
    const texts = [...body.matchAll(/@(OBJC_(?:METH_VAR|PROP_NAME)\w+(?:\.\d+)?)/g)].map(([, symbol]) =>
      strings.get(symbol),
    );
    const pairs = texts.flatMap((text, index) => (index % 2 === 0 ? [[text, texts[index + 1]]] : []));
    if (table === 'CLASS_RO')
      facts.push(`${name} size ${Math.ceil(/i32 \d+, i32 \d+, i32 (\d+)/.exec(body)[1] / 8) * 8}`);
    if (table === 'INSTANCE_VARIABLES')
      facts.push(
        ...pairs.map(
          ([ivar, type], index) => `${name} ivar ${index} ${ivar} ${type} ${offsets.get(`${name}.${ivar}`)}`,
        ),
      );
    if (table === 'PROP_LIST') facts.push(...pairs.map((pair) => `${name} property ${pair.join(' ')}`));
    if (table.endsWith('_METHODS'))
      facts.push(...pairs.map((pair) => `${name} method ${table === 'CLASS_METHODS' ? '+' : '-'}${pair.join(' ')}`));
  }
  return facts;
}

const folder = mkdtempSync(join(tmpdir(), 'objc-kernel-layouts-'));
const source = PRELUDE + Array.from({ length: count }, (_, index) => declaration(index)).join('\n');
const [probe, program] = ['probe.m', 'program.m'].map((name) => join(folder, name));
writeFileSync(probe, source);
writeFileSync(program, source + REPORTER);
const output = (command, args) =>
  execFileSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'pipe'] });
const wanted = new Set(
  factsInIr(
    output('clang', [
      '-target',
      'arm64-apple-macos13',
      '-fobjc-arc',
      '-fblocks',
      '-w',
      '-S',
      '-emit-llvm',
      '-o',
      '-',
      probe,
    ]),
  ),
);
const got = new Set(output(process.execPath, ['dist/cli.js', 'run', program]).trimEnd().split('\n'));
const differences = [
  ...[...wanted].filter((fact) => !got.has(fact)).map((fact) => `${fact} (clang)`),
  ...[...got].filter((fact) => !wanted.has(fact)).map((fact) => `${fact} (ours)`),
].sort();
const failed = new Set(differences.map((line) => line.split(' ')[0])).size;
if (failed === 0) rmSync(folder, { recursive: true });
else console.log([...differences.slice(0, 60), `The declarations are in ${probe}`].join('\n'));
console.log(`${wanted.size} facts compared\n${count - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
