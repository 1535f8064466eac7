/**
 * Proves linear inequalities on demand, by Fourier-Motzkin elimination on a budget: it cancels the
 * latest atom of the goal against a premise, until the bounds of what is left settle the matter.
 *
 * For `xs[j + 1]` under `j < n`, after a loop that pushed while `i < n`:
 *
 *     j + 1 - length <= 0
 *     n - length <= 0        by the condition j < n
 *     n - i <= 0             since length and i went up in step from 0
 *     0 <= 0                 by the first loop's exit, i >= n
 *
 * Every atom reached dominates the place asked about, so each stands for one number throughout.
 */
import type { Induction } from './induction.js';
import { empty } from './interval.js';
import {
  combined,
  greatest,
  isNatural,
  type LinearForm,
  LinearForms,
  shifted,
  type Term,
} from './linear-form.js';
import { partitionPoint } from './partition-point.js';
import { type Premise, premisesOf } from './premises.js';
import type { Fact, Time, Value } from './value.js';

const depthLimit = 16;
/** How many of an atom's latest facts are looked at. */
const factLimit = 24;

/** A place to reason at. Taking a phi apart leads to the ends of the edges into it. */
interface Place {
  readonly time: Time;
  /** The phi, and where it was met. What is known there of earlier atoms still holds. */
  readonly split?: { readonly phi: Value; readonly from: Place };
  /** On a back edge, that the goal held at the start of this trip. */
  readonly hypothesis?: Premise | undefined;
}

interface IndexedFact {
  readonly fact: Fact;
  readonly premise: Premise;
}

interface Search {
  /** The premises on the path to the present goal. */
  readonly used: Premise[];
  steps: number;
}

function arePeers(a: Value, b: Value): boolean {
  return a.rule === b.rule && a.rule.kind === 'phi';
}

/** A goal without one of its terms that is negative only if `goal` is, given the premise. */
function cancel(
  goal: LinearForm,
  { atom, factor }: Term,
  premise: Premise,
): LinearForm | undefined {
  const sign = factor > 0n ? 1n : -1n;
  const weight = sign * (premise.terms.find((term) => term.atom === atom)?.factor ?? 0n);
  return weight > 0n ? combined(weight, goal, -sign * factor, premise) : undefined;
}

export class Prover {
  readonly forms = new LinearForms();
  private readonly factsByLatestAtom = new Map<Value, IndexedFact[]>();
  private readonly definitions = new Map<Value, readonly Premise[]>();

  constructor(
    facts: readonly Fact[],
    private readonly induction: Induction,
  ) {
    for (const fact of facts) {
      const premise = shifted(this.forms.difference(fact.left, fact.right), fact.gap);
      const atom = premise.terms[0]?.atom;
      if (!atom) continue;
      const known = this.factsByLatestAtom.get(atom);
      if (known) known.push({ fact, premise });
      else this.factsByLatestAtom.set(atom, [{ fact, premise }]);
    }
  }

  /** Whether `left + gap <= right` at a time. */
  isOrdered(left: Value, gap: bigint, right: Value, time: Time, steps?: number): boolean {
    if (left.bound === empty || right.bound === empty) return false;
    if (left.bound.max + gap <= right.bound.min) return true;
    if (left.bound.min + gap > right.bound.max) return false;
    return this.isAtMost(this.forms.difference(left, right), -gap, time, steps);
  }

  isAtMost(form: LinearForm, limit: bigint, time: Time, steps = 80): boolean {
    // Among integers, being at most `limit` is being below `limit + 1`, which survives scaling.
    return this.isNegative(shifted(form, -limit - 1n), { time }, { used: [], steps });
  }

  private isNegative(goal: LinearForm, place: Place, search: Search): boolean {
    const most = greatest(goal);
    if (most === null) return false;
    if (most < 0n) return true;
    const latest = goal.terms[0];
    if (!latest || isNatural(goal) || search.used.length > depthLimit || search.steps-- <= 0)
      return false;

    const { atom, factor } = latest;
    // The phis of one block come in no order, so any of them may be the one to cancel.
    const peers = goal.terms.filter((term) => term === latest || arePeers(term.atom, atom));
    for (const premise of this.premisesOn(atom, place)) {
      if (search.used.includes(premise)) continue;
      search.used.push(premise);
      const proved = peers.some((term) => {
        const rest = cancel(goal, term, premise);
        return rest !== undefined && this.isNegative(rest, place, search);
      });
      search.used.pop();
      if (proved) return true;
    }
    const worst = factor * (factor > 0n ? atom.bound.max : atom.bound.min);
    return (
      this.isNegative(
        { terms: goal.terms.slice(1), constant: goal.constant + worst },
        place,
        search,
      ) || this.isNegativeOnEachEdge(goal, latest, place, search)
    );
  }

  /** Takes a phi apart: by cases at a join, and by induction at a loop. */
  private isNegativeOnEachEdge(
    goal: LinearForm,
    latest: Term,
    from: Place,
    search: Search,
  ): boolean {
    const { atom: phi, factor } = latest;
    const { rule } = phi;
    const rest = { terms: goal.terms.slice(1), constant: goal.constant };
    // Another phi of the block would change along with this one.
    if (rule.kind !== 'phi' || rest.terms.some(({ atom }) => arePeers(atom, phi))) return false;
    for (let { split } = from; split; { split } = split.from) if (split.phi === phi) return false;
    return rule.times.every((time, edge) => {
      const hypothesis = rule.loop && edge > 0 ? shifted(goal, 1n) : undefined;
      const onEdge = combined(1n, rest, factor, this.forms.of(phi.input(edge)));
      return this.isNegative(onEdge, { time, split: { phi, from }, hypothesis }, search);
    });
  }

  private premisesOn(atom: Value, start: Place): readonly Premise[] {
    const premises: Premise[] = [];
    const facts = this.factsByLatestAtom.get(atom) ?? [];
    for (let place = start; ;) {
      const { time, split, hypothesis } = place;
      const end = partitionPoint(facts, ({ fact }) => fact.from <= time);
      for (let i = end - 1; i >= 0 && i >= end - factLimit; i--) {
        const { fact, premise } = facts[i] as IndexedFact;
        if (time < fact.until && !premises.includes(premise)) premises.push(premise);
      }
      if (hypothesis && atom === split?.phi) premises.push(hypothesis);
      if (!split || atom.id > split.phi.id || arePeers(atom, split.phi)) break;
      place = split.from;
    }
    let own = this.definitions.get(atom);
    if (!own) this.definitions.set(atom, (own = premisesOf(atom, this.forms, this.induction)));
    return premises.length === 0 ? own : premises.concat(own);
  }
}
