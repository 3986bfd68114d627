// -Wunsequenced: one expression changes a variable, and uses it elsewhere with no order between the two.
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import type { Checker } from '../checker';
import { isModification } from '../expressions/assignments';
import { visibleIvar } from '../expressions/names';
import { withoutParentheses } from '../expressions/nodes';

interface Effects {
  readonly reads: string[];
  readonly writes: Write[];
}

interface Write {
  readonly name: string;
  readonly location: Location;
  /** No sequence point lies between it and the expression's value. */
  readonly isPending: boolean;
}

/** Call it after checking a whole expression. Most have no modification inside them, and are not looked at. */
export function warnAboutSequencing(checker: Checker, syntax: ast.Initializer): void {
  if (!checker.hasInnerModification) return;
  checker.hasInnerModification = false;
  new Sequencing(checker).effectsOf(syntax);
}

class Sequencing {
  private readonly reported = new Set<string>();

  constructor(private readonly checker: Checker) {}

  effectsOf(syntax: ast.Initializer): Effects {
    switch (syntax.kind) {
      case 'identifier':
        return { reads: [syntax.name], writes: [] };
      case 'paren':
        return this.effectsOf(syntax.inner);
      case 'cast':
        return this.effectsOf(syntax.operand);
      case 'boxed':
        return settled(this.effectsOf(syntax.value));
      case 'member':
        return this.effectsOf(syntax.base);
      case 'subscript':
        return this.unordered([syntax.base, syntax.index]);
      case 'call':
      case 'message':
        return settled(this.unordered(syntax.args));
      case 'unary':
      case 'postfix':
        if (isModification(syntax as ast.Expression)) return this.modification(syntax.operand, undefined, syntax.loc);
        return syntax.operator === '&' && syntax.operand.kind === 'identifier'
          ? joined([])
          : this.effectsOf(syntax.operand);
      case 'assign':
        return this.modification(syntax.target, syntax, syntax.loc);
      case 'binary':
        if (![',', '&&', '||'].includes(syntax.operator)) return this.unordered([syntax.left, syntax.right]);
        return joined([settled(this.effectsOf(syntax.left)), this.effectsOf(syntax.right)]);
      case 'conditional': {
        const { condition, whenTrue, whenFalse } = syntax;
        const branches = (whenTrue ? [whenTrue, whenFalse] : [whenFalse]).map((each) => this.effectsOf(each));
        return joined([settled(this.effectsOf(condition)), ...branches]);
      }
      default:
        return joined([]);
    }
  }

  private modification(written: ast.Expression, assignment: ast.Assignment | undefined, location: Location): Effects {
    const target = withoutParentheses(written);
    if (target.kind !== 'identifier') return this.unordered(assignment ? [target, assignment.value] : [target]);
    const { name } = target;
    const value = assignment ? this.effectsOf(assignment.value) : joined([]);
    const clash = value.writes.find((write) => write.name === name && (write.isPending || assignment?.operator));
    if (clash) this.report(clash, !assignment?.operator);
    return joined([value, { reads: [], writes: [{ name, location, isPending: true }] }]);
  }

  private unordered(operands: readonly ast.Expression[]): Effects {
    const all = operands.map((operand) => this.effectsOf(operand));
    const [reads, writes] = [new Set<string>(), new Map<string, Write>()];
    for (const effects of all) {
      for (const write of effects.writes) {
        if (writes.has(write.name) || reads.has(write.name))
          this.report(writes.get(write.name) ?? write, writes.has(write.name));
      }
      for (const name of effects.reads) {
        const write = writes.get(name);
        if (write) this.report(write, false);
        reads.add(name);
      }
      for (const write of effects.writes) writes.set(write.name, write);
    }
    return joined(all);
  }

  private report({ name, location }: Write, isWrittenTwice: boolean): void {
    if (this.reported.has(name) || visibleIvar(this.checker, name)) return;
    this.reported.add(name);
    const problem = isWrittenTwice ? 'multiple unsequenced modifications' : 'unsequenced modification and access';
    this.checker.warn(location, 'unsequenced', `${problem} to '${name}'`);
  }
}

function joined(parts: readonly Effects[]): Effects {
  return { reads: parts.flatMap(({ reads }) => reads), writes: parts.flatMap(({ writes }) => writes) };
}

function settled({ reads, writes }: Effects): Effects {
  return { reads, writes: writes.map((write) => ({ ...write, isPending: false })) };
}
