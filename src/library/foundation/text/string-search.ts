import { low32, type Int64 } from '../../../machine/integers';
import type { Id, ObjcObject } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { extension, method, topic, type, type Member } from '../../entries';
import { NOT_FOUND, required, type Range, type Span } from '../common/raising';
import { characterTestOf } from './character-set';
import { Collators, CompareOption, compareTexts, findMatches, fold, isPlainSearch } from './matching';
import { regularExpressionMatches } from './regular-expression-search';
import { languageOf } from './string';
import { rangeOf, requiredText, spanIn, textMethod } from './string-members';
import { joinTexts, textOf } from './string-storage';

const NO_RANGE: Range = [NOT_FOUND, 0];
const OPTIONS = 'options:(NSStringCompareOptions)mask';
const RANGE = 'range:(NSRange)range';
const LOCALE = 'locale:(nullable id)locale';
const STANDARD_SEARCH = CompareOption.caseInsensitive | CompareOption.diacriticInsensitive;
const STANDARD_ORDER =
  CompareOption.caseInsensitive | CompareOption.numeric | CompareOption.widthInsensitive | CompareOption.forcedOrdering;
/** What one string of a split costs, with its place in the array. */
const PART_COST = 200;

/** A method, and its longer forms with one more argument each. */
function withTails(head: string, tails: string[], help: string, body: Parameters<typeof method>[2]): Member[] {
  return ['', ...tails].map((_, count) => method([head, ...tails.slice(0, count)].join(' '), help, body));
}

function rangeOfString(rt: Runtime, self: ObjcObject, target: Id, mask: Int64 = 0, range?: Range): Range {
  const selector = 'rangeOfString:options:range:locale:';
  const [text, needle, options] = [textOf(rt, self), requiredText(rt, self, selector, target), low32(mask)];
  const span = spanIn(rt, self, selector, range, text);
  if (options & CompareOption.regularExpression) {
    const [match] = regularExpressionMatches(rt, text, needle, options, span, '');
    return match ? rangeOf(match.span) : NO_RANGE;
  }
  const [match] = findMatches(text, needle, options, span, 1);
  return match ? rangeOf(match) : NO_RANGE;
}

export function replaceOccurrences(
  rt: Runtime,
  self: ObjcObject,
  selector: string,
  target: Id,
  replacement: Id,
  mask: Int64 = 0,
  range?: Range,
): { text: string; count: number } {
  const [text, options] = [textOf(rt, self), low32(mask)];
  const [needle, template] = [target, replacement].map((argument) => requiredText(rt, self, selector, argument));
  const searched = spanIn(rt, self, selector, range, text);
  if (isPlainSearch(text, needle, options) && searched[1] - searched[0] === text.length) {
    const pieces = splitPlainly(rt, text, needle);
    return { text: joinTexts(rt, pieces, template), count: pieces.length - 1 };
  }
  const matches =
    options & CompareOption.regularExpression
      ? [...regularExpressionMatches(rt, text, needle, options, searched, template)]
      : findMatches(text, needle, options, searched)
          .sort((first, second) => first[0] - second[0])
          .map((span) => ({ span, replacement: template }));
  const parts = matches.flatMap(({ span, replacement }, index) => [
    text.slice(matches[index - 1]?.span[1] ?? 0, span[0]),
    replacement,
  ]);
  parts.push(text.slice(matches.at(-1)?.span[1] ?? 0));
  return { text: joinTexts(rt, parts, ''), count: matches.length };
}

function compare(rt: Runtime, self: ObjcObject, other: Id, mask: Int64 = 0, range?: Range, locale: Id = null): number {
  const whole = textOf(rt, self);
  const text = range ? whole.slice(...spanIn(rt, self, 'compare:options:range:locale:', range, whole)) : whole;
  if (locale === null) return compareTexts(text, textOf(rt, other), low32(mask));
  return rt.service(Collators).compare(text, textOf(rt, other), low32(mask), languageOf(rt, locale));
}

/** The characters in a span, from one of its ends. A surrogate pair is one. */
function* characterSpans(
  text: string,
  [from, to]: Span,
  isBackwards: boolean,
): Iterable<readonly [...Span, codePoint: number]> {
  for (let at = isBackwards ? to : from; isBackwards ? at > from : at < to;) {
    const pairStart = isBackwards ? at - 2 : at;
    const width = pairStart >= from && pairStart + 2 <= to && text.codePointAt(pairStart)! > 0xffff ? 2 : 1;
    const start = isBackwards ? at - width : at;
    yield [start, start + width, width === 2 ? text.codePointAt(start)! : text.charCodeAt(start)];
    at += isBackwards ? -width : width;
  }
}

