// Numbers in English words.

const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen';
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety';
const SCALES = [
  ['quadrillion', 10n ** 15n],
  ['trillion', 10n ** 12n],
  ['billion', 10n ** 9n],
  ['million', 10n ** 6n],
  ['thousand', 1000n],
  ['hundred', 100n],
] as const;
export const MOST_SPELLED_DIGITS = 18;

function spellWhole(value: bigint): string {
  if (value < 20n) return SMALL.split(' ')[Number(value)];
  const scale = SCALES.find(([, size]) => value >= size);
  if (!scale) return TENS.split(' ')[Number(value / 10n) - 2] + (value % 10n ? `-${spellWhole(value % 10n)}` : '');
  const [name, size] = scale;
  return `${spellWhole(value / size)} ${name}${value % size ? ` ${spellWhole(value % size)}` : ''}`;
}

/** `digits` are as in `-12.5`. */
export function spell(digits: string): string {
  if (digits.startsWith('-')) return `minus ${spell(digits.slice(1))}`;
  const [whole, fraction] = digits.split('.');
  return [spellWhole(BigInt(whole)), ...(fraction ? ['point', ...[...fraction].map(spell)] : [])].join(' ');
}

/** The reverse of `spell`; null for other words. */
export function readSpelled(text: string): string | null {
  const [, minus, whole, fraction] = /^(minus )?(.*?)(?: point (.*))?$/s.exec(text.trim().toLowerCase())!;
  let [total, group] = [0n, 0n];
  for (const word of whole.split(/[ -]/)) {
    const [small, tens, size] = [
      SMALL.split(' ').indexOf(word),
      TENS.split(' ').indexOf(word),
      SCALES.find(([name]) => name === word)?.[1],
    ];
    if (size === 100n) group *= size;
    else if (size) [total, group] = [total + group * size, 0n];
    else if (small < 0 && tens < 0) return null;
    else group += BigInt(small < 0 ? (tens + 2) * 10 : small);
  }
  const decimals = fraction?.split(' ').map((word) => SMALL.split(' ').indexOf(word)) ?? [];
  return decimals.every((digit) => digit >= 0 && digit < 10)
    ? `${minus ? '-' : ''}${total + group}${fraction ? '.' : ''}${decimals.join('')}`
    : null;
}

export function ordinalSuffix(digits: string): string {
  return /1\d$/.test(digits) ? 'th' : (['th', 'st', 'nd', 'rd'][Number(digits.at(-1))] ?? 'th');
}
