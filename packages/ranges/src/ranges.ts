import {
  allFunctions,
  constantInt,
  type Expr,
  type FunctionDecl,
  type Index,
  type Overflow,
  type Program,
  type SymbolId,
  type Type,
} from '@tenure/ast';
import { findBounds } from './bounds.js';
import { Induction } from './induction.js';
import {
  contains,
  empty,
  exactly,
  type Interval,
  intersect,
  ints,
  isWithin,
  lengths,
} from './interval.js';
import { hasLength, isInteger, limitsOf } from './laws.js';
import { scaled } from './linear-form.js';
import { Model } from './model.js';
import { Prover } from './prover.js';
import { elements, keys, type Shape } from './shape.js';
import { exactResult } from './transfer.js';
import { translateFunction } from './translation.js';

export interface RangeOptions {
  /** `check` by default. */
  readonly overflow?: Overflow;
  /** Says that sequences of ints can be compared however each is stored, so `==` joins no classes. */
  readonly comparesAcrossWidths?: boolean;
  /** Takes it that no addition runs more often, which bounds a count in a loop of unknown length. */
  readonly mostRuns?: bigint;
}

/** Sequences of ints that flow into one another, and so must be stored alike. Compare with `===`. */
export interface SeqClass {
  /** Holds everything that is ever stored in any of them, or that a failing store was given. */
  readonly elements: Interval;
  readonly maxLength: bigint;
  /**
   * Whether they stay in variables, direct calls and natives that take any storage: none is ever
   * part of another value, or given to or made by a closure, an opaque or another native, and no
   * element is passed to be mutated.
   */
  readonly closed: boolean;
}

/** What is never computed is said to be anything, so that no rewrite is tempted by it. */
function within(limits: Interval, bound: Interval | undefined): Interval {
  const known = bound ? intersect(bound, limits) : empty;
  return known === empty ? limits : known;
}

/**
 * What a program's integers can be. An answer is about the evaluations that give a result, and
 * takes it that every check before them, of overflow or of an index, is made.
 */
export class Ranges {
  private readonly classes = new Map<Shape, SeqClass>();
  private lazyProver: Prover | undefined;

  private constructor(private readonly model: Model) {}

  static analyze(program: Program, options: RangeOptions = {}): Ranges {
    const { overflow = 'check', comparesAcrossWidths = false } = options;
    const model = new Model(program, overflow, comparesAcrossWidths);
    for (const fn of allFunctions(program)) translateFunction(model, fn);
    findBounds(model.graph, options.mostRuns);
    return new Ranges(model);
  }

  /** Of an int or a byte. Never empty. */
  rangeOf(expr: Expr): Interval {
    const constant = constantInt(expr);
    if (constant !== undefined) return exactly(constant);
    return isInteger(expr.type) ? this.measureOf(expr) : ints;
  }

  /** False if no run gives this int a value, so that its range says nothing. */
  mayBeComputed(expr: Expr): boolean {
    return this.model.measures[expr.id]?.bound !== empty;
  }

  /** Of a sequence, set or map, or of a text in bytes. */
  lengthOf(expr: Expr): Interval {
    return hasLength(expr.type) ? this.measureOf(expr) : lengths;
  }

  /**
   * Whether an int operator or `abs` may have a result that does not fit; for `%`, whether the
   * quotient may. A zero divisor is no overflow. False for any other kind of expression.
   */
  mayOverflow(expr: Expr): boolean {
    const isAbs = expr.kind === 'call' && this.model.env.signatureOf(expr.callee)?.law === 'abs';
    if (!isInteger(expr.type) || !(isAbs || expr.kind === 'binary' || expr.kind === 'unary'))
      return false;
    if (expr.kind === 'binary' && expr.operator === '%') {
      const [dividend, divisor] = [this.rangeOf(expr.left), this.rangeOf(expr.right)];
      return contains(dividend, ints.min) && contains(divisor, -1n);
    }
    const value = this.model.measures[expr.id];
    if (value?.rule.kind !== 'operation') return true;
    const exact = exactResult(value.rule, value.input(0).bound, value.input(1).bound);
    if (exact === empty) return true;
    if (value.fits || isWithin(exact, ints)) return false;
    const { prover } = this;
    const form = prover.forms.ofExactResult(value);
    if (!form) return true;
    const { time } = value.rule;
    return !(
      (exact.max <= ints.max || prover.isAtMost(form, ints.max, time)) &&
      (exact.min >= ints.min || prover.isAtMost(scaled(form, -1n), -ints.min, time))
    );
  }

