import { NARROWINGS, sizeOfKind, type Kind, type ScalarKind } from '../runtime/kinds';
import { lowText } from './arithmetic';
import type { Emitter } from './emitter';
import { fromHalves, fromTest, NIL, type Operand } from './operands';

/** A JavaScript boolean for "is not zero". */
export function testOf(operand: Operand, kind: Kind): string {
  return operand.test ?? `${operand.text}!==${kind === 'object' || kind === 'selector' ? 'null' : '0'}`;
}

function isSigned(kind: ScalarKind): boolean {
  return kind === 'pointer' || kind.startsWith('i');
}

/** A cast between scalars. It moves no ownership. */
export function convert(f: Emitter, operand: Operand, from: ScalarKind, to: ScalarKind): Operand {
  if (from === to) return operand;
  if (to === 'bool') return fromTest(`(${testOf(operand, from)})`);
  if (from === 'object' || from === 'selector') {
    const address = f.temporary(`${from === 'object' ? 'objects' : 'selectors'}.addressOf(${operand.text})`);
    return convert(f, { text: address }, 'pointer', to);
  }
  if (to === 'object' || to === 'selector') {
    if (operand.constant === 0n) return NIL;
    const address = convert(f, operand, from, 'pointer').text;
    return { text: f.temporary(`${to === 'object' ? 'objects' : 'selectors'}.at(${address})`) };
  }
  if (from === 'f32' || from === 'f64') return fromFloat(f, operand, to);
  const isNumber = sizeOfKind(from) < 8 || operand.bits !== undefined;
  const { halves } = operand;
  if (to === 'f64' && halves)
    return { text: `((${halves.high}${halves.signed ? '' : '>>>0'})*4294967296+(${halves.low}>>>0))` };
  if (to === 'f64') return { text: isNumber ? operand.text : `Number(${operand.text})` };
  if (to === 'f32') return { text: `${isNumber ? 'Math.fround' : 'int64ToFloat32'}(${operand.text})` };
  return betweenIntegers(
    f,
    sizeOfKind(from) < 8 ? { ...operand, bits: operand.bits ?? sizeOfKind(from) * 8 } : operand,
    from,
    to,
  );
}

function fromFloat(f: Emitter, operand: Operand, to: ScalarKind): Operand {
  const { text } = operand;
  if (to === 'f64') return operand;
  if (to === 'f32') return { text: `Math.fround(${text})` };
  if (sizeOfKind(to) === 8) return { text: f.temporary(`floatToInt64(${text},${isSigned(to)})`) };
  return { text: to === 'u32' ? `floatToUint32(${text})` : `(floatToInt32(${text})${NARROWINGS[to]})` };
}

function betweenIntegers(f: Emitter, operand: Operand, from: ScalarKind, to: ScalarKind): Operand {
  const [fromSize, toSize] = [sizeOfKind(from), sizeOfKind(to)];
  const keepsValue = isSigned(from) === isSigned(to) ? fromSize <= toSize : isSigned(to) && fromSize < toSize;
  if (keepsValue || from === 'bool') return operand;
  if (toSize < 8) return { text: `(${lowText(f, operand)}${NARROWINGS[to]})` };
  if (operand.halves) return fromHalves({ ...operand.halves, signed: isSigned(to) });
  if (isSigned(to) && operand.bits !== undefined) return operand;
  if (operand.constant !== undefined && operand.constant >= 0n && operand.bits !== undefined) return operand;
  const { text } = f.simple(operand);
  if (isSigned(to)) return { text: f.temporary(`typeof ${text}==="number"?${text}:toSigned(${text})`) };
  return { text: f.temporary(`${text}>=0?${text}:toUnsigned(${text})`) };
}
