import { distance } from 'fastest-levenshtein';

/** The candidates that `name` may be a slip for, best first. As in clang, about one character in three may differ. */
export function nearestNames(name: string, candidates: Iterable<string>, limit = 3): string[] {
  const allowed = Math.floor((name.length + 1) / 3);
  const folded = name.toLowerCase();
  const costs = new Map<string, number>();
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const cost = distance(folded, candidate.toLowerCase());
    // A difference in case alone is free, and only breaks ties.
    if (cost <= allowed) costs.set(candidate, cost + distance(name, candidate) / 100);
  }
  return [...costs]
    .sort(([, a], [, b]) => a - b)
    .slice(0, limit)
    .map(([candidate]) => candidate);
}

export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  return nearestNames(name, candidates, 1).at(0);
}
