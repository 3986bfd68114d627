// Fast enumeration, exceptions and locks.
import type * as ast from '../../syntax/ast';
import { ID, isRetainable, isVoidPointer } from '../basic-types';
import type { Checker } from '../checker';
import { inferOwnership } from '../declarations/ownership';
import { declareParameters } from '../declarations/signatures';
import { resolveValueType } from '../declarations/type-syntax';
import { requireAssignable } from '../expressions/assignments';
import { checkExpression, checkValue } from '../expressions/expressions';
import { convert } from '../expressions/nodes';
import type { FunctionContext } from '../function-context';
import { findMethod, recipientOf } from '../objc/recipients';
import { LIBRARY_ORIGIN } from '../scope';
import type { CatchClause, Expression, Statement, VariableSymbol } from '../tree';
import { quoteType } from '../type-names';
import { inStatementScope } from './jumps';
import { checkCompound, checkLoopBody } from './statements';

const ENUMERATION_SELECTOR = 'countByEnumeratingWithState:objects:count:';

const NOT_ENUMERABLE = /^NS(Object|Number|Value|Date|(Mutable)?(String|Data|IndexSet))$/;

export function checkForIn(checker: Checker, context: FunctionContext, syntax: ast.ForIn): Statement {
  const location = syntax.loc;
  const collection = checkValue(checker, syntax.collection);
  const { type } = collection;
  if (type.kind === 'object') {
    const origin = type.className === undefined ? undefined : checker.classNamed(type.className)?.interface?.origin;
    if (checker.arc && type.className !== undefined && origin === undefined)
      checker.error(
        location,
        checker.library.texts.refusalOf(type.className) ??
          `collection expression type '${type.className}' is a forward declaration`,
      );
    const mayLackIt = origin !== undefined && (origin !== LIBRARY_ORIGIN || NOT_ENUMERABLE.test(type.className ?? ''));
    if (mayLackIt && !findMethod(checker, recipientOf(checker, collection), ENUMERATION_SELECTOR)) {
      checker.warn(
        location,
        undefined,
        `collection expression type ${quoteType(type)} may not respond to '${ENUMERATION_SELECTOR}'`,
      );
    }
  } else if (type.kind !== 'error') {
    checker.error(collection.location, `the type ${quoteType(type)} is not a pointer to a fast-enumerable object`);
  }
  const check = (): Statement => {
    const element =
      syntax.element.kind === 'declaration'
        ? declareElement(checker, syntax.element)
        : checkElementPlace(checker, syntax.element);
    if (!isRetainable(element.type) && element.type.kind !== 'error') {
      checker.error(syntax.element.loc, `selector element type ${quoteType(element.type)} is not a valid object`);
    }
    return { kind: 'forIn', element, collection, body: checkLoopBody(checker, context, syntax.body), location };
  };
  return inStatementScope(checker, check, { location, bypassed: 'the start of a fast enumeration loop' });
}

function declareElement(checker: Checker, declaration: ast.Declaration): VariableSymbol {
  const [declarator] = declaration.declarators;
  const { name, loc } = declarator;
  const written = declarator.type.kind === 'auto' ? ID : resolveValueType(checker, declarator.type);
  const type = inferOwnership(checker, written, 'storage', loc);
  const { byReference } = declaration;
  const borrowed = type.ownership === 'strong' && !written.ownership && !byReference;
  const symbol: VariableSymbol = { kind: 'variable', name, type, borrowed, byReference };
  checker.declare({ kind: 'variable', ...checker.declared(name, declarator), symbol, owner: checker.function });
  return symbol;
}

function checkElementPlace(checker: Checker, syntax: ast.Expression): Expression {
  const place = checkExpression(checker, syntax);
  requireAssignable(checker, place, syntax.loc);
  return place;
}

export function checkTry(checker: Checker, context: FunctionContext, syntax: ast.Try): Statement {
  const body = checkCompound(checker, syntax.body, 'initialization of @try block');
  context.catchDepth++;
  const catches = syntax.catches.map((clause) => checker.inScope(() => checkCatch(checker, clause)));
  context.catchDepth--;
  const final = syntax.finally && checkCompound(checker, syntax.finally, 'initialization of @finally block');
  return { kind: 'try', body, catches, finally: final, location: syntax.loc };
}

function checkCatch(checker: Checker, { parameter, body, loc }: ast.Catch): CatchClause {
  const variable = parameter && declareParameters(checker, [parameter])[0].symbol;
  const type = variable?.type ?? ID;
  if (type.kind !== 'object' && type.kind !== 'error')
    checker.error(loc, '@catch parameter is not a pointer to an interface type');
  if (type.kind === 'object' && !type.className && type.protocols?.length)
    checker.error(loc, 'illegal qualifiers on @catch parameter');
  const className = type.kind === 'object' ? type.className : undefined;
  if (className) checker.useClass(className, loc);
  return { className, variable, body: checkCompound(checker, body, 'initialization of @catch block') };
}

export function checkThrow(checker: Checker, context: FunctionContext, { value, loc: location }: ast.Throw): Statement {
  if (!value && context.catchDepth === 0) checker.error(location, '@throw (rethrow) used outside of a @catch block');
  return { kind: 'throw', value: value && checkObject(checker, value, '@throw'), location };
}

export function checkSynchronized(checker: Checker, syntax: ast.Synchronized): Statement {
  const lock = checkObject(checker, syntax.lock, '@synchronized');
  const body = checkCompound(checker, syntax.body, 'initialization of @synchronized block');
  return { kind: 'synchronized', lock, body, location: syntax.loc };
}

function checkObject(checker: Checker, syntax: ast.Expression, keyword: string): Expression {
  const value = checkValue(checker, syntax);
  if (value.type.kind === 'object' || value.type.kind === 'error') return value;
  if (isVoidPointer(value.type)) return convert(value, ID);
  return checker.error(syntax.loc, `${keyword} requires an Objective-C object type (${quoteType(value.type)} invalid)`);
}
