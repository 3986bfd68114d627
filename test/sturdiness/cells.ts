// Seeded sources of cells for the soak.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { libraryDeclarations } from '../../src/library';
import { sdkMacro } from '../../src/syntax';
import { randomFrom } from '../differential/random.mjs';
import { ENDLESS, FAULTS } from './hazards';

export interface Cell {
  code: string;
  /** The result that it must give, or the errors that it may. */
  result?: string;
  enames?: string;
  /** Asks the editor's questions at this offset, and runs nothing. */
  cursor?: number;
}

const PROGRAMS = join(__dirname, '../../test/programs');
const TOKEN = /@?"(?:\\.|[^"\\\n])*"|@?\w+(?:\.\d+)?|->|\+\+|--|[<>=!]=|&&|\|\||\s+|./g;
const ODD_TOKENS =
  `nil NULL 0 -1 1.5 LONG_MAX NSNotFound NAN self super _cmd "c" @"s" @1 @[] @{} ^{} id void int char double
  BOOL SEL Class NSRange static const __weak __block __unsafe_unretained extern struct * & ! ~ - ++ , ? [] () return break
  sizeof (id) (long) (void) (char*) ... constructor __proto__`.split(/\s+/);
const MAGICS = [
  '%who',
  '%classes',
  '%methods Pet',
  '%metaclasses canary',
  '%lookup canary bark',
  '%ivars canary',
  '%protocol NSCopying',
  '%overrides',
  '%graph canary',
  '%leaks',
  '%diff',
  '%test',
  '%help %graph',
  '%config',
  '%time 1',
  '%%trace\n[canary bark];',
  '%export soak.m',
];

const OBJECTS = [
  'nil',
  '@"text 12"',
  '@""',
  '[@"a,b" mutableCopy]',
  '@3',
  '@-2.5',
  '@[]',
  '@[@"b", @1]',
  '[@[@2, @1] mutableCopy]',
  '@{@"k": @1}',
  '[@{@1: @[]} mutableCopy]',
  '[NSSet setWithObject:@1]',
  '[NSNull null]',
  '[Pet new]',
  '[Pet class]',
  '[@"data" dataUsingEncoding:4]',
  '[NSDate date]',
  '[NSIndexSet indexSetWithIndex:1]',
  '[NSURL URLWithString:@"x:/a"]',
  '^{}',
];
const NUMBERS = ['0', '0', '1', '1', '2', '4', '-1', '99', 'LONG_MAX', 'INT_MIN'];
const POINTERS = ['NULL', 'calloc(1, 256)', 'calloc(1, 256)', 'strdup("%d 1")', '"text"', '(void *)8'];
/** They would change the classes that every other cell relies on. */
const RESHAPES_THE_RUNTIME =
  /^(class_(add|replace|set)|method_(set|exchange)|object_(set|dispose)|objc_dispose|_?objc_(release|autorelease)|CFRelease|CFAutorelease|CFBridgingRelease)/;

/** A mutant of such a program may rightly change the answer of any later cell. */
const EDITS_THE_LIBRARY = /method_(exchange|set)|class_(replace|setSuper)|@implementation NS/;

function libraryNamesAtFileScope(code: string): number {
  let depth = 0;
  // Enumerators belong to the scope outside their braces.
  const flat = code.replace(/(\b(?:enum|NS_ENUM|NS_OPTIONS)\b[^{};]*)\{([^{}]*)\}/g, '$1$2');
  return (flat.match(TOKEN) ?? []).filter((token) => {
    depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    return depth === 0 && (libraryDeclarations.kindOf(token) ?? sdkMacro(token)) !== undefined;
  }).length;
}

export class Cells {
  private readonly random;
  private readonly programs: string[];
  private readonly classes = [...libraryDeclarations.classes.values()].filter(({ name }) => !name.startsWith('_'));
  private readonly functions = [...libraryDeclarations.names()].filter(
    (name) => libraryDeclarations.declarationOf(name)?.kind === 'function' && !RESHAPES_THE_RUNTIME.test(name),
  );

