// -Wobjc-literal-conversion.
import type { Checker } from '../checker';
import { isAssignable } from '../objc/subtyping';
import { characterAt } from '../spelling';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { ObjectType, Type } from '../types';

/** A literal object is never nil, so as a truth value it is always true, even `@NO`. */
export function warnAboutLiteralTruth(checker: Checker, { kind, location }: Expression): void {
  const isBoxed = kind === 'send' && characterAt(location) === '@';
  if (
    isBoxed ||
    (kind === 'objcString' && !location.macro) ||
    kind === 'arrayLiteral' ||
    kind === 'dictionaryLiteral'
  ) {
    checker.warn(
      location,
      'objc-literal-conversion',
      'implicit boolean conversion of Objective-C object literal always evaluates to true',
    );
  }
}

/** The elements of a collection literal, against the type arguments of what receives it. */
export function warnAboutLiteralElements(
  checker: Checker,
  value: Expression,
  { typeArguments = [] }: ObjectType,
): void {
  const check = (elements: readonly Expression[], wanted: Type | undefined, role: string): void => {
    if (wanted?.kind !== 'object') return;
    for (const { type, location } of elements) {
      if (type.kind !== 'object' || isAssignable(checker, wanted, type)) continue;
      checker.warn(
        location,
        'objc-literal-conversion',
        `object of type ${quoteType(type)} is not compatible with ${role} type ${quoteType(wanted)}`,
      );
    }
  };
  if (value.kind === 'arrayLiteral') check(value.elements, typeArguments.at(0), 'array element');
  if (value.kind !== 'dictionaryLiteral') return;
  check(value.keys, typeArguments.at(0), 'dictionary key');
  check(value.values, typeArguments.at(1), 'dictionary value');
}
