import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Journal } from '../src/journal.js';
import { countAtFittingSize } from '../src/respell/instructions.js';
import { measureRespellings } from '../src/respell/suite.js';

test.each([
  ['linear', (n: number) => 20 * n, 1000, 50_000_000],
  ['cubic', (n: number) => n ** 3, 10, 2000],
  ['exponential', (n: number) => 2 ** n, 5, 40],
])('a size is found for %s work', async (_, work, low, high) => {
  const { n, instructions } = await countAtFittingSize(low, high, async (n) => ({
    n,
    instructions: work(n),
    stdout: '',
  }));
  expect(instructions).toBe(work(n));
  expect(instructions).toBeGreaterThanOrEqual(30e6);
  expect(instructions).toBeLessThanOrEqual(200e6);
});

test('a program that never does enough is counted at its largest size', async () => {
  const count = async (n: number) => ({ n, instructions: n, stdout: '' });
  expect(await countAtFittingSize(25, 40, count)).toMatchObject({ n: 40 });
});

test('each new binary is counted, and one that prints something else is a failure', async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'respell-'));
  const [program, tenure, keep] = [
    join(scratch, 'sum.lg'),
    join(scratch, 'tenure'),
    join(scratch, 'kept'),
  ];
  writeFileSync(
    program,
    '## Main\nLet sum be 0.\nRepeat for i from 1 to 3:\n    sum += i.\nShow sum.\n',
  );
  // Its binaries differ only in a comment, which holds the source's `While` or `Return`.
  writeFileSync(
    tenure,
    `#!/bin/sh\nprintf '#!/bin/sh\\necho 6 # %s\\n' "$(grep -o 'While\\|Return' "$2")" > "$5"\nchmod +x "$5"\n`,
    { mode: 0o755 },
  );
  const count = async (binary: string, n: number) => {
    const script = readFileSync(binary, 'utf8');
    const instructions = script.includes('While') ? 130 : 100;
    return { n, instructions, stdout: script.includes('Return') ? '7\n' : '6\n' };
  };
  const size = { n: 1, output: '6' };
  const journal = new Journal(() => undefined);
  const rows = await measureRespellings(
    [{ name: 'sum', suite: 'c', program, baseline: '', test: size, bench: size }],
    { tenure, scratch, journal, size: 'bench', keep, count },
  );
  const kept = readdirSync(join(keep, 'sum'));
  rmSync(scratch, { recursive: true });

  expect(rows).toMatchObject([
    { way: 'loop_helper', original: 100, instructions: 100, identical: true },
    { way: 'while', original: 100, instructions: 130, identical: false },
  ]);
  expect(journal.problems).toEqual([
    { step: 'sum (early_return)', message: 'printed "7\\n" for 1, not "6\\n"', fatal: true },
  ]);
  expect(kept.sort()).toEqual(['early_return.lg', 'loop_helper.lg', 'original.lg', 'while.lg']);
});
