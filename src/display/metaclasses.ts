import type { MetaclassRow } from '../inspect/metaclasses';
import { PROVENANCE_TONES } from './class-tree';
import { code, counted, muted, paragraph, table, type Block, type Document } from './document';
import { boxSize, Drawing, type BoxContent, type LineStyle, type Point } from './drawing';

const MOST_DRAWN = 30;
const ROW_HEIGHT = 76;
const BOX_HEIGHT = 42;
const COLUMN_GAP = 84;
const LANE = 14;
const ISA: LineStyle = { tone: 'meta', dashed: true };
const SUPERCLASS: LineStyle = { tone: 'library' };

/** The textbook diagram: instances, classes and metaclasses in three columns, with the root at the top. */
function draw(rows: readonly MetaclassRow[]): string {
  const classBox = ({ name, provenance }: MetaclassRow): BoxContent => ({
    title: name,
    subtitle: provenance === 'runtime' ? 'class, made at run time' : 'class',
    tone: PROVENANCE_TONES[provenance],
    dashed: provenance === 'runtime',
  });
  const metaclassBox = ({ name, superclass }: MetaclassRow): BoxContent => ({
    title: name,
    subtitle: superclass ? 'metaclass' : 'root metaclass',
    tone: 'meta',
  });
  const width = Math.max(...rows.flatMap((row) => [classBox(row), metaclassBox(row)].map((box) => boxSize(box).width)));
  const half = width / 2;
  const rowOf = (name: string): number => rows.findIndex((row) => row.name === name);
  const branchDepth = Math.max(...rows.map(({ depth }) => depth));
  const hasBranches = rows.some(({ superclass }, index) => superclass && rowOf(superclass) !== index - 1);
  const gap = COLUMN_GAP + (hasBranches ? branchDepth * LANE : 0);
  const metaclassX = width + gap;
  const drawing = new Drawing();

  const superclassArrow = (x: number, from: number, to: number): void => {
    const [y, targetY] = [from * ROW_HEIGHT, to * ROW_HEIGHT];
    const lane = x - half - 6 - (branchDepth - rows[to].depth) * LANE;
    const straight: Point[] = [
      { x, y: y - BOX_HEIGHT / 2 },
      { x, y: targetY + BOX_HEIGHT / 2 },
    ];
    const around: Point[] = [
      { x: x - half, y: y - 13 },
      { x: lane, y: y - 13 },
      { x: lane, y: targetY + 13 },
      { x: x - half, y: targetY + 13 },
    ];
    drawing.arrow(from === to + 1 ? straight : around, SUPERCLASS);
  };

  rows.forEach((row, index) => {
    const y = index * ROW_HEIGHT;
    drawing.box({ x: 0, y }, classBox(row), { width, height: BOX_HEIGHT });
    drawing.box({ x: metaclassX, y }, metaclassBox(row), { width, height: BOX_HEIGHT });
    drawing.arrow(
      [
        { x: half, y },
        { x: metaclassX - half, y },
      ],
      ISA,
    );
    if (row.instance) {
      const content: BoxContent = { title: row.instance, subtitle: 'instance', tone: 'good' };
      const right = -half - gap;
      drawing.box({ x: right - boxSize(content).width / 2, y }, content);
      drawing.arrow(
        [
          { x: right, y },
          { x: -half, y },
        ],
        ISA,
      );
    }
    const edge = metaclassX + half;
    const rootY = rowOf(row.root) * ROW_HEIGHT;
    if (row.superclass) {
      for (const x of [0, metaclassX]) superclassArrow(x, index, rowOf(row.superclass));
      // These arrows share one line. Each draws only its own stretch, or the dashes would fill one another's gaps.
      const lane = [
        { x: edge, y },
        { x: edge + 52, y },
      ];
      const isFirst = y - rootY === ROW_HEIGHT;
      const rest = isFirst
        ? [
            { x: edge + 52, y: rootY + 12 },
            { x: edge, y: rootY + 12 },
          ]
        : [{ x: edge + 52, y: y - ROW_HEIGHT - 9 }];
      drawing.arrow([...lane, ...rest], { ...ISA, headless: !isFirst });
      return;
    }
    const top = y - BOX_HEIGHT / 2;
    const loop = [
      { x: edge, y: y - 6 },
      { x: edge + 26, y: y - 6 },
      { x: edge + 26, y: top - 20 },
      { x: edge - 20, y: top - 20 },
    ];
    drawing.arrow([...loop, { x: edge - 20, y: top }], ISA);
    const over = metaclassX - half + 24;
    drawing.arrow(
      [
        { x: over, y: top },
        { x: over, y: top - 20 },
        { x: half - 24, y: top - 20 },
        { x: half - 24, y: top },
      ],
      SUPERCLASS,
    );
  });
  drawing.legend([
    { ...ISA, text: 'isa' },
    { ...SUPERCLASS, text: 'superclass' },
  ]);
  return drawing.toSvg();
}

export function metaclassDocument(rows: readonly MetaclassRow[]): Document {
  const meta = (name: string): string => `${name} (metaclass)`;
  const links = rows.flatMap(({ name, superclass, root, instance }) => [
    ...(instance ? [[instance, name, '']] : []),
    [name, meta(name), superclass ?? 'nil'],
    [meta(name), meta(root), superclass ? meta(superclass) : name],
  ]);
  const listed: Block = table(
    ['object', 'isa', 'superclass'],
    links.map((cells) => ({ cells: cells.map(code) })),
  );
  if (rows.length > MOST_DRAWN) {
    return [
      {
        kind: 'fold',
        summary: `${counted(rows.length, 'class', 'classes')} are too many to draw; name one.`,
        blocks: [listed],
      },
    ];
  }
  const alt = `The isa and superclass links of ${rows.map(({ name }) => name).join(', ')}`;
  return [
    { kind: 'picture', svg: draw(rows), alt, instead: [listed] },
    paragraph(
      muted('A message follows isa once, then superclass until a method is found. A root class has no superclass.'),
    ),
  ];
}
