import fc from 'fast-check';

/** A repeatable stream of choices. */
export function randomFrom(seed) {
  let batch = 0;
  let pool = [];
  const below = (limit) => {
    if (pool.length === 0) pool = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed: seed * 1009 + batch++, numRuns: 512 });
    return pool.pop() % limit;
  };
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (choices) => choices[below(choices.length)],
    several: (most, make) => Array.from({ length: 1 + below(most) }, (_, index) => make(index)),
  };
}
