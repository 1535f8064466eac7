import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Cfg } from '@tenure/cfg';
import { FunctionLiveness } from '@tenure/liveness';
import fc from 'fast-check';
import { checkLoans, type Loan, type LoanFacts } from '../src/index.js';
import { borrowingProgram, prelude } from './borrowing-programs.js';

const anyProgram = fc
  .array(fc.noBias(fc.nat(1000)), { minLength: 60, maxLength: 90 })
  .map(borrowingProgram);

/** Whether a path leads from `start` to one of `goals` without passing `barrier`. */
function leadsTo(cfg: Cfg, start: number, goals: readonly number[], barrier: number) {
  const points = new Set([start]);
  for (const point of points)
    if (point !== barrier) for (const next of cfg.successorsOf(point)) points.add(next);
  return goals.some((goal) => points.has(goal));
}

/** The points at which a loan is live, by walking from its issue while something needs it. */
function livePoints(cfg: Cfg, facts: LoanFacts, loan: Loan) {
  const liveness = FunctionLiveness.analyze(cfg);
  const loans = facts.accesses.filter((access) => access.kind === 'borrow');
  const family = new Set([loan]);
  for (const { holders } of family)
    for (const other of loans) if (holders?.includes(other.place.root)) family.add(other);

  const isNeeded = (point: number) =>
    [...family].some(
      (member) =>
        member.holders?.some((holder) => liveness.isLiveAt(point, holder)) ||
        leadsTo(cfg, point, member.neededAt ?? [], member.point),
    );
  const retargets = (point: number) => {
    const event = cfg.eventAt(point);
    const isWhole = event.kind === 'assign' && event.place.path.length === 0;
    const target = event.kind === 'define' ? event.symbol : isWhole ? event.place.root : -1;
    return target === loan.place.root && facts.references?.has(target);
  };
  const live = new Set(cfg.successorsOf(loan.point).filter(isNeeded));
  for (const point of live)
    if (!retargets(point))
      for (const next of cfg.successorsOf(point).filter(isNeeded)) live.add(next);
  return [...live].sort((a, b) => a - b);
}

test('a loan is live exactly where a walk from its issue finds it needed', () => {
  fc.assert(
    fc.property(anyProgram, ({ cfg, facts }) => {
      const check = checkLoans(cfg, facts);
      for (const loan of facts.accesses.filter((access) => access.kind === 'borrow')) {
        const live = [...cfg.events.keys()].filter((p) => check.liveLoansAt(p).includes(loan));
        expect(live).toEqual(livePoints(cfg, facts, loan));
      }
    }),
    { numRuns: 300 },
  );
});

/** The lines of `source` on which rustc reports an error. */
function rejectedLines(source: string) {
  const directory = mkdtempSync(join(tmpdir(), 'tenure-borrowck-'));
  const flags = ['--edition=2021', '--crate-type=lib', '--emit=metadata', '--error-format=short'];
  const { error, stderr } = spawnSync(
    'rustc',
    [...flags, '-Awarnings', '--out-dir', directory, '-'],
    {
      input: source,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    },
  );
  rmSync(directory, { recursive: true });
  if (error) throw new Error('this test needs rustc on the PATH', { cause: error });
  return new Set(Array.from(stderr.matchAll(/^<anon>:(\d+):\d+: error/gm), ([, line]) => +line));
}

test('a function has a conflict exactly when rustc rejects it', () => {
  const programs = fc.sample(anyProgram, { numRuns: 500, seed: 1 });
  const functions = programs.map(({ rust }, i) => `fn f${i}() { ${rust} }`);
  const rejected = rejectedLines([...functions, prelude].join('\n'));
  const disagreements = programs.flatMap(({ cfg, facts, rust }, i) => {
    const kinds = checkLoans(cfg, facts).conflicts.map(({ kind }) => kind);
    return kinds.length > 0 === rejected.has(i + 1) ? [] : [{ rust, kinds }];
  });
  expect(disagreements).toEqual([]);
  expect(rejected.size).toBeGreaterThan(programs.length / 5);
  expect(rejected.size).toBeLessThan((programs.length * 4) / 5);
});
