/**
 * Finds intervals for a value graph, one strongly connected component at a time, inputs first.
 * A cycle is solved from below with widening, and then narrowed.
 *
 * Plain narrowing cannot undo a widening that a cycle of copies holds on to, as in
 * `if c then sum = (sum + x) % m`, where the phi feeds itself. So each narrowing step holds the
 * operations fixed and solves the copies from below again.
 */
import { type Component, componentsOf } from './components.js';
import { empty, hull, type Interval, intersect, isWithin, unbounded } from './interval.js';
import { partitionPoint } from './partition-point.js';
import { transfer } from './transfer.js';
import type { Value } from './value.js';

/** How often a value may grow before it is widened, and before it skips the cycle's thresholds. */
const exactSteps = 2;
const thresholdSteps = 8;
/** After so many steps, any value goes straight to its bound. */
const growthLimit = 12;
const narrowingSteps = 3;
/** A cycle that is still growing after so many sweeps keeps the bounds that it had. */
const sweepLimit = 100;

const signs = [-1n, 0n, 1n];
/** Leaves room for a sum, which would otherwise seem to wrap and lose its sign for good. */
const roomy = 1n << 61n;
/** Setting and flipping bits never gets past one of these. */
const fullWords = [8n, 16n, 32n].map((bits) => (1n << bits) - 1n);

/** The numbers at which a cycle is likely to stop: those that it compares with or divides by. */
function thresholdsOf(members: readonly Value[]): bigint[] {
  const limits = new Set<Interval>();
  let [wraps, setsBits] = [false, false];
  for (const value of members) {
    const { rule } = value;
    if (rule.kind === 'operation') wraps ||= rule.wraps;
    if (rule.kind === 'operation') setsBits ||= rule.operator === '|' || rule.operator === '^';
    const isLimit =
      rule.kind === 'compared' || (rule.kind === 'operation' && rule.operator === '%');
    if (isLimit && value.input(1).bound !== unbounded) limits.add(value.input(1).bound);
  }
  const found = wraps ? [...signs, roomy, -roomy] : [...signs];
  if (setsBits) found.push(...fullWords);
  limits.forEach(({ min, max }) => found.push(min, min + 1n, max - 1n, max));
  return found.sort((a, b) => (a < b ? -1 : 1));
}

function isJoin({ rule }: Value): boolean {
  return rule.kind === 'phi' || rule.kind === 'pool';
}

function isCopy({ rule }: Value): boolean {
  return rule.kind !== 'operation' && rule.kind !== 'source';
}

function widen(old: Interval, next: Interval, stops: readonly bigint[], limit: Interval): Interval {
  const below = (min: bigint) => stops[partitionPoint(stops, (stop) => stop <= min) - 1];
  const above = (max: bigint) => stops[partitionPoint(stops, (stop) => stop < max)];
  const min = next.min < old.min ? below(next.min) : old.min;
  const max = next.max > old.max ? above(next.max) : old.max;
  return intersect({ min: min ?? limit.min, max: max ?? limit.max }, limit);
}

export class Solver {
  readonly components: readonly Component[];
  private clock = 0;
  /** By value id, the times at which it was computed, and at which its estimate and bound changed. */
  private readonly computedAt: Int32Array;
  private readonly estimatedAt: Int32Array;
  private readonly boundAt: Int32Array;
  private readonly growths: Uint8Array;

  constructor(values: readonly Value[]) {
    this.components = componentsOf(values, values.length, (value) => value.inputs.length);
    this.computedAt = new Int32Array(values.length).fill(-1);
    this.estimatedAt = new Int32Array(values.length);
    this.boundAt = new Int32Array(values.length);
    this.growths = new Uint8Array(values.length);
  }

  /** Brings every bound up to date with the bounds of its inputs. */
  solve(): void {
    for (const component of this.components) {
      if (!Array.isArray(component)) {
        if (!this.isStale(component, this.boundAt)) continue;
        this.setBound(component, transfer(component));
        this.computedAt[component.id] = this.clock;
      } else if (component.some((value) => this.isStale(value, this.boundAt))) {
        this.solveCycle(component);
        for (const value of component) this.setBound(value, value.estimate);
        for (const value of component) this.computedAt[value.id] = this.clock;
      }
    }
  }

  /** Adds a bound that was proved some other way, and says whether it is news. */
  restrict(value: Value, range: Interval): boolean {
    if (isWithin(value.bound, range)) return false;
    this.setBound(value, range);
    this.revisit(value);
    return true;
  }

  private revisit(value: Value): void {
    this.computedAt[value.id] = -1;
  }

  private setBound(value: Value, range: Interval): void {
    const bound = intersect(value.bound, range);
    if (bound !== value.bound) this.boundAt[value.id] = ++this.clock;
    value.bound = value.estimate = bound;
  }

  private isStale(value: Value, changedAt: Int32Array): boolean {
    const computed = this.computedAt[value.id] as number;
    if (computed < 0) return true;
    for (let i = 0; i < value.inputs.length; i++)
      if ((changedAt[value.input(i).id] as number) > computed) return true;
    return false;
  }

  private solveCycle(members: readonly Value[]): void {
    let thresholds: readonly bigint[] | undefined;
    const converged = this.ascend(members, (value, next, growths) => {
      if (growths <= exactSteps || (!isJoin(value) && growths <= growthLimit)) return next;
      thresholds ??= thresholdsOf(members);
      if (growths > growthLimit) return value.bound;
      return widen(
        value.estimate,
        next,
        growths > thresholdSteps ? signs : thresholds,
        value.bound,
      );
    });
    if (converged && !thresholds) return;

    const copies = members.filter((value) => value.rule.kind !== 'operation');
    const mayHoldOn = copies.some((value) => isJoin(value) && value.inputs.some(isCopy));
    for (let step = 0; step < narrowingSteps; step++) {
      if (mayHoldOn) {
        for (const value of copies) this.setBound(value, value.estimate);
        this.ascend(copies, (value, next, growths) => (growths > growthLimit ? value.bound : next));
      }
      if (!this.descend(members)) break;
    }
  }

  /** Grows estimates from nothing until they hold. Says whether they did so in time. */
  private ascend(
    members: readonly Value[],
    accelerate: (value: Value, next: Interval, growths: number) => Interval,
  ): boolean {
    for (const value of members) {
      value.estimate = empty;
      this.growths[value.id] = 0;
      this.revisit(value);
    }
    for (let sweep = 0; sweep < sweepLimit; sweep++) {
      const start = this.clock;
      for (const value of members) {
        if (!this.isStale(value, this.estimatedAt)) continue;
        this.computedAt[value.id] = this.clock;
        const next = hull(value.estimate, transfer(value));
        if (next === value.estimate) continue;
        const growths = (this.growths[value.id] as number) + 1;
        this.growths[value.id] = growths;
        value.estimate = accelerate(value, next, growths);
        this.estimatedAt[value.id] = ++this.clock;
      }
      if (this.clock === start) return true;
    }
    for (const value of members) value.estimate = value.bound;
    return false;
  }

  /** Recomputes estimates that already hold. Says whether any shrank. */
  private descend(members: readonly Value[]): boolean {
    let shrank = false;
    for (const value of members) {
      const next = intersect(value.estimate, transfer(value));
      shrank ||= next !== value.estimate;
      value.estimate = next;
    }
    return shrank;
  }
}
