// Conversions that lose part of a value.
import type { Location } from '../../syntax/source';
import { isPointerLike, isVoidPointer, unqualified } from '../basic-types';
import type { Checker } from '../checker';
import { fitsEitherSign, foldConversion, wrapInteger } from '../expressions/folding';
import { enumerationOf } from '../expressions/nodes';
import { characterAt } from '../spelling';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { Type } from '../types';

/** What a macro's body does is its author's business, but a limit such as `LONG_MAX` is only a number. */
function isHidden({ macro, macroName = '' }: Location): boolean {
  return macro !== undefined && !(macro === 'sdk' && /_M(AX|IN)$/.test(macroName));
}

export function warnAboutChangedValue(checker: Checker, value: Expression, target: Type): void {
  if (target.kind !== 'integer') return warnAboutInexactInteger(checker, value, target);
  if (isHidden(value.location) || checker.isUnevaluated) return;
  const { type, location } = value;
  const conversion = (): string => `implicit conversion from ${quoteType(type)} to ${quoteType(unqualified(target))}`;
  const [given, wanted] = [enumerationOf(value)?.name, target.enumeration?.name];
  if (given && wanted && given !== wanted) {
    return checker.warn(
      location,
      'enum-conversion',
      `implicit conversion from enumeration type '${given}' to different enumeration type '${wanted}'`,
    );
  }
  if (value.kind === 'float' && value.isLiteral) {
    if (!foldConversion(value, target)) {
      checker.warn(
        location,
        'literal-conversion',
        `implicit conversion of out of range value from ${quoteType(type)} to ${quoteType(unqualified(target))} is undefined`,
      );
    } else if (!Number.isInteger(value.value)) {
      const result = target.isBool ? 'true' : Math.trunc(value.value);
      checker.warn(location, 'literal-conversion', `${conversion()} changes value from ${value.value} to ${result}`);
    }
  }
  if (value.kind !== 'integer' || type.kind !== 'integer' || target.isBool || type.size <= target.size) return;
  const result = wrapInteger(value.value, target);
  // A number in hexadecimal or octal is a pattern of bits.
  const isQuantity = type.signed && characterAt(location) !== '0';
  if (!fitsEitherSign(value.value, target.size * 8) || (result < 0n && value.value > 0n && isQuantity)) {
    checker.warn(location, 'constant-conversion', `${conversion()} changes value from ${value.value} to ${result}`);
  }
}

export function warnAboutInexactInteger(checker: Checker, value: Expression, target: Type): void {
  if (value.kind !== 'integer' || target.kind !== 'float' || isHidden(value.location) || checker.isUnevaluated) return;
  const result = BigInt(target.size === 4 ? Math.fround(Number(value.value)) : Number(value.value));
  if (result === value.value) return;
  checker.warn(
    value.location,
    'implicit-const-int-float-conversion',
    `implicit conversion from ${quoteType(value.type)} to ${quoteType(unqualified(target))} changes value from ${value.value} to ${result}`,
  );
}

export function warnAboutBitFieldValue(checker: Checker, width: number | undefined, value: Expression): void {
  if (width === undefined || value.kind !== 'integer' || value.type.kind !== 'integer' || value.value === 1n) return;
  const result = value.type.signed ? BigInt.asIntN(width, value.value) : BigInt.asUintN(width, value.value);
  // `-1` and `~0` stand for all the bits.
  if (
    result === value.value ||
    (BigInt.asIntN(value.type.size * 8, value.value) === BigInt.asIntN(width, value.value) &&
      value.value >> BigInt(width) !== 0n)
  )
    return;
  checker.warn(
    value.location,
    'bitfield-constant-conversion',
    `implicit truncation to bit-field changes value from ${value.value} to ${result}`,
  );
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
