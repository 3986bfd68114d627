// Lines, words and composed characters.
import { low32, type Int64 } from '../../../machine/integers';
import type { Pointer } from '../../../machine/memory';
import type { Id, ObjcObject } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { extension, method, topic, type, type Member } from '../../entries';
import { OUT_OF_RANGE, raiseIn, type Range, type Span } from '../common/raising';
import { visit } from '../common/visiting';
import { rangeOf, spanIn, textMethod } from './string-members';
import { makeString, textOf } from './string-storage';

/** A part of the text, and the same with the separators that belong to it. */
type Piece = readonly [content: Span, enclosing: Span];
type Granularity = 'grapheme' | 'word' | 'sentence';

const LINE_BREAK = /\r\n|[\n\r\x85\u2028\u2029]/g;
const PARAGRAPH_BREAK = /\r\n|[\n\r\u2029]/g;
const Option = { unit: 0xff, reverse: 0x100, substringNotRequired: 0x200 };
/** Below this, no character joins the one before it. */
const FIRST_JOINER = 0x300;

class Segmenters {
  private readonly made = new Map<Granularity, Intl.Segmenter>();

  segment(text: string, granularity: Granularity): Intl.Segments {
    if (!this.made.has(granularity)) this.made.set(granularity, new Intl.Segmenter('en', { granularity }));
    return this.made.get(granularity)!.segment(text);
  }
}

function lines(text: string, breaks: RegExp): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (const { index, 0: separator } of text.matchAll(breaks))
    pieces.push([
      [start, index],
      [start, (start = index + separator.length)],
    ]);
  if (start < text.length)
    pieces.push([
      [start, text.length],
      [start, text.length],
    ]);
  return pieces;
}

/** The segmenter is slow on long texts, so it is given only the stretch around the index in which characters may join. */
function composedAt(rt: Runtime, text: string, index: number): Span {
  const mayJoin = (at: number): boolean => text.charCodeAt(at) >= FIRST_JOINER;
  let [start, end] = [index, index + 1];
  while (start > 0 && mayJoin(start) && index - start < 256) start--;
  while (mayJoin(end) && end - index < 256) end++;
  if (end - start === 1) return [start, end];
  if (start > 0 && text.codePointAt(start - 1)! > 0xffff) start--;
  const found = rt
    .service(Segmenters)
    .segment(text.slice(start, end), 'grapheme')
    .containing(index - start)!;
  return [start + found.index, start + found.index + found.segment.length];
}

function composedCharacters(rt: Runtime, text: string): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0; start < text.length;) {
    rt.interrupts.poll();
    const span: Span = [start, (start += composedAt(rt, text.slice(start), 0)[1])];
    pieces.push([span, span]);
  }
  return pieces;
}

function segments(rt: Runtime, text: string, granularity: Granularity): Piece[] {
  const spans: Span[] = [];
  for (const { index, segment, isWordLike } of rt.service(Segmenters).segment(text, granularity)) {
    rt.interrupts.poll();
    if (isWordLike !== false) spans.push([index, index + segment.length]);
  }
  return spans.map((span, index) => [span, [index === 0 ? 0 : span[0], spans[index + 1]?.[0] ?? text.length]]);
}

function piecesOf(rt: Runtime, text: string, unit: number): Piece[] {
  rt.budget.require(text.length * (unit < 2 ? 4 : 100));
  if (unit < 2) return lines(text, unit === 0 ? LINE_BREAK : PARAGRAPH_BREAK);
  return unit === 3 || unit === 4 ? segments(rt, text, unit === 3 ? 'word' : 'sentence') : composedCharacters(rt, text);
}