function findCharacter(text: string, test: (code: number) => boolean, options: number, span: Span): Span | undefined {
  for (const [start, end, code] of characterSpans(text, span, (options & CompareOption.backwards) !== 0)) {
    if (test(code)) return [start, end];
    if (options & CompareOption.anchored) break;
  }
  return undefined;
}

function splitPlainly(rt: Runtime, text: string, separator: string): string[] {
  // The limit stops a split that could not be paid for, before it fills JavaScript's heap.
  const parts = text.split(separator, Math.ceil(rt.budget.limit / PART_COST) * 2);
  rt.budget.require(parts.length * PART_COST);
  return parts;
}

function split(rt: Runtime, text: string, separators: readonly Span[]): string[] {
  rt.budget.require(separators.length * PART_COST);
  return [...separators, [text.length]].map(([start], index) => text.slice(separators[index - 1]?.[1] ?? 0, start));
}

function searching(): Member[] {
  const contains = (name: string, help: string, options: number): Member =>
    method(
      `- (BOOL)${name}:(NSString *)str`,
      help,
      (rt, self: ObjcObject, target: Id) => rangeOfString(rt, self, target, options)[1] !== 0,
    );
  return [
    ...withTails(
      '- (NSRange)rangeOfString:(NSString *)searchString',
      [OPTIONS, RANGE, LOCALE],
      'Where a string is first found, or {NSNotFound, 0}.',
      rangeOfString,
    ),
    contains('containsString', 'Whether a string is found.', 0),
    contains(
      'localizedCaseInsensitiveContainsString',
      'Whether a string is found, in any case.',
      CompareOption.caseInsensitive,
    ),
    contains(
      'localizedStandardContainsString',
      'Whether a string is found, in any case and with any accents.',
      STANDARD_SEARCH,
    ),
    method(
      '- (NSRange)localizedStandardRangeOfString:(NSString *)str',
      'Where a string is found, in any case and with any accents.',
      (rt, self: ObjcObject, target: Id) => rangeOfString(rt, self, target, STANDARD_SEARCH),
    ),
    method(
      '- (BOOL)hasPrefix:(NSString *)str',
      'Whether the text starts with a string that is not empty.',
      (rt, self: ObjcObject, string: Id) => {
        const prefix = requiredText(rt, self, 'hasPrefix:', string);
        return prefix !== '' && textOf(rt, self).startsWith(prefix);
      },
    ),
    method(
      '- (BOOL)hasSuffix:(NSString *)str',
      'Whether the text ends with a string that is not empty.',
      (rt, self: ObjcObject, string: Id) => {
        const suffix = requiredText(rt, self, 'hasSuffix:', string);
        return suffix !== '' && textOf(rt, self).endsWith(suffix);
      },
    ),
    textMethod(
      `- (NSString *)commonPrefixWithString:(NSString *)str ${OPTIONS}`,
      'The start that two strings share.',
      (rt, text, other: Id, mask: Int64) => {
        const [mine, theirs] = [text, textOf(rt, other)].map((each): string[] => each.match(/[^]\p{M}*/gu) ?? []);
        const count = mine.findIndex((unit, index) => compareTexts(unit, theirs[index] ?? '', low32(mask)) !== 0);
        return count < 0 ? text : mine.slice(0, count).join('');
      },
    ),
    ...withTails(
      '- (NSRange)rangeOfCharacterFromSet:(NSCharacterSet *)searchSet',
      [OPTIONS, RANGE],
      'Where a member of a set is first found, or {NSNotFound, 0}.',
      (rt, self: ObjcObject, set: Id, mask: Int64 = 0, range?: Range) => {
        const [text, selector] = [textOf(rt, self), 'rangeOfCharacterFromSet:options:range:'];
        const found = findCharacter(
          text,
          characterTestOf(rt, required(rt, self, selector, set)),
          low32(mask),
          spanIn(rt, self, selector, range, text),
        );
        return found ? rangeOf(found) : NO_RANGE;
      },
    ),
  ];
}

