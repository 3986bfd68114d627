// Typed tree to JavaScript. The code is bound to one runtime: selectors, classes and addresses are constants in it.
import { methodName } from '../runtime/class';
import type { Callable, Implementation } from '../runtime/code';
import type { IvarDescription, IvarPosition } from '../runtime/ivars';
import { shapeOf, type Shape } from '../runtime/kinds';
import type { Runtime } from '../runtime/runtime';
import { familyOf } from '../runtime/selectors';
import { sizeOf } from '../semantics';
import type {
  FunctionBody,
  FunctionDefinition,
  ImplementationDefinition,
  IvarDefinition,
  MethodDefinition,
  Statement,
  Unit,
} from '../semantics/tree';
import type { FunctionType } from '../semantics/types';
import { emitAccessor } from './accessors';
import { sendText } from './calls';
import type { Emitter } from './emitter';
import { emitFunction } from './functions';
import { positionOf } from './lvalues';
import { describeType, METHOD_PREFIX, shapeOfFunction, strongOffsetsOf } from './representation';
import { Script, type ResultHandler } from './script';
import { directShape } from './unpacked';
import { alignmentFor } from './variables';

export { describeType, strongOffsetsOf } from './representation';
export type { ResultHandler } from './script';

/** A unit's code, ready to be loaded. */
export interface Image {
  readonly unit: Unit;
  readonly bodies: ReadonlyMap<FunctionDefinition | MethodDefinition, Implementation>;
  /** The methods that send their own selector to `super`, or for an initializer, any other. */
  readonly superSenders: ReadonlySet<MethodDefinition>;
  /** Stores the constant initializers. */
  readonly initializeVariables: Callable | undefined;
  /** The handler is an argument, since a constant would live, with all that it holds, as long as any of the code. */
  readonly runStatements: ((onResult?: ResultHandler) => void) | undefined;
}

const NO_ARGUMENTS: FunctionType = { kind: 'function', result: { kind: 'void' }, parameters: [], variadic: false };

/** Makes a unit's names known. All units of a program are declared before code is generated for any. */
export function declareUnit(runtime: Runtime, unit: Unit): void {
  for (const { symbol } of unit.functions) runtime.linker.userFunction(symbol.linkName);
  for (const { symbol } of unit.variables) {
    runtime.linker.defineVariable(symbol.linkName!, sizeOf(symbol.type), alignmentFor(symbol));
  }
  for (const { className, categoryName } of unit.implementations) {
    if (categoryName === undefined) runtime.classes.declare(className);
  }
}

export function generate(runtime: Runtime, unit: Unit): Image {
  const script = new Script(runtime, unit.arc);
  const emitted: { key: unknown; name: string; shape: Shape }[] = [];
  for (const definition of unit.functions) {
    const { body } = definition;
    const shape = directShape(shapeOfFunction(body.signature));
    const recursion = { linkName: definition.symbol.linkName, shape };
    const name = emitFunction(script, body, { isUnpacked: shape.packed !== undefined, recursion });
    emitted.push({ key: definition, name, shape });
  }
  const superSenders = new Set<MethodDefinition>();
  for (const implementation of unit.implementations) {
    for (const method of implementation.methods) {
      const shape = shapeOfFunction((method.body ?? method.accessor!).signature, METHOD_PREFIX);
      emitted.push({ key: method, name: emitMethod(script, implementation, method), shape });
      const { superSelectors } = script;
      const isInitializer = method.body?.signature.consumesSelf || familyOf(method.selector) === 'init';
      if (superSelectors.has(method.selector) || (isInitializer && superSelectors.size > 0)) superSenders.add(method);
      superSelectors.clear();
    }
  }
  const initializers = variableInitializers(unit);
  for (const body of [initializers, unit.topLevel]) {
    if (!body) continue;
    const name = emitFunction(script, body, { isTopLevel: true, hidden: 'onResult' });
    emitted.push({ key: body, name, shape: shapeOf('void', []) });
  }
  const functions = emitted.length === 0 ? [] : (script.evaluate(emitted.map(({ name }) => name)) as Callable[]);
  const bodies = new Map(emitted.map(({ key, shape }, index) => [key, { shape, run: functions[index] }]));
  return {
    unit,
    superSenders,
    bodies: bodies as Image['bodies'],
    initializeVariables: bodies.get(initializers)?.run,
    runStatements: bodies.get(unit.topLevel)?.run as Image['runStatements'],
  };
}

function emitMethod(script: Script, owner: ImplementationDefinition, method: MethodDefinition): string {
  const { body, accessor, selector, isClassMethod } = method;
  const cls = script.runtime.classes.linked(owner.className);
  if (!body) return emitAccessor(script, methodName(cls, selector, owner.categoryName), method, accessor!);
  const deallocates = script.arc && selector === 'dealloc' && !isClassMethod;
  const sendDeallocToSuper = (f: Emitter): void => {
    script.superSelectors.add(selector);
    const superclass = `${f.constant(cls)}.superclass`;
    f.atExit.push(`if(${superclass}!==null)${sendText(f, 'a0', selector, NO_ARGUMENTS, '', superclass)};`);
  };
  return emitFunction(script, body, { isMethod: true, begin: deallocates ? sendDeallocToSuper : undefined });
}

function variableInitializers({ variables }: Unit): FunctionBody | undefined {
  const statements = variables
    .filter(({ setByStatement }) => !setByStatement)
    .map(({ symbol, initializer, location }): Statement => ({
      kind: 'declare',
      variable: symbol,
      initializer,
      location,
    }));
  if (statements.length === 0) return undefined;
  const { location } = statements[0];
  return { name: 'static initializers', location, end: location, signature: NO_ARGUMENTS, parameters: [], statements };
}

/** What the runtime needs to know of a compiled ivar. */
export function describeIvar(runtime: Runtime, ivar: IvarDefinition): IvarDescription & { position: IvarPosition } {
  const { symbol, ...layout } = ivar;
  const { name, type, bitWidth } = symbol;
  return {
    ...layout,
    name,
    bitWidth,
    type: describeType(type, bitWidth),
    strongOffsets: strongOffsetsOf(type),
    position: positionOf(runtime, symbol),
  };
}
