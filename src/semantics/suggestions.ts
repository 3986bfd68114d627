// Errors for names that mean nothing, with "did you mean".
import { nearestName } from '../support/nearest-names';
import type { Location } from '../syntax/source';
import type { Checker } from './checker';
import { ivarNames } from './objc/lookup';
import type { Expression } from './tree';

/** As in clang, a flood of unknown names gets no more suggestions: each one costs a search of every name. */
const MOST_SUGGESTIONS = 50;

export function didYouMean(checker: Checker, name: string, candidates: () => Iterable<string>): string {
  const nearest = checker.suggestionCount++ < MOST_SUGGESTIONS ? nearestName(name, candidates()) : undefined;
  return nearest === undefined ? '' : `; did you mean '${nearest}'?`;
}

export type WantedName = 'value' | 'type' | 'class';

function* visibleNames(checker: Checker, wanted: WantedName): Generator<string> {
  const fits = (kind: string | undefined): boolean =>
    kind === 'class' || (wanted !== 'class' && (kind === 'typedef') === (wanted === 'type'));
  for (const { name, kind } of checker.scope.entities()) if (fits(kind)) yield name;
  const className = checker.function?.method?.className;
  if (className && wanted === 'value') yield* ivarNames(checker, className);
  if (wanted === 'type') yield* ['int', 'char', 'float', 'double', 'long', 'short', 'void', 'unsigned', 'instancetype'];
  const { texts } = checker.library;
  for (const name of texts.names()) if (fits(texts.kindOf(name))) yield name;
}

/** A snippet seldom brings the `#import` that would name its framework. */
const FRAMEWORKS: readonly (readonly [RegExp, string])[] = [
  [/^UI(?!nt)[A-Z][a-z]/, 'UIKit'],
  [
    /^NS(Application|Alert|BezierPath|Button|Color|Control|Event|Font|Image(View)?|Menu(Item)?|Pasteboard|Responder|Screen|TableView|Text(Field|View)|(View|Window)(Controller)?|Workspace)$/,
    'AppKit',
  ],
  [/^NS(ManagedObject|FetchRequest|EntityDescription|PersistentStore|PersistentContainer)/, 'CoreData'],
  [/^CA(Layer|\w+Layer|\w*Animation|Transaction|DisplayLink)$/, 'QuartzCore'],
  [/^CL(Location|Geocoder|Placemark)/, 'CoreLocation'],
];

export function looksLikeApples(name: string): boolean {
  return /^(k?(NS|CF|CG|CA|CL|CT|AV|UI|OS|XCT|Sec|CC)[A-Z_]\w|(dispatch|os|objc|pthread|mach|xpc)_)/.test(name);
}

/** A real name of Apple's that the library lacks gets the library's explanation in place of `text`. */
export function reportUnknown(
  checker: Checker,
  name: string,
  location: Location,
  wanted: WantedName,
  text: string,
): Expression {
  const refusal = checker.library.texts.refusalOf(name);
  if (refusal) return checker.error(location, refusal);
  const framework = FRAMEWORKS.find(([pattern]) => pattern.test(name))?.[1];
  if (framework)
    return checker.error(location, `${text}; it belongs to the ${framework} framework, which is not supported`);
  const notes = looksLikeApples(name)
    ? [{ text: `if '${name}' is one of Apple's names, then it is not supported by this kernel` }]
    : [];
  return checker.error(location, text + didYouMean(checker, name, () => visibleNames(checker, wanted)), ...notes);
}
