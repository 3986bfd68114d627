// -Wformat and its kin, for printf, NSLog and scanf.
import { decodeUtf8 } from '../../support/utf8';
import type * as ast from '../../syntax/ast';
import { startOf } from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { findAttribute, numberArgument, wordArgument } from '../attributes';
import { BUILTIN_TYPES, isArithmetic, isCharacter, isCString, isPointerLike, isRetainable } from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { foldConstant } from '../expressions/constants';
import { withoutConversions, withoutParentheses } from '../expressions/nodes';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { Type } from '../types';

const PRINT_CONVERSION = /%(?:(\d+)\$)?([-+ #0']*)(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?(hh|ll|[hlqLjzt])?([^]?)/g;
const SCAN_CONVERSION = /%(?:(\d+)\$)?()(\*?)(\d*)(hh|ll|[hlqLjzt])?(\[\^?\]?[^\]]*\]|[^]?)/g;

const INTEGER_LENGTHS: ReadonlyMap<string, ast.BuiltinTypeName> = new Map([
  ['', 'int'],
  ['hh', 'char'],
  ['h', 'short'],
  ['l', 'long'],
  ['ll', 'long long'],
  ['q', 'long long'],
  ['L', 'long long'],
  ['j', 'long'],
  ['z', 'long'],
  ['t', 'long'],
] as const);

interface Expectation {
  readonly name: string;
  /** For a conversion that prints a number. */
  readonly reads?: 'integer' | 'float';
  accepts(type: Type): boolean;
}

/** Gives the arguments that the format prints as the other sort of number: a float as an integer, or the reverse. */
export function warnAboutFormat(
  checker: Checker,
  attributes: readonly ast.Attribute[],
  args: readonly ast.Expression[],
  values: readonly Expression[],
): ReadonlySet<Expression> {
  const misread = new Set<Expression>();
  const attribute = findAttribute(attributes, 'format');
  const style = wordArgument(attribute)?.replaceAll('_', '');
  const formatIndex = (numberArgument(attribute, 1) ?? 0) - 1;
  const firstIndex = (numberArgument(attribute, 2) ?? 0) - 1;
  if (
    !style ||
    !['printf', 'NSString', 'scanf'].includes(style) ||
    formatIndex < 0 ||
    formatIndex >= args.length ||
    firstIndex < 0
  )
    return misread;
  const format = withoutParentheses(args[formatIndex]);
  const data = values.slice(firstIndex);
  const literals = literalsOf(format, values[formatIndex]);
  if (literals.length > 0) {
    if (format.loc.macro === 'sdk') return misread;
    // An argument is unused only if no branch of a conditional uses it.
    const used = literals.map((literal) => checkConversions(checker, style, literal, data, misread));
    if (literals.length > 1) misread.clear();
    const unused = used.includes(undefined)
      ? undefined
      : data.find((_, index) => !used.some((each) => each?.has(index)));
    if (unused) checker.warn(unused.location, 'format-extra-args', 'data argument not used by format string');
  } else if (
    data.length === 0 &&
    format.kind !== 'conditional' &&
    !foldConstant(values[formatIndex]) &&
    !format.loc.macro
  ) {
    checker.warn(startOf(format), 'format-security', 'format string is not a string literal (potentially insecure)');
  }
  return misread;
}

interface FormatText {
  readonly text: string;
  readonly loc: Location;
}

/** The texts that a format may be, if all are known: a literal, a constant, or a conditional between literals. */
function literalsOf(written: ast.Expression, value?: Expression): FormatText[] {
  const syntax = withoutParentheses(written);
  if (syntax.kind === 'string' || syntax.kind === 'objcString') return [syntax];
  if (syntax.kind === 'conditional' && syntax.whenTrue && value?.kind === 'conditional') {
    const branches = [literalsOf(syntax.whenTrue, value.whenTrue), literalsOf(syntax.whenFalse, value.whenFalse)];
    return branches.every(({ length }) => length > 0) ? branches.flat() : [];
  }
  const constant = value && syntax.kind === 'identifier' ? foldConstant(value) : undefined;
  const source = constant && withoutConversions(constant);
  if (source?.kind === 'objcString') return [{ text: source.text, loc: syntax.loc }];
  if (source?.kind !== 'addressOf' || source.place.kind !== 'string') return [];
  return [{ text: decodeUtf8(source.place.bytes.subarray(0, -1)), loc: syntax.loc }];
}

/** The conversions with which each flag means something. */
const FLAG_CONVERSIONS: ReadonlyMap<string, string> = new Map([
  ['+', 'diDfFeEgGaA'],
  [' ', 'diDfFeEgGaA'],
  ['#', 'oOxXfFeEgGaA'],
  ['0', 'diouxXDOUfFeEgGaA'],
]);

function oddModifier(flags: string, hasPrecision: boolean, length: string, conversion: string): string | undefined {
  const flag = [...flags].find((each) => FLAG_CONVERSIONS.get(each)?.includes(conversion) === false);
  if (flag) return `flag '${flag}' results in undefined behavior with '${conversion}' conversion specifier`;
  if (flags.includes('0') && flags.includes('-')) return "flag '0' is ignored when flag '-' is present";
  if (flags.includes(' ') && flags.includes('+')) return "flag ' ' is ignored when flag '+' is present";
  if (hasPrecision && 'cCp@'.includes(conversion))
    return `precision used with '${conversion}' conversion specifier, resulting in undefined behavior`;
  const fitting = 'diouxXn'.includes(conversion)
    ? length
    : 'fFeEgGaA'.includes(conversion)
      ? 'lL'
      : 'cs'.includes(conversion)
        ? 'l'
        : '';
  return fitting.includes(length)
    ? undefined
    : `length modifier '${length}' results in undefined behavior or no effect with '${conversion}' conversion specifier`;
}

