// Constant expressions. As in clang, they may also read `const` variables whose own initializers are constant.
import type * as ast from '../../syntax/ast';
import { startOf } from '../../syntax/ast';
import { INT, isCharacter, LONG } from '../basic-types';
import type { Checker } from '../checker';
import type { Expression, ExpressionOf, Initializer, InitializerItem } from '../tree';
import { checkValue } from './expressions';
import { fold, truthOf } from './folding';
import { anyFailed, castTo, integerNode, isZero, wholeOf, withoutConversions } from './nodes';

/** Library functions that stand for a number, as in `INFINITY`. */
const CONSTANT_BUILTIN = /^__builtin_(inf|huge_val|nan)[fl]?$/;

export function checkIntegerConstant(checker: Checker, syntax: ast.Expression): bigint | undefined {
  const checked = checkValue(checker, syntax);
  const value = checked.type.kind === 'integer' ? integerValueOf(checked) : undefined;
  if (value === undefined && !anyFailed(checked))
    checker.error(startOf(syntax), 'expression is not an integer constant expression');
  return value;
}

export function integerValueOf(expression: Expression): bigint | undefined {
  const folded = foldConstant(expression);
  return folded?.kind === 'integer' ? folded.value : undefined;
}

export function constantInitializer(initializer: Initializer): Initializer | undefined {
  const items: InitializerItem[] = [];
  for (const item of initializer) {
    const value = foldConstant(item.value);
    if (!value) return undefined;
    items.push({ ...item, value });
  }
  return items;
}

/** The same value in its simplest form, or nothing when it is not known before the program runs. */
export function foldConstant(node: Expression): Expression | undefined {
  switch (node.kind) {
    case 'integer':
    case 'float':
    case 'string':
    case 'objcString':
    case 'function':
    case 'error':
      return node;
    case 'block':
      return node.captures.length === 0 ? node : undefined;
    case 'addressOf':
      return hasFixedAddress(node.place) ? node : undefined;
    case 'load':
      return foldLoad(node);
    case 'call':
      return node.callee.kind === 'function' ? foldCall(node, node.callee.symbol.name) : undefined;
    case 'comma':
      return foldConstant(node.left) && foldConstant(node.right);
    case 'convert': {
      const offset = node.type.kind === 'integer' ? offsetFromNull(node.operand) : undefined;
      const operand = offset === undefined ? foldConstant(node.operand) : integerNode(offset, LONG, node.location);
      return operand && castTo(operand, node.type);
    }
    case 'unary': {
      const operand = foldConstant(node.operand);
      return operand && fold({ ...node, operand });
    }
    case 'arithmetic':
    case 'compare':
    case 'logical':
    case 'pointerDifference': {
      const left = foldConstant(node.left);
      const right = left && foldConstant(node.right);
      return left && right && fold({ ...node, left, right });
    }
    case 'pointerAdd': {
      const pointer = foldConstant(node.pointer);
      const index = pointer && foldConstant(node.index);
      return pointer && index && { ...node, pointer, index };
    }
    case 'conditional': {
      const condition = foldConstant(node.condition);
      const truth = condition && truthOf(condition);
      return truth === undefined ? undefined : foldConstant(truth ? node.whenTrue : node.whenFalse);
    }
    default:
      return undefined;
  }
}

function foldCall(node: ExpressionOf<'call'>, name: string): Expression | undefined {
  if (CONSTANT_BUILTIN.test(name)) return node;
  const text =
    /^(__builtin_)?strlen$/.test(name) && node.arguments.length === 1 ? literalBytes(node.arguments[0]) : undefined;
  return text && node.type.kind === 'integer' ? integerNode(text.indexOf(0), node.type, node.location) : undefined;
}

function literalBytes(pointer: Expression): Uint8Array | undefined {
  const address = foldConstant(pointer);
  const source = address && withoutConversions(address);
  return source?.kind === 'addressOf' && source.place.kind === 'string' ? source.place.bytes : undefined;
}

function foldLoad(node: ExpressionOf<'load'>): Expression | undefined {
  const { place } = node;
  if (place.kind === 'compoundLiteral') {
    const initializer = constantInitializer(place.initializer);
    return initializer && { ...node, place: { ...place, initializer } };
  }
  if (
    place.kind === 'deref' &&
    place.pointer.kind === 'pointerAdd' &&
    !place.pointer.subtract &&
    isCharacter(node.type)
  ) {
    const bytes = literalBytes(place.pointer.pointer);
    const byte = bytes?.[Number(integerValueOf(place.pointer.index))];
    return byte === undefined ? undefined : castTo(integerNode(byte, INT, node.location), node.type);
  }
  if (place.kind !== 'variable') return undefined;
  const { constantValue, isLibraryConstant } = place.symbol;
  if (constantValue && constantValue.kind !== 'block') return { ...constantValue, location: node.location };
  return isLibraryConstant ? node : undefined;
}

function hasFixedAddress(place: Expression): boolean {
  const whole = wholeOf(place);
  if (whole.kind === 'variable') return whole.symbol.linkName !== undefined;
  if (whole.kind === 'deref') return foldConstant(whole.pointer) !== undefined;
  if (whole.kind === 'compoundLiteral') return whole.isStatic && constantInitializer(whole.initializer) !== undefined;
  return whole.kind === 'string';
}

/** The old way to write `offsetof`: `&((struct S *)0)->field`. */
function offsetFromNull(address: Expression): number | undefined {
  if (address.kind !== 'addressOf') return undefined;
  let offset = 0;
  let { place } = address;
  for (; place.kind === 'member'; place = place.base) offset += place.field.offset;
  return place.kind === 'deref' && isZero(place.pointer) ? offset : undefined;
}
