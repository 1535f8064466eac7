import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runtimeSource } from '@tenure/compiler';
import { execute } from '../src/process.js';

const sourceOf = (name) => readFileSync(join(__dirname, 'runtime', `${name}.rs`), 'utf8');

/** The whole runtime, for a driver that brings its own allocator. */
export const withoutAllocator = () => runtimeSource().replace('#[global_allocator]', '');

/** Builds `runtime/NAME.rs` against this `rt` before the tests, and gives a way to run a scenario. */
export function driverOf(name, runtime, modules = '') {
  let cwd;
  beforeAll(async () => {
    cwd = mkdtempSync(join(tmpdir(), 'tenure-runtime-'));
    writeFileSync(join(cwd, 'main.rs'), `${sourceOf(name)}\n${modules}\nmod rt {\n${runtime}\n}\n`);
    const flags = ['--edition=2021', '-O', '-Cdebug-assertions', '-Cpanic=abort', '-Dwarnings'];
    const build = await execute(process.env.RUSTC || 'rustc', [...flags, 'main.rs'], { cwd });
    expect(build).toEqual({ stdout: '', stderr: '', status: 0 });
  });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  return async (scenario) => {
    const { stdout, ...end } = await execute(join(cwd, 'main'), [scenario], { cwd });
    expect(end).toEqual({ stderr: '', status: 0 });
    return stdout.trim();
  };
}

/** The same, for a driver that uses `runtime/counting.rs`. */
export function countingDriverOf(name) {
  const counting = `#[allow(dead_code)]\nmod counting {\n${sourceOf('counting')}\n}`;
  return driverOf(name, withoutAllocator(), counting);
}
