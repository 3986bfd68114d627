import type { Finding } from '../inspect/overrides';
import { badge, code, heading, muted, paragraph, table, type Document, type Tone } from './document';

const SECTIONS: readonly (readonly [Finding['kind'], Tone, string, string])[] = [
  ['private', 'problem', 'accident?', 'Overrides of a private method'],
  ['collision', 'problem', 'collision', 'Category collisions'],
  ['unimplemented', 'problem', 'missing', 'Abstract methods left unimplemented'],
  ['near-miss', 'caution', 'near miss', 'Names that override nothing, but nearly do'],
  ['skips-super', 'caution', 'no super', 'Overrides that skip super'],
  ['override', 'good', 'calls super', 'Overrides that extend'],
  ['fills', 'good', 'implements', 'Abstract methods that are implemented'],
];

export function overridesDocument(findings: readonly Finding[]): Document {
  if (findings.length === 0) return [paragraph('Nothing to report: no method overrides, hides or resembles another.')];
  return SECTIONS.flatMap(([kind, tone, word, title]): Document => {
    const rows = findings
      .filter((finding) => finding.kind === kind)
      .map(({ subject, place, relation, other, otherPlace }) => ({
        cells: [badge(tone, word), [code(subject), muted(place)], [relation, code(other), muted(otherPlace)]],
      }));
    return rows.length > 0 ? [heading(title), table(['', 'where', 'what'], rows)] : [];
  });
}