function lineMembers(word: string, breaks: RegExp): Member[] {
  const around = (rt: Runtime, self: ObjcObject, range: Range): [start: number, end: number, contentsEnd: number] => {
    const text = textOf(rt, self);
    const [from, to] = spanIn(rt, self, `${word.toLowerCase()}RangeForRange:`, range, text);
    const pieces = lines(text, breaks);
    const pieceAt = (index: number): Piece =>
      pieces.find(([content, enclosing]) => index < enclosing[1] || index === content[1]) ?? [
        [index, index],
        [index, index],
      ];
    const [content, enclosing] = pieceAt(Math.max(from, to - 1));
    return [pieceAt(from)[0][0], enclosing[1], content[1]];
  };
  const help = `The whole ${word.toLowerCase()}s that a range touches.`;
  return [
    method(
      `- (NSRange)${word.toLowerCase()}RangeForRange:(NSRange)range`,
      help,
      (rt, self: ObjcObject, range: Range) => {
        const [start, end] = around(rt, self, range);
        return rangeOf([start, end]);
      },
    ),
    method(
      `- (void)get${word}Start:(nullable NSUInteger *)startPtr end:(nullable NSUInteger *)endPtr contentsEnd:(nullable NSUInteger *)contentsEndPtr forRange:(NSRange)range`,
      help,
      (rt, self: ObjcObject, start: Pointer, end: Pointer, contentsEnd: Pointer, range: Range) =>
        around(rt, self, range).forEach((index, place) =>
          rt.values.storeIfWanted('u64', [start, end, contentsEnd][place], index),
        ),
    ),
  ];
}

export const stringEnumerationTopic = topic('NSString: lines, words and characters', [
  type(
    `typedef NS_OPTIONS(NSUInteger, NSStringEnumerationOptions) { NSStringEnumerationByLines = 0, NSStringEnumerationByParagraphs = 1,
      NSStringEnumerationByComposedCharacterSequences = 2, NSStringEnumerationByWords = 3, NSStringEnumerationBySentences = 4,
      NSStringEnumerationReverse = 256, NSStringEnumerationSubstringNotRequired = 512, NSStringEnumerationLocalized = 1024 }`,
    'What to cut a string into, and how.',
  ),
  extension('NSString', () => [
    ...lineMembers('Line', LINE_BREAK),
    ...lineMembers('Paragraph', PARAGRAPH_BREAK),
    textMethod(
      '- (void)enumerateLinesUsingBlock:(void (^)(NSString *line, BOOL *stop))block',
      'Calls a block with each line.',
      (rt, text, block: Id) => {
        visit(rt, block, piecesOf(rt, text, 0), ([content]) => [makeString(rt, text.slice(...content))]);
      },
    ),
    method(
      '- (void)enumerateSubstringsInRange:(NSRange)range options:(NSStringEnumerationOptions)opts usingBlock:(void (^)(NSString *substring, NSRange substringRange, NSRange enclosingRange, BOOL *stop))block',
      'Calls a block with each line, word, sentence or composed character.',
      (rt, self: ObjcObject, range: Range, mask: Int64, block: Id) => {
        const [whole, options] = [textOf(rt, self), low32(mask)];
        const [offset, end] = spanIn(rt, self, 'enumerateSubstringsInRange:options:usingBlock:', range, whole);
        const text = whole.slice(offset, end);
        const pieces = piecesOf(rt, text, options & Option.unit);
        visit(rt, block, options & Option.reverse ? pieces.reverse() : pieces, (piece) => [
          options & Option.substringNotRequired ? null : makeString(rt, text.slice(...piece[0])),
          ...piece.map(([from, to]) => [offset + from, to - from]),
        ]);
      },
    ),
    method(
      '- (NSRange)rangeOfComposedCharacterSequenceAtIndex:(NSUInteger)index',
      'The whole character, as a reader sees it, at an index.',
      (rt, self: ObjcObject, index: number) => {
        const text = textOf(rt, self);
        if (index >= text.length)
          raiseIn(rt, OUT_OF_RANGE, self, 'rangeOfComposedCharacterSequenceAtIndex:', `The index ${index} is invalid`);
        return rangeOf(composedAt(rt, text, index));
      },
    ),
    method(
      '- (NSRange)rangeOfComposedCharacterSequencesForRange:(NSRange)range',
      'The range, widened so that it splits no character.',
      (rt, self: ObjcObject, range: Range) => {
        const text = textOf(rt, self);
        const [start, end] = spanIn(rt, self, 'rangeOfComposedCharacterSequencesForRange:', range, text);
        return start === text.length
          ? range
          : rangeOf([composedAt(rt, text, start)[0], composedAt(rt, text, Math.max(start, end - 1))[1]]);
      },
    ),
  ]),
]);
