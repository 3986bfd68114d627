// A method's definition against its declaration.
import type * as ast from '../../syntax/ast';
import { isRetainable } from '../basic-types';
import { noteAt, type Checker } from '../checker';
import { areCompatible } from '../compatibility';
import { adoptedProtocols } from '../objc/lookup';
import type { MethodDeclaration } from '../objc/model';
import { isAssignable, substituteSignature } from '../objc/subtyping';
import type { ImplementationContext } from '../objc/synthesis';
import { LIBRARY_ORIGIN } from '../scope';
import { quoteType } from '../type-names';
import type { Type } from '../types';
import { isDeprecated } from './availability';

export function warnAboutMismatchedMethod(
  checker: Checker,
  context: ImplementationContext,
  method: MethodDeclaration,
  declared: MethodDeclaration,
  syntax: ast.Method,
): void {
  const { container, interfaces, owner } = context;
  const { name, location } = method;
  const previous = noteAt(declared, 'previous definition is here');
  const isPromised =
    container.categoryName === undefined
      ? !declared.container.categoryName
      : interfaces.includes(declared.container) || adoptedProtocols(checker, interfaces).has(declared.container);
  const isClasses = declared.container === owner.interface && declared.origin !== LIBRARY_ORIGIN;
  if (
    container.categoryName !== undefined &&
    isClasses &&
    !declared.property &&
    name !== 'load' &&
    !isDeprecated(declared.attributes)
  ) {
    checker.warn(
      location,
      'objc-protocol-method-implementation',
      'category is implementing a method which will also be implemented by its primary class',
      ...previous,
    );
  }
  if (!isPromised) return;
  // The caller would release what the method did not retain, or the other way round.
  if (
    checker.arc &&
    method.family !== declared.family &&
    method.signature.result.kind !== 'error' &&
    !declared.property
  ) {
    checker.error(
      location,
      `method implementation does not match its declaration: only one of them is in the '${method.family ?? declared.family}' family`,
      ...previous,
    );
    return;
  }
  const promised = substituteSignature(declared.signature, undefined);
  const { result, parameters, variadic } = method.signature;
  if (variadic !== promised.variadic)
    checker.warn(location, undefined, 'conflicting variadic declaration of method and its implementation', ...previous);
  if (!isSubstitutable(checker, promised.result, result)) {
    checker.warn(
      location,
      'mismatched-return-types',
      `conflicting return type in implementation of '${name}': ${quoteType(promised.result)} vs ${quoteType(result)}`,
      ...previous,
    );
  }
  parameters.forEach((parameter, index) => {
    if (isSubstitutable(checker, parameter, promised.parameters[index])) return;
    const types = `${quoteType(promised.parameters[index])} vs ${quoteType(parameter)}`;
    checker.warn(
      syntax.parameters[index].loc,
      'mismatched-parameter-types',
      `conflicting parameter types in implementation of '${name}': ${types}`,
      ...previous,
    );
  });
}

/** Two object types never draw a warning by default, whatever their classes. */
function isSubstitutable(checker: Checker, wanted: Type, given: Type): boolean {
  if (wanted.kind === 'object' && given.kind === 'object') return true;
  if (wanted.kind === 'block' && given.kind === 'block') return isAssignable(checker, wanted, given);
  if (wanted.kind === 'pointer' && given.kind === 'pointer' && isRetainable(wanted.pointee))
    return isSubstitutable(checker, wanted.pointee, given.pointee);
  if (wanted.kind === 'integer' && given.kind === 'integer' && !wanted.enumeration !== !given.enumeration) return false;
  return areCompatible(wanted, given);
}
