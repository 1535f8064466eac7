/**
 * Bounds what only ever has something added to it, by how often that can happen.
 *
 * Follow each number back through copies and sums. In a cycle of those, a number is one that came
 * in from outside, plus the steps of a chain of additions, each a different run of an addition in
 * the cycle. So it is at most the greatest entry plus, for each addition, its greatest step times
 * its runs. That covers `count + 1` in nested loops, lengths, and `counts[v] + 1` alike.
 */
import { add, multiply, subtract } from './arithmetic.js';
import { type Component, componentsOf } from './components.js';
import type { Induction } from './induction.js';
import { empty, hull, type Interval, ints, isWithin, smaller, zero } from './interval.js';
import type { Solver } from './solver.js';
import type { Loop, Region, Value } from './value.js';

interface Increment {
  readonly sum: Value;
  readonly step: Value;
  readonly subtracts: boolean;
  readonly region: Region;
}

export interface Accumulator {
  readonly entries: readonly Value[];
  readonly increments: readonly Increment[];
  /** The loops that carry it round; null if it outlives a call, so that every run counts. */
  readonly loops: ReadonlySet<Loop> | null;
}

/** How many of its first inputs a value passes on, as they are or with something added. */
function carriedCount({ rule, inputs }: Value): number {
  if (rule.kind === 'compared' || rule.kind === 'operand') return 1;
  if (rule.kind !== 'operation') return inputs.length;
  if (rule.operator === '-') return 1;
  return rule.operator === '+' || rule.operator === 'min' || rule.operator === 'max' ? 2 : 0;
}

function accumulatorOf(members: readonly Value[]): Accumulator {
  const inside = new Set(members);
  const entries: Value[] = [];
  const increments: Increment[] = [];
  const loops = new Set<Loop>();
  for (const value of members) {
    const { rule } = value;
    if (rule.kind === 'operation' && (rule.operator === '+' || rule.operator === '-')) {
      const subtracts = rule.operator === '-';
      const step = value.input(inside.has(value.input(0)) ? 1 : 0);
      if (inside.has(step)) entries.push(value);
      else increments.push({ sum: value, step, subtracts, region: rule.region });
      continue;
    }
    if (rule.kind === 'phi' && rule.loop) loops.add(rule.loop);
    for (const input of value.inputs.slice(0, carriedCount(value)))
      if (!inside.has(input)) entries.push(input);
  }
  const isLocal = members.every((value) => value.rule.kind !== 'pool');
  return { entries, increments, loops: isLocal ? loops : null };
}

export function findAccumulators(
  components: readonly Component[],
  valueCount: number,
): Accumulator[] {
  const isCycle = (component: Component) => Array.isArray(component);
  return componentsOf(components.filter(isCycle).flat(), valueCount, carriedCount)
    .filter(isCycle)
    .map(accumulatorOf)
    .filter(({ increments }) => increments.length > 0);
}

function reachOf({ entries, increments, loops }: Accumulator, induction: Induction): Interval {
  let reach = entries.reduce((all, entry) => hull(all, entry.bound), empty);
  if (reach === empty) return empty;
  for (const { step, subtracts, region } of increments) {
    const runs = loops
      ? induction.runsInCall(region, (loop) => loops.has(loop))
      : induction.runsInProgram(region);
    const total = multiply(hull(zero, step.bound), {
      min: 0n,
      max: smaller(runs, induction.mostRuns),
    });
    reach = subtracts ? subtract(reach, total) : add(reach, total);
  }
  return reach;
}

/** Says whether it found anything new. */
export function boundAccumulator(
  accumulator: Accumulator,
  induction: Induction,
  solver: Solver,
): boolean {
  const reach = reachOf(accumulator, induction);
  const fits = isWithin(reach, ints);
  const sums = accumulator.increments.map(({ sum }) => sum);
  if (!fits && sums.some(({ rule }) => rule.kind === 'operation' && rule.wraps)) return false;
  let isNews = false;
  for (const sum of sums) {
    sum.fits ||= fits;
    if (solver.restrict(sum, reach)) isNews = true;
  }
  return isNews;
}
