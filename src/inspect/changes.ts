import type { Change } from '../runtime/changes';
import type { Runtime } from '../runtime/runtime';

export interface ChangeList {
  readonly changes: readonly (Change & { times: number })[];
  readonly omitted: number;
}

/** A change that was made many times stands once, where it was last made. */
export function lastChanges({ changes: log }: Runtime): ChangeList {
  const merged = new Map<string, Change & { times: number }>();
  for (const change of log.entries) {
    const key = JSON.stringify(change);
    const times = (merged.get(key)?.times ?? 0) + 1;
    merged.delete(key);
    merged.set(key, { ...change, times });
  }
  return { changes: [...merged.values()], omitted: log.omitted };
}
