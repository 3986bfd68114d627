// What ARC forbids, and the way out that the error points to.
import type { Note } from '../../syntax/diagnostics';
import type { Checker } from '../checker';

export const COUNTING_SELECTORS: ReadonlySet<string> = new Set([
  'retain',
  'release',
  'autorelease',
  'retainCount',
  'dealloc',
]);

export function manualCountingNote(checker: Checker): Note {
  return {
    text: `to count references by hand, ${checker.mode === 'cell' ? "run '%arc off', or start the cell with '%%no-arc'" : "pass '--no-arc'"}`,
  };
}
