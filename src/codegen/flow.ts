// Branches and loops. `labels.ts` explains `seek`.
import { ENUMERATION_SCRATCH_SIZE } from '../runtime/library-hooks';
import type { Expression, Label, Statement, StatementOf, SwitchCase, VariableSymbol } from '../semantics/tree';
import type { Emitter } from './emitter';
import { condition, discard, fullExpression, value } from './expressions';
import { releaseAtScopeEnd } from './initializers';
import { emitRounds } from './loops';
import { placeOf } from './lvalues';
import { integerOperand, NIL, type Operand } from './operands';
import { assign, ownedValue, prepareFor, storeFirst } from './ownership';
import { emitScoped, emitStatement } from './statements';
import { allocateLocal } from './variables';

/** A full expression's value, read after its temporaries have gone. Use it in the very next line. */
function settled(f: Emitter, expression: Expression, compute: () => string): string {
  f.at(expression.location);
  return fullExpression(f, () => {
    const text = compute();
    if (f.scopes.open.at(-1)!.cleanups.length === 0) return text;
    const kept = f.local();
    f.emit(`${kept}=${text};`);
    return kept;
  });
}

function test(f: Emitter, expression: Expression): string {
  return settled(f, expression, () => condition(f, expression));
}

function unlessSeeking(f: Emitter, mayBeSeeking: boolean, write: () => void): void {
  if (mayBeSeeking) f.emit('if(seek===0){');
  write();
  if (mayBeSeeking) f.emit('}');
}

export function emitIf(f: Emitter, statement: StatementOf<'if'>): void {
  const { condition: expression, then, otherwise } = statement;
  f.scopes.within('block', () => {
    if (f.labels.within(statement).length === 0) f.emit(`if(${test(f, expression)}){`);
    else {
      const taken = f.local();
      f.emit(`${taken}=[${f.labels.within(then).map((label) => f.labels.numberOf(label))}].includes(seek);`);
      unlessSeeking(f, true, () => f.emit(`${taken}=${test(f, expression)};`));
      f.emit(`if(${taken}){`);
    }
    emitScoped(f, then);
    if (otherwise) {
      f.emit('}else{');
      emitScoped(f, otherwise);
    }
    f.emit('}');
  });
}

function withBreak(f: Emitter, write: (label: string) => void): void {
  const label = f.script.freshName('out');
  f.scopes.breaks.push({ label, depth: f.scopes.depth });
  write(label);
  f.scopes.breaks.pop();
}

function withLoop(f: Emitter, writeRound: (label: string) => void): void {
  withBreak(f, (label) => emitRounds(f, label, () => writeRound(label)));
}

function emitLoopBody(f: Emitter, write: () => void): void {
  const label = f.script.freshName('next');
  f.scopes.continues.push({ label, depth: f.scopes.depth });
  f.emit(`${label}:{`);
  write();
  f.emit('}');
  f.scopes.continues.pop();
}

export function emitLoop(
  f: Emitter,
  { condition: expression, step, body, testsLast, location }: StatementOf<'loop'>,
): void {
  withLoop(f, () => {
    const exit = f.scopes.breaks.at(-1)!;
    const emitTest = (): void => {
      if (!expression) return;
      f.scopes.within('block', () => {
        f.emit(`if(!(${test(f, expression)})){`);
        f.scopes.leave(exit);
        f.emit('}');
      });
    };
    if (!testsLast) unlessSeeking(f, f.labels.within(body).length > 0, emitTest);
    emitLoopBody(f, () => emitScoped(f, body));
    f.at(location);
    if (step) f.scopes.within('block', () => fullExpression(f, () => discard(f, step)));
    if (testsLast) emitTest();
  });
}

function isExpression(element: VariableSymbol | Expression): element is Expression {
  return element.kind !== 'variable' || 'symbol' in element;
}

export function emitForIn(f: Emitter, { element, collection, body, location }: StatementOf<'forIn'>): void {
  f.scopes.within('block', () => {
    const [source, enumeration, item] = [f.local('null'), f.local('null'), f.local('null')];
    fullExpression(f, () => f.emit(`${source}=${(f.arc ? ownedValue : value)(f, collection).text};`));
    if (f.arc) f.scopes.defer('block', () => f.emit(`release(${source});`));
    const assignElement = (lvalue: Expression, operand: Operand): void =>
      void fullExpression(f, () => assign(f, placeOf(f, lvalue), prepareFor(f, lvalue.type, operand)));
    f.emit(
      `${enumeration}=${source}===null?null:runtime.library.enumerate(${source},${f.frameSlot(ENUMERATION_SCRATCH_SIZE)});`,
    );
    withLoop(f, (out) => {
      f.emit(`if((${item}=${enumeration}?.next())===undefined){`);
      if (isExpression(element)) assignElement(element, NIL);
      f.emit(`break ${out};}`);
      emitLoopBody(f, () =>
        f.scopes.within('block', () => {
          if (isExpression(element)) assignElement(element, { text: item });
          else {
            const place = allocateLocal(f, element);
            const operand = { text: item };
            f.withTemporaries(() =>
              storeFirst(f, place, element.borrowed ? operand : prepareFor(f, element.type, operand)),
            );
            if (!element.borrowed) releaseAtScopeEnd(f, place, false);
          }
          emitStatement(f, body);
        }),
      );
      f.at(location);
    });
  });
}

export function emitSwitch(f: Emitter, statement: StatementOf<'switch'>): void {
  const { value: expression, cases, defaultLabel, body } = statement;
  const chosen = (): string => settled(f, expression, () => value(f, expression).text);
  f.scopes.within('block', () =>
    withBreak(f, (out) => {
      const children = body.kind === 'compound' ? body.statements : [body];
      const isPlain = cases.every(({ low, high }) => low === high) && f.labels.within(statement).length === 0;
      if (isPlain && children.every((child) => child.kind === 'label' || f.labels.within(child).length === 0)) {
        emitPlainSwitch(f, `${out}:{switch(${chosen()}){case null:`, children, cases);
        return;
      }
      f.declarations.set('seek', '0');
      f.emit(`${out}:{`);
      unlessSeeking(f, true, () => {
        const chosenValue = f.local();
        f.emit(`${chosenValue}=${chosen()};`);
        for (const { low, high, label } of cases) {
          const [from, to] = [low, high].map((bound) => integerOperand(bound).text);
          f.emit(`if(${chosenValue}>=${from}&&${chosenValue}<=${to})seek=${f.labels.numberOf(label)};`);
        }
        f.emit(`if(seek===0)${defaultLabel ? `seek=${f.labels.numberOf(defaultLabel)}` : `break ${out}`};`);
      });
      emitScoped(f, body);
      f.emit('}');
    }),
  );
}

/** The usual switch, whose labels all stand directly in its body, is a JavaScript one. */
function emitPlainSwitch(
  f: Emitter,
  opening: string,
  children: readonly Statement[],
  cases: readonly SwitchCase[],
): void {
  const caseTexts = new Map<Label, string>(cases.map(({ label, low }) => [label, `case ${integerOperand(low).text}:`]));
  f.emit(opening);
  f.scopes.within('block', () => {
    for (const child of children) {
      if (child.kind === 'label') f.emit(caseTexts.get(child.label) ?? 'default:');
      else emitStatement(f, child);
    }
  });
  f.emit('}}');
}