  /** A mutant could name any file, so only a host with pretend files gets the programs that use files. */
  constructor(seed: number, { hasPretendFiles, checksAnswers }) {
    this.random = randomFrom(seed);
    this.programs = readdirSync(PROGRAMS, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.m'))
      .sort()
      .map((name) => readFileSync(join(PROGRAMS, name), 'utf8'))
      .filter((text) => hasPretendFiles || !/File|Path|URL|open|remove\(|rename|unlink|mkdir|Defaults/.test(text))
      .filter((text) => !checksAnswers || !EDITS_THE_LIBRARY.test(text))
      .map((text) => (text.startsWith('// no-arc') ? '%%no-arc\n' : '') + text.replace(/\/\/ .*/g, ''));
  }

  of(kinds: readonly string[]): Cell {
    return this[this.random.pick(kinds)]();
  }

  valid(): Cell {
    const [n, name] = [this.random.below(50), `soak${this.random.below(20)}`];
    return this.random.pick([
      { code: `int ${name}[] = {${n}, 2}; ${name}[0] * ${name}[1]`, result: `${n * 2}` },
      { code: `NSString *${name} = @(${n}).stringValue; [${name} stringByAppendingString:@"!"]`, result: `${n}!` },
      {
        code: `long ${name}f(long k) { static long base = ${n}; return k ? 1 + ${name}f(k - 1) : base; } ${name}f(9)`,
        result: `${n + 9}`,
      },
      { code: `int (^${name})(int) = ^(int k) { return k + ${n}; }; ${name}(1)`, result: `${n + 1}` },
    ]);
  }

  redefining(): Cell {
    const { below, pick } = this.random;
    const [n, type] = [below(50), pick(['int', 'double', 'id', 'NSRange'])];
    const code = `@interface Pet : NSObject { ${type} extra${below(3)}; } @property(strong) id next; @property int age; - (void)bark; @end
      @implementation Pet - (void)bark {} @end
      @implementation Pet (Soak) - (int)soak { return ${n} + self.age; } @end [canary soak]`;
    return { code, result: `${n + 7}` };
  }

  faulting(): Cell {
    // Filling the stack takes a second, and filling the memory would leave none.
    const avoided = this.random.chance(15) ? /OutOfMemory/ : /OutOfMemory|StackOverflow/;
    const [code, enames] = this.random.pick(FAULTS.filter(([, names]) => !avoided.test(names)));
    return { code, enames };
  }

  interrupted(): Cell {
    return { code: this.random.pick(ENDLESS) };
  }

  magic(): Cell {
    const code = this.random.pick(MAGICS);
    return { code: this.random.chance(70) || code.includes('export') ? code : this.mutated(code) };
  }

  editing(): Cell {
    const { code } = this.mutant();
    return { code, cursor: this.random.below(code.length) };
  }

  mutant(): Cell {
    const program = this.random.pick(this.programs);
    const code = this.mutated(program);
    // At file scope, one more of the library's names may be a declaration that hides it from later cells.
    if (libraryNamesAtFileScope(code) > libraryNamesAtFileScope(program)) return this.mutant();
    // Its macros would rightly change the meaning of later cells.
    return { code: code + [...code.matchAll(/#\s*define\s+(\w+)/g)].map(([, name]) => `\n#undef ${name}`).join('') };
  }

  /** Mostly puts one word in the place of another, since that often still compiles. */
  private mutated(text: string): string {
    const { below, chance, pick } = this.random;
    const tokens = text.match(TOKEN)!;
    const words = [...tokens.keys()].filter((index) => /^[@\w"]/.test(tokens[index]));
    const values = words.filter((index) => /^[@\d"]|^\w\w?$/.test(tokens[index]));
    for (let edits = chance(75) ? 1 : 3; edits > 0; edits--) {
      const places = values.length > 0 && chance(50) ? values : words;
      const index = below(places.length);
      const neighbour = tokens[places[Math.min(places.length - 1, Math.max(0, index + below(21) - 10))]];
      if (chance(10)) tokens.splice(below(tokens.length), below(4), ' ');
      else
        tokens[places[index]] = chance(50)
          ? neighbour
          : chance(70)
            ? pick(ODD_TOKENS)
            : `${pick(ODD_TOKENS)} ${tokens[places[index]]}`;
    }
    return tokens.join('');
  }

  /** One call of the library, with arguments that compile and are often wrong. */
  library(): Cell {
    const { chance, pick } = this.random;
    if (chance(25)) {
      const name = pick(this.functions);
      const [, list] =
        new RegExp(`${name}\\)?\\((.*)\\)`, 's').exec(libraryDeclarations.declarationOf(name)!.source) ?? [];
      const types = (list ?? '').split(/,(?![^(]*\))/).filter((type) => type && type !== 'void');
      return { code: `${name}(${types.map((type) => this.argument(type))})` };
    }
    const owner = pick(chance(50) ? this.classes : this.classes.flatMap((each) => each.members().map(() => each)));
    if (owner.methods().length === 0) return this.library();
    const { selector, isClassMethod, member } = pick(owner.methods());
    const types =
      member.kind === 'property'
        ? [member.source.replace(/@property\s*(\(.*?\))?/, '')]
        : member.source
            .split(/:\s*\(/)
            .slice(1)
            .map((part) => part.replace(/\)[\w\s]*$/, ''));
    const message = selector.replace(/:/g, () => `:${this.argument(types.shift() ?? 'id')} `);
    const receiver = isClassMethod
      ? owner.name
      : selector.startsWith('init')
        ? `[${owner.name} alloc]`
        : this.instance(owner.name);
    return { code: `[${receiver} ${message}${member.source.includes('...') ? ', nil' : ''}]` };
  }

  private instance(className: string): string {
    if (this.random.chance(15)) return this.random.pick([`[${className} alloc]`, `[${className} new]`]);
    const kinds = `@[${OBJECTS.slice(1).map((object) => `(id)${object}`)}]`;
    return `({ ${className} *found; for (id each in ${kinds}) if ([each isKindOfClass:${className}.class] && each != Pet.class) found = each; found ?: [${className} new]; })`;
  }

  private argument(type: string): string {
    const { chance, pick } = this.random;
    const bare = type.replace(/<.*>|\b(const|nullable|nonnull|_Nullable|_Nonnull|__kindof|inout|out)\b/g, '').trim();
    const [name] = /\w*/.exec(bare)!;
    if (bare.includes('^') || /block_t|Comparator|Block\b/.test(name))
      return pick(['nil', '(id)^{}', '(id)^{ return 1L; }']);
    if (/\*\s*\w*\s*\*|\[\]|\(\*/.test(bare) || /^id\s*\*/.test(bare)) return 'NULL';
    if (libraryDeclarations.classes.has(name) && chance(50)) return this.instance(name);
    const typedef =
      libraryDeclarations.kindOf(name) === 'typedef' ? libraryDeclarations.declarationOf(name)!.source : '';
    if (
      libraryDeclarations.classes.has(name) ||
      /^(id|\w*(Object|Key|Value)Type)$/.test(name) ||
      /^typedef NS\w+( ?<.*>)? \*/.test(typedef)
    )
      return `(id)${pick(OBJECTS)}`;
    if (name === 'Class') return pick(['Nil', '[Pet class]', '[NSString class]', '(Class)(id)@"x"']);
    if (name === 'SEL')
      return pick(['NULL', '@selector(bark)', '@selector(compare:)', '@selector(length)', '@selector(missing:)']);
    if (bare.includes('*') || /\*\s*\w+$/.test(typedef)) return pick(POINTERS);
    if (name === 'NSRange') return `NSMakeRange(${pick(NUMBERS)}, ${pick(NUMBERS)})`;
    if (/^typedef (struct|CG(Point|Size|Rect))/.test(typedef)) return `(${name}){0}`;
    return /double|float|Float|Interval/.test(bare)
      ? pick(['0', '1.5', '-1', '1e300', 'NAN', 'INFINITY'])
      : pick(NUMBERS);
  }
}
