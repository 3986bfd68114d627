import type * as Dagre from '@dagrejs/dagre' with { 'resolution-mode': 'import' };
import type { Leaks } from '../inspect/leaks';
import type { GraphEdge, GraphNode, ObjectGraph } from '../inspect/object-graph';
import { PROVENANCE_TONES } from './class-tree';
import { badge, code, counted, heading, muted, paragraph, table, type Block, type Document } from './document';
import { boxSize, CELL_WIDTH, Drawing, labelSize, type BoxContent, type LineStyle, type Point } from './drawing';

const EDGE_STYLES: Record<GraphEdge['strength'] | 'culprit', LineStyle & { text: string }> = {
  strong: { tone: 'library', text: 'strong' },
  weak: { tone: 'meta', dashed: true, text: 'weak' },
  unsafe: { tone: 'caution', dashed: true, text: 'unretained' },
  culprit: { tone: 'problem', bold: true, text: 'weaken this' },
};

const styleOf = (edge: GraphEdge): LineStyle & { text: string } =>
  EDGE_STYLES[edge.isCulprit ? 'culprit' : edge.strength];
const labelOf = (edge: GraphEdge): string =>
  edge.strength === 'strong' ? edge.label : `${edge.label} (${styleOf(edge).text})`;

function boxOf({ title, count, provenance }: GraphNode): BoxContent {
  return { title, subtitle: count, tone: provenance === 'freed' ? 'problem' : PROVENANCE_TONES[provenance] };
}

function layOut({ nodes, edges }: ObjectGraph, rankdir: 'LR' | 'TB'): Dagre.graphlib.Graph {
  const dagre = require('@dagrejs/dagre') as typeof Dagre;
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ rankdir, nodesep: 22, ranksep: 44, edgesep: 16 });
  nodes.forEach((node, index) => graph.setNode(`${index}`, { ...boxSize(boxOf(node)) }));
  edges.forEach((edge, index) => {
    if (edge.from !== edge.to)
      graph.setEdge(`${edge.from}`, `${edge.to}`, { ...labelSize(labelOf(edge)), labelpos: 'c' }, `${index}`);
  });
  dagre.layout(graph);
  return graph;
}

function draw(objects: ObjectGraph): string {
  let graph = layOut(objects, 'LR');
  if (graph.graph().width > CELL_WIDTH) {
    const upright = layOut(objects, 'TB');
    if (upright.graph().width < graph.graph().width) graph = upright;
  }
  const drawing = new Drawing();
  objects.nodes.forEach((node, index) => drawing.box(graph.node(`${index}`), boxOf(node)));
  objects.edges.forEach((edge, index) => {
    const route: Point & { points: Point[] } =
      edge.from === edge.to ? loopAt(graph.node(`${edge.from}`)) : graph.edge(`${edge.from}`, `${edge.to}`, `${index}`);
    drawing.arrow(route.points, styleOf(edge), 40);
    drawing.label(route, labelOf(edge), styleOf(edge).tone);
  });
  const styles = [...new Set(objects.edges.map(styleOf))];
  if (styles.length > 1 || objects.edges.some(({ isCulprit }) => isCulprit)) drawing.legend(styles);
  return drawing.toSvg();
}

function loopAt({ x, y, height }: Point & { height: number }): Point & { points: Point[] } {
  const top = y - height / 2;
  const points = [
    { x: x + 30, y: top },
    { x: x + 30, y: top - 30 },
    { x: x - 30, y: top - 30 },
    { x: x - 30, y: top },
  ];
  return { x, y: top - 36, points };
}

function picture(graph: ObjectGraph, alt: string): Block {
  const { nodes, edges } = graph;
  const tree = nodes.map(({ title, count }, index) => ({
    content: [title, muted(`(${count})`)],
    children: edges
      .filter(({ from }) => from === index)
      .map((edge) => ({
        content: [
          edge.label,
          `─${edge.strength}→`,
          nodes[edge.to].title,
          edge.isCulprit && badge('problem', 'weaken this'),
        ],
      })),
  }));
  return { kind: 'picture', svg: draw(graph), alt, instead: [{ kind: 'tree', nodes: tree }] };
}

export function graphDocument(graph: ObjectGraph): Document {
  return [
    picture(graph, `The objects that ${graph.nodes[0].title} refers to`),
    graph.omitted > 0 &&
      paragraph(muted(`${counted(graph.omitted, 'more reference')} not drawn; graph one of the objects to go on.`)),
  ];
}

export function leaksDocument({ total, cycles, moreCycles, classes }: Leaks): Document {
  if (total === 0) return [paragraph(badge('good', 'no leaks'), 'A variable reaches every live object.')];
  const rows = classes.map(({ name, count, unexplained }) => ({
    cells: [
      code(name),
      `${count}`,
      unexplained > 0
        ? `${counted(unexplained, 'retain')} from no object: a missing release, or pending work`
        : muted('other leaked objects'),
    ],
  }));
  return [
    paragraph(badge('problem', counted(total, 'leaked object')), 'No variable reaches these.'),
    ...cycles.flatMap(({ graph, advice, alike }, index): Document => [
      heading(`Retain cycle ${index + 1}`, alike > 0 && muted(`and ${alike} more like it`)),
      picture(graph, `A retain cycle through ${graph.nodes.map(({ title }) => title).join(', ')}`),
      paragraph(advice),
    ]),
    moreCycles > 0 && paragraph(muted(`${counted(moreCycles, 'more cycle')} not drawn.`)),
    table(['class', 'objects', 'kept alive by'], rows),
  ];
}
