import type { Tone } from './document';

const HUES: Record<Tone, readonly [number, number, number]> = {
  user: [47, 125, 225],
  library: [128, 134, 145],
  runtime: [155, 89, 220],
  meta: [20, 160, 170],
  good: [46, 160, 67],
  caution: [222, 145, 10],
  problem: [226, 68, 68],
};

/** Translucent, so that it suits a light and a dark page alike. */
export function tint(tone: Tone, opacity: number): string {
  return `rgba(${HUES[tone].join(',')},${opacity})`;
}

/** Mixed with white. A picture cannot see the page's theme, so its text always stands on such a fill. */
export function pastel(tone: Tone, strength: number): string {
  return `rgb(${HUES[tone].map((channel) => Math.round(255 - (255 - channel) * strength)).join(',')})`;
}
