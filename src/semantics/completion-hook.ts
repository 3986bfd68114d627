// How completion asks the checker what is known at one place.
import type { Scope } from './scope';
import type { ObjectType, Type } from './types';

/** Stands in a patched cell as an identifier, as a member's name, or as the last part of a selector. */
export const COMPLETION_MARKER = '__complete_here__';

export type CompletionSubject =
  | { readonly kind: 'name' }
  /** After `.` or `->`. With `isClassSide`, `type` is that of the class's instances. */
  | { readonly kind: 'member'; readonly type: Type; readonly arrow: boolean; readonly isClassSide: boolean }
  /** `selector` is the whole one, marker included. */
  | { readonly kind: 'message'; readonly type: ObjectType; readonly isClassSide: boolean; readonly selector: string };

/** Where the marker stands. Use it inside the callback: the cell's own declarations are gone afterwards. */
export type CompletionSite = CompletionSubject & {
  readonly scope: Scope;
  /** The method around it. */
  readonly method?: { readonly className: string; readonly isClassMethod: boolean };
};
