// -Wreturn-stack-address.
import { isPointerLike } from '../basic-types';
import type { Checker } from '../checker';
import { wholeOf, withoutConversions } from '../expressions/nodes';
import type { Expression } from '../tree';
import type { Type } from '../types';

export function warnAboutStackAddress(checker: Checker, value: Expression, result: Type): void {
  if (!isPointerLike(result)) return;
  let source = withoutConversions(value);
  if (source.kind === 'block' && !checker.arc && source.captures.length > 0) {
    checker.error(source.location, 'returning block that lives on the local stack', {
      text: "return a copy: '[[block copy] autorelease]'",
    });
  }
  while (source.kind === 'pointerAdd') source = source.pointer;
  const whole = source.kind === 'addressOf' ? wholeOf(source.place) : undefined;
  if (whole?.kind !== 'variable') return;
  const { symbol } = whole;
  if (symbol.linkName !== undefined || symbol.byReference || checker.function?.captures.has(symbol)) return;
  checker.warn(
    whole.location,
    'return-stack-address',
    `address of stack memory associated with local variable '${symbol.name}' returned`,
  );
}
