// Searching and ordering under NSStringCompareOptions. Unless a search is literal, a letter with its combining marks
// is one unit, and equals its precomposed form. ASCII, the usual case, needs none of that.
import type { Span } from '../common/raising';

export const CompareOption = {
  caseInsensitive: 1,
  literal: 2,
  backwards: 4,
  anchored: 8,
  numeric: 64,
  diacriticInsensitive: 128,
  widthInsensitive: 256,
  forcedOrdering: 512,
  regularExpression: 1024,
} as const;

const FOLDING = CompareOption.caseInsensitive | CompareOption.diacriticInsensitive | CompareOption.widthInsensitive;
const FIRST_MARK = 0x300;

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

/** Removes the distinctions that the options ignore. */
export function fold(text: string, options: number): string {
  if (isAscii(text)) return options & CompareOption.caseInsensitive ? text.toLowerCase() : text;
  let folded = text;
  if (options & CompareOption.widthInsensitive)
    folded = folded.replace(/[\u3000\uff00-\uffef]/g, (wide) => wide.normalize('NFKC'));
  if (options & CompareOption.caseInsensitive) folded = folded.toUpperCase().toLowerCase().replaceAll('ς', 'σ');
  if (options & CompareOption.diacriticInsensitive) return folded.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
  return options & CompareOption.literal ? folded : folded.normalize('NFD');
}

/** A folded text, and the way back to the original's indices: -1 where no match may start or end. */
interface Haystack {
  readonly text: string;
  originalIndex(index: number): number;
}

function haystackOf(text: string, needle: string, options: number): Haystack {
  const isLiteral = (options & CompareOption.literal) !== 0;
  if (!(options & FOLDING) && (isLiteral || isAscii(needle))) {
    const splitsUnit = (index: number): boolean =>
      index > 0 && text.charCodeAt(index) >= FIRST_MARK && /\p{M}/u.test(text[index]);
    return { text, originalIndex: (index) => (!isLiteral && splitsUnit(index) ? -1 : index) };
  }
  if (isAscii(text)) return { text: fold(text, options), originalIndex: (index) => index };
  const indices = new Map<number, number>();
  let folded = '';
  for (const unit of text.matchAll(isLiteral ? /[^]/gu : /[^]\p{M}*/gu)) {
    indices.set(folded.length, unit.index);
    folded += fold(unit[0], options);
  }
  indices.set(folded.length, text.length);
  return { text: folded, originalIndex: (index) => indices.get(index) ?? -1 };
}

/** Whether JavaScript's own search would find the same matches. */
export function isPlainSearch(text: string, target: string, options: number): boolean {
  return target !== '' && (options === CompareOption.literal || (options === 0 && isAscii(target) && isAscii(text)));
}

/** At most `limit` matches that do not overlap, in the order in which the search meets them. */
export function findMatches(text: string, target: string, options: number, [from, to]: Span, limit = Infinity): Span[] {
  const needle = fold(target, options);
  const matches: Span[] = [];
  if (needle === '') return matches;
  const haystack = haystackOf(text.slice(from, to), needle, options);
  const isBackwards = (options & CompareOption.backwards) !== 0;
  const last = haystack.text.length - needle.length;
  for (let at = isBackwards ? last : 0; at >= 0 && at <= last && matches.length < limit;) {
    if (options & CompareOption.anchored) {
      if (!haystack.text.startsWith(needle, at)) break;
    } else at = isBackwards ? haystack.text.lastIndexOf(needle, at) : haystack.text.indexOf(needle, at);
    if (at < 0) break;
    const [start, end] = [haystack.originalIndex(at), haystack.originalIndex(at + needle.length)];
    const isWhole = start >= 0 && end >= 0;
    if (isWhole) matches.push([from + start, from + end]);
    if (options & CompareOption.anchored) break;
    at += (isBackwards ? -1 : 1) * (isWhole ? needle.length : 1);
  }
  return matches;
}

function order(first: string | number, second: string | number): number {
  return first < second ? -1 : first > second ? 1 : 0;
}

function orderNumerically(first: string, second: string): number {
  const [left, right] = [first, second].map((text) => text.match(/\d+|\D/g) ?? []);
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    const parts = [left[index], right[index]];
    const [a, b] = parts.map((part) => part.replace(/^0+(?=\d)/, ''));
    const result = parts.every((part) => /\d/.test(part))
      ? order(a.length, b.length) || order(a, b)
      : order(parts[0], parts[1]);
    if (result !== 0) return result;
  }
  return order(left.length, right.length);
}

export function compareTexts(first: string, second: string, options: number): number {
  const result = (options & CompareOption.numeric ? orderNumerically : order)(
    fold(first, options),
    fold(second, options),
  );
  return result === 0 && options & CompareOption.forcedOrdering ? order(first, second) : result;
}

export class Collators {
  private readonly made = new Map<string, Intl.Collator>();

  compare(first: string, second: string, options: number, language: string): number {
    const key = `${language} ${options}`;
    let collator = this.made.get(key);
    if (!collator) {
      const sensitivities =
        options & CompareOption.diacriticInsensitive ? (['case', 'base'] as const) : (['variant', 'accent'] as const);
      const sensitivity = sensitivities[options & CompareOption.caseInsensitive];
      collator = new Intl.Collator(language, { sensitivity, numeric: (options & CompareOption.numeric) !== 0 });
      this.made.set(key, collator);
    }
    const result = Math.sign(collator.compare(first, second));
    if (result !== 0 || !(options & CompareOption.forcedOrdering)) return result;
    return this.compare(first, second, 0, language) || order(first, second);
  }
}
