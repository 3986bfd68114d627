// Message expressions.
import type * as ast from '../../syntax/ast';
import { startOf } from '../../syntax/ast';
import type { Note } from '../../syntax/diagnostics';
import type { Location } from '../../syntax/source';
import { functionReturning, ID, instanceOf, isRetainable, SELECTOR } from '../basic-types';
import type { Checker } from '../checker';
import { COMPLETION_MARKER } from '../completion-hook';
import { resolveType } from '../declarations/type-syntax';
import { checkArguments } from '../expressions/calls';
import { checkValue } from '../expressions/expressions';
import { visibleIvar } from '../expressions/names';
import { anyFailed, convert, errorAt, isNull, promoteArgument } from '../expressions/nodes';
import { LIBRARY_ORIGIN } from '../scope';
import { didYouMean } from '../suggestions';
import type { Expression } from '../tree';
import { quoteType } from '../type-names';
import type { FunctionType, ObjectType, Type } from '../types';
import { checkAvailability } from '../warnings/availability';
import { warnAboutMessage } from '../warnings/messages';
import { containersFor, findDeclaredMethod, lineageOf } from './lookup';
import { memberKey, methodsOf, type MethodDeclaration } from './model';
import {
  classRecipient,
  findAnyMethod,
  findMethod,
  pooledMethods,
  recipientOf,
  signatureFor,
  superRecipient,
  type Recipient,
} from './recipients';

const COUNTING_SELECTORS: ReadonlySet<string> = new Set(['retain', 'release', 'autorelease', 'retainCount', 'dealloc']);

export function checkMessage(checker: Checker, syntax: ast.Message): Expression {
  const { selector, selectorLoc, args, loc: location } = syntax;
  const recipient = checkReceiver(checker, syntax.receiver);
  const hasFailed = recipient.node.kind !== 'super' && anyFailed(recipient.node);
  if (!hasFailed && selector.includes(COMPLETION_MARKER)) {
    return checker.reportCompletion(
      { kind: 'message', type: recipient.type, isClassSide: recipient.isClassSide, selector },
      selectorLoc,
    );
  }
  const method = hasFailed ? undefined : resolveMethod(checker, recipient, selector, selectorLoc);
  if (!method) {
    const values = args.map((argument) => promoteArgument(checkValue(checker, argument)));
    if (hasFailed || checker.arc) return errorAt(location);
    const signature = functionReturning(
      ID,
      values.map(({ type }) => type),
    );
    return { kind: 'send', receiver: recipient.node, selector, signature, arguments: values, type: ID, location };
  }
  const signature = signatureFor(checker, recipient, method);
  const expected = signature.parameters.length;
  if (args.length > expected && !signature.variadic) {
    return checker.error(
      startOf(args[expected]),
      `too many arguments to method call, expected ${expected}, have ${args.length}`,
    );
  }
  const values = checkArguments(checker, signature, method.attributes, args, 'sending');
  warnAboutMessage(checker, recipient, method, values, selectorLoc);
  return buildSend(checker, recipient, method, signature, values, location);
}

function checkReceiver(checker: Checker, syntax: ast.Receiver): Recipient {
  const location = syntax.loc;
  if (syntax.kind === 'super') return superRecipient(checker, location);
  if (syntax.kind === 'type') {
    const named =
      syntax.type.kind === 'named'
        ? ({ kind: 'identifier', name: syntax.type.name, loc: location } as const)
        : undefined;
    if (named && visibleIvar(checker, named.name))
      return checkReceiver(checker, { kind: 'expression', expression: named, loc: location });
    const type = resolveType(checker, syntax.type);
    if (type.kind === 'object' && type.className)
      return classRecipient(checker, { ...type, className: type.className }, location);
    return recipientOf(
      checker,
      type.kind === 'error'
        ? errorAt(location)
        : checker.error(location, `receiver type ${quoteType(type)} is not an Objective-C class`),
    );
  }
  const value = checkValue(checker, syntax.expression);
  const { type } = value;
  if (isRetainable(type) || type.kind === 'error') return recipientOf(checker, value);
  const notes =
    isNull(value) && type.kind === 'pointer'
      ? [{ text: "nil itself has no object type; write '(id)nil', or use a variable that holds nil" }]
      : [];
  if (checker.arc || (type.kind !== 'pointer' && type.kind !== 'integer'))
    return recipientOf(checker, checker.error(location, `bad receiver type ${quoteType(type)}`, ...notes));
  checker.warn(
    location,
    'receiver-expr',
    `receiver type ${quoteType(type)} is not 'id' or interface pointer, consider casting it to 'id'`,
  );
  return recipientOf(checker, convert(value, ID));
}

