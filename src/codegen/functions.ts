import type { Expression, FunctionBody, VariableSymbol } from '../semantics/tree';
import { Emitter, TWIN, type Recursion } from './emitter';
import { fullExpression, value, zeroOperand } from './expressions';
import { releaseAtScopeEnd } from './initializers';
import type { Operand } from './operands';
import { ownedValue, storeFirst } from './ownership';
import { wholeValue, write } from './places';
import { hinted, isCounted, isManagedRecord, kindOf } from './representation';
import type { Line, Script } from './script';
import { emitStatements } from './statements';
import { resultText, unpackedParameter, unpackedText } from './unpacked';
import { allocateLocal } from './variables';

export interface FunctionOptions {
  /** JavaScript parameters that come before those of the source. */
  readonly hidden?: string;
  readonly isMethod?: boolean;
  readonly isBlock?: boolean;
  readonly isTopLevel?: boolean;
  /** Its flat structs travel as `unpacked.ts` says. */
  readonly isUnpacked?: boolean;
  readonly recursion?: Recursion;
  /** Emits what comes between the parameters and the statements. */
  readonly begin?: (f: Emitter) => void;
}

const MOST_ATTEMPTS = 3;
const LONGEST_DOUBLED = 80;

/** Adds a function to the script, and gives its JavaScript name. */
export function emitFunction(script: Script, body: FunctionBody, options: FunctionOptions = {}): string {
  const splitLocals = new Set<VariableSymbol>();
  for (let attempt = 1; ; attempt++) {
    const known = splitLocals.size;
    const f = new Emitter(script, body.name, body.signature, options.isTopLevel, splitLocals);
    f.recursion = options.recursion;
    const opening = emitBody(f, body, options);
    // Each attempt emits the function's blocks again, so one that is itself a block gets no second one.
    if (splitLocals.size > known && attempt < MOST_ATTEMPTS && !options.isBlock) continue;
    return addFunction(script, [opening, ...f.lines]);
  }
}

/** V8 never inlines a function into itself. So a short recursive one is written twice, and each calls the other. */
function addFunction(script: Script, lines: readonly Line[]): string {
  const isDoubled = lines.length <= LONGEST_DOUBLED && lines.some(({ text }) => text.includes(TWIN));
  const names = isDoubled ? [script.freshName('f'), script.freshName('f')] : [script.freshName('f')];
  names.forEach((name, index) => {
    const twin = names.at(index - 1)!;
    const [opening, ...rest] = lines.map((line) =>
      line.text.includes(TWIN) ? { ...line, text: line.text.replace(TWIN, twin) } : line,
    );
    script.add([{ ...opening, text: `function ${name}${opening.text}` }, ...rest]);
  });
  return names[0];
}

/** Gives the first line from its parameters on, which can be written only after the others. */
function emitBody(f: Emitter, body: FunctionBody, options: FunctionOptions): Line {
  const { signature, parameters, statements, location, end } = body;
  f.at(location);
  const opening = f.line('');
  const firstDeclared = options.isMethod ? 2 : 0;
  const received = parameters.map(({ type }, index) =>
    options.isUnpacked ? unpackedParameter(`a${index}`, kindOf(type)) : wholeValue(`a${index}`, type),
  );
  f.emit('done:{');
  f.scopes.within('block', () => {
    parameters.forEach((parameter, index) => {
      const isSelf = options.isMethod && index === 0;
      const isConsumed = isSelf ? signature.consumesSelf : signature.consumed?.includes(index - firstDeclared);
      f.withTemporaries(() => receive(f, parameter, received[index], isConsumed ?? false));
    });
    options.begin?.(f);
    emitStatements(f, statements, { end });
  });
  setResult(f, zeroOperand(f, signature.result));
  f.emit('}');
  emitEpilogue(f, options.isUnpacked ?? false);
  const names = [
    ...(options.hidden ? [options.hidden] : []),
    ...received.map((each) => (options.isUnpacked ? unpackedText(each) : each.text)),
  ];
  if (f.needs.variadics) names.push('...rest');
  return { ...opening, text: `(${names}){${prologueText(f)}` };
}

function receive(f: Emitter, parameter: VariableSymbol, argument: Operand, isConsumed: boolean): void {
  const { type, borrowed } = parameter;
  const place = allocateLocal(f, parameter);
  const isRetained = isCounted(type) && type.ownership === 'strong' && !borrowed && !isConsumed;
  const text = isRetained ? f.temporary(`retain(${argument.text})`) : hinted(argument.text, kindOf(type));
  // An `__autoreleasing` parameter is stored as it comes.
  (type.ownership === 'autoreleasing' ? write : storeFirst)(f, place, { ...argument, text });
  if (!borrowed) releaseAtScopeEnd(f, place, false);
}

function prologueText(f: Emitter): string {
  const { poll, stack, variadics } = f.needs;
  return [
    `let result${[...f.declarations].map(([name, initial]) => `,${name}=${initial}`).join('')};`,
    f.loopCount > 0 ? f.script.loopPrologue() : '',
    poll ? 'if(flag[0]!==0)interrupt();' : '',
    stack ? `const caller=memory.stackPointer,frame=memory.pushFrame(${f.frameSize},${f.frameAlignment});` : '',
    variadics ? 'const list=variadics.push(rest);' : '',
  ].join('');
}

/** A flat struct is kept as its scalars until the one `return`, where V8 can most often do without the whole. */
function resultOf(f: Emitter): Operand {
  return unpackedParameter('result', kindOf(f.signature.result));
}

function setResult(f: Emitter, operand: Operand): void {
  const { leaves } = resultOf(f);
  for (const name of leaves ?? []) f.declarations.set(name, '0');
  if (leaves) f.emit(leaves.map((name, index) => `${name}=${operand.leaves![index]};`).join(''));
  else if (f.signature.result.kind !== 'void') f.emit(`result=${operand.text};`);
}

function emitEpilogue(f: Emitter, isUnpacked: boolean): void {
  const { result, returnsRetained } = f.signature;
  for (const text of f.atExit) f.emit(text);
  if (f.needs.variadics) f.emit('variadics.pop(list);');
  if (f.needs.stack) f.emit('memory.stackPointer=caller;');
  const text = isUnpacked ? resultText(resultOf(f), kindOf(result)) : resultOf(f).text;
  f.emit(`return ${f.arc && isCounted(result) && !returnsRetained ? `pools.handOff(${text})` : text};}`);
}

export function emitReturn(f: Emitter, expression: Expression | undefined): void {
  const type = f.signature.result;
  fullExpression(f, () => {
    let operand: Operand = zeroOperand(f, type);
    if (expression) operand = (f.arc && (isCounted(type) || isManagedRecord(type)) ? ownedValue : value)(f, expression);
    setResult(f, operand);
  });
  f.scopes.leave({ label: 'done', depth: 0 });
}