function comparing(): Member[] {
  const collating = (name: string, help: string, options: number): Member =>
    textMethod(`- (NSComparisonResult)${name}:(NSString *)string`, help, (rt, text, other: Id) =>
      rt.service(Collators).compare(text, textOf(rt, other), options, 'en'),
    );
  return [
    ...withTails(
      '- (NSComparisonResult)compare:(NSString *)string',
      [OPTIONS, RANGE, LOCALE],
      'Orders two strings.',
      compare,
    ),
    method(
      '- (NSComparisonResult)caseInsensitiveCompare:(NSString *)string',
      'Orders two strings, whatever their case.',
      (rt, self: ObjcObject, other: Id) => compare(rt, self, other, CompareOption.caseInsensitive),
    ),
    collating('localizedCompare', 'Orders two strings as a dictionary does.', 0),
    collating(
      'localizedCaseInsensitiveCompare',
      'Orders two strings as a dictionary does, whatever their case.',
      CompareOption.caseInsensitive,
    ),
    collating('localizedStandardCompare', 'Orders two strings as the Finder does.', STANDARD_ORDER),
    textMethod(
      `- (NSString *)stringByFoldingWithOptions:(NSStringCompareOptions)mask ${LOCALE}`,
      'The text without the distinctions that the options ignore.',
      (_rt, text, mask: Int64) => {
        const folded = fold(text, low32(mask) | CompareOption.literal);
        return low32(mask) & CompareOption.diacriticInsensitive ? folded.normalize('NFC') : folded;
      },
    ),
  ];
}

function cutting(): Member[] {
  const replacing =
    '- (NSString *)stringByReplacingOccurrencesOfString:(NSString *)target withString:(NSString *)replacement';
  return [
    ...withTails(
      replacing,
      [`${OPTIONS} ${RANGE}`],
      'The text with each match replaced.',
      (rt, self: ObjcObject, target: Id, replacement: Id, mask?: Int64, range?: Range) =>
        replaceOccurrences(
          rt,
          self,
          'stringByReplacingOccurrencesOfString:withString:options:range:',
          target,
          replacement,
          mask,
          range,
        ).text,
    ),
    method(
      '- (NSArray<NSString *> *)componentsSeparatedByString:(NSString *)separator',
      'The pieces between separators, empty ones too.',
      (rt, self: ObjcObject, separator: Id) => {
        const [text, target] = [textOf(rt, self), requiredText(rt, self, 'componentsSeparatedByString:', separator)];
        return isPlainSearch(text, target, 0)
          ? splitPlainly(rt, text, target)
          : split(rt, text, findMatches(text, target, 0, [0, text.length]));
      },
    ),
    method(
      '- (NSArray<NSString *> *)componentsSeparatedByCharactersInSet:(NSCharacterSet *)separator',
      "The pieces between a set's members, empty ones too.",
      (rt, self: ObjcObject, set: Id) => {
        const [text, test] = [
          textOf(rt, self),
          characterTestOf(rt, required(rt, self, 'componentsSeparatedByCharactersInSet:', set)),
        ];
        const separators: Span[] = [];
        for (const [start, end, code] of characterSpans(text, [0, text.length], false))
          if (test(code)) separators.push([start, end]);
        return split(rt, text, separators);
      },
    ),
    method(
      '- (NSString *)stringByTrimmingCharactersInSet:(NSCharacterSet *)set',
      "The text without a set's members at either end.",
      (rt, self: ObjcObject, set: Id) => {
        const [text, test] = [
          textOf(rt, self),
          characterTestOf(rt, required(rt, self, 'stringByTrimmingCharactersInSet:', set)),
        ];
        const [first, last] = [0, CompareOption.backwards].map((options) =>
          findCharacter(text, (code) => !test(code), options, [0, text.length]),
        );
        return first && last ? text.slice(first[0], last[1]) : '';
      },
    ),
  ];
}

export const stringSearchTopic = topic('NSString: searching and comparing', [
  type(
    `typedef NS_OPTIONS(NSUInteger, NSStringCompareOptions) { NSCaseInsensitiveSearch = 1, NSLiteralSearch = 2, NSBackwardsSearch = 4,
      NSAnchoredSearch = 8, NSNumericSearch = 64, NSDiacriticInsensitiveSearch = 128, NSWidthInsensitiveSearch = 256,
      NSForcedOrderingSearch = 512, NSRegularExpressionSearch = 1024 }`,
    'How to search and compare.',
  ),
  extension('NSString', () => [...searching(), ...comparing(), ...cutting()]),
]);
