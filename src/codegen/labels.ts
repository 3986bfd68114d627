// `goto`, and `case` labels inside nested statements.
//
// JavaScript cannot jump into a statement, so a jump seeks its label: it sets `seek` to the label's number and starts
// the nearest compound that holds the label again. A compound with labels is a `switch` on `seek`, which leads to
// the child that holds the label; an `if` or a loop that is entered while seeking skips its condition.
import type { Label, Statement } from '../semantics/tree';
import type { Scope } from './scopes';

/** An open compound that holds labels. */
export interface LabelledCompound {
  /** The JavaScript loop that starts it again. */
  readonly restart: string;
  readonly labels: readonly Label[];
  readonly scope: Scope;
  /** The number of open scopes, its own included. */
  readonly depth: number;
  /** For each label passed so far: how many of the scope's cleanups come before it. */
  readonly cleanupsBefore: Map<Label, number>;
}

export class Labels {
  readonly compounds: LabelledCompound[] = [];
  private readonly numbers = new Map<Label, number>();
  private readonly inside = new Map<Statement, readonly Label[]>();

  numberOf(label: Label): number {
    if (!this.numbers.has(label)) this.numbers.set(label, this.numbers.size + 1);
    return this.numbers.get(label)!;
  }

  /** The labels in a statement that can be reached from outside it. */
  within(statement: Statement | undefined): readonly Label[] {
    if (!statement) return [];
    let labels = this.inside.get(statement);
    if (!labels) this.inside.set(statement, (labels = this.find(statement)));
    return labels;
  }

  private find(statement: Statement): readonly Label[] {
    switch (statement.kind) {
      case 'label':
        return [statement.label];
      case 'compound':
        return statement.statements.flatMap((child) => this.within(child));
      case 'if':
        return [...this.within(statement.then), ...this.within(statement.otherwise)];
      case 'loop':
        return this.within(statement.body);
      case 'switch': {
        const own = new Set([statement.defaultLabel, ...statement.cases.map(({ label }) => label)]);
        return this.within(statement.body).filter((label) => !own.has(label));
      }
      default:
        return [];
    }
  }
}
