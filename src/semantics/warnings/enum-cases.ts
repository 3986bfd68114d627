// -Wswitch.
import type { Checker } from '../checker';
import { wrapInteger } from '../expressions/folding';
import type { SwitchContext } from '../function-context';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';

/** Returns whether every constant of the value's enum has a case. */
export function checkEnumCases(
  checker: Checker,
  value: Expression,
  { cases, defaultLabel, type }: SwitchContext,
): boolean {
  const enumeration = value.type.kind === 'integer' ? value.type.enumeration : undefined;
  if (!enumeration || type.kind !== 'integer' || value.kind === 'integer') return false;
  const singles = new Set(cases.map(({ low }) => low));
  const ranges = cases.filter(({ low, high }) => low !== high);
  const constants = new Map(
    enumeration.constants.toReversed().map(({ name, value }) => [wrapInteger(value, type), name]),
  );
  if (!enumeration.isFlags && constants.size > 0) {
    for (const { low, location } of cases) {
      if (!constants.has(low))
        checker.warn(location, 'switch', `case value not in enumerated type ${quoteType(value.type)}`);
    }
  }
  const missing = [...constants]
    .filter(
      ([constant]) => !singles.has(constant) && !ranges.some(({ low, high }) => low <= constant && constant <= high),
    )
    .map(([, name]) => `'${name}'`)
    .reverse();
  if (missing.length > 0 && !defaultLabel) {
    const listed = missing.slice(0, 3).join(', ') + (missing.length > 3 ? '...' : '');
    checker.warn(
      value.location,
      'switch',
      `enumeration value${missing.length > 1 ? 's' : ''} ${listed} not handled in switch`,
    );
  }
  return missing.length === 0;
}
