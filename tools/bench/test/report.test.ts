import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { speedChart } from '../src/chart.js';
import { updatePage } from '../src/docs.js';
import { reportSections } from '../src/report.js';
import { resultsSchema } from '../src/results.js';
import { median } from '../src/statistics.js';
import { results, row, timing } from './samples.js';

const c = [row('sieve', 8), row('gcd', 0.5), row('fib', 250)];

test('the median of an even number of samples lies between the middle two', () => {
  expect(median([10, 2, 9])).toBe(9);
  expect(median([10, 2, 9, 1])).toBe(5.5);
});

test('the everyday report has the headline, the slowest, and those over the memory limit', () => {
  const everyday = [
    row('fib', 8, { tenure: timing(1 / 8, 10.5e6), buildSeconds: 1.5 }),
    row('maze', 0.5, { tenure: timing(2, 10.6e6) }),
  ];
  const report = reportSections(results({ everyday })).everyday;
  expect(report).toContain('Headline: **2.00** times the speed of C, over 2 programs.');
  expect(report).toContain('Slowest: `maze`, at 0.50.');
  expect(report).toContain('8 MB: 1 of 2. Over: `maze`.');
  expect(report).toContain('Longest cold build: `fib`, 1.50 s.');
});

test('results saved without an everyday suite can be read', () => {
  expect(resultsSchema.parse({ ...results({ c }), everyday: undefined })).toEqual(results({ c }));
});

test('the classic mean leaves out the programs whose algorithm can change', () => {
  const report = reportSections(results({ c })).c;
  expect(report).toContain('Classic: **2.00** times the speed of C, over 2 programs.');
  expect(report).toContain('†: **10.00** times the speed of C, over 3 programs.');
  expect(report).toContain('| `fib` † |');
  expect(report).not.toContain('largo');
});

test("largo's mean says how many programs it covers", () => {
  const report = reportSections(
    results({ c: [row('sieve', 1, { largo: timing(4) }), row('gcd', 1)] }),
  ).c;
  expect(report).toContain('over 2 programs. largo: 0.25 over 1.');
});

test('copies stand beside those of the twin', () => {
  const twins = [
    row('ledger', 1, { copies: { twin: 5, tenure: 5 } }),
    row('tile_game', 1, { copies: { twin: 0, tenure: 1200 } }),
  ];
  const report = reportSections(results({ twins })).twins;
  expect(report).toContain('| 0 | 1,200 |');
  expect(report).toContain('No more copies than the twin: 1 of 2.');
});

test('a large program is compared with its smaller form', () => {
  const compile = [
    { name: 'small', lines: 10, emit: timing(1, 1e6) },
    { name: 'large', lines: 100, emit: timing(12, 7e6), scaledFrom: 'small' },
  ];
  expect(reportSections(results({ compile })).compile).toContain('| 12.00 | 7.00 |');
});

test('the chart draws a faster program rightward, and a slower one leftward', () => {
  const chart = speedChart([row('maze', 0.5), row('life', 8)]);
  const bars = [...chart.matchAll(/d="M(\d+) \d+H(\d+)/g)];
  expect(bars.map((bar) => bar.slice(1).join(' '))).toEqual(['293 660', '170 293']);
  expect(chart).toContain('geometric mean 2.00');
});

const respell = [115, 85, 116, 50].map((instructions, index) => ({
  name: `p${index}`,
  way: index < 3 ? 'named' : 'while',
  n: 1,
  original: 100,
  instructions,
  identical: false,
}));

test('respellings beyond 15% are listed, whether they cost more or less', () => {
  const report = reportSections(results({ respell })).respell;
  expect(report?.match(/`p\d`/g)).toEqual(['`p2`', '`p3`']);
  expect(report).toContain('**50%**, 2 of 4 respellings.');
  expect(report).toContain('`named` 2 of 3, `while` 0 of 1.');
});

describe('the performance page', () => {
  const page = readFileSync(join(__dirname, '../../../docs/performance.md'), 'utf8');
  const prose = (text: string) => text.replace(/<!-- bench:.*?<!-- \/bench:/gs, '');

  test('has its figures replaced, and its prose kept', () => {
    const earlier = updatePage(page, results({ twins: [row('ledger', 1)] }));
    const updated = updatePage(earlier, results({ c }));
    expect(updated).toBe(updatePage(page, results({ c })));
    expect(updated).toContain('Measured on 2030-01-02: Test CPU, 4 cores, 8 GiB');
    expect(prose(updated)).toBe(prose(page));
  });

  test('has only the speeds of the classic programs, and only the large compilations', () => {
    const compile = [
      { name: 'short_one', lines: 10, emit: timing(1) },
      { name: 'long_one', lines: 10_000, emit: timing(2) },
    ];
    const updated = updatePage(page, results({ c, compile }));
    expect(updated).toContain('| `sieve` | 8.00 | `gcd` | 0.50 | `fib` † | 250 |');
    expect(updated).toContain('long_one');
    expect(updated).not.toContain('short_one');
  });

  test('takes times and respellings from separate runs', () => {
    const both = updatePage(page, results({ c, respell }));
    expect(both).toContain('2 of 4 respellings');
    expect(updatePage(updatePage(page, results({ c })), results({ respell }))).toBe(both);
    expect(updatePage(updatePage(page, results({ respell })), results({ c }))).toBe(both);
  });

  test('must have every marker', () => {
    expect(() => updatePage(page.replace('<!-- /bench:method -->', ''), results({ c }))).toThrow(
      'lacks <!-- bench:method -->',
    );
  });

  test.each([
    ['the test size', { size: 'test' as const }],
    ['other programs', { programs: 'elsewhere' }],
    ['a run with a failure', { problems: [{ step: 'gcd', message: 'wrong', fatal: true }] }],
  ])('refuses results from %s', (_, parts) => {
    expect(() => updatePage(page, results({ c, ...parts }))).toThrow('the docs take only');
  });
});
