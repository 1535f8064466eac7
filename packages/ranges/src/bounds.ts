import { boundAccumulator, findAccumulators } from './accumulators.js';
import type { GraphBuilder } from './graph-builder.js';
import { Induction } from './induction.js';
import { atLeast, contains, isConstant, unbounded } from './interval.js';
import { Prover } from './prover.js';
import { Solver } from './solver.js';
import { isExact } from './transfer.js';
import type { Value } from './value.js';

/** One loop's count may bound the next loop's trips, and so on; this many links are followed. */
const rounds = 3;
/** The prover's budget for the sign of a difference, which nobody has asked about yet. */
const signSteps = 25;

/**
 * Gives every value its final bound. Intervals come first. Each argument from relations or trip
 * counts then rests on bounds that are already true, and what it finds is spread by solving again.
 */
export function findBounds({ values, facts }: GraphBuilder, mostRuns?: bigint): void {
  const solver = new Solver(values);
  solver.solve();

  const differences = values.filter(mayChangeSign);
  if (differences.length > 0) {
    const prover = new Prover(facts, new Induction());
    for (const value of differences) boundDifference(value, prover, solver);
    solver.solve();
  }

  const accumulators = findAccumulators(solver.components, values.length);
  for (let round = 0; round < rounds; round++) {
    const induction = new Induction(mostRuns);
    const news = accumulators.filter((each) => boundAccumulator(each, induction, solver));
    if (news.length === 0) break;
    solver.solve();
  }
}

function mayChangeSign(value: Value): boolean {
  const { rule, bound } = value;
  if (rule.kind !== 'operation' || rule.operator !== '-' || !contains(bound, 0n)) return false;
  return !isConstant(bound) && !isConstant(value.input(1).bound) && isExact(value, rule);
}

/** `lo <= hi` makes `hi - lo` at least 0. */
function boundDifference(value: Value, prover: Prover, solver: Solver): void {
  if (value.rule.kind !== 'operation') return;
  for (const gap of [0n, 1n]) {
    if (!prover.isOrdered(value.input(1), gap, value.input(0), value.rule.time, signSteps)) return;
    solver.restrict(value, atLeast(unbounded, gap));
  }
}
