import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { driverOf } from './runtime.js';

const heap = ['heap', 'heap_runs', 'heap_pages']
  .map((part) => readFileSync(join(__dirname, `../../codegen-rust/runtime/${part}.rs`), 'utf8'))
  .join('\n');

function keepsItsContract(run) {
  test('blocks keep their contents through random use by many threads', async () => {
    expect(await run('random')).toBe('intact');
  });

  test('an impossible request is refused, and the block stays', async () => {
    expect(await run('too much')).toBe('refused');
  });
}

describe('the allocator', () => {
  const run = driverOf('heap', heap);
  keepsItsContract(run);

  // The figures are read from /proc.
  const onLinux = process.platform === 'linux' ? test : test.skip;

  onLinux('temporaries of any size are made again without page faults', async () => {
    expect(Number(await run('temporaries'))).toBeLessThan(500);
  });

  onLinux.each([
    'sizes in phases',
    'phases with survivors',
    'small, large and back',
    'a growing vector',
    'threads in turn',
    'freeing for another thread',
  ])('with at most 40 MB in use, the peak stays near that: %s', async (scenario) => {
    expect(Number(await run(scenario))).toBeLessThan(65);
  });
});

describe('the allocator of other systems than Linux', () => {
  keepsItsContract(driverOf('heap', heap.replaceAll('target_os = "linux"', 'target_os = "none"')));
});
