// 64-bit integers as two 32-bit halves, for hashes and random number generators.
//
// Such code keeps its values past 2^53, where each step on a bigint allocates. So an operation that mixes bits, and
// each operation that takes its result, works on halves; the whole value is made only if something else reads it. A
// local that is assigned such a result becomes two variables.
import type { ArithmeticOperator } from '../semantics/tree';
import type { Emitter } from './emitter';
import { fromHalves, type Halves, type Operand } from './operands';

const LARGE_FACTOR = 2n ** 32n;

/** Whether this operation is better done on halves. */
export function mixesBits(operator: ArithmeticOperator, signed: boolean, a: Operand, b: Operand): boolean {
  if (operator === '/' || operator === '%') return false;
  if (a.halves?.preferred || (b.halves?.preferred && operator !== '<<' && operator !== '>>')) return true;
  const isLarge = ({ constant = 0n }: Operand): boolean => constant >= LARGE_FACTOR || constant <= -LARGE_FACTOR;
  return operator === '*' ? isLarge(a) || isLarge(b) : !signed && (operator === '^' || operator === '<<');
}

export function halvesOf(f: Emitter, operand: Operand): Pick<Halves, 'high' | 'low'> {
  const { halves, constant, bits } = operand;
  if (halves) return halves;
  if (constant !== undefined)
    return { high: `(${BigInt.asIntN(32, constant >> 32n)})`, low: `(${BigInt.asIntN(32, constant)})` };
  const { text } = f.simple(operand);
  if (bits !== undefined && bits < 32) return { high: f.temporary(`${text}>>31`), low: f.temporary(`${text}|0`) };
  return { high: f.temporary(`high32(${text})`), low: f.temporary(`low32(${text})`) };
}

export function onHalves(f: Emitter, operator: ArithmeticOperator, signed: boolean, a: Operand, b: Operand): Operand {
  const x = halvesOf(f, a);
  const result = (high: string, low: string): Operand =>
    fromHalves({ high: f.temporary(high), low, signed, preferred: true });
  if (operator === '<<' || operator === '>>') return shifted(f, operator, signed, x, b);
  const y = halvesOf(f, b);
  const low = f.temporary(operator === '*' ? `Math.imul(${x.low},${y.low})` : `${x.low}${operator}${y.low}|0`);
  switch (operator) {
    case '+':
      return result(`${x.high}+${y.high}+(${low}>>>0<${x.low}>>>0?1:0)|0`, low);
    case '-':
      return result(`${x.high}-${y.high}-(${x.low}>>>0<${y.low}>>>0?1:0)|0`, low);
    case '*': {
      // The rounded product of the low halves is off by far less than 2^31, so the carry comes out exact.
      const carry = `((${x.low}>>>0)*(${y.low}>>>0)-(${low}>>>0))/4294967296+0.5|0`;
      return result(`Math.imul(${x.high},${y.low})+Math.imul(${x.low},${y.high})+(${carry})|0`, low);
    }
    default:
      return result(`${x.high}${operator}${y.high}`, low);
  }
}

function shifted(
  f: Emitter,
  operator: '<<' | '>>',
  signed: boolean,
  { high, low }: Pick<Halves, 'high' | 'low'>,
  by: Operand,
): Operand {
  const count = by.constant === undefined ? f.temporary(`${by.text}&63`) : `${by.constant & 63n}`;
  const down = signed ? '>>' : '>>>';
  if (operator === '>>' && Number(count) >= 32)
    return { text: f.temporary(`${high}${down}${count}`), bits: 64 - Number(count) };
  // JavaScript takes a count modulo 32, so the bits that cross over move in two steps.
  const [near, far] =
    operator === '<<'
      ? [
          [`${high}<<${count}|${low}>>>1>>>31-${count}`, `${low}<<${count}`],
          [`${low}<<${count}`, '0'],
        ]
      : [
          [`${high}${down}${count}|0`, `${low}>>>${count}|${high}<<1<<31-${count}`],
          [signed ? `${high}>>31` : '0', `${high}${down}${count}|0`],
        ];
  const [newHigh, newLow] = [0, 1].map((half) => f.temporary(`${count}<32?${near[half]}:${far[half]}`));
  return fromHalves({ high: newHigh, low: newLow, signed, preferred: true });
}
