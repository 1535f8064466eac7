// Needs Rust's target wasm32-wasip1, and takes minutes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Sandbox } from './sandbox.js';

const benchmarks = ['.', 'everyday', 'library'].flatMap((suite) => {
  const folder = join(__dirname, '../../../benchmarks', suite);
  const expected = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
  return Object.keys(expected).map((name) => ({
    name,
    program: join(folder, name, 'main.lg'),
    ...expected[name].test,
  }));
});

const box = new Sandbox();

test.each(benchmarks)('$name', async ({ program, n, output }) => {
  expect(await box.tenure(['run', '--target', 'wasm', program, `${n}`])).toEqual({
    status: 0,
    stdout: `${output}\n`,
    stderr: '',
  });
});
