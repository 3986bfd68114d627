// The gamma and error functions, which JavaScript lacks. They are good to about fourteen digits.

const ROOT_PI = Math.sqrt(Math.PI);
/** Stirling's series is accurate from here on. */
const STIRLING_START = 15;
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360];
/** Below this the power series converges quickly; above it, the continued fraction does. */
const SERIES_LIMIT = 1;
const FRACTION_DEPTH = 400;
const LARGEST_GAMMA = 172;

function stirlingCorrection(x: number): number {
  return STIRLING_TERMS.reduce((sum, term, index) => sum + term / x ** (2 * index + 1), 0);
}

export function gamma(x: number): number {
  if (x === 0 || Number.isNaN(x)) return 1 / x;
  if (x > LARGEST_GAMMA) return Infinity;
  if (x < 0)
    return Number.isInteger(x) || x === -Infinity ? NaN : Math.PI / (Math.sin(Math.PI * (x % 2)) * gamma(1 - x));
  if (Number.isInteger(x)) {
    let factorial = 1n;
    for (let factor = 2n; factor < x; factor++) factorial *= factor;
    return Number(factorial);
  }
  if (x < STIRLING_START) return gamma(x + 1) / x;
  const half = x ** (x / 2 - 0.25);
  return Math.SQRT2 * ROOT_PI * (half / Math.exp(x)) * half * Math.exp(stirlingCorrection(x));
}

export function logGamma(x: number): number {
  if (Math.abs(x) === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 2)))) - logGamma(1 - x);
  if (x < LARGEST_GAMMA - 1) return Math.log(gamma(x));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingCorrection(x);
}

export function errorFunction(x: number): number {
  if (!(Math.abs(x) < SERIES_LIMIT)) return Math.sign(x) * (1 - complementaryErrorFunction(Math.abs(x)));
  let sum = x;
  for (let [term, n] = [x, 1]; n < 25; n++) sum += (term *= (-x * x) / n) / (2 * n + 1);
  return (sum * 2) / ROOT_PI;
}

export function complementaryErrorFunction(x: number): number {
  if (x < SERIES_LIMIT) return 1 - errorFunction(x);
  let fraction = x;
  for (let n = FRACTION_DEPTH; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / (ROOT_PI * fraction);
}
