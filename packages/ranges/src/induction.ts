import { add, subtract } from './arithmetic.js';
import { empty, hull, type Interval, intersect, smaller, unbounded, zero } from './interval.js';
import { isExact } from './transfer.js';
import type { Loop, Region, Routine, Value } from './value.js';

/** How many values the search for one step may visit, and how deep callers are followed. */
const searchLimit = 200;

/** Stands for any count from here up. */
const countless = unbounded.max;

/** How loop variables move and how often code runs, by the bounds that are known when it is asked. */
export class Induction {
  private readonly steps = new Map<Value, Interval | null>();
  private readonly trips = new Map<Loop, bigint>();
  private readonly calls = new Map<Routine, bigint>();
  private callDepth = 0;

  constructor(readonly mostRuns = countless) {}

  /** What one trip round its loop adds to a phi, or null if it does something else to it. */
  stepOf(phi: Value): Interval | null {
    let step = this.steps.get(phi);
    if (step === undefined) {
      this.steps.set(phi, null);
      step = this.distance(phi, phi.inputs.slice(1), new Map());
      this.steps.set(phi, step);
    }
    return step;
  }

  /** The most times that a region runs, if the loops that `counts` rejects run once. */
  runsInCall(region: Region, counts: (loop: Loop) => boolean): bigint {
    let runs = 1n;
    while (region.kind !== 'routine') {
      const loop: Loop = region.kind === 'loop' ? region : region.loop;
      if (counts(loop)) {
        const trips = this.tripsOf(loop) + (region.kind === 'condition' ? 1n : 0n);
        runs = smaller(runs * trips, countless);
      }
      region = loop.parent;
    }
    return runs;
  }

  runsInProgram(region: Region): bigint {
    const inCall = this.runsInCall(region, () => true);
    while (region.kind !== 'routine') region = region.kind === 'loop' ? region.parent : region.loop;
    return smaller(inCall * this.callsOf(region), countless);
  }

  private callsOf(routine: Routine): bigint {
    const known = this.calls.get(routine);
    if (known !== undefined) return known;
    // This is also the answer that a recursive call finds.
    this.calls.set(routine, countless);
    if (routine.exposed || this.callDepth > searchLimit) return countless;
    let calls = 0n;
    this.callDepth++;
    for (const caller of routine.callers) calls += caller ? this.runsInProgram(caller) : 1n;
    this.callDepth--;
    this.calls.set(routine, calls);
    return calls;
  }

  /** A phi that moves one way enters the body with each number at most once. */
  private tripsOf(loop: Loop): bigint {
    let trips = this.trips.get(loop);
    if (trips !== undefined) return trips;
    trips = countless;
    for (const [phi, { bound }] of loop.phis) {
      const step = this.stepOf(phi);
      if (step === null || step === empty || bound === empty) continue;
      const stride = step.min > 0n ? step.min : -step.max;
      if (stride > 0n) trips = smaller(trips, (bound.max - bound.min) / stride + 1n);
    }
    this.trips.set(loop, trips);
    return trips;
  }

  /** How far any of `values` is from the latest `phi`. */
  private distance(
    phi: Value,
    values: readonly Value[],
    seen: Map<Value, Interval | null>,
  ): Interval | null {
    let all = empty;
    for (const { origin } of values) {
      let one = origin === phi ? zero : seen.get(origin);
      if (one === undefined) {
        if (origin.id < phi.id || seen.size > searchLimit) return null;
        seen.set(origin, null);
        seen.set(origin, (one = this.distanceByRule(phi, origin, seen)));
      }
      if (one === null) return null;
      all = hull(all, one);
    }
    return all;
  }

  private distanceByRule(
    phi: Value,
    value: Value,
    seen: Map<Value, Interval | null>,
  ): Interval | null {
    const { rule } = value;
    const moved = (from: Value, by: Interval, combine = add): Interval | null => {
      const start = this.distance(phi, [from], seen);
      if (start === null) return null;
      return start === empty || by === empty ? empty : intersect(combine(start, by), unbounded);
    };
    if (rule.kind === 'phi') {
      if (!rule.loop) return this.distance(phi, value.inputs, seen);
      const step = rule === phi.rule ? null : this.stepOf(value);
      if (step === null) return null;
      const { min, max } = hull(zero, step);
      const trips = min === max ? 0n : this.tripsOf(rule.loop);
      return moved(value.input(0), { min: min * trips, max: max * trips });
    }
    if (rule.kind !== 'operation' || !isExact(value, rule)) return null;
    const left = value.input(0);
    const right = value.input(1);
    if (rule.operator === '+') return moved(left, right.bound) ?? moved(right, left.bound);
    return rule.operator === '-' ? moved(left, right.bound, subtract) : null;
  }
}
