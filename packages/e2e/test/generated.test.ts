import { assert, property } from 'fast-check';
import { describeFinding, runCampaign } from '../src/fuzz/campaign.js';
import { judgeMutant, mutantsOfSeed } from '../src/fuzz/mutation.js';
import { programOfSeed, programs } from '../src/generator/programs.js';
import { checked } from '../src/modes.js';
import { rejected, runTogether } from '../src/native.js';

test('generated programs agree in every mode; most finish, and some fail', async () => {
  const count = 150;
  const { outcomes, findings } = await runCampaign({ seed: 1, count });
  expect(findings.map(describeFinding)).toEqual([]);
  expect(outcomes.finished).toBeGreaterThan(0.7 * count);
  expect(outcomes.failed).toBeGreaterThan(0);
}, 300_000);

test('damaged programs get a diagnostic, or else compile', () => {
  const mutants = Array.from({ length: 40 }, (_, seed) => mutantsOfSeed(seed, 10)).flat();
  expect(new Set(mutants.map(judgeMutant))).toEqual(new Set(['accepted', 'refused']));
});

test('a seed gives one program', () => {
  expect(programOfSeed(7)).toEqual(programOfSeed(7));
  expect(programOfSeed(7)).not.toEqual(programOfSeed(8));
});

test('a counterexample shrinks to the lines that matter', () => {
  let smallest;
  const neverPushes = property(programs, (subject) => {
    try {
      checked(subject);
    } catch {
      return true;
    }
    if (subject.source.includes('Push')) smallest = subject.source;
    return !subject.source.includes('Push');
  });
  expect(() => assert(neverPushes, { seed: 1 })).toThrow();
  expect(smallest.split('\n').filter(Boolean).length).toBeLessThan(12);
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
