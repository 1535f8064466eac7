import { check } from '@tenure/compiler';
import { describeFinding, runCampaign } from '../src/fuzz/campaign.js';
import { excess } from '../src/fuzz/costs.js';
import { judgeMutant, mutantsOf } from '../src/fuzz/mutation.js';
import { shrink } from '../src/fuzz/shrink.js';
import { programOfSeed, themes } from '../src/generator/programs.js';
import { checked, importsOf } from '../src/modes.js';
import { rejected, runTogether } from '../src/native.js';

const textOf = ({ source, imports = {} }) => [source, ...Object.values(imports)].join('');
const isAccepted = (subject) =>
  check({ path: 'main.lg', text: subject.source }, importsOf(subject)).program !== null;

test('generated programs agree in every mode; most finish, and some fail', async () => {
  const count = 150;
  const { outcomes, findings } = await runCampaign({ seed: 1, count });
  expect(findings.map(describeFinding)).toEqual([]);
  expect(outcomes.finished).toBeGreaterThan(0.7 * count);
  expect(outcomes.failed).toBeGreaterThan(0);
}, 300_000);

test('damaged programs get a diagnostic, or else compile', () => {
  const mutants = Array.from({ length: 40 }, (_, seed) =>
    mutantsOf(programOfSeed(seed), seed, 10),
  ).flat();
  expect(new Set(mutants.map(judgeMutant))).toEqual(new Set(['accepted', 'refused']));
});

test('a seed gives one program', () => {
  expect(programOfSeed(7)).toEqual(programOfSeed(7));
  expect(programOfSeed(7)).not.toEqual(programOfSeed(8));
});

test('a counterexample shrinks to the lines that matter', async () => {
  const pushes = (subject) => isAccepted(subject) && textOf(subject).includes('Push');
  const large = Array.from({ length: 10 }, (_, seed) => programOfSeed(seed, ['mixed'])).find(
    pushes,
  );
  expect(textOf(large).split('\n').length).toBeGreaterThan(30);
  const small = await shrink(large, async (candidates) => candidates.map(pushes));
  expect(pushes(small)).toBe(true);
  expect(textOf(small).split('\n').filter(Boolean).length).toBeLessThan(12);
});

test.each(themes)('the front end accepts programs of the theme %s', (theme) => {
  for (let seed = 0; seed < 10; seed++) {
    expect(checked(programOfSeed(seed, [theme])).entry).not.toBeNull();
  }
});

test('a build is too costly if it takes more than twice as much, and more than a trifle', () => {
  const plain = { bytes: 100_000, instructions: 1_000_000 };
  expect(excess(plain, { bytes: 200_000, instructions: 2_000_000 })).toBeNull();
  expect(excess(plain, { bytes: 300_000, instructions: 1 })).toMatch(/memory\n300000 bytes/);
  expect(excess(plain, { bytes: 1, instructions: 3_000_000 })).toMatch(/instructions/);
  expect(excess({ bytes: 8, instructions: 50 }, { bytes: 800, instructions: 900 })).toBeNull();
});

test('in a batch, an error or a warning from rustc is pinned on its program', async () => {
  const bodies = [
    'let _: u8 = "";',
    'println!("fine");',
    'let unused = 1;',
    'std::process::exit(3)',
  ];
  const runs = await runTogether(
    bodies.map((body) => ({ rust: `pub fn main() { ${body} }`, args: [] })),
  );
  expect(runs.map(({ status }) => status)).toEqual([rejected, 0, rejected, 3]);
  expect(runs[1].stdout).toBe('fine\n');
  expect(runs[2].stderr).toContain('unused variable');
});
