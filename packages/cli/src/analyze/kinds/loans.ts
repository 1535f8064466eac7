import { defined } from '@tenure/ast';
import { type Access, checkProgram } from '@tenure/borrowck';
import { describePoint, flowPicture, pointsOf, spanAt } from '../flow.js';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function loans(subject: Subject): Report {
  const checks = checkProgram(subject.program);
  const placeOf = ({ place }: Access): string =>
    subject.name(place.root) +
    place.path.map((step) => (step.kind === 'field' ? `.${step.name}` : '[…]')).join('');

  const entries = subject.entries(({ symbol }) => {
    const { cfg, accesses, conflicts, statistics } = defined(checks.get(symbol), 'loans');
    const describe = (access: Access): string =>
      `${access.kind} ${placeOf(access)}${subject.at(spanAt(cfg, access.point))}`;
    const { points, mostLiveLoans, iterations } = statistics();
    return {
      points,
      mostLiveLoans,
      iterations,
      loans: accesses
        .filter((access) => access.kind === 'borrow')
        .map((loan) => ({
          location: subject.locate(spanAt(cfg, loan.point)),
          place: placeOf(loan),
          mode: loan.mode,
          holders: subject.names(loan.holders ?? []),
        })),
      conflicts: conflicts.map(({ kind, earlier, later }) => ({
        location: subject.locate(spanAt(cfg, later.point)),
        kind,
        earlier: describe(earlier),
        later: describe(later),
      })),
    };
  });

  const picture = () =>
    flowPicture(subject, ({ symbol }) => {
      const { cfg, liveLoansAt } = defined(checks.get(symbol), 'loans');
      const line = (point: number): string[] => {
        const event = describePoint(subject, cfg, point);
        const lent = liveLoansAt(point).map((loan) => `&${placeOf(loan)}`);
        return event ? [lent.length > 0 ? `${event}  {${lent.join(', ')}}` : event] : [];
      };
      return { cfg, lines: (block) => pointsOf(block).flatMap(line) };
    });
  return { of: 'functions', entries, picture };
}
