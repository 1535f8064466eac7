import { Sandbox } from './sandbox.js';

const library = `## To total (xs: Seq of Int, label: Text) -> Text is exported:
    Let mutable sum be 0.
    Repeat for x in xs:
        Set sum to sum + x.
    Return "{label}: {sum}".

## Main
Show "not part of the library".
`;

const caller = `mod sums;

fn main() {
    let total: fn(&[i64], &str) -> _ = sums::total;
    let numbers = [1, 2, 3];
    println!("{} of {}", total(&numbers[1..], "tail").as_str(), numbers.len());
}
`;

test('Rust calls an exported function with borrowed parameters', async () => {
  const box = new Sandbox({ 'sums.lg': library, 'caller.rs': caller });
  expect(await box.tenure('emit rust --lib sums.lg -o sums.rs')).toMatchObject({ status: 0 });
  expect(box.read('sums.rs')).not.toContain('not part of the library');
  const shell = 'rustc --edition 2021 caller.rs && ./caller';
  expect(await box.start([], { shell }).ended).toEqual({
    status: 0,
    stdout: 'tail: 5 of 3\n',
    stderr: '',
  });
});

test('a library must export something', async () => {
  expect(await new Sandbox().tenure('emit rust --lib main.lg')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no-exports'),
  });
});

test('a native function of the standard library needs no Cargo', async () => {
  const source =
    '## To root (x: Float) -> Float is native "f64::sqrt".\n\n## Main\nShow root(6.25).\n';
  const env = { CARGO: 'absent-cargo' };
  expect(await new Sandbox({ 'main.lg': source }).tenure('run main.lg', { env })).toEqual({
    status: 0,
    stdout: '2.5\n',
    stderr: '',
  });
});

test('a crate does', async () => {
  const source =
    '## Requires\nThe "itoa" crate version "1".\n\n## To one () -> Int is native "itoa::one".\n\n## Main\nShow one().\n';
  const env = { CARGO: 'absent-cargo' };
  expect(await new Sandbox({ 'main.lg': source }).tenure('run main.lg', { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('absent-cargo was not found'),
  });
});
