// -Wformat and its kin, for printf, NSLog and scanf.
import type * as ast from '../../syntax/ast';
import { startOf } from '../../syntax/ast';
import { findAttribute, numberArgument, wordArgument } from '../attributes';
import { BUILTIN_TYPES, isCharacter, isCString, isPointerLike, isRetainable, isVoidPointer } from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { foldConstant } from '../expressions/constants';
import { withoutParentheses } from '../expressions/nodes';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { Type } from '../types';

const PRINT_CONVERSION = /%(?:(\d+)\$)?[-+ #0']*(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?(hh|ll|[hlqLjzt])?([^]?)/g;
const SCAN_CONVERSION = /%(?:(\d+)\$)?(\*?)(\d*)(hh|ll|[hlqLjzt])?(\[\^?\]?[^\]]*\]|[^]?)/g;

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
  accepts(type: Type): boolean;
}

export function warnAboutFormat(
  checker: Checker,
  attributes: readonly ast.Attribute[],
  args: readonly ast.Expression[],
  values: readonly Expression[],
): void {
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
    return;
  const format = withoutParentheses(args[formatIndex]);
  const data = values.slice(firstIndex);
  if (format.kind === 'string' || format.kind === 'objcString') {
    if (format.loc.macro !== 'sdk') checkConversions(checker, style, format, data);
  } else if (
    data.length === 0 &&
    format.kind !== 'conditional' &&
    !foldConstant(values[formatIndex]) &&
    !format.loc.macro
  ) {
    checker.warn(startOf(format), 'format-security', 'format string is not a string literal (potentially insecure)');
  }
}

function checkConversions(
  checker: Checker,
  style: string,
  { text, loc }: ast.StringLiteral | ast.ObjCString,
  data: readonly Expression[],
): void {
  const isScan = style === 'scanf';
  const used = new Set<number>();
  let next = 0;
  const consume = (expected: Expectation, position: string | undefined): boolean => {
    const index = position ? Number(position) - 1 : next++;
    const value = data.at(index);
    used.add(index);
    if (!value) checker.warn(loc, 'format-insufficient-args', "more '%' conversions than data arguments");
    else if (!expected.accepts(value.type)) {
      checker.warn(
        value.location,
        'format',
        `format specifies type '${expected.name}' but the argument has type ${quoteType(value.type)}`,
      );
    }
    return value !== undefined;
  };
  for (const [, position, width, precision = '', length = '', conversion] of text.matchAll(
    isScan ? SCAN_CONVERSION : PRINT_CONVERSION,
  )) {
    if (conversion === '%' || (isScan && width === '*')) continue;
    if (conversion === '') return checker.warn(loc, 'format', 'incomplete format specifier');
    const expected = isScan ? scanned(conversion.charAt(0), length) : printed(conversion, length, style === 'NSString');
    if (!expected) return checker.warn(loc, 'format-invalid-specifier', `invalid conversion specifier '${conversion}'`);
    for (const star of [width, precision].filter((each) => each.startsWith('*'))) {
      if (!consume(printedInteger('', false), star.slice(1, -1))) return;
    }
    if (!consume(expected, position)) return;
  }
  const unused = data.find((_, index) => !used.has(index));
  if (unused) checker.warn(unused.location, 'format-extra-args', 'data argument not used by format string');
}

function rankOf(type: Type): string | undefined {
  return type.kind === 'integer' ? type.name?.replace(/^(un)?signed /, '') : undefined;
}

function printedInteger(length: string, isUnsigned: boolean): Expectation {
  const rank = INTEGER_LENGTHS.get(length) ?? 'int';
  const accepts = (type: Type): boolean =>
    rank.startsWith('long') ? rankOf(type) === rank : type.kind === 'integer' && type.size <= 4;
  return { name: isUnsigned ? `unsigned ${rank}` : rank, accepts };
}

function printed(conversion: string, length: string, allowsObjects: boolean): Expectation | undefined {
  if ('diouxXDOU'.includes(conversion)) return printedInteger(length, !'diD'.includes(conversion));
  if ('cC'.includes(conversion)) return printedInteger('', false);
  if ('fFeEgGaA'.includes(conversion)) {
    const isLong = length === 'L';
    return {
      name: isLong ? 'long double' : 'double',
      accepts: (type) => type.kind === 'float' && (type.isLongDouble ?? false) === isLong,
    };
  }
  if (conversion === 's' && length === '')
    return { name: 'char *', accepts: (type) => isCString(type) || isVoidPointer(type) };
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
