import type { Expression, FunctionBody, VariableSymbol } from '../semantics/tree';
import { Emitter } from './emitter';
import { fullExpression, value, zeroOperand } from './expressions';
import { releaseAtScopeEnd } from './initializers';
import type { Operand } from './operands';
import { ownedValue, storeFirst } from './ownership';
import { wholeValue } from './places';
import { isCounted, isManagedRecord } from './representation';
import type { Script } from './script';
import { emitStatements } from './statements';
import { allocateLocal } from './variables';

export interface FunctionOptions {
  /** JavaScript parameters that come before those of the source. */
  readonly hidden?: string;
  readonly isMethod?: boolean;
  readonly isTopLevel?: boolean;
  /** Emits what comes between the parameters and the statements. */
  readonly begin?: (f: Emitter) => void;
}

/** Adds a function to the script, and gives its JavaScript name. */
export function emitFunction(script: Script, body: FunctionBody, options: FunctionOptions = {}): string {
  const { signature, parameters, statements, location, end } = body;
  const f = new Emitter(script, body.name, signature, options.isTopLevel);
  f.at(location);
  const opening = f.line('');
  const firstDeclared = options.isMethod ? 2 : 0;
  f.emit('done:{');
  f.scopes.within('block', () => {
    parameters.forEach((parameter, index) => {
      const isSelf = options.isMethod && index === 0;
      const isConsumed = isSelf ? signature.consumesSelf : signature.consumed?.includes(index - firstDeclared);
      f.withTemporaries(() => receive(f, parameter, `a${index}`, isConsumed ?? false));
    });
    options.begin?.(f);
    emitStatements(f, statements, { end });
  });
  if (signature.result.kind !== 'void') f.emit(`result=${zeroOperand(f, signature.result).text};`);
  f.emit('}');
  emitEpilogue(f);

  const name = script.freshName('f');
  const names = [...(options.hidden ? [options.hidden] : []), ...parameters.map((_, index) => `a${index}`)];
  if (f.needs.variadics) names.push('...rest');
  script.add([{ ...opening, text: `function ${name}(${names}){${prologueText(f)}` }]);
  script.add(f.lines);
  return name;
}

function receive(f: Emitter, parameter: VariableSymbol, argument: string, isConsumed: boolean): void {
  const { type, borrowed } = parameter;
  const place = allocateLocal(f, parameter);
  const isRetained = isCounted(type) && type.ownership === 'strong' && !borrowed && !isConsumed;
  storeFirst(f, place, isRetained ? { text: f.temporary(`retain(${argument})`) } : wholeValue(argument, type));
  if (!borrowed) releaseAtScopeEnd(f, place, false);
}

function prologueText(f: Emitter): string {
  const { poll, stack, variadics } = f.needs;
  return [
    `let result${[...f.declarations].map(([name, initial]) => `,${name}=${initial}`).join('')};`,
    poll ? 'if(flag[0]!==0)interrupt();' : '',
    stack ? `const caller=memory.stackPointer,frame=memory.pushFrame(${f.frameSize},${f.frameAlignment});` : '',
    variadics ? 'const list=variadics.push(rest);' : '',
  ].join('');
}

function emitEpilogue(f: Emitter): void {
  const { result, returnsRetained } = f.signature;
  for (const text of f.atExit) f.emit(text);
  if (f.needs.variadics) f.emit('variadics.pop(list);');
  if (f.needs.stack) f.emit('memory.stackPointer=caller;');
  f.emit(`return ${f.arc && isCounted(result) && !returnsRetained ? 'pools.handOff(result)' : 'result'};}`);
}

export function emitReturn(f: Emitter, expression: Expression | undefined): void {
  const type = f.signature.result;
  fullExpression(f, () => {
    let operand: Operand = zeroOperand(f, type);
    if (expression) operand = (f.arc && (isCounted(type) || isManagedRecord(type)) ? ownedValue : value)(f, expression);
    if (type.kind !== 'void') f.emit(`result=${operand.text};`);
  });
  f.scopes.leave({ label: 'done', depth: 0 });
}
