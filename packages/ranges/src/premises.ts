import type { Induction } from './induction.js';
import { empty, isConstant } from './interval.js';
import {
  constantForm,
  type LinearForm,
  type LinearForms,
  minus,
  plus,
  scaled,
  shifted,
} from './linear-form.js';
import type { Loop, Operation, Value } from './value.js';

/** A form that is at most 0. */
export type Premise = LinearForm;

/** How many phis of a loop are tried as its counter. */
const siblingLimit = 12;

/** What the way an atom is computed says about it, wherever it is used. */
export function premisesOf(atom: Value, forms: LinearForms, induction: Induction): Premise[] {
  const { rule } = atom;
  if (rule.kind === 'operation') return lawsOf(atom, rule, forms);
  return rule.kind === 'phi' && rule.loop ? invariantsOf(atom, rule.loop, forms, induction) : [];
}

/** How the result of an operation that is not linear compares with its operands. */
function lawsOf(value: Value, { operator }: Operation, forms: LinearForms): Premise[] {
  const [a, b] = [value.input(0), value.input(1)];
  if (a.bound === empty || b.bound === empty) return [];
  const atMost = (limit: Value): Premise => forms.difference(value, limit);
  const atLeast = (limit: Value): Premise => forms.difference(limit, value);
  const natural = [a, b].filter(({ bound }) => bound.min >= 0n);
  const quotientBy = (divisor: bigint, floors: boolean): Premise[] => {
    const excess = minus(scaled(forms.of(value), divisor), forms.of(a));
    const slack = constantForm(1n - divisor);
    return [floors ? excess : plus(excess, slack), minus(slack, excess)];
  };
  switch (operator) {
    case '%':
      return [
        ...(b.bound.min >= 0n ? [shifted(atMost(b), 1n)] : []),
        ...(a.bound.min >= 0n ? [atMost(a)] : []),
      ];
    case '/':
    case '//':
      if (isConstant(b.bound) && b.bound.min > 0n)
        return quotientBy(b.bound.min, operator === '//' || a.bound.min >= 0n);
      return a.bound.min >= 0n ? [atMost(a)] : [];
    case '>>':
      return isConstant(b.bound) ? quotientBy(1n << (b.bound.min & 63n), true) : [];
    case '&':
      return natural.map(atMost);
    case 'min':
      return [atMost(a), atMost(b)];
    case 'max':
      return [atLeast(a), atLeast(b), ...(a.bound.min >= b.bound.max ? [atMost(a)] : [])];
    default:
      return [];
  }
}

/** How far a phi has moved since its loop began, against nothing and against the loop's counters. */
function invariantsOf(phi: Value, loop: Loop, forms: LinearForms, induction: Induction): Premise[] {
  const step = induction.stepOf(phi);
  if (step === null || step === empty) return [];
  const progress = forms.difference(phi, phi.input(0));
  const premises: Premise[] = [];
  if (step.min >= 0n) premises.push(scaled(progress, -1n));
  if (step.max <= 0n) premises.push(progress);
  if (step.min === 0n && step.max === 0n) return premises;

  let siblings = 0;
  for (const counter of loop.phis.keys()) {
    if (siblings++ === siblingLimit) break;
    const stride = counter === phi ? null : induction.stepOf(counter);
    if (stride === null || !isConstant(stride) || stride.min === 0n) continue;
    const sign = stride.min > 0n ? 1n : -1n;
    // Both sides are the size of the stride times what they would be per trip.
    const trips = scaled(forms.difference(counter, counter.input(0)), sign);
    const moved = scaled(progress, sign * stride.min);
    premises.push(minus(scaled(trips, step.min), moved), minus(moved, scaled(trips, step.max)));
  }
  return premises;
}
