import { empty, isConstant } from './interval.js';
import { isExact } from './transfer.js';
import type { Value } from './value.js';

export interface Term {
  /** An origin that is no sum of others. */
  readonly atom: Value;
  readonly factor: bigint;
}

/** A sum of multiples of atoms, the latest atom first, plus a constant. */
export interface LinearForm {
  readonly terms: readonly Term[];
  readonly constant: bigint;
}

export function constantForm(constant: bigint): LinearForm {
  return { terms: [], constant };
}

export function shifted(form: LinearForm, by: bigint): LinearForm {
  return { terms: form.terms, constant: form.constant + by };
}

export function scaled(form: LinearForm, by: bigint): LinearForm {
  if (by === 1n) return form;
  if (by === 0n) return constantForm(0n);
  const terms = form.terms.map(({ atom, factor }) => ({ atom, factor: factor * by }));
  return { terms, constant: form.constant * by };
}

/** `p * a + q * b`, for factors that are not 0. */
export function combined(p: bigint, a: LinearForm, q: bigint, b: LinearForm): LinearForm {
  const terms: Term[] = [];
  for (let i = 0, j = 0; ;) {
    const x = a.terms[i];
    const y = b.terms[j];
    if (x && y && x.atom === y.atom) {
      const factor = p * x.factor + q * y.factor;
      if (factor !== 0n) terms.push({ atom: x.atom, factor });
      i++;
      j++;
    } else if (x && (!y || x.atom.id > y.atom.id)) {
      terms.push(p === 1n ? x : { atom: x.atom, factor: p * x.factor });
      i++;
    } else if (y) {
      terms.push(q === 1n ? y : { atom: y.atom, factor: q * y.factor });
      j++;
    } else return { terms, constant: p * a.constant + q * b.constant };
  }
}

export function plus(a: LinearForm, b: LinearForm): LinearForm {
  return combined(1n, a, 1n, b);
}

export function minus(a: LinearForm, b: LinearForm): LinearForm {
  return combined(1n, a, -1n, b);
}

/** The most that a form can be by its atoms' bounds, or null if one of them is never computed. */
export function greatest({ terms, constant }: LinearForm): bigint | null {
  for (const { atom, factor } of terms) {
    if (atom.bound === empty) return null;
    constant += factor * (factor > 0n ? atom.bound.max : atom.bound.min);
  }
  return constant;
}

/** Whether a form is sure not to be negative, by its atoms' bounds. */
export function isNatural({ terms, constant }: LinearForm): boolean {
  for (const { atom, factor } of terms)
    constant += factor * (factor > 0n ? atom.bound.min : atom.bound.max);
  return constant >= 0n;
}

/** A longer or deeper sum is left as an atom. */
const termLimit = 5;
const depthLimit = 50;

/** Writes values as linear forms. */
export class LinearForms {
  private readonly forms = new Map<Value, LinearForm>();

  of({ origin }: Value, depth = 0): LinearForm {
    let form = this.forms.get(origin);
    if (form) return form;
    const { rule, bound } = origin;
    if (isConstant(bound)) form = constantForm(bound.min);
    else if (rule.kind === 'operation' && depth < depthLimit && isExact(origin, rule))
      form = this.ofExactResult(origin, depth + 1);
    if (!form || form.terms.length > termLimit)
      form = { terms: [{ atom: origin, factor: 1n }], constant: 0n };
    this.forms.set(origin, form);
    return form;
  }

  difference(left: Value, right: Value): LinearForm {
    return minus(this.of(left), this.of(right));
  }

  /** The mathematical result of an operation, overflow or not; undefined if it is not linear. */
  ofExactResult(value: Value, depth = 0): LinearForm | undefined {
    const operator = value.rule.kind === 'operation' ? value.rule.operator : null;
    if (operator !== '+' && operator !== '-' && operator !== '*') return undefined;
    const a = this.of(value.input(0), depth);
    const b = this.of(value.input(1), depth);
    if (operator === '+') return plus(a, b);
    if (operator === '-') return minus(a, b);
    if (a.terms.length === 0) return scaled(b, a.constant);
    return b.terms.length === 0 ? scaled(a, b.constant) : undefined;
  }
}
