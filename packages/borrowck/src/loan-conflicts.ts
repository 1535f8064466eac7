import { mayAlias } from '@tenure/alias';
import type { SymbolId } from '@tenure/ast';
import type { Cfg, Point } from '@tenure/cfg';
import type { BitSet } from '@tenure/dataflow';
import type { Access, Conflict, ConflictKind } from './facts.js';
import type { LoanFlow } from './loan-flow.js';

const conflictKinds: Readonly<Record<Access['kind'], ConflictKind>> = {
  borrow: 'conflicting-borrow',
  use: 'use-while-borrowed',
  reassign: 'write-while-borrowed',
  move: 'move-while-borrowed',
  drop: 'drop-while-borrowed',
};

const isRead = (access: Access): boolean =>
  access.kind === 'use' || (access.kind === 'borrow' && access.mode === 'shared');

/** Finds each access to a place while a loan that forbids it is live. */
export function findLoanConflicts(flow: LoanFlow): Conflict[] {
  const { timeline, loans } = flow;
  const { cfg } = timeline;
  const conflicts: Conflict[] = [];
  const check = (later: Access, variable: number, live: BitSet): void => {
    for (const bit of loans.within(live, variable)) {
      const earlier = loans.at(bit);
      if (isRead(earlier) && isRead(later)) continue;
      if (mayAlias(timeline.extentOf(earlier), later.place))
        conflicts.push({ kind: conflictKinds[later.kind], earlier, later });
    }
  };

  const uniquelyLent = new Set<SymbolId>();
  for (const { mode, place } of loans.accesses) if (mode === 'unique') uniquelyLent.add(place.root);
  const isHarmless = (access: Access): boolean =>
    isRead(access) ? !uniquelyLent.has(access.place.root) : flow.isRetargeting(access);

  for (const { id, first, last } of cfg.blocks) {
    if (!cfg.isReachable(id)) continue;
    let live = flow.liveBefore(id);
    let reached = first;
    for (let at = timeline.startOf(first); at < timeline.startOf(last + 1); at++) {
      const access = timeline.at(at);
      if (isHarmless(access)) continue;
      live = flow.advance(live, reached, access.point);
      reached = access.point;
      let liveNow = live;
      for (let before = timeline.startOf(reached); before < at; before++)
        if (loans.bitAt(before) >= 0) liveNow = liveNow.with(loans.bitAt(before));
      check(access, timeline.variables[at] ?? 0, liveNow);
    }
  }

  for (const root of variablesThatLoansMayOutlive(flow)) {
    for (const point of exitsOfScope(cfg, root)) {
      const drop: Access = { kind: 'drop', point, place: { root, path: [] } };
      check(drop, timeline.numberOf(root) ?? 0, flow.liveAt(point));
    }
  }
  return conflicts;
}

function variablesThatLoansMayOutlive({ regions, loans, references }: LoanFlow): Set<SymbolId> {
  const roots = regions.loansThatMayOutlive().map((loan) => loans.at(loan).place.root);
  return new Set(roots.filter((root) => !references.has(root)));
}

/** The points outside a variable's scope that control can step to from inside it. */
function exitsOfScope(cfg: Cfg, variable: SymbolId): Set<Point> {
  const exits = new Set<Point>();
  const scope = cfg.scopeOf(variable);
  if (!scope) return exits;
  for (let id = cfg.blockOf(scope.first).id; id <= cfg.blockOf(scope.last).id; id++) {
    for (const next of cfg.successorsOf(Math.min(cfg.block(id).last, scope.last)))
      if (next < scope.first || next > scope.last) exits.add(next);
  }
  return exits;
}
