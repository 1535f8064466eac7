import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isInHeadline, loadCatalog, loadEveryday } from '../src/catalog.js';
import { Journal } from '../src/journal.js';
import { longMain, manyFunctions } from '../src/large-programs.js';
import { parseOptions } from '../src/options.js';
import { planRun } from '../src/plan.js';

const folder = join(__dirname, '../../../benchmarks');
const catalog = loadCatalog(folder);

function plan(...argv: string[]) {
  const journal = new Journal(() => undefined);
  return { ...planRun(parseOptions(argv), catalog, journal), problems: journal.problems };
}

test('every program has its expected outputs', () => {
  const programs = [folder, join(folder, 'everyday'), join(folder, 'library')].flatMap((parent) =>
    readdirSync(parent).filter((name) => existsSync(join(parent, name, 'main.lg'))),
  );
  expect(new Set(programs).size).toBe(programs.length);
  expect(catalog.map(({ name }) => name).sort()).toEqual(programs.sort());
});

test('a twin has no way of copying that goes uncounted', () => {
  const twins = catalog.filter(({ suite }) => suite === 'twins');
  expect(twins.length).toBeGreaterThan(0);
  for (const { baseline } of twins) {
    expect(readFileSync(baseline, 'utf8')).not.toMatch(
      /\.(clone|to_owned|to_vec|to_string)|unsafe/,
    );
  }
});

test('by default the everyday programs run', () => {
  const { benchmarks, suites } = plan();
  expect(suites).toEqual(['everyday']);
  expect(benchmarks).toEqual(loadEveryday(join(folder, 'everyday')));
});

test('outside everyday programs bring their own C and sizes', () => {
  const other = mkdtempSync(join(tmpdir(), 'everyday-'));
  const sizes = { test: { n: 1, output: 'a' }, bench: { n: 2, output: 'b' } };
  writeFileSync(join(other, 'expected.json'), JSON.stringify({ fib: sizes }));
  const outside = loadEveryday(other);
  rmSync(other, { recursive: true });
  expect(outside).toMatchObject([
    { suite: 'everyday', baseline: join(other, 'fib/main.c'), ...sizes },
  ]);
});

test('of the 32 classic programs, 27 make the mean', () => {
  const { benchmarks } = plan('--suite', 'c');
  expect(benchmarks).toHaveLength(32);
  expect(benchmarks.filter(({ name }) => isInHeadline(name))).toHaveLength(27);
});

test('names choose their suites, and writing the docs takes all', () => {
  expect(plan('ledger', 'sieve').suites).toEqual(['c', 'twins']);
  expect(plan('--write-docs').suites).toEqual(['everyday', 'c', 'twins', 'library', 'compile']);
});

test('respelling takes every program, and runs only when it is named', () => {
  expect(plan('--suite', 'respell').benchmarks).toEqual(catalog);
  expect(plan('--suite', 'all').suites).not.toContain('respell');
  expect(plan('--suite', 'all,respell').suites).toHaveLength(6);
  expect(() => plan('--keep', 'sources')).toThrow('--keep needs --suite respell');
});

test('a name that would not run is an error', () => {
  expect(() => plan('seive')).toThrow('no benchmark is called seive');
  expect(() => plan('ledger', '--suite', 'c')).toThrow('the chosen suites lack ledger');
});

test('other programs run against the same C, and the missing ones are reported', () => {
  const other = mkdtempSync(join(tmpdir(), 'programs-'));
  writeFileSync(join(other, 'gcd.lg'), '');
  const { benchmarks, problems } = plan('gcd', 'sieve', '--programs', other);
  rmSync(other, { recursive: true });
  expect(benchmarks).toMatchObject([
    { program: join(other, 'gcd.lg'), baseline: join(folder, 'gcd/main.c') },
  ]);
  expect(problems).toMatchObject([{ step: 'sieve', fatal: true }]);
});

test.each([manyFunctions, longMain])('%p has about as many lines as were asked for', (generate) => {
  const lines = generate(10_000).split('\n').length;
  expect(lines).toBeGreaterThanOrEqual(10_000);
  expect(lines).toBeLessThan(10_050);
});
