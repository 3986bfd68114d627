// How collections describe themselves: in the old property-list style, with its odd indentation.
import type { Int64 } from '../../../machine/integers';
import type { Id, ObjcObject } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { method, property, type Member } from '../../entries';
import { addressText, describe, describeInFormat, isKindOf } from '../common/messages';
import { joinTexts, requireText, textOf } from '../text/string-storage';
import { entriesOf } from './dictionary-storage';
import { membersOf } from './fast-enumeration';
import { selectorOrder, sorted } from './sorting';

const ESCAPES = new Map(
  Object.entries({ '"': '"', '\\': '\\', '\n': 'n', '\t': 't', '\x07': 'a', '\b': 'b', '\v': 'v', '\f': 'f' }),
);

function quoted(text: string): string {
  if (/^[A-Za-z0-9]+$/.test(text)) return text;
  const escape = (character: string): string => {
    if (character > '\x7f') return `\\U${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return ESCAPES.has(character) ? `\\${ESCAPES.get(character)}` : character;
  };
  return `"${text.replace(/[^ !#-[\]-~]/g, escape)}"`;
}

function describeMember(rt: Runtime, member: Id, locale: Id, level: number, quotesObjects = true): string {
  if (isKindOf(rt, member, 'NSString')) return quoted(textOf(rt, member));
  if (isKindOf(rt, member, 'NSArray') || isKindOf(rt, member, 'NSDictionary')) {
    return textOf(rt, rt.send(member, 'descriptionWithLocale:indent:', locale, level));
  }
  const text = describeInFormat(rt, member);
  return quotesObjects && !isKindOf(rt, member, 'NSData') ? quoted(text) : text;
}

function layOut(rt: Runtime, open: string, close: string, lines: string[], separator: string, level: number): string {
  requireText(rt, level * 4);
  const indent = '    '.repeat(level);
  const body = joinTexts(
    rt,
    lines.map((line) => `\n${indent}    ${line}`),
    separator,
  );
  return `${indent}${open}${body}\n${indent}${close}`;
}

type Describer = (rt: Runtime, self: ObjcObject, locale: Id, level: number) => string;

export const describeArray: Describer = (rt, self, locale, level) =>
  layOut(
    rt,
    '(',
    ')',
    membersOf(rt, self).map((member) => describeMember(rt, member, locale, level + 1)),
    ',',
    level,
  );

export const describeSet: Describer = (rt, self, locale, level) =>
  layOut(
    rt,
    '{(',
    ')}',
    membersOf(rt, self).map((member) => describeMember(rt, member, locale, level + 1, false)),
    ',',
    level,
  );

export const describeDictionary: Describer = (rt, self, locale, level) => {
  const entries = new Map(entriesOf(rt, self));
  const keys = [...entries.keys()];
  const areComparable = ['NSString', 'NSNumber'].some((className) => keys.every((key) => isKindOf(rt, key, className)));
  const lines = (areComparable ? sorted(rt, keys, selectorOrder(rt, rt.selectors.named('compare:'))) : keys).map(
    (key) =>
      `${describeMember(rt, key, locale, level + 1)} = ${describeMember(rt, entries.get(key)!, locale, level + 1)};`,
  );
  return layOut(rt, '{', '}', lines, '', level);
};

export function descriptionMembers(describer: Describer): Member[] {
  const help = 'The contents, one to a line.';
  return [
    property('@property (readonly, copy) NSString *description', help, (rt, self: ObjcObject) =>
      rt.send(self, 'descriptionWithLocale:indent:', null, 0),
    ),
    method('- (NSString *)descriptionWithLocale:(nullable id)locale', help, (rt, self: ObjcObject, locale: Id) =>
      rt.send(self, 'descriptionWithLocale:indent:', locale, 0),
    ),
    method(
      '- (NSString *)descriptionWithLocale:(nullable id)locale indent:(NSUInteger)level',
      help,
      (rt, self: ObjcObject, locale: Id, level: Int64) => describer(rt, self, locale, Number(level)),
    ),
  ];
}

export function describeArrayForDebugger(rt: Runtime, self: ObjcObject): string {
  const lines = membersOf(rt, self).map((member) => describe(rt, member));
  return `<${self.isa.name} ${addressText(rt, self)}>(\n${joinTexts(rt, lines, ',\n')}\n)\n`;
}
