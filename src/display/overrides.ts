import type { Finding } from '../inspect/overrides';
import { badge, code, muted, paragraph, table, type Document, type Tone } from './document';

/** The gravest first. */
const VERDICTS: readonly (readonly [Finding['kind'], Tone, string])[] = [
  ['private', 'problem', 'accident?'],
  ['collision', 'problem', 'collision'],
  ['unimplemented', 'problem', 'missing'],
  ['near-miss', 'caution', 'near miss'],
  ['skips-super', 'caution', 'no super'],
  ['override', 'good', 'calls super'],
  ['fills', 'good', 'fills in'],
];

export function overridesDocument(findings: readonly Finding[]): Document {
  if (findings.length === 0) return [paragraph('Nothing to report: no method overrides, hides or resembles another.')];
  const rows = VERDICTS.flatMap(([kind, tone, word]) =>
    findings
      .filter((finding) => finding.kind === kind)
      .map(({ subject, place, relation, other, otherPlace }) => ({
        cells: [badge(tone, word), [code(subject), muted(place)], [relation, code(other), muted(otherPlace)]],
      })),
  );
  return [table(['finding', 'where', 'what'], rows)];
}
