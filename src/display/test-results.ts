import type { TestResult } from '../inspect/test-results';
import { badge, code, compactTable, muted, paragraph, type Document, type Row } from './document';

const TONES = { passed: 'good', failed: 'problem', skipped: 'library' } as const;
const MOST_FAILURES_EACH = 10;

export function testsDocument(results: readonly TestResult[]): Document {
  const rows = results.flatMap(({ name, outcome, failures, skipReason }): Row[] => {
    const details = failures.slice(0, MOST_FAILURES_EACH).map(({ place, message }) => [muted(place), message]);
    if (failures.length > details.length) details.push([muted(`and ${failures.length - details.length} more`)]);
    const tone = outcome === 'failed' ? 'problem' : undefined;
    return [
      { cells: [badge(TONES[outcome], outcome), code(name), details[0] ?? muted(skipReason)], tone },
      ...details.slice(1).map((detail): Row => ({ cells: ['', '', detail], tone })),
    ];
  });
  const totals = (['passed', 'failed', 'skipped'] as const).map((outcome) => {
    const count = results.filter((result) => result.outcome === outcome).length;
    return (count > 0 || outcome !== 'skipped') && badge(count > 0 ? TONES[outcome] : 'library', `${count} ${outcome}`);
  });
  return [compactTable(['result', 'test', 'detail'], rows), paragraph(totals)];
}
