import { lineAt } from '@tenure/ast';
import { runtimeSource } from '../src/index.js';
import { printed, rust } from './printed.js';

test('names that Rust or the generated code needs get a suffix', () => {
  const code = rust('Let self be n.\nLet rt be self.\nLet None be rt.\nShow None.');
  expect(code).toContain('let self_: i64 = n;');
  expect(code).toContain('let rt_2: i64 = self_;');
  expect(code).toContain('let None_2: i64 = rt_2;');
});

test('quotes, backslashes and invisible characters stay text', () => {
  expect(rust('Show "\\"\\\\{{}}\u202e".')).toContain('"\\"\\\\{}\\u{202e}"');
});

test('operators keep their grouping, and a cast never meets a `<`', () => {
  const code = rust('Let xs be [n].\nShow (1.5 - (2.0 - 3.0)) * 2.0.\nShow length of xs < n.');
  expect(code).toContain('(1.5 - (2.0 - 3.0)) * 2.0');
  expect(code).toContain('(xs.len() as i64) < n');
});

test('two minus signs never meet', () => {
  expect(rust('Let x be 0.5 * n.\nShow -(-x).')).toContain('-(-x)');
});

test('a recursive enum has one box for each node', () => {
  const code = rust(`
    ## A Tree is one of:
        A Leaf.
        A Node with left Tree and right Tree.
    ## Main
    Show a new Leaf.`);
  expect(code).toContain('Node(Box<TreeNode>)');
  expect(code).toMatch(/struct TreeNode \{\s+left: Tree,\s+right: Tree,/);
});

test('each line knows the source line that it comes from', () => {
  const { text, lineOrigins, source } = printed(
    'If n equals 1:\n    Show 11.\nOtherwise if 7 / n > 1:\n    Show 22.',
  );
  const origin = (part) => lineOrigins[text.split('\n').findIndex((line) => line.includes(part))];
  const lineOf = (part) => lineAt({ path: '', text: source }, origin(part).start);
  expect(['11_i64', 'rt::div(7', '22_i64'].map(lineOf)).toEqual([4, 5, 6]);
});

test('`unsafe` stands only in the runtime, and each use gives its reason', () => {
  expect(rust('Let mutable xs be [n].\nPush n to xs.\nShow "{xs}".')).not.toContain('unsafe');
  const lines = runtimeSource().split('\n');
  const uses = lines.flatMap((line, at) => (/\bunsafe (\{|impl)/.test(line) ? [at] : []));
  expect(uses.length).toBeGreaterThan(5);
  for (const at of uses) expect(lines.slice(at - 3, at).join('\n')).toContain('SAFETY:');
});
