// Conversions that lose part of a value.
import type { Location } from '../../syntax/source';
import { isPointerLike, isVoidPointer, unqualified } from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { wrapInteger } from '../expressions/folding';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { Type } from '../types';

export function warnAboutChangedValue(checker: Checker, value: Expression, target: Type): void {
  if (target.kind !== 'integer' || value.location.macro || checker.isUnevaluated) return;
  const { type, location } = value;
  const conversion = (): string => `implicit conversion from ${quoteType(type)} to ${quoteType(unqualified(target))}`;
  if (type.kind === 'integer' && type.enumeration?.name && target.enumeration?.name && !areCompatible(type, target)) {
    const types = `enumeration type ${quoteType(type)} to different enumeration type ${quoteType(unqualified(target))}`;
    return checker.warn(location, 'enum-conversion', `implicit conversion from ${types}`);
  }
  if (value.kind === 'float' && value.isLiteral && !Number.isInteger(value.value)) {
    const result = target.isBool ? 'true' : Math.trunc(value.value);
    checker.warn(location, 'literal-conversion', `${conversion()} changes value from ${value.value} to ${result}`);
  }
  if (value.kind !== 'integer' || type.kind !== 'integer' || target.isBool || type.size <= target.size) return;
  const width = BigInt(target.size * 8);
  const fitsEitherSign = value.value >= -(1n << (width - 1n)) && value.value < 1n << width;
  const result = wrapInteger(value.value, target);
  const isDecimal = /^[1-9]/.test(location.file.text.charAt(location.offset));
  if (!fitsEitherSign || (result < 0n && value.value > 0n && isDecimal)) {
    checker.warn(location, 'constant-conversion', `${conversion()} changes value from ${value.value} to ${result}`);
  }
}

export function warnAboutPointerSize(checker: Checker, operand: Expression, target: Type, location: Location): void {
  const from = operand.type;
  const isSmall = (type: Type): boolean =>
    type.kind === 'integer' && type.size < 8 && !type.isBool && !type.enumeration;
  if (operand.kind === 'integer') return;
  if (isSmall(from) && target.kind === 'pointer') {
    const flag = isVoidPointer(target) ? 'int-to-void-pointer-cast' : 'int-to-pointer-cast';
    checker.warn(location, flag, `cast to ${quoteType(target)} from smaller integer type ${quoteType(from)}`);
  } else if (isPointerLike(from) && isSmall(target)) {
    const flag = isVoidPointer(from) ? 'void-pointer-to-int-cast' : 'pointer-to-int-cast';
    checker.warn(location, flag, `cast to smaller integer type ${quoteType(target)} from ${quoteType(from)}`);
  }
}
