// Times liveness and the borrow checker on one long function, and on one ten times as long.
//
//   npx esbuild benchmarks/analyses/liveness-loans.ts --bundle --format=esm \
//     --tsconfig=tsconfig.base.json | node --expose-gc --input-type=module - [STATEMENTS...]

import { Builder, type Stmt, type SymbolId, types } from '@tenure/ast';
import { type Access, checkLoans, checkProgram } from '@tenure/borrowck';
import { Cfg } from '@tenure/cfg';
import { FunctionLiveness } from '@tenure/liveness';

const statementsInUnit = 10;
const grids = 8;
const warmUpRounds = 5;
const timedRounds = 31;

/**
 * One loop around units of ten statements, each with a loop and a branch of its own. Every unit
 * has three variables and three loans, one of which conflicts, and its `total` is live to the end:
 *
 *     let row = grid[1]
 *     let total = 0
 *     for cell in row {
 *       if cell > total { total = total + cell } else { push(other[1], cell) }
 *     }
 *     push(grid[2], total)
 *     show(row)
 *     other[2] = [total]
 *     ...
 *     show(total)
 */
function longFunction(statements: number) {
  const b = new Builder();
  const rowType = types.seq(types.int);
  const params = Array.from({ length: grids }, () => b.parameter('grid', types.seq(rowType)));
  const at = (unit: number, index: number) =>
    b.index(b.variable(params[unit % grids]?.symbol ?? 0), b.int(index));
  const show = (symbol: SymbolId) => b.evaluate(b.builtin('show', [b.variable(symbol)]));
  const push = (unit: number, index: number, value: SymbolId) =>
    b.evaluate(b.builtin('push', [at(unit, index), b.variable(value)]));

  const body: Stmt[] = [];
  const ending: Stmt[] = [];
  for (let unit = 0; unit < statements / statementsInUnit; unit++) {
    const row = b.declare('row', rowType);
    const total = b.declare('total', types.int);
    const cell = b.declare('cell', types.int);
    const step = b.if(
      b.binary('>', b.variable(cell), b.variable(total)),
      [b.assign(b.variable(total), b.binary('+', b.variable(total), b.variable(cell)))],
      [push(unit + 1, 1, cell)],
    );
    body.push(
      b.let(row, at(unit, 1)),
      b.let(total, b.int(0)),
      b.node({
        kind: 'forEach',
        key: null,
        symbol: cell,
        collection: b.variable(row),
        body: [step],
      }),
      push(unit, 2, total),
      show(row),
      b.assign(at(unit + 1, 2), b.list(rowType, [b.variable(total)])),
    );
    ending.push(show(total));
  }
  const condition = b.builtin('contains', [at(0, 1), b.int(0)], types.bool);
  const loop = b.node({ kind: 'while', condition, body: body.concat(ending) });
  const fn = b.function(b.declare('long', types.unknown, 'function'), params, types.unit, [loop]);
  return { program: b.finish({ functions: [fn] }), fn };
}

function collectGarbage(): void {
  if (!globalThis.gc) throw new Error('run node with --expose-gc');
  // An array buffer is freed by the collection after the one that finds it dead.
  globalThis.gc();
  globalThis.gc();
}

interface Batch {
  readonly run: () => unknown;
  readonly runs: number;
}

/**
 * For each batch, the median over many rounds of the milliseconds of CPU time that one run takes,
 * after a warm-up. The batches take turns, so that a change in the machine's speed hits them all.
 */
function cpuTimes(batches: readonly Batch[]): number[] {
  const rounds = Array.from({ length: warmUpRounds + timedRounds }, () =>
    batches.map(({ run, runs }) => {
      const start = process.cpuUsage();
      for (let i = 0; i < runs; i++) run();
      const { user, system } = process.cpuUsage(start);
      return (user + system) / 1000 / runs;
    }),
  ).slice(warmUpRounds);
  return batches.map(
    (_, at) =>
      rounds.map((round) => round[at] ?? NaN).sort((a, b) => a - b)[timedRounds >> 1] ?? NaN,
  );
}

/** The kilobytes that one result keeps alive. */
function memoryOf(run: () => unknown, copies: number): number {
  const used = (): number => {
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const results = Array.from({ length: copies }, run);
  return (used() - before) / 1024 / results.length;
}

function prepare(statements: number) {
  const { program, fn } = longFunction(statements);
  const cfg = Cfg.build(program, fn);
  const stated = checkProgram(program).get(fn.symbol)?.accesses ?? [];
  const accesses = stated.filter((a: Access) => a.kind === 'borrow' && a.mode === 'shared');
  const analyze = () => checkLoans(cfg, { accesses, liveness: FunctionLiveness.analyze(cfg) });
  return { statements, analyze, runs: Math.ceil(50_000 / statements) };
}

function measure(sizes: readonly number[]) {
  const subjects = sizes.map(prepare);
  const times = cpuTimes(subjects.map(({ analyze, runs }) => ({ run: analyze, runs })));
  return subjects.map(({ statements, analyze, runs }, at) => {
    const result = analyze();
    const { points, loans } = result.statistics();
    return {
      statements,
      points,
      loans,
      conflicts: result.conflicts.length,
      'liveness and loans, ms': times[at] ?? NaN,
      'their memory, KiB': memoryOf(analyze, runs),
    };
  });
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000];
if (!sizes.every((size) => Number.isInteger(size) && size > 0)) {
  console.error('error: each argument is a number of statements');
  process.exit(2);
}
const rows = measure(sizes);
const rounded = (value: number): number => Number(value.toFixed(2));
console.table(
  rows.map((row) => Object.fromEntries(Object.entries(row).map(([k, v]) => [k, rounded(v)]))),
);
const [small, large] = rows;
if (small && large) {
  const growth = (key: keyof typeof small): string => (large[key] / small[key]).toFixed(1);
  console.log(
    `${growth('statements')} times the statements: ${growth('liveness and loans, ms')} times the ` +
      `time, ${growth('their memory, KiB')} times the memory`,
  );
}