/** Reports a method that is missing: under ARC with an error, and otherwise with a warning. */
function resolveMethod(
  checker: Checker,
  recipient: Recipient,
  selector: string,
  location: Location,
): MethodDeclaration | undefined {
  const { type, isClassSide, isOpen } = recipient;
  if (checker.arc && COUNTING_SELECTORS.has(selector)) {
    checker.error(location, `ARC forbids explicit message send of '${selector}'`, manualCountingNote(checker));
    return undefined;
  }
  const method =
    findMethod(checker, recipient, selector) ??
    (isOpen ? findAnyMethod(checker, recipient, selector, location) : undefined);
  if (
    method &&
    isClassSide &&
    isOpen &&
    !method.isClassMethod &&
    method.container.kind !== 'protocol' &&
    checker.classNamed(method.container.name)?.superclassName &&
    !findDeclaredMethod(checker, instanceOf('NSObject'), selector, false)
  ) {
    checker.warn(
      location,
      'objc-method-access',
      `instance method '${selector}' is being used on 'Class' which is not in the root class`,
    );
  }
  if (method) return method;
  const { className } = type;
  const declaration = className === undefined ? undefined : checker.classNamed(className);
  const memberRefusal = refusalOfMember(checker, recipient, selector);
  if (memberRefusal) return void checker.error(location, memberRefusal);
  const refusal = className && !declaration?.interface && checker.library.texts.refusalOf(className);
  if (refusal) checker.error(location, refusal);
  else if (className && !declaration?.interface) {
    const problem = `receiver '${className}' for ${isClassSide ? 'class' : 'instance'} message is a forward declaration`;
    if (checker.arc) checker.error(location, problem);
    else if (isClassSide) checker.warn(location, 'receiver-forward-class', problem);
  } else if (
    !checker.arc &&
    !isClassSide &&
    className &&
    !type.protocols?.length &&
    pooledMethods(checker, selector, false).length > 0
  ) {
    checker.warn(location, undefined, `'${className}' may not respond to '${selector}'`);
  } else reportMissingMethod(checker, recipient, selector, location);
  return checker.arc ? undefined : findAnyMethod(checker, recipient, selector, location);
}

export function manualCountingNote(checker: Checker): Note {
  return {
    text: `to count references by hand, ${checker.mode === 'cell' ? "run '%arc off', or start the cell with '%%no-arc'" : "pass '--no-arc'"}`,
  };
}

function reportMissingMethod(checker: Checker, recipient: Recipient, selector: string, location: Location): void {
  const { type, isClassSide } = recipient;
  const [side, otherSide] = isClassSide ? ['class', 'an instance'] : ['instance', 'a class'];
  const suggestion = didYouMean(checker, selector, () => {
    const containers = [...containersFor(checker, type)];
    if (containers.length === 0) return [...checker.namespace.methodPool.keys()].map((key) => key.slice(1));
    return containers
      .flatMap(methodsOf)
      .filter((each) => each.isClassMethod === isClassSide)
      .map(({ name }) => name);
  });
  const notes: Note[] = [];
  if (findDeclaredMethod(checker, type, selector, !isClassSide))
    notes.push({ text: `'${selector}' is ${otherSide} method` });
  else if (!suggestion) notes.push(...unsupportedNote(checker, type));
  if (!checker.arc) {
    const problem = `${side} method '${memberKey(selector, isClassSide)}' not found (return type defaults to 'id')`;
    checker.warn(location, 'objc-method-access', problem + suggestion, ...notes);
  } else if (type.className && !isClassSide) {
    checker.error(
      location,
      `no visible @interface for '${type.className}' declares the selector '${selector}'${suggestion}`,
      ...notes,
    );
  } else checker.error(location, `no known ${side} method for selector '${selector}'${suggestion}`, ...notes);
}

/** The library's own words about a real method or property of Apple's that it lacks. */
export function refusalOfMember(checker: Checker, { type, isClassSide }: Recipient, name: string): string | undefined {
  return lineageOf(checker, type.className)
    .map((owner) => checker.library.texts.refusalOf(`${isClassSide ? '+' : '-'}[${owner.name} ${name}]`))
    .find((text) => text !== undefined);
}

/** For a member that one of the library's classes lacks. */
export function unsupportedNote(checker: Checker, { className }: ObjectType): Note[] {
  if (className === undefined || checker.classNamed(className)?.interface?.origin !== LIBRARY_ORIGIN) return [];
  return [{ text: `if Apple's ${className} has it, then it is not supported by this kernel` }];
}

export function buildSend(
  checker: Checker,
  recipient: Recipient,
  method: MethodDeclaration,
  signature: FunctionType,
  values: readonly Expression[],
  location: Location,
): Expression {
  const { node: receiver, isSelf } = recipient;
  // A block that is passed for a type parameter becomes an object, which is when ARC copies it.
  const isErased = (type: Type, index: number): boolean =>
    type.kind === 'block' && method.signature.parameters.at(index)?.kind === 'object';
  if (signature.parameters.some(isErased)) {
    const parameters = signature.parameters.map((type, index) => (isErased(type, index) ? ID : type));
    const erased = values.map((value, index) => (isErased(value.type, index) ? convert(value, ID) : value));
    return buildSend(checker, recipient, method, { ...signature, parameters }, erased, location);
  }
  const { name: selector } = method;
  checkAvailability(checker, method, location);
  const context = checker.function?.method;
  const toSuper = receiver.kind === 'super';
  const isInit = method.family === 'init';
  const isOwn = toSuper || isSelf === true;
  if (isOwn) context?.ownSends.push({ toSuper, selector, isInit, location });
  const consumesReceiver =
    checker.arc && isOwn && isInit && context?.declaration.family === 'init' && checker.function?.kind === 'method';
  return {
    kind: 'send',
    receiver,
    selector,
    signature,
    arguments: values,
    consumesReceiver,
    type: signature.result,
    location,
  };
}

export function checkSelectorLiteral(checker: Checker, { selector, loc: location }: ast.SelectorLiteral): Expression {
  if (checker.arc && COUNTING_SELECTORS.has(selector))
    checker.error(location, `ARC forbids use of '${selector}' in a @selector`, manualCountingNote(checker));
  return { kind: 'selector', name: selector, type: SELECTOR, location };
}
