import type { ComparisonOperator } from '@tenure/ast';
import type { Operator } from './arithmetic.js';
import { exactly, type Interval, unbounded } from './interval.js';
import { type Fact, type Operation, type Rule, type Time, Value } from './value.js';

const forever: Time = 2 ** 30;

const source: Rule = { kind: 'source' };
const pool: Rule = { kind: 'pool' };
const indexes: Rule = { kind: 'compared', comparison: 'indexes' };

const mirrored = { '<': '>', '<=': '>=', '==': '==', '!=': '!=', '>=': '<=', '>': '<' } as const;

/** How many operations deep a fact about a result is passed on to its operands. */
const operandDepth = 2;
const invertible: ReadonlySet<Operator> = new Set(['+', '-', '*', 'square']);

/**
 * Makes the values of a graph, along a walk of the dominator tree. What it learns in a block is in
 * force until the walk has left the blocks that this one dominates.
 */
export class GraphBuilder {
  readonly values: Value[] = [];
  /** In order of `from`. */
  readonly facts: Fact[] = [];
  time: Time = 0;
  private readonly constants = new Map<bigint, Value>();
  /** By the id of an origin, its latest refinement. */
  private readonly refinements: (Value | undefined)[] = [];
  private readonly available = new Map<string, Value>();
  /** What is in force: the refinement that a later one hides, a key of `available`, or a fact. */
  private readonly trail: (Value | string | Fact)[] = [];

  add(rule: Rule, inputs: Value[], bound: Interval): Value {
    const value = new Value(this.values.length, rule, inputs, bound);
    this.values.push(value);
    this.refinements.push(undefined);
    return value;
  }

  constant(number: bigint): Value {
    let value = this.constants.get(number);
    if (!value) this.constants.set(number, (value = this.unknown(exactly(number))));
    return value;
  }

  unknown(bound: Interval): Value {
    return this.add(source, [], bound);
  }

  pool(bound: Interval, inputs: Value[] = []): Value {
    return this.add(pool, inputs, bound);
  }

  /** The same number, with all that is known of it here. */
  refined({ origin }: Value): Value {
    return this.refinements[origin.id] ?? origin;
  }

  /** Records that `value` is the same number as `known`, and says more about it. */
  refine(known: Value, value: Value): Value {
    this.trail.push(this.refined(known));
    value.origin = known.origin;
    return (this.refinements[value.origin.id] = value);
  }

  /** The value that a dominating computation with this key gave. */
  recall(key: string): Value | undefined {
    const value = this.available.get(key);
    return value && this.refined(value);
  }

  remember(key: string, value: Value): Value {
    this.available.set(key, value);
    this.trail.push(key);
    return value;
  }

  /** What is learned after this can be forgotten with `retreat`. */
  mark(): number {
    return this.trail.length;
  }

  retreat(mark: number): void {
    while (this.trail.length > mark) {
      const entry = this.trail.pop();
      if (entry instanceof Value) this.refinements[entry.origin.id] = entry;
      else if (typeof entry === 'string') this.available.delete(entry);
      else if (entry) entry.until = ++this.time;
    }
  }

  /** An operation that the program performs. It is one number with an earlier one like it. */
  operate(rule: Operation, left: Value, right: Value, bound: Interval): Value {
    const key = `${left.origin.id}${rule.operator}${right.origin.id}`;
    const earlier = this.recall(key);
    if (!earlier) return this.remember(key, this.add(rule, [left, right], bound));
    return this.refine(earlier, this.add(rule, [left, right, earlier], bound));
  }

  assume(left: Value, comparison: ComparisonOperator, right: Value): void {
    const a = this.refined(left);
    const b = this.refined(right);
    this.relate(a, comparison, b);
    this.inform(this.compare(a, comparison, b), operandDepth);
    this.inform(this.compare(b, mirrored[comparison], a), operandDepth);
  }

  /** That an index has been found to lie from 1 through `length`. */
  assumeIndex(index: Value, length: Value): void {
    if (isLiteral(index)) return this.assume(index, '<=', length);
    const key = `${index.origin.id} in ${length.origin.id}`;
    if (this.recall(key)) return;
    this.relate(index, '<=', length);
    const found = this.add(indexes, [this.refined(index), this.refined(length)], unbounded);
    this.inform(this.remember(key, this.refine(index, found)), operandDepth);
  }

  private relate(left: Value, comparison: ComparisonOperator, right: Value): void {
    if (comparison === '!=') return;
    if (comparison === '>' || comparison === '>=')
      return this.relate(right, mirrored[comparison], left);
    if (comparison === '==') this.relate(right, '<=', left);
    const gap = comparison === '<' ? 1n : 0n;
    const fact = { left, gap, right, from: ++this.time, until: forever };
    this.facts.push(fact);
    this.trail.push(fact);
  }

  private compare(value: Value, comparison: ComparisonOperator, other: Value): Value {
    if (isLiteral(value)) return value;
    return this.refine(
      value,
      this.add({ kind: 'compared', comparison }, [value, other], unbounded),
    );
  }

  /** Passes what is known of a result on to its operands: `xs[i + 1]` bounds `i`. */
  private inform(result: Value, depth: number): void {
    const { origin } = result;
    const { rule: operation } = origin;
    if (depth === 0 || operation.kind !== 'operation' || !invertible.has(operation.operator))
      return;
    const left = this.refined(origin.input(0));
    const right = this.refined(origin.input(1));
    const narrow = (operand: Value, side: 'left' | 'right', other: Value): void => {
      if (isLiteral(operand)) return;
      const rule: Rule = { kind: 'operand', operation, side };
      const narrowed = this.add(rule, [this.refined(operand), result, other], unbounded);
      this.inform(this.refine(operand, narrowed), depth - 1);
    };
    narrow(left, 'left', right);
    if (left !== right) narrow(right, 'right', left);
  }
}

function isLiteral({ rule, bound }: Value): boolean {
  return rule.kind === 'source' && bound.min === bound.max;
}
