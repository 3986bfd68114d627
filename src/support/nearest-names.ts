import { distance } from 'fastest-levenshtein';

/** The edit distance, except that two neighbours typed in the wrong order count once. */
export function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  const at = [...a].findIndex((_, index) => a[index] !== b[index]);
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2) ? 1 : 2;
}

/** The candidates that `name` may be a slip for, best first. As in clang, about one character in three may differ. */
export function nearestNames(name: string, candidates: Iterable<string>, limit = 3): string[] {
  const allowed = Math.floor((name.length + 1) / 3);
  const folded = name.toLowerCase();
  const costs = new Map<string, number>();
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const cost = slipsBetween(folded, candidate.toLowerCase());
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