/** Returns the indices of the arguments that the format uses, or nothing if it is too faulty to tell. */
function checkConversions(
  checker: Checker,
  style: string,
  { text, loc }: FormatText,
  data: readonly Expression[],
  misread: Set<Expression>,
): Set<number> | undefined {
  const refuse = (flag: string, problem: string): undefined => void checker.warn(loc, flag, problem);
  if (text.includes('\0')) return refuse('format', "format string contains '\\0' within the string body");
  let isPositional: boolean | undefined;
  const isScan = style === 'scanf';
  const used = new Set<number>();
  let next = 0;
  const consume = (expected: Expectation, position: string | undefined): boolean => {
    const index = position ? Number(position) - 1 : next++;
    const value = data.at(index);
    used.add(index);
    if (!value) checker.warn(loc, 'format-insufficient-args', "more '%' conversions than data arguments");
    else if (!expected.accepts(value.type)) {
      if (expected.reads && isArithmetic(value.type) && value.type.kind !== expected.reads) misread.add(value);
      checker.warn(
        value.location,
        'format',
        `format specifies type '${expected.name}' but the argument has type ${quoteType(value.type)}`,
      );
    }
    return value !== undefined;
  };
  for (const [, position, flags, width, precision, length = '', conversion] of text.matchAll(
    isScan ? SCAN_CONVERSION : PRINT_CONVERSION,
  )) {
    if (conversion === '%' || (isScan && width === '*')) continue;
    if (conversion === '') return refuse('format', 'incomplete format specifier');
    if (conversion === '[' && isScan) return refuse('format', "no closing ']' for '%[' in scanf format string");
    if (position === '0') return refuse('format', 'position arguments in format strings start counting at 1 (not 0)');
    if ((isPositional ??= position !== undefined) !== (position !== undefined))
      return refuse('format', 'cannot mix positional and non-positional arguments in format string');
    const expected = isScan ? scanned(conversion.charAt(0), length) : printed(conversion, length, style === 'NSString');
    if (!expected) return refuse('format-invalid-specifier', `invalid conversion specifier '${conversion}'`);
    const oddity = isScan ? undefined : oddModifier(flags, precision !== undefined, length, conversion);
    if (oddity) refuse('format', oddity);
    for (const star of [width, precision ?? ''].filter((each) => each.startsWith('*'))) {
      if (!consume(printedInteger('', false), star.slice(1, -1))) return undefined;
    }
    if (!consume(expected, position)) return undefined;
  }
  return used;
}

function rankOf(type: Type): string | undefined {
  return type.kind === 'integer' ? type.name?.replace(/^(un)?signed /, '') : undefined;
}

function printedInteger(length: string, isUnsigned: boolean): Expectation {
  const rank = INTEGER_LENGTHS.get(length) ?? 'int';
  const accepts = (type: Type): boolean =>
    rank.startsWith('long') ? rankOf(type) === rank : type.kind === 'integer' && type.size <= 4;
  return { name: isUnsigned ? `unsigned ${rank}` : rank, reads: 'integer', accepts };
}

function printed(conversion: string, length: string, allowsObjects: boolean): Expectation | undefined {
  if ('diouxXDOU'.includes(conversion)) return printedInteger(length, !'diD'.includes(conversion));
  if ('cC'.includes(conversion))
    return {
      name: 'int',
      reads: 'integer',
      accepts: (type) => type.kind === 'integer' && type.size <= 4 && !type.isBool,
    };
  if ('fFeEgGaA'.includes(conversion)) {
    const isLong = length === 'L';
    return {
      name: isLong ? 'long double' : 'double',
      reads: 'float',
      accepts: (type) => type.kind === 'float' && (type.isLongDouble ?? false) === isLong,
    };
  }
  if (conversion === 's' && length === '') return { name: 'char *', accepts: (type) => isCString(type) };
  if ('sSn'.includes(conversion))
    return { name: conversion === 'n' ? 'int *' : 'wchar_t *', accepts: (type) => type.kind === 'pointer' };
  if (conversion === 'p') return { name: 'void *', accepts: isPointerLike };
  if (conversion !== '@' || !allowsObjects) return undefined;
  const isOpaque = (type: Type): boolean =>
    type.kind === 'pointer' && (type.pointee.kind === 'void' || type.pointee.kind === 'record');
  return { name: 'id', accepts: (type) => isRetainable(type) || isOpaque(type) };
}

function scanned(conversion: string, length: string): Expectation | undefined {
  const pointerToOne = (name: string, fits: (pointee: Type) => boolean): Expectation => ({
    name: `${name} *`,
    accepts: (type) => type.kind === 'pointer' && fits(type.pointee),
  });
  const rank = INTEGER_LENGTHS.get(length) ?? 'int';
  if ('diouxXn'.includes(conversion)) return pointerToOne(rank, (pointee) => rankOf(pointee) === rank);
  if ('fFeEgGaA'.includes(conversion)) {
    const name = length === 'l' ? 'double' : length === 'L' ? 'long double' : 'float';
    return pointerToOne(name, (pointee) => areCompatible(pointee, BUILTIN_TYPES[name]));
  }
  if ('sc['.includes(conversion)) return pointerToOne('char', (pointee) => length !== '' || isCharacter(pointee));
  return conversion === 'p' ? pointerToOne('void *', isPointerLike) : undefined;
}
