import { notSupported } from '../machine/faults';
import type { Label, Statement, StatementOf } from '../semantics/tree';
import type { Location } from '../syntax/source';
import type { Emitter } from './emitter';
import { emitAutoreleasePool, emitSynchronized, emitThrow, emitTry } from './exceptions';
import { discard, evaluate, fullExpression } from './expressions';
import { emitForIn, emitIf, emitLoop, emitSwitch } from './flow';
import { emitReturn } from './functions';
import { pollText } from './loops';
import { borrow } from './ownership';
import { declare } from './variables';

export function emitStatement(f: Emitter, statement: Statement): void {
  f.at(statement.location);
  switch (statement.kind) {
    case 'expression':
      return fullExpression(f, () => discard(f, statement.expression));
    case 'declare':
      return declare(f, statement);
    case 'compound':
      return emitStatements(f, statement.statements, { end: statement.end });
    case 'if':
      return emitIf(f, statement);
    case 'loop':
      return emitLoop(f, statement);
    case 'forIn':
      return emitForIn(f, statement);
    case 'switch':
      return emitSwitch(f, statement);
    case 'label':
      return f.emit('seek=0;');
    case 'goto':
      return emitGoto(f, statement.label);
    case 'break':
      return f.scopes.leave(f.scopes.breaks.at(-1)!);
    case 'continue':
      return f.scopes.leave(f.scopes.continues.at(-1)!);
    case 'return':
      return emitReturn(f, statement.value);
    case 'try':
      return emitTry(f, statement);
    case 'throw':
      return emitThrow(f, statement);
    case 'synchronized':
      return emitSynchronized(f, statement);
    case 'autoreleasepool':
      return emitAutoreleasePool(f, statement);
    case 'result':
      return emitResult(f, statement);
  }
}

/** A branch or a loop's body is a scope, with or without braces. */
export function emitScoped(f: Emitter, statement: Statement): void {
  if (statement.kind === 'compound') emitStatement(f, statement);
  else f.scopes.within('block', () => emitStatement(f, statement));
}

interface CompoundOptions {
  readonly end?: Location;
  /** Emits what comes after the statements, inside their scope. */
  readonly last?: () => void;
}

export function emitStatements(f: Emitter, statements: readonly Statement[], { end, last }: CompoundOptions): void {
  f.scopes.within('block', (scope) => {
    const labels = statements.flatMap((statement) => f.labels.within(statement));
    if (labels.length === 0) emitPlainly(f, statements);
    else {
      const compound = {
        restart: f.script.freshName('again'),
        labels,
        scope,
        depth: f.scopes.depth,
        cleanupsBefore: new Map(),
      };
      f.declarations.set('seek', '0');
      f.labels.compounds.push(compound);
      f.emit(`${compound.restart}:for(;;){switch(seek){case 0:`);
      for (const statement of statements) {
        for (const label of f.labels.within(statement)) {
          compound.cleanupsBefore.set(label, scope.cleanups.length);
          f.emit(`case ${f.labels.numberOf(label)}:`);
        }
        emitStatement(f, statement);
      }
      f.emit('}break;}');
      f.labels.compounds.pop();
    }
    last?.();
    if (end) f.at(end);
  });
}

/** Unlike ARC's releases, the function of a `cleanup` attribute also runs when an exception passes. */
function emitPlainly(f: Emitter, statements: readonly Statement[]): void {
  const guarded: StatementOf<'declare'>[] = [];
  for (const statement of statements) {
    emitStatement(f, statement);
    if (statement.kind !== 'declare' || !statement.cleanup || statement.variable.linkName !== undefined) continue;
    guarded.unshift(statement);
    f.emit('try{');
  }
  for (const { cleanup } of guarded) {
    f.emit('}catch(error){if(error instanceof ObjcThrow){');
    fullExpression(f, () => discard(f, cleanup!));
    f.emit('}throw error;}');
  }
}

function emitGoto(f: Emitter, label: Label): void {
  const compound = f.labels.compounds.findLast(({ labels }) => labels.includes(label));
  if (!compound) notSupported(`the jump to '${label.name}', inside a statement that must be entered at its top,`);
  const cleanupsBefore = compound.cleanupsBefore.get(label);
  const { cleanups } = compound.scope;
  const passed = { ...compound.scope, cleanups: cleanups.slice(cleanupsBefore ?? cleanups.length) };
  f.scopes.unwind(compound.depth, () => {
    f.scopes.clean(passed);
    f.emit(
      `${cleanupsBefore === undefined ? '' : pollText(f)}seek=${f.labels.numberOf(label)};continue ${compound.restart};`,
    );
  });
}

function emitResult(f: Emitter, { value: expression, shownType, isPo }: StatementOf<'result'>): void {
  fullExpression(f, () => {
    const operand = evaluate(f, expression);
    const { text } = borrow(f, operand, expression.type);
    const facts = f.constant({ isPo, isOwned: operand.owned ?? false });
    f.emit(`onResult?.(${text},${f.constant(shownType)},${facts});`);
  });
}
