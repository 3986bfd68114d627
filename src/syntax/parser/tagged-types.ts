/* Structs, unions and enums. */
import type { Attribute, Enumerator, EnumType, Field, Name, RecordType } from '../ast';
import { parseAttributes } from './attributes';
import { parseStaticAssert } from './declarations';
import { parseDeclarator, parseTypeName } from './declarators';
import { parseConditional } from './expressions';
import { startsKnownType } from './lookahead';
import type { Parser } from './parser';
import { atOuterConstruct, enclosed, expectClosing, skipConstruct, skipEllipsis } from './recovery';
import { parseSpecifiers } from './specifiers';

function parseTag(p: Parser, attributes: Attribute[]): string | undefined {
  parseAttributes(p, attributes);
  p.reclaimReplacedName();
  return p.isName() ? p.advance().text : undefined;
}

export function parseRecord(p: Parser): RecordType {
  const loc = p.advance();
  const attributes: Attribute[] = [];
  const keyword = loc.text === 'union' ? 'union' : 'struct';
  const record: RecordType = { kind: 'record', loc, keyword, tag: parseTag(p, attributes), attributes };
  if (p.is('{')) {
    record.pack = p.pragmas.pack;
    record.fields = parseFieldList(p, () => parseFields(p));
    parseAttributes(p, attributes);
  } else if (record.tag === undefined) p.fail(`expected a name or '{' after '${keyword}'`);
  return record;
}

/** `{ ... }` around struct members or ivars. */
export function parseFieldList<T>(p: Parser, parseLine: () => T[]): T[] {
  const opening = p.expect('{');
  const lines: T[][] = [];
  while (!p.is('}') && !atOuterConstruct(p)) {
    if (p.accept(';') || skipEllipsis(p)) continue;
    lines.push(
      p.attempt(parseLine, (start) => {
        skipConstruct(p, start);
        return [];
      }),
    );
  }
  expectClosing(p, '}', opening);
  return lines.flat();
}

/** One line of members, through its `;`. */
export function parseFields(p: Parser): Field[] {
  const first = p.token;
  if (p.isAt('defs')) p.fail('@defs is not supported; it does not exist in the 64-bit runtime either');
  if (p.is('_Static_assert')) return [staticAssertAsPadding(p)];
  const { specifiers, attributes: shared } = parseSpecifiers(p, 'type');
  const { baseType, storage } = specifiers;
  if (storage) p.error('type name does not allow storage class to be specified', first);
  if (p.accept(';')) {
    if (baseType.kind === 'record' && baseType.tag === undefined)
      return [{ loc: first, type: baseType, attributes: shared }];
    p.sink.warning(first, 'declaration does not declare anything', '-Wmissing-declarations');
    return [];
  }
  const fields = p.commaSeparated((): Field => {
    const { name, loc, type, attributes } = parseDeclarator(p, baseType, p.is(':') ? 'abstract' : 'named', shared);
    const bitWidth = p.accept(':') ? parseConditional(p) : undefined;
    return { name, loc, type, bitWidth, attributes: parseAttributes(p, attributes), doc: p.docOf(first) };
  });
  if (p.is('}')) p.sink.warning(p.token, "expected ';' at end of declaration list", undefined);
  else p.expectSemicolon('at end of declaration list');
  return fields;
}

/** An assertion among members becomes `char : 0 * sizeof(({ assertion; 0; }))`, which is checked and takes no room. */
function staticAssertAsPadding(p: Parser): Field {
  const assertion = parseStaticAssert(p);
  const { loc, span } = assertion;
  const zero = { kind: 'integer', loc, value: 0n, type: 'int' } as const;
  const body = [assertion, { kind: 'expression', loc, span, expression: zero } as const];
  const expression = {
    kind: 'statementExpression',
    loc,
    body: { kind: 'compound', loc, span, body, closeLoc: loc },
  } as const;
  return {
    loc,
    type: { kind: 'builtin', loc, name: 'char' },
    bitWidth: {
      kind: 'binary',
      loc,
      operator: '*',
      left: zero,
      right: { kind: 'sizeof', loc, operand: { expression } },
    },
    attributes: [],
  };
}

export function parseEnum(p: Parser): EnumType {
  const loc = p.advance();
  const attributes: Attribute[] = [];
  const type: EnumType = { kind: 'enum', loc, tag: parseTag(p, attributes), attributes };
  // Otherwise the colon belongs to a bit-field or to `_Generic`.
  if (p.is(':') && (startsKnownType(p, 1) || (p.isName(p.peek()) && p.peek(2).text === '{'))) {
    p.advance();
    type.fixedType = parseSpecifiers(p, 'type').specifiers.baseType;
  }
  if (type.tag === undefined && !p.is('{')) p.fail("expected a name or '{' after 'enum'");
  return withEnumBody(p, type);
}

/** `__sdk_enum(Type, Name)`, to which `NS_ENUM` and its kin expand. */
export function parseSdkEnum(p: Parser): { type: EnumType; name?: Name } {
  const loc = p.advance();
  p.expect('(');
  const fixedType = parseTypeName(p);
  const name = p.accept(',') && !p.is(')') ? p.expectName() : undefined;
  p.expect(')');
  return {
    type: withEnumBody(p, { kind: 'enum', loc, tag: name?.name, fixedType, attributes: parseAttributes(p) }),
    name,
  };
}

function withEnumBody(p: Parser, type: EnumType): EnumType {
  if (!p.is('{')) return type;
  const enumerators: Enumerator[] = [];
  const parseAll = (): void => {
    if (p.is('}')) p.error('use of empty enum');
    while (!p.is('}')) {
      if (skipEllipsis(p)) continue;
      enumerators.push(parseEnumerator(p));
      if (p.accept(',')) continue;
      if (!p.isName()) break;
      p.error("missing ',' between enumerators", p.previous);
    }
  };
  enclosed(p, '}', parseAll, () => undefined);
  type.enumerators = enumerators;
  parseAttributes(p, type.attributes);
  return type;
}

function parseEnumerator(p: Parser): Enumerator {
  p.reclaimReplacedName();
  const doc = p.docOf(p.token);
  const name = p.expectName();
  const attributes = parseAttributes(p);
  const value = p.accept('=') ? parseConditional(p) : undefined;
  p.declare(name.name, 'value');
  return { ...name, attributes, value, doc };
}
