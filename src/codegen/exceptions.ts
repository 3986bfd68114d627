// `@try`, `@throw`, `@synchronized` and `@autoreleasepool`. No JavaScript `finally` is used, because a fault or an
// interrupt must pass without running the user's code.
import { shapeOf } from '../runtime/kinds';
import type { CatchClause, StatementOf } from '../semantics/tree';
import type { Emitter } from './emitter';
import { fullExpression, value } from './expressions';
import { releaseAtScopeEnd } from './initializers';
import { ownedValue, prepareFor, storeFirst } from './ownership';
import type { Barrier } from './scopes';
import { emitStatement } from './statements';
import { allocateLocal } from './variables';

/** Emits `try{ body }catch`, up to where the returned variable holds an Objective-C exception. */
function emitCatching(f: Emitter, body: () => void): string {
  const [thrown, stackPointer] = [f.local('null'), f.local()];
  f.emit(`${stackPointer}=memory.stackPointer;try{`);
  body();
  f.emit(
    `}catch(error){if(!(error instanceof ObjcThrow&&error.isCatchable))throw error;${thrown}=error;memory.stackPointer=${stackPointer};`,
  );
  return thrown;
}

/** Runs `after` however `body` is left: at its end, by a jump, or by an exception. */
function emitGuarded(f: Emitter, body: () => void, after: () => void): void {
  const barrier: Barrier = { label: f.script.freshName('guard'), pending: f.local(), resumptions: [] };
  f.emit(`${barrier.pending}=0;${barrier.label}:{`);
  const thrown = emitCatching(f, () => f.scopes.within('block', body, barrier));
  f.emit(`${barrier.pending}=-1;}}`);
  after();
  f.emit(`if(${barrier.pending}===-1)throw ${thrown};`);
  barrier.resumptions.forEach((resume, index) => {
    f.emit(`if(${barrier.pending}===${index + 1}){`);
    resume();
    f.emit('}');
  });
}

export function emitTry(f: Emitter, { body, catches, finally: after }: StatementOf<'try'>): void {
  const emitHandled = (): void => {
    if (catches.length === 0) return emitStatement(f, body);
    const thrown = emitCatching(f, () => emitStatement(f, body));
    for (const clause of catches) emitCatchClause(f, clause, thrown);
    f.emit(`throw ${thrown};}`);
  };
  if (after) emitGuarded(f, emitHandled, () => emitStatement(f, after));
  else emitHandled();
}

function emitCatchClause(f: Emitter, { className, variable, body }: CatchClause, thrown: string): void {
  const cls = className && f.constant(f.runtime.classes.linked(className));
  f.emit(`if(${cls ? `isCaughtBy(${thrown},${cls})` : 'true'}){`);
  const emitHandler = (): void => {
    if (variable) {
      const place = allocateLocal(f, variable);
      f.withTemporaries(() => storeFirst(f, place, prepareFor(f, variable.type, { text: `${thrown}.object` })));
      releaseAtScopeEnd(f, place, false);
    }
    f.caught.push(thrown);
    emitStatement(f, body);
    f.caught.pop();
  };
  emitGuarded(f, emitHandler, () => f.emit(`release(${thrown}.object);`));
  f.emit('}else');
}

export function emitThrow(f: Emitter, { value: expression, location }: StatementOf<'throw'>): void {
  if (!expression) return f.emit(`retain(${f.caught.at(-1)}.object);throw ${f.caught.at(-1)};`);
  const object = f.local('null');
  fullExpression(f, () => {
    f.emit(`${object}=${f.arc ? `autorelease(${ownedValue(f, expression).text})` : value(f, expression).text};`);
  });
  f.at(location);
  f.emit(`throwObject(${object});`);
}

export function emitSynchronized(f: Emitter, { lock, body }: StatementOf<'synchronized'>): void {
  const [enter, exit] = ['objc_sync_enter', 'objc_sync_exit'].map((name) =>
    f.constant(f.runtime.linker.builtInFunction(name)!.entry(shapeOf('i32', ['object']))),
  );
  const object = f.local('null');
  f.scopes.within('block', () => {
    fullExpression(f, () => f.emit(`${object}=${(f.arc ? ownedValue : value)(f, lock).text};`));
    if (f.arc) f.scopes.defer('block', () => f.emit(`release(${object});`));
    f.emit(`${enter}.run(${object});`);
    emitGuarded(
      f,
      () => emitStatement(f, body),
      () => f.emit(`${exit}.run(${object});`),
    );
  });
}

export function emitAutoreleasePool(f: Emitter, { body }: StatementOf<'autoreleasepool'>): void {
  const height = f.local();
  f.emit(`${height}=pools.push();`);
  f.scopes.within('block', () => {
    f.scopes.defer('block', () => f.emit(`pools.pop(${height});`));
    emitStatement(f, body);
  });
}