  /** Whether a sequence always has this element, be it read or assigned. */
  isInBounds(expr: Index): boolean {
    const access = this.model.accesses.get(expr.id);
    if (!access) return false;
    const { index, length, time } = access;
    return (
      this.prover.isOrdered(this.model.graph.constant(1n), 0n, index, time) &&
      this.prover.isOrdered(index, 0n, length, time)
    );
  }

  /** Whether `a < b`, for two ints in one expression that is sure to evaluate both. */
  isLess(a: Expr, b: Expr): boolean {
    return this.isOrdered(a, 1n, b);
  }

  /** As `isLess`, for `a <= b`. */
  isAtMost(a: Expr, b: Expr): boolean {
    return this.isOrdered(a, 0n, b);
  }

  /** Of the ints in a sequence or set, or of a map's values. */
  elementsOf(collection: Expr): Interval {
    return this.partOf(this.model.shapes.of(collection), elements);
  }

  /** Of a map's int keys. */
  keysOf(map: Expr): Interval {
    return this.partOf(this.model.shapes.of(map), keys);
  }

  /** Of an int field of a record, tuple or variant. */
  fieldOf(record: Expr, name: string): Interval {
    return this.partOf(this.model.shapes.of(record), name);
  }

  /** Undefined unless the expression is a sequence of ints. */
  classOf(expr: Expr): SeqClass | undefined {
    return isIntSeq(expr.type) ? this.describe(this.model.shapes.of(expr)) : undefined;
  }

  classOfVariable(symbol: SymbolId): SeqClass | undefined {
    const { env, shapes } = this.model;
    return isIntSeq(env.lookup(symbol)) ? this.describe(shapes.ofSymbol(symbol)) : undefined;
  }

  classOfResult(fn: FunctionDecl): SeqClass | undefined {
    return isIntSeq(fn.result) ? this.describe(this.model.shapes.ofResult(fn)) : undefined;
  }

  private get prover(): Prover {
    return (this.lazyProver ??= new Prover(this.model.graph.facts, new Induction()));
  }

  private measureOf(expr: Expr): Interval {
    return within(limitsOf(expr.type) ?? ints, this.model.measures[expr.id]?.bound);
  }

  private isOrdered(a: Expr, gap: bigint, b: Expr): boolean {
    if (!isInteger(a.type) || !isInteger(b.type)) return false;
    if (this.rangeOf(a).max + gap <= this.rangeOf(b).min) return true;
    const { graph, measures, times } = this.model;
    const [left, right] = [a, b].map((expr) => {
      const constant = constantInt(expr);
      return constant === undefined ? measures[expr.id] : graph.constant(constant);
    });
    const time = Math.max(times[a.id] ?? 0, times[b.id] ?? 0);
    return (
      left !== undefined && right !== undefined && this.prover.isOrdered(left, gap, right, time)
    );
  }

  private partOf(shape: Shape, label: string): Interval {
    return within(ints, this.model.boundOf(shape.part(label)));
  }

  private describe(shape: Shape): SeqClass {
    let described = this.classes.get(shape);
    if (!described) {
      described = {
        elements: this.partOf(shape, elements),
        maxLength: within(lengths, this.model.boundOf(shape)).max,
        closed: !shape.isPinned,
      };
      this.classes.set(shape, described);
    }
    return described;
  }
}

function isIntSeq(type: Type): boolean {
  return type.kind === 'seq' && type.element.kind === 'int';
}
