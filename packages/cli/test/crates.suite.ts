// Needs Cargo, and a registry that has `itoa`.
import { Sandbox } from './sandbox.js';

const program = (version, number) => `## Requires
The "itoa" crate version "${version}" for printing numbers.

## To digits (n: Int) -> Text:
    Escape to Rust:
        itoa::Buffer::new().format(n).to_string()

## Main
Show digits(${number}).
`;

const box = new Sandbox({
  'a.lg': program('1', 42),
  'b.lg': program('1', 7),
  'absent.lg': program('999', 0),
});
// Cargo's own settings say where the registry is.
box.env = { ...process.env, TENURE_CACHE_DIR: box.env.TENURE_CACHE_DIR };

test('programs share the build of a crate, and one that is cached needs no Cargo', async () => {
  expect(await box.tenure('run a.lg')).toEqual({ status: 0, stdout: '42\n', stderr: '' });
  expect(await box.tenure('run b.lg')).toEqual({ status: 0, stdout: '7\n', stderr: '' });
  expect(box.list('cache').filter((name) => name.startsWith('crates-'))).toHaveLength(1);
  const env = { CARGO: 'absent-cargo' };
  expect(await box.tenure('run a.lg', { env })).toMatchObject({ status: 0, stdout: '42\n' });
});

test('a version that does not exist is reported at its line', async () => {
  expect(await box.tenure('run absent.lg')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/bad-crate[^]*absent\.lg:2:1[^]*\^999/),
  });
});
