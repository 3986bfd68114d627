import type { Location, Span } from '../source';
import type { Expression } from './expressions';

export interface Name {
  name: string;
  loc: Location;
}

/** `__attribute__((name(args)))`, with `__name__` written as `name`. A bare word in `args` is an `identifier`. */
export interface Attribute extends Name {
  args: Expression[];
}

export interface Node<Kind extends string> {
  kind: Kind;
  loc: Location;
}

/** A node whose source text can be cut out. */
export interface Spanned<Kind extends string> extends Node<Kind> {
  span: Span;
}

export interface Declared<Kind extends string> extends Spanned<Kind> {
  /** The documentation comment before it, without the comment marks. */
  doc?: string;
  /** Whether it stands between `NS_ASSUME_NONNULL_BEGIN` and `NS_ASSUME_NONNULL_END`. */
  assumeNonnull: boolean;
}
