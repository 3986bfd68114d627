import type { ChangeList } from '../inspect/changes';
import { badge, code, counted, muted, paragraph, table, type Document } from './document';

const TONES = { added: 'good', replaced: 'user', removed: 'problem', changed: 'runtime' } as const;
const MOST_UNFOLDED = 40;

export function changesDocument({ changes, omitted }: ChangeList): Document {
  if (changes.length === 0) return [paragraph('The last cell changed no class, method or function.')];
  const rows = changes.map(({ action, subject, detail, times }) => ({
    cells: [badge(TONES[action], action), code(subject), [detail, times > 1 && muted(`(${times} times)`)]],
  }));
  const [first, rest] = [rows.slice(0, MOST_UNFOLDED), rows.slice(MOST_UNFOLDED)];
  const columns = ['change', 'what', 'detail'];
  return [
    table(columns, first),
    rest.length > 0 && {
      kind: 'fold',
      summary: muted(counted(rest.length, 'more change')),
      blocks: [table(columns, rest)],
    },
    omitted > 0 && paragraph(muted(`${counted(omitted, 'later change')} not recorded.`)),
  ];
}
