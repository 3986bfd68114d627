// Warnings about particular kinds of message.
import type { Location } from '../../syntax/source';
import type { Checker } from '../checker';
import { anyFailed } from '../expressions/nodes';
import type { MethodDeclaration } from '../objc/model';
import type { Recipient } from '../objc/recipients';
import type { Expression } from '../tree';
import { warnAboutRetainCycle } from './retain-cycles';

const STORING_SELECTOR = /^_*(set|add|append|insert)(?![a-z])/;
const PERFORMING_SELECTOR = /^performSelector:(withObject:){0,2}$/;

export function warnAboutMessage(
  checker: Checker,
  { node }: Recipient,
  { name: selector }: MethodDeclaration,
  values: readonly Expression[],
  location: Location,
): void {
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
