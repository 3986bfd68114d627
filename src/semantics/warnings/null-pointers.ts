// Pointers that are null by accident, or can never be.
import type * as ast from '../../syntax/ast';
import type { Checker } from '../checker';
import { isNull, isZero } from '../expressions/nodes';
import { LIBRARY_ORIGIN } from '../scope';
import { characterAt, characterBefore } from '../spelling';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { Type } from '../types';

/** For a null pointer constant that is converted to `target`. */
export function warnAboutOddNull(checker: Checker, { type, location }: Expression, target: Type): void {
  if (type.kind !== 'integer' || checker.isUnevaluated) return;
  if (type.isBool)
    checker.warn(
      location,
      'bool-conversion',
      `initialization of pointer of type ${quoteType(target)} to null from a constant boolean expression`,
    );
  else if (!location.macro && characterAt(location) !== '0' && characterAt(location) !== '(') {
    checker.warn(
      location,
      'non-literal-null-conversion',
      `expression which evaluates to zero treated as a null pointer constant of type ${quoteType(target)}`,
    );
  }
}

export function warnAboutNullDereference(checker: Checker, place: Expression): void {
  if (
    place.kind !== 'deref' ||
    !isZero(place.pointer) ||
    place.type.isVolatile ||
    place.type.kind === 'void' ||
    checker.isUnevaluated ||
    checker.isUnreached
  )
    return;
  checker.warn(
    place.location,
    'null-dereference',
    'indirection of non-volatile null pointer will be deleted, not trap',
  );
}

/** Names the variable, array or function whose address this value is. */
function describeAddress(checker: Checker, value: Expression): string | undefined {
  if (value.location.macro) return undefined;
  if (value.kind === 'function') {
    // Testing a function of Apple's, or a weak one, asks whether this system has it.
    const entity = checker.lookup(value.symbol.name);
    const mayBeAbsent =
      entity?.origin === LIBRARY_ORIGIN || entity?.attributes.some(({ name }) => name.startsWith('weak'));
    const isAddressed = characterBefore(value.location) === '&';
    return mayBeAbsent || isAddressed ? undefined : `function '${value.symbol.name}'`;
  }
  if (value.kind !== 'addressOf' || value.place.kind !== 'variable') return undefined;
  const { name, type, linkName } = value.place.symbol;
  if (type.kind === 'array') return `array '${name}'`;
  return linkName === undefined || checker.variables.has(value.place.symbol) ? `'${name}'` : undefined;
}

export function warnAboutAddressTruth(checker: Checker, value: Expression): void {
  const what = describeAddress(checker, value);
  if (what)
    checker.warn(value.location, 'pointer-bool-conversion', `address of ${what} will always evaluate to 'true'`);
}

export function warnAboutPointerComparison(
  checker: Checker,
  syntax: ast.Binary,
  left: Expression,
  right: Expression,
): void {
  const { operator, loc } = syntax;
  if (operator !== '==' && operator !== '!=') return;
  const [pointer, other, written] = isNull(left) ? [right, left, syntax.left] : [left, right, syntax.right];
  if (pointer.type.kind !== 'pointer') return;
  const what = describeAddress(checker, pointer);
  if (what && isNull(other)) {
    const [relation, answer] = operator === '==' ? ['equal', false] : ['not equal', true];
    checker.warn(
      loc,
      'tautological-pointer-compare',
      `comparison of ${what.startsWith("'") ? 'address of ' : ''}${what} ${relation} to a null pointer is always ${answer}`,
    );
  } else if (written.kind === 'character' && isNull(other)) {
    checker.warn(
      written.loc,
      'pointer-compare',
      'comparing a pointer to a null character constant; did you mean to compare to NULL?',
    );
  } else if (
    what?.startsWith('array') &&
    describeAddress(checker, other)?.startsWith('array') &&
    what !== describeAddress(checker, other)
  ) {
    checker.warn(loc, 'tautological-compare', `array comparison always evaluates to ${operator === '!='}`);
  }
}
