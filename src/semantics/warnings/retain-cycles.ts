// -Warc-retain-cycles: a block that is stored in an object, and captures the variable that owns that object.
import type { Checker } from '../checker';
import { isZero, withoutConversions } from '../expressions/nodes';
import { findProperty } from '../objc/lookup';
import { characterAt } from '../spelling';
import type { Expression, Statement, VariableSymbol } from '../tree';

/** `holder` is the receiver of a setter, or the strong place that is assigned. */
export function warnAboutRetainCycle(checker: Checker, holder: Expression, value: Expression): void {
  let block = withoutConversions(value);
  if (block.kind === 'send' && block.selector === 'copy' && block.receiver.kind !== 'super') block = block.receiver;
  if (!checker.arc || block.kind !== 'block') return;
  // A variable that is assigned is captured with its old value, unless it is `__block`.
  const owner = holder.kind === 'variable' && !holder.symbol.byReference ? undefined : strongOwnerOf(checker, holder);
  const location = owner && checker.captureSites.get(block.body)?.get(owner);
  if (!owner || !location || (owner.byReference && breaksCycle(block.body.statements, owner))) return;
  const note = { text: 'block will be retained by the captured object', location: holder.location };
  checker.warn(
    location,
    'arc-retain-cycles',
    `capturing '${owner.name}' strongly in this block is likely to lead to a retain cycle`,
    note,
  );
}

function strongOwnerOf(checker: Checker, node: Expression): VariableSymbol | undefined {
  switch (node.kind) {
    case 'variable':
      return node.type.ownership === 'strong' ? node.symbol : undefined;
    case 'load':
      return strongOwnerOf(checker, node.place);
    case 'convert':
      return strongOwnerOf(checker, node.operand);
    case 'ivar':
      return node.type.ownership === 'strong' ? strongOwnerOf(checker, node.object) : undefined;
    case 'send': {
      const { receiver, selector, location } = node;
      const isDotSyntax = characterAt(location) !== '[';
      if (!isDotSyntax || receiver.kind === 'super' || receiver.type.kind !== 'object') return undefined;
      const storage = findProperty(checker, receiver.type, selector, false)?.storage;
      return storage === 'retain' || storage === 'copy' ? strongOwnerOf(checker, receiver) : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether the block sets the variable to nil. */
function breaksCycle(statements: readonly (Statement | undefined)[], owner: VariableSymbol): boolean {
  return statements.some((statement) => {
    if (statement?.kind === 'compound') return breaksCycle(statement.statements, owner);
    if (statement?.kind === 'if') return breaksCycle([statement.then, statement.otherwise], owner);
    const node = statement?.kind === 'expression' ? statement.expression : undefined;
    return (
      node?.kind === 'assign' && node.target.kind === 'variable' && node.target.symbol === owner && isZero(node.value)
    );
  });
}
