import type { ComparisonOperator } from '@tenure/ast';
import { operandOf, operations } from './arithmetic.js';
import {
  atLeast,
  atMost,
  empty,
  hull,
  type Interval,
  intersect,
  ints,
  isConstant,
  isWithin,
  without,
} from './interval.js';
import type { Operation, Value } from './value.js';

function satisfying(
  a: Interval,
  comparison: ComparisonOperator | 'indexes',
  b: Interval,
): Interval {
  switch (comparison) {
    case 'indexes':
      return atLeast(atMost(a, b.max), 1n);
    case '<':
      return a.max < b.max ? a : atMost(a, b.max - 1n);
    case '<=':
      return atMost(a, b.max);
    case '==':
      return intersect(a, b);
    case '!=':
      return isConstant(b) ? without(a, b.min) : a;
    case '>=':
      return atLeast(a, b.min);
    case '>':
      return a.min > b.min ? a : atLeast(a, b.min + 1n);
  }
}

export function exactResult({ operator }: Operation, a: Interval, b: Interval): Interval {
  return a === empty || b === empty ? empty : operations[operator](a, b);
}

function apply(value: Value): Interval {
  const { rule, inputs } = value;
  if (rule.kind === 'source') return value.bound;
  if (rule.kind === 'phi' || rule.kind === 'pool') {
    let all = empty;
    for (let i = 0; i < inputs.length; i++) all = hull(all, value.input(i).estimate);
    return all;
  }
  const a = value.input(0).estimate;
  const b = value.input(1).estimate;
  if (a === empty || b === empty) return empty;
  switch (rule.kind) {
    case 'compared':
      return satisfying(a, rule.comparison, b);
    case 'operand': {
      const { operation, side } = rule;
      const other = value.input(2).estimate;
      if (other === empty) return empty;
      if (operation.wraps) {
        const exact =
          side === 'left' ? exactResult(operation, a, other) : exactResult(operation, other, a);
        if (!isWithin(exact, ints)) return a;
      }
      return intersect(a, operandOf(operation.operator, side, b, other));
    }
    case 'operation': {
      const exact = operations[rule.operator](a, b);
      const result = rule.wraps && !value.fits && !isWithin(exact, ints) ? ints : exact;
      return inputs.length > 2 ? intersect(result, value.input(2).estimate) : result;
    }
  }
}

/** The interval that follows from the estimates of a value's inputs. */
export function transfer(value: Value): Interval {
  return intersect(apply(value), value.bound);
}

/** Whether an operation that gives a result gives the mathematical one. */
export function isExact(value: Value, operation: Operation): boolean {
  if (!operation.wraps || value.fits) return true;
  return isWithin(exactResult(operation, value.input(0).bound, value.input(1).bound), ints);
}
