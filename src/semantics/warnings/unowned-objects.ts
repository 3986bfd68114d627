// -Warc-unsafe-retained-assign: a new object that nothing keeps alive.
import type { Location } from '../../syntax/source';
import type { Checker } from '../checker';
import { withoutConversions } from '../expressions/nodes';
import { characterAt } from '../spelling';
import type { Expression } from '../tree';
import type { Ownership } from '../types';

export function warnAboutUnownedObject(
  checker: Checker,
  ownership: Ownership | undefined,
  holder: 'variable' | 'property',
  value: Expression,
  location: Location,
): void {
  if (!checker.arc || (ownership !== 'weak' && ownership !== 'unsafe')) return;
  const source = withoutConversions(value);
  const isRetained = (source.kind === 'send' || source.kind === 'call') && source.signature.returnsRetained;
  const isBoxed =
    source.kind === 'send' && source.selector.startsWith('numberWith') && characterAt(source.location) === '@';
  const literal = isBoxed
    ? 'numeric'
    : { arrayLiteral: 'array', dictionaryLiteral: 'dictionary', block: 'block' }[source.kind as string];
  const what = isRetained ? 'retained object' : literal && ownership === 'weak' && `${literal} literal`;
  if (!what) return;
  const kind = ownership === 'weak' ? 'weak' : holder === 'property' ? 'unsafe' : 'unsafe_unretained';
  checker.warn(
    location,
    'arc-unsafe-retained-assign',
    `assigning ${what} to ${kind} ${holder}; object will be released after assignment`,
  );
}
