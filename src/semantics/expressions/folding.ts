// Arithmetic on literal nodes, exactly as the machine would do it. What would fault, or is undefined, stays unfolded.
import type { Location } from '../../syntax/source';
import { isPointerLike } from '../basic-types';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../tree';
import type { FloatType, IntegerType, Type } from '../types';
import { integerNode } from './nodes';

export function wrapInteger(value: bigint, type: IntegerType): bigint {
  if (type.isBool) return value === 0n ? 0n : 1n;
  return type.signed ? BigInt.asIntN(type.size * 8, value) : BigInt.asUintN(type.size * 8, value);
}

/** Whether so many bits hold the value, read as signed or as unsigned. */
export function fitsEitherSign(value: bigint, width: number): boolean {
  return BigInt.asIntN(width, value) === value || BigInt.asUintN(width, value) === value;
}

function floatNode(value: number, type: FloatType, location: Location): Expression {
  return { kind: 'float', value: type.size === 4 ? Math.fround(value) : value, type, location };
}

export function truthOf(expression: Expression): boolean | undefined {
  if (expression.kind === 'integer') return expression.value !== 0n;
  return expression.kind === 'float' ? expression.value !== 0 : undefined;
}

export function foldConversion(operand: Expression, type: Type): Expression | undefined {
  const { location } = operand;
  if (operand.kind === 'integer') {
    if (type.kind === 'integer') return integerNode(wrapInteger(operand.value, type), type, location);
    // Going through a double would round twice.
    const isExact = BigInt(Number(operand.value)) === operand.value;
    if (type.kind === 'float' && (isExact || type.size === 8)) return floatNode(Number(operand.value), type, location);
    if (isPointerLike(type) && operand.value === 0n) return integerNode(0, type, location);
  } else if (operand.kind === 'float') {
    if (type.kind === 'float') return floatNode(operand.value, type, location);
    if (type.kind !== 'integer') return undefined;
    if (type.isBool) return integerNode(operand.value !== 0, type, location);
    const whole = Number.isFinite(operand.value) ? BigInt(Math.trunc(operand.value)) : undefined;
    if (whole !== undefined && wrapInteger(whole, type) === whole) return integerNode(whole, type, location);
  }
  return undefined;
}

/** Folds an operation whose operands are already folded. */
export function fold(node: Expression): Expression {
  const { type, location } = node;
  switch (node.kind) {
    case 'unary': {
      const { operand, operator } = node;
      const truth = truthOf(operand);
      if (operator === '!') return truth === undefined ? node : integerNode(!truth, type, location);
      if (operand.kind === 'float') return { ...operand, value: -operand.value, location };
      if (operand.kind !== 'integer' || type.kind !== 'integer') return node;
      return integerNode(wrapInteger(operator === '-' ? -operand.value : ~operand.value, type), type, location);
    }
    case 'arithmetic': {
      const { left, right, operator } = node;
      if (left.kind === 'float' && right.kind === 'float' && type.kind === 'float') {
        return floatNode(computeFloats(operator, left.value, right.value), type, location);
      }
      if (left.kind !== 'integer' || right.kind !== 'integer' || type.kind !== 'integer') return node;
      const value = computeIntegers(operator, left.value, right.value, type.size * 8);
      return value === undefined ? node : integerNode(wrapInteger(value, type), type, location);
    }
    case 'compare': {
      const { left, right } = node;
      if ((left.kind !== 'integer' && left.kind !== 'float') || (right.kind !== 'integer' && right.kind !== 'float'))
        return node;
      return integerNode(compareNumbers(node.operator, left.value, right.value), type, location);
    }
    case 'logical': {
      const left = truthOf(node.left);
      const truth = left === (node.operator === '&&') ? truthOf(node.right) : left;
      return truth === undefined ? node : integerNode(truth, type, location);
    }
    case 'conditional': {
      const truth = truthOf(node.condition);
      return truth === undefined ? node : truth ? node.whenTrue : node.whenFalse;
    }
    default:
      return node;
  }
}

function computeFloats(operator: ArithmeticOperator, left: number, right: number): number {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  return operator === '*' ? left * right : left / right;
}

function computeIntegers(operator: ArithmeticOperator, left: bigint, right: bigint, width: number): bigint | undefined {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return right === 0n ? undefined : left / right;
    case '%':
      return right === 0n ? undefined : left % right;
    case '&':
      return left & right;
    case '|':
      return left | right;
    case '^':
      return left ^ right;
    // arm64 takes the count modulo the width.
    case '<<':
      return left << (right & BigInt(width - 1));
    case '>>':
      return left >> (right & BigInt(width - 1));
  }
}

function compareNumbers(operator: ComparisonOperator, left: bigint | number, right: bigint | number): boolean {
  switch (operator) {
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '>':
      return left > right;
    case '<=':
      return left <= right;
    case '>=':
      return left >= right;
  }
}
