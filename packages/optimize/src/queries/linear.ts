import { type Builder, constantInt, type Expr, pathOf, placeOf } from '@tenure/ast';
import type { Context } from '../context.js';
import { keyOf } from './invariants.js';

/** No length is greater. */
export const largestAtom = 2n ** 48n;
const largestValue = 2n ** 61n;

/** An int as a constant plus multiples of atoms: variables, fields, and the lengths of those. */
export class Linear {
  private constructor(
    readonly constant: bigint,
    /** By key. An atom that cancels out stays, with a factor of 0. */
    readonly terms: ReadonlyMap<string, { readonly atom: Expr; readonly factor: bigint }>,
    /** No step of its computation exceeds this, if no atom exceeds `largestAtom`. */
    private readonly magnitude: bigint,
  ) {}

  static constant(value: bigint): Linear {
    return new Linear(value, new Map(), value < 0n ? -value : value);
  }

  static atom(atom: Expr): Linear {
    return new Linear(0n, new Map([[keyOf(atom), { atom, factor: 1n }]]), largestAtom);
  }

  /** Undefined if `expr` has no such form, or one that modest atoms could make overflow. */
  static of(expr: Expr, leaf: (expr: Expr) => Linear | undefined): Linear | undefined {
    if (expr.type.kind !== 'int') return undefined;
    const constant = constantInt(expr);
    let form: Linear | undefined;
    if (constant !== undefined) form = Linear.constant(constant);
    else if (expr.kind !== 'binary' || !['+', '-', '*'].includes(expr.operator)) form = leaf(expr);
    else {
      const left = Linear.of(expr.left, leaf);
      const right = left && Linear.of(expr.right, leaf);
      if (!left || !right) return undefined;
      if (expr.operator !== '*') form = left.plus(right, expr.operator === '+' ? 1n : -1n);
      else if (left.terms.size === 0) form = right.times(left.constant);
      else if (right.terms.size === 0) form = left.times(right.constant);
    }
    return form && form.magnitude < largestValue ? form : undefined;
  }

  /** This plus `other` so many times. */
  plus(other: Linear, times = 1n): Linear {
    const terms = new Map(this.terms);
    for (const [key, { atom, factor }] of other.terms)
      terms.set(key, { atom, factor: factor * times + (terms.get(key)?.factor ?? 0n) });
    const weight = times < 0n ? -times : times || 1n;
    return new Linear(
      this.constant + other.constant * times,
      terms,
      this.magnitude + other.magnitude * weight,
    );
  }

  times(factor: bigint): Linear {
    return Linear.constant(0n).plus(this, factor);
  }

  factorOf(atom: Expr): bigint {
    return this.terms.get(keyOf(atom))?.factor ?? 0n;
  }

  /** The terms that do not cancel out, those that are added first. */
  get live(): { readonly atom: Expr; readonly factor: bigint }[] {
    const all = [...this.terms.values()];
    return [...all.filter(({ factor }) => factor > 0n), ...all.filter(({ factor }) => factor < 0n)];
  }

  /** Equal for two forms that differ by a constant. */
  get key(): string {
    return this.live
      .map(({ atom, factor }) => `${factor} ${keyOf(atom)}`)
      .sort()
      .join();
  }

  spell(context: Context): Expr {
    const builder: Builder = context.builder;
    const add = (sum: Expr | undefined, sign: bigint, part: Expr): Expr =>
      sum || sign < 0n ? builder.binary(sign < 0n ? '-' : '+', sum ?? builder.int(0), part) : part;
    let sum: Expr | undefined;
    for (const { atom, factor } of this.live) {
      const [part, size] = [context.clone(atom), factor < 0n ? -factor : factor];
      sum = add(sum, factor, size === 1n ? part : builder.binary('*', part, builder.int(size)));
    }
    const { constant } = this;
    if (!sum || constant === 0n) return sum ?? builder.int(constant);
    return add(sum, constant, builder.int(constant < 0n ? -constant : constant));
  }
}

/** Whether reading it cannot fail. */
export function isAtom(expr: Expr, context: Context): boolean {
  const [place] = context.isBuiltinCall(expr, 'length') ? expr.args : [expr];
  return (
    place !== undefined &&
    placeOf(place) !== undefined &&
    pathOf(place).every(({ kind }) => kind === 'field')
  );
}
