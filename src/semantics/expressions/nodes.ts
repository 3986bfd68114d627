// Small builders of typed nodes. They report nothing, and fold constants as they go.
import { encodeUtf8 } from '../../support/utf8';
import type * as ast from '../../syntax/ast';
import type { Location } from '../../syntax/source';
import { CHAR, DOUBLE, ERROR, INT, isVoidPointer, pointerTo, promoted, unqualified, VOID } from '../basic-types';
import type { Expression, Initializer, VariableSymbol } from '../tree';
import type { EnumDefinition, Type } from '../types';
import { foldConversion } from './folding';

export function errorAt(location: Location): Expression {
  return { kind: 'error', type: ERROR, location };
}

export function anyFailed(...expressions: Expression[]): boolean {
  return expressions.some(({ type }) => type.kind === 'error');
}

export function integerNode(value: bigint | number | boolean, type: Type, location: Location): Expression {
  return { kind: 'integer', value: BigInt(value), type, location };
}

export function stringNode(text: string, location: Location): Expression {
  const bytes = encodeUtf8(`${text}\0`);
  return { kind: 'string', bytes, type: { kind: 'array', element: CHAR, length: bytes.length }, location };
}

export function initializerFor(type: Type, value: Expression): Initializer {
  return [{ offset: 0, type, value }];
}

const PLACE_KINDS: ReadonlySet<Expression['kind']> = new Set([
  'string',
  'variable',
  'deref',
  'member',
  'ivar',
  'compoundLiteral',
]);

export function isPlace(expression: Expression): boolean {
  return PLACE_KINDS.has(expression.kind);
}

export function bitWidthOf(place: Expression): number | undefined {
  if (place.kind === 'member') return place.field.bits?.width;
  return place.kind === 'ivar' ? place.ivar.bitWidth : undefined;
}

/** Reads an lvalue, or lets an array decay. */
export function valueOf(expression: Expression): Expression {
  if (!isPlace(expression)) return expression;
  const { type, location } = expression;
  if (type.kind === 'error') return errorAt(location);
  if (type.kind === 'array') return addressOf(expression, pointerTo(type.element));
  if (type.kind === 'void' && expression.kind === 'deref') return convert(expression.pointer, VOID);
  const place = expression.kind === 'compoundLiteral' ? { ...expression, isStatic: false } : expression;
  return { kind: 'load', place, type: unqualified(type), location };
}

export function addressOf(place: Expression, type: Type = pointerTo(place.type)): Expression {
  const whole = wholeOf(place);
  if (whole.kind === 'variable') whole.symbol.addressTaken = true;
  return { kind: 'addressOf', place, type, location: place.location };
}

/** The outermost record of which a place is a member, or the place itself. */
export function wholeOf(place: Expression): Expression {
  return place.kind === 'member' ? wholeOf(place.base) : place;
}

/** A null pointer constant: `0`, `NULL` or `nil`. */
export function isNull(expression: Expression): boolean {
  const { type } = expression;
  return isZero(expression) && (type.kind === 'integer' || isVoidPointer(type));
}

/** A `BOOL`, or the `int` that a comparison or a logical operator gives. */
export function isBooleanValue(value: Expression): boolean {
  if (value.kind === 'compare' || value.kind === 'logical' || (value.kind === 'unary' && value.operator === '!'))
    return true;
  return value.type.kind === 'integer' && value.type.isBool === true;
}

/** The enum of a value, or of a constant whose own type is `int`. */
export function enumerationOf(value: Expression): EnumDefinition | undefined {
  return (
    (value.type.kind === 'integer' ? value.type.enumeration : undefined) ??
    (value.kind === 'integer' ? value.constantOf : undefined)
  );
}

export function isZero(expression: Expression): boolean {
  return expression.kind === 'integer' && expression.value === 0n;
}

/** Leaves the operand as it is when it has the type already. */
export function convert(operand: Expression, target: Type): Expression {
  const from = operand.type;
  if (from === target) return operand;
  const isSame = from.kind === 'integer' && target.kind === 'integer' && from.name === target.name;
  return isSame && operand.kind !== 'integer' ? operand : castTo(operand, target);
}

/** Like `convert`, but the result always has exactly the type given. */
export function castTo(operand: Expression, target: Type): Expression {
  const type = unqualified(target);
  const { location } = operand;
  if (operand.type.kind === 'error' || type.kind === 'error') return errorAt(location);
  return foldConversion(operand, type) ?? { kind: 'convert', operand, type, location };
}

export function withoutConversions(expression: Expression): Expression {
  return expression.kind === 'convert' ? withoutConversions(expression.operand) : expression;
}

/** The type that integer promotion gives to a value that comes from this place. */
export function promotedTypeOf(place: Expression): Type {
  const width = bitWidthOf(place) ?? Infinity;
  return width < 32 && place.type.kind === 'integer' ? INT : promoted(unqualified(place.type));
}

export function promote(value: Expression): Expression {
  if (value.type.kind !== 'integer') return value;
  const source = value.kind === 'load' ? value.place : value.kind === 'assign' ? value.target : value;
  const type = promotedTypeOf(source);
  return value.type.enumeration ? castTo(value, type) : convert(value, type);
}

/** For an argument that no parameter describes. */
export function promoteArgument(value: Expression): Expression {
  return value.type.kind === 'float' && value.type.size === 4 ? convert(value, DOUBLE) : promote(value);
}

/** Evaluates `value` once, for a body that may use it several times. */
export function withTemporary(value: Expression, buildBody: (use: Expression) => Expression): Expression {
  if (value.kind === 'integer' || value.kind === 'class' || value.kind === 'error') return buildBody(value);
  const { type, location } = value;
  const temporary = { type };
  const body = buildBody({ kind: 'temporary', temporary, type, location });
  return { kind: 'let', temporary, value, body, type: body.type, location: body.location };
}

export function sequence(left: Expression, right: Expression): Expression {
  return { kind: 'comma', left, right, type: right.type, location: left.location };
}

export function withoutParentheses(syntax: ast.Expression): ast.Expression {
  return syntax.kind === 'paren' ? withoutParentheses(syntax.inner) : syntax;
}

/** The variable that a value is read from, if it is no more than that. */
export function variableRead(value: Expression): VariableSymbol | undefined {
  return value.kind === 'load' && value.place.kind === 'variable' ? value.place.symbol : undefined;
}

/** Whether an argument is a `writeback`, or chooses one. */
export function lendsPlace(expression: Expression): boolean {
  if (expression.kind === 'convert') return lendsPlace(expression.operand);
  if (expression.kind === 'conditional') return lendsPlace(expression.whenTrue) || lendsPlace(expression.whenFalse);
  return expression.kind === 'writeback';
}
