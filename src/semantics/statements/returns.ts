// `return`, and the result type that a block takes from it.
import type * as ast from '../../syntax/ast';
import { startOf } from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { ID, isRetainable, isVoidPointer, unqualified, VOID } from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { convertImplicitly } from '../expressions/conversions';
import { checkValue } from '../expressions/expressions';
import { convert } from '../expressions/nodes';
import type { FunctionContext } from '../function-context';
import type { Expression, Statement } from '../tree';
import { quoteType, typeName } from '../type-names';
import type { Type } from '../types';
import { warnAboutSequencing } from '../warnings/sequencing';
import { warnAboutStackAddress } from '../warnings/stack-address';

export function checkReturn(checker: Checker, context: FunctionContext, syntax: ast.Return): Statement {
  const location = syntax.loc;
  const value = syntax.value && checkValue(checker, syntax.value);
  if (syntax.value) warnAboutSequencing(checker, syntax.value);
  if (context.neverReturns)
    checker.warn(location, 'invalid-noreturn', `function '${context.name}' declared 'noreturn' should not return`);
  if (context.infersResult) inferResult(checker, context, value, location);
  const expected = context.resultType ?? VOID;
  const title =
    context.kind === 'block' ? 'block' : `${context.kind} '${context.method?.declaration.name ?? context.name}'`;
  if (!value || !syntax.value) {
    if (expected.kind !== 'void' && expected.kind !== 'error')
      checker.error(location, `non-void ${title} should return a value`);
    return { kind: 'return', location };
  }
  if (expected.kind !== 'void') {
    warnAboutStackAddress(checker, value, expected);
    const site = { action: 'returning', location: startOf(syntax.value) } as const;
    return { kind: 'return', value: convertImplicitly(checker, value, expected, site), location };
  }
  // `return 0;` at a cell's top level is what is left of a pasted `main`.
  if (value.type.kind !== 'void' && value.type.kind !== 'error' && context.kind !== 'topLevel') {
    checker.error(location, `void ${title} should not return a value`);
  }
  const statements: Statement[] = [
    { kind: 'expression', expression: convert(value, VOID), location },
    { kind: 'return', location },
  ];
  return { kind: 'compound', statements, location, end: location };
}

/** A block without a written result type takes that of its first `return`. */
function inferResult(
  checker: Checker,
  context: FunctionContext,
  value: Expression | undefined,
  location: Location,
): void {
  const type: Type = value ? unqualified(value.type) : VOID;
  const earlier = context.resultType;
  if (!earlier) context.resultType = type;
  else if (earlier.kind === 'object' && type.kind === 'object' && !(earlier.className && type.className)) {
    if (!areCompatible(earlier, type)) context.resultType = ID;
  } else if (value && !areCompatible(earlier, type)) {
    // An enum's constants have type `int`, and may be returned beside a value of the enum.
    const isEnumMix =
      earlier.kind === 'integer' &&
      type.kind === 'integer' &&
      (earlier.enumeration ?? type.enumeration) &&
      earlier.size === type.size;
    if (isEnumMix) return;
    const mismatch = `return type ${quoteType(type)} must match previous return type ${quoteType(earlier)}`;
    context.resultType = checker.error(
      location,
      `${mismatch} when block literal has unspecified explicit return type`,
      {
        text: `write the type after the caret, as in '^${typeName(isRetainable(type) && isRetainable(earlier) ? ID : isVoidPointer(earlier) ? type : earlier)} (...) {'`,
      },
    ).type;
  }
}
