import { notSupported } from '../../../machine/faults';
import type { Span } from '../common/raising';
import type { Runtime } from '../../../runtime/runtime';

export interface TextMatch {
  readonly span: Span;
  /** The template, with the match's groups filled in. */
  readonly replacement: string;
}

/** The matches for `NSRegularExpressionSearch`, in order. `options` are NSStringCompareOptions. */
export function regularExpressionMatches(
  _rt: Runtime,
  _text: string,
  _pattern: string,
  _options: number,
  _span: Span,
  _template: string,
): Iterable<TextMatch> {
  return notSupported('NSRegularExpressionSearch');
}
