// Warnings about particular kinds of message.
import type { Location } from '../../syntax/source';
import type { Checker } from '../checker';
import { anyFailed, variableRead, withoutConversions } from '../expressions/nodes';
import type { MethodDeclaration } from '../objc/model';
import type { Recipient } from '../objc/recipients';
import type { Expression } from '../tree';
import { warnAboutRetainCycle } from './retain-cycles';

const STORING_SELECTOR = /^_*(set|add|append|insert)(?![a-z])/;
const PERFORMING_SELECTOR = /^performSelector:(withObject:){0,2}$/;

const INSERTING_SELECTOR = /^(addObject:|insertObject:atIndex:|setObject:forKey:|setValue:forKey:)$/;
const COPYING_SELECTOR = /^(?:string|array|dictionary|init)With(String|Array|Dictionary):$/;
const LITERAL_CLASSES: ReadonlyMap<Expression['kind'], string> = new Map([
  ['objcString', 'NSString'],
  ['arrayLiteral', 'NSArray'],
  ['dictionaryLiteral', 'NSDictionary'],
] as const);

export function warnAboutMessage(
  checker: Checker,
  recipient: Recipient,
  { name: selector }: MethodDeclaration,
  values: readonly Expression[],
  location: Location,
): void {
  const { node } = recipient;
  if (values.length > 0 && !anyFailed(values[0])) {
    if (INSERTING_SELECTOR.test(selector)) warnAboutCircularContainer(checker, recipient, values[0]);
    warnAboutRedundantLiteral(checker, recipient, selector, values[0], location);
  }
  if (!checker.arc) return;
  if (STORING_SELECTOR.test(selector) && selector !== 'addOperationWithBlock:') {
    for (const value of values) warnAboutRetainCycle(checker, node.kind === 'super' ? node.self : node, value);
  }
  if (PERFORMING_SELECTOR.test(selector) && values[0].kind !== 'selector' && !anyFailed(values[0])) {
    checker.warn(
      location,
      'arc-performSelector-leaks',
      'performSelector may cause a leak because its selector is unknown',
    );
  }
}

function warnAboutRedundantLiteral(
  checker: Checker,
  { type, isClassSide }: Recipient,
  selector: string,
  value: Expression,
  location: Location,
): void {
  const className = LITERAL_CLASSES.get(withoutConversions(value).kind);
  if (!className || className !== type.className || !(isClassSide || checker.arc)) return;
  if (className === `NS${COPYING_SELECTOR.exec(selector)?.[1]}`)
    checker.warn(location, 'objc-redundant-literal-use', `using '${selector}' with a literal is redundant`);
}

export function warnAboutCircularContainer(checker: Checker, { node, type }: Recipient, value: Expression): void {
  if (node.kind === 'super' || !/^NSMutable(Array|Dictionary|Set|OrderedSet)$/.test(type.className ?? '')) return;
  const variable = variableRead(node);
  if (!variable || variable !== variableRead(withoutConversions(value))) return;
  checker.warn(
    value.location,
    'objc-circular-container',
    `adding '${variable.name}' to '${variable.name}' might cause circular dependency in container`,
  );
}
