import type { Cfg, Point } from '@tenure/cfg';
import { FunctionLiveness } from '@tenure/liveness';
import type { Access, Conflict, Loan, LoanFacts } from './facts.js';
import { findLoanConflicts } from './loan-conflicts.js';
import { LoanFlow } from './loan-flow.js';
import { findUsesAfterMove } from './move-flow.js';
import { Timeline } from './timeline.js';

export interface LoanStatistics {
  readonly points: number;
  readonly loans: number;
  readonly mostLiveLoans: number;
  readonly meanLiveLoans: number;
  /** Visits to blocks, until the loans and the moves stopped changing. */
  readonly iterations: number;
}

export interface LoanCheck {
  /** Every conflicting pair, ordered by the later access. Unreachable code has none. */
  readonly conflicts: readonly Conflict[];
  /** The accesses, given and implied, to the variables that are lent or moved. */
  readonly accesses: readonly Access[];
  /** The loans that are live just before the point's event. */
  liveLoansAt(point: Point): Loan[];
  /** Counted on each call. */
  statistics(): LoanStatistics;
}

/** Checks one function by the rules of Rust's non-lexical lifetimes (RFC 2094). */
export function checkLoans(cfg: Cfg, facts: LoanFacts): LoanCheck {
  const timeline = new Timeline(cfg, facts);
  const liveness = facts.liveness ?? FunctionLiveness.analyze(cfg);
  const flow = new LoanFlow(timeline, liveness, facts.references ?? new Set());
  const moves = findUsesAfterMove(timeline);
  const conflicts = [...findLoanConflicts(flow), ...moves.conflicts].sort(
    (a, b) => a.later.point - b.later.point || a.earlier.point - b.earlier.point,
  );

  return {
    conflicts,
    accesses: timeline.accesses,
    liveLoansAt: (point) => Array.from(flow.liveAt(point), (bit) => flow.loans.at(bit)),
    statistics() {
      const counts = cfg.events.map((_, point) => flow.liveAt(point).size);
      return {
        points: counts.length,
        loans: timeline.accesses.filter(({ kind }) => kind === 'borrow').length,
        mostLiveLoans: counts.reduce((most, count) => Math.max(most, count), 0),
        meanLiveLoans: counts.reduce((sum, count) => sum + count, 0) / counts.length,
        iterations: flow.iterations + moves.iterations,
      };
    },
  };
}
