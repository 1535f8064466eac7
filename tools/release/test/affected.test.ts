import { execFileSync } from 'node:child_process';
import { workspace } from './sandbox.js';

/** The projects that `nx affected:test` would test after a change to this file. */
function testedAfterChanging(file: string) {
  const query = [
    'show',
    'projects',
    '--affected',
    `--files=${file}`,
    '--withTarget=test',
    '--json',
  ];
  const output = execFileSync('npx', ['--no', 'nx', ...query], {
    cwd: workspace.root,
    encoding: 'utf8',
  });
  return JSON.parse(output).sort().join(' ');
}

test('a change to liveness tests only it and its dependants', () => {
  expect(testedAfterChanging('packages/liveness/src/liveness.ts')).toBe(
    'borrowck cli codegen-rust compiler e2e eslint-plugin liveness lsp optimize ownership playground release',
  );
});

test('a change to a benchmark tests the projects that read it', () => {
  expect(testedAfterChanging('benchmarks/fib/main.lg')).toBe('bench e2e');
});
