/**
 * The value graph. A value stands for an integer that the program computes, or for the length of a
 * collection; its inputs are the values that its interval follows from. A condition does not change
 * a value: it makes a refinement of it, which the code under the condition uses in its stead.
 */
import type { ComparisonOperator } from '@tenure/ast';
import type { Operator } from './arithmetic.js';
import type { Interval } from './interval.js';

export type Rule =
  /** Anything within its bound. A constant is a source. */
  | { readonly kind: 'source' }
  | Phi
  /** One of its inputs, from anywhere in the run: a parameter, a result, an element. */
  | { readonly kind: 'pool' }
  /** Its first input, known to compare so with its second, or to lie from 1 through it. */
  | { readonly kind: 'compared'; readonly comparison: ComparisonOperator | 'indexes' }
  /** Its first input, an operand of `operation`, given the result and then the other operand. */
  | { readonly kind: 'operand'; readonly operation: Operation; readonly side: 'left' | 'right' }
  | Operation;

/** Counts the changes to the set of facts in force, along a walk of the dominator tree. */
export type Time = number;

/** One of its inputs, from earlier in the same call. The phis of one block share their rule. */
export interface Phi {
  readonly kind: 'phi';
  readonly loop: Loop | null;
  /** When each input is chosen. */
  readonly times: Time[];
}

/** Of its first two inputs. A third is the result of an earlier run on the same operands. */
export interface Operation {
  readonly kind: 'operation';
  readonly operator: Operator;
  /** Whether a result outside the ints wraps round. Otherwise the result is exact, or there is none. */
  readonly wraps: boolean;
  readonly region: Region;
  readonly time: Time;
}

export class Value {
  /** The first value known to be the same number at run time. Relations hold between origins. */
  origin: Value = this;
  /** The solver's estimate. It is too small while a cycle is being solved. */
  estimate: Interval;
  /** For an operation, whether its exact result is known to be an int although its operands' intervals allow more. */
  fits = false;

  constructor(
    /** Greater than that of every value that dominates it. */
    readonly id: number,
    readonly rule: Rule,
    readonly inputs: Value[],
    /** Holds every number that the value takes in any run. Always true, and only ever shrinks. */
    public bound: Interval,
  ) {
    this.estimate = bound;
  }

  input(position: number): Value {
    return this.inputs[position] as Value;
  }
}

/** A loop's phis have the value on entry as their first input, and then one for each back edge. */
export interface Loop {
  readonly kind: 'loop';
  readonly parent: Region;
  /** Each phi of the header, and its refinement by the loop's condition. */
  readonly phis: Map<Value, Value>;
}

/** Code that runs at most once each time that a function is called or a loop goes round. */
export type Region =
  | Loop
  /** A loop's condition, which runs once more than its body. */
  | { readonly kind: 'condition'; readonly loop: Loop }
  | Routine;

export interface Routine {
  readonly kind: 'routine';
  /** Where it is called from; null stands for the start of the program. */
  readonly callers: (Region | null)[];
  /** Whether there may be other callers. */
  exposed: boolean;
}

/** `left + gap <= right`, at the times from `from` up to `until`. */
export interface Fact {
  readonly left: Value;
  readonly gap: bigint;
  readonly right: Value;
  readonly from: Time;
  until: Time;
}
