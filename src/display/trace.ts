import type { Trace, TraceNode } from '../inspect/tracer';
import { badge, code, counted, muted, paragraph, strong, type Document, type Inline, type TreeNode } from './document';

function contentOf({
  kind,
  selector,
  text,
  supplier,
  runsBodyOf,
  result,
  isBuiltIn,
  byRuntime,
  failed,
}: TraceNode): Inline {
  if (kind === 'nil') return [code(text), badge('caution', 'sent to nil: nothing runs')];
  if (kind === 'count') return [badge('meta', selector), code(text), muted(result)];
  return [
    code(isBuiltIn ? text : strong(text)),
    kind === 'super' && badge('meta', 'super'),
    kind === 'forwarded' && badge('caution', 'no method: forwarded'),
    supplier && badge(isBuiltIn ? 'library' : 'user', supplier),
    runsBodyOf && badge('runtime', `runs ${runsBodyOf}`),
    failed && badge('problem', 'did not return'),
    result && muted(code(`→ ${result}`)),
    byRuntime && muted('(sent by the system)'),
  ];
}

function treeOf(nodes: readonly TraceNode[]): TreeNode[] {
  return nodes.flatMap((node) => {
    const { repeats, period, children } = node;
    const round = period === 1 ? 'that' : `the last ${period} steps`;
    const repetition = repeats > 0 ? [{ content: muted(`… ${round} again, ${counted(repeats, 'more time')}`) }] : [];
    return [{ content: contentOf(node), children: treeOf(children) }, ...repetition];
  });
}

export function traceDocument({ roots, sends, omitted, mostOmitted, hidden }: Trace): Document {
  const often = mostOmitted.map(([selector, count]) => `${selector} (${counted(count, 'time')})`).join(', ');
  return [
    roots.length === 0 ? paragraph('The cell sent no message.') : { kind: 'tree', nodes: treeOf(roots) },
    omitted > 0 && paragraph(badge('caution', `${counted(omitted, 'send')} left out`), muted(`mostly ${often}`)),
    roots.length > 0 &&
      paragraph(
        muted(`${counted(sends, 'send')}. A badge names the class that supplied the method.`),
        hidden > 0 && muted(`--all shows ${hidden} more, inside the library.`),
      ),
  ];
}
