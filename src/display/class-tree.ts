import type { ClassNode } from '../inspect/class-tree';
import { badge, counted, muted, paragraph, type Document, type Tone, type TreeNode } from './document';
import { boxSize, CELL_WIDTH, Drawing, type BoxContent } from './drawing';

const MOST_DRAWN = 80;
const COLUMN_GAP = 44;
const ROW_GAP = 10;
const INDENT = 36;

export const PROVENANCE_TONES = { source: 'user', library: 'library', runtime: 'runtime' } as const satisfies Record<
  string,
  Tone
>;

function detailsOf({ provenance, place, categories }: ClassNode): string {
  const origin =
    provenance === 'runtime' ? 'made at run time' : provenance === 'source' ? place?.replace(/:\d+$/, '') : '';
  return [origin, ...categories.map((name) => `(${name})`)].filter(Boolean).join(' ');
}

function boxOf(node: ClassNode): BoxContent {
  const { name: title, provenance } = node;
  return { title, subtitle: detailsOf(node), tone: PROVENANCE_TONES[provenance], dashed: provenance === 'runtime' };
}

function treeOf(node: ClassNode): TreeNode {
  const details = node.provenance === 'runtime' ? badge('runtime', detailsOf(node)) : muted(detailsOf(node));
  return { content: [node.name, details], children: node.subclasses.map(treeOf) };
}

function flatten(nodes: readonly ClassNode[], depth = 0): { node: ClassNode; depth: number }[] {
  return nodes.flatMap((node) => [{ node, depth }, ...flatten(node.subclasses, depth + 1)]);
}

function draw(roots: readonly ClassNode[]): string {
  const widths: number[] = [];
  for (const { node, depth } of flatten(roots))
    widths[depth] = Math.max(widths[depth] ?? 0, boxSize(boxOf(node)).width);
  const total = widths.reduce((sum, width) => sum + COLUMN_GAP + width);
  return total <= CELL_WIDTH ? drawColumns(roots, widths) : drawOutline(roots);
}

/** For a tree that is too wide for columns: each class has a row, indented under its superclass. */
function drawOutline(roots: readonly ClassNode[]): string {
  const drawing = new Drawing();
  const bottoms: number[] = [];
  let top = 0;
  for (const { node, depth } of flatten(roots)) {
    const content = boxOf(node);
    const { width, height } = boxSize(content);
    const [left, y] = [depth * INDENT, top + height / 2];
    const stem = left - INDENT / 2;
    drawing.box({ x: left + width / 2, y }, content);
    if (depth > 0)
      drawing.arrow(
        [
          { x: left, y },
          { x: stem, y },
          { x: stem, y: bottoms[depth - 1] },
        ],
        { tone: 'library' },
      );
    bottoms[depth] = top + height;
    top += height + ROW_GAP;
  }
  return drawing.toSvg();
}

/** Superclasses stand to the left, level with the middle of their subclasses. */
function drawColumns(roots: readonly ClassNode[], widths: readonly number[]): string {
  const drawing = new Drawing();
  let nextY = 0;
  const place = (node: ClassNode, depth: number, left: number): number => {
    const content = boxOf(node);
    const width = widths[depth];
    const childLeft = left + width + COLUMN_GAP;
    const rows = node.subclasses.map((subclass) => place(subclass, depth + 1, childLeft));
    const y = rows.length > 0 ? (rows[0] + rows.at(-1)!) / 2 : (nextY += 42 + ROW_GAP);
    const fork = childLeft - COLUMN_GAP / 2 + 4;
    for (const row of rows) {
      const bends =
        row === y
          ? []
          : [
              { x: fork, y: row },
              { x: fork, y },
            ];
      drawing.arrow([{ x: childLeft, y: row }, ...bends, { x: left + width, y }], { tone: 'library' });
    }
    drawing.box({ x: left + width / 2, y }, content, { width, height: boxSize(content).height });
    return y;
  };
  for (const root of roots) place(root, 0, 0);
  return drawing.toSvg();
}

export function classTreeDocument(roots: readonly ClassNode[]): Document {
  if (roots.length === 0) return [paragraph('No class has been defined yet. %classes --all shows the built-in ones.')];
  const names = flatten(roots).map(({ node }) => node.name);
  const tree: Document = [{ kind: 'tree', nodes: roots.map(treeOf) }];
  if (names.length > MOST_DRAWN)
    return [paragraph(muted(`${counted(names.length, 'class', 'classes')}; name one to draw its branch.`)), ...tree];
  return [{ kind: 'picture', svg: draw(roots), alt: `Class tree: ${names.join(', ')}`, instead: tree }];
}
