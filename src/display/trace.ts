import type { Trace, TraceNode } from '../inspect/tracer';
import { badge, code, counted, muted, paragraph, strong, type Document, type TreeNode } from './document';

function nodeOf(node: TraceNode): TreeNode {
  const { kind, text, supplier, runsBodyOf, result, repeats } = node;
  if (kind === 'count')
    return {
      content: [badge('meta', node.selector), code(text), muted(result), repeats > 0 && muted(`× ${repeats + 1}`)],
    };
  return {
    content: [
      code(node.isBuiltIn ? text : strong(text)),
      kind === 'super' && badge('meta', 'super'),
      kind === 'forwarded' && badge('caution', 'no method: forwarded'),
      node.byRuntime && badge('library', 'sent by the runtime'),
      supplier && badge(node.isBuiltIn ? 'library' : 'user', supplier),
      runsBodyOf && badge('runtime', `runs ${runsBodyOf}`),
      node.failed && badge('problem', 'did not return'),
      result && muted(code(`→ ${result}`)),
      repeats > 0 && muted(`and ${counted(repeats, 'more', 'more')} like it`),
    ],
    children: node.children.map(nodeOf),
  };
}

export function traceDocument({ roots, sends, omitted, mostOmitted, hidden }: Trace): Document {
  const often = mostOmitted.map(([selector, count]) => `${selector} (${counted(count, 'time')})`).join(', ');
  return [
    roots.length === 0 ? paragraph('The cell sent no message.') : { kind: 'tree', nodes: roots.map(nodeOf) },
    omitted > 0 && paragraph(badge('caution', `${counted(omitted, 'send')} left out`), muted(`mostly ${often}`)),
    roots.length > 0 &&
      paragraph(
        muted(`${counted(sends, 'send')}. A badge names the class that supplied the method.`),
        hidden > 0 && muted(`--all shows ${hidden} more, inside the library.`),
      ),
  ];
}
