import { Builder, Inliner, printProgram, Rewriter, someNode, TypeEnv, verify } from '@tenure/ast';
import { lower, run } from './judge.js';

/** Puts the body of `f` in the place of each of Main's calls, however large it is. */
function inlined(source, form) {
  const before = lower(source);
  const env = TypeEnv.of(before);
  const builder = new Builder(before);
  const inliner = new Inliner(builder, env);
  const callee = env.functionOf(env.find('f'));
  const isCall = (node) => node?.kind === 'call' && node.callee === callee.symbol;
  const rewriter = new Rewriter(
    form === 'expression'
      ? { expr: (expr) => (isCall(expr) ? inliner.expression(expr, callee) : expr) }
      : {
          stmt: (stmt) =>
            isCall(stmt.value)
              ? inliner.statements(stmt.value, callee, (value) => [
                  stmt.kind === 'assign'
                    ? builder.assign(builder.variable(stmt.target.symbol), value)
                    : builder.evaluate(value),
                ])
              : stmt,
        },
  );
  const main = rewriter.function(env.functionOf(before.entry));
  expect(someNode(main.body, isCall)).toBe(false);
  const functions = before.functions.map((fn) => (fn.symbol === main.symbol ? main : fn));
  return { before, after: builder.finish({ functions }) };
}

const program = (signature, body, main) => `
  ## To loud (k: Int) -> Int:
      Show k.
      Return k.

  ## To f ${signature}:
      ${body.join('\n      ')}

  ## Main
  Let mutable r be 1.
  Let mutable xs be [10, 20, 30].
  ${main}
  Show r. Show xs.`;

const guarded = program(
  '(k: Int) -> Int',
  ['If k < 0: Return -1.', 'Show k.', 'If k > 2: Return 9.', 'Return k.'],
  'Set r to f(n).',
);
const searching = program(
  '(ys: Seq of Int, k: Int) -> Int',
  ['Repeat for y in ys:', '    If y > k * 10: Return y.', 'Show "none".', 'Return 0.'],
  'Set r to f(xs, n).\n  Set r to f(xs, r).',
);

const cases = {
  'early returns': guarded,
  'a return from a loop, twice over': searching,
  'arguments run once and in order, used or not': program(
    '(a: Int, b: Int, c: Int) -> Int',
    ['Return c + c - a.'],
    'Set r to f(loud(1), loud(2), loud(n)).',
  ),
  "a write to a parameter leaves the caller's variable": program(
    '(ys: Seq of Int, k: Int) -> Int',
    ['Set k to k + 1.', 'Push k to ys.', 'Return length of ys.'],
    'Set r to f(xs, n).\n  Show n.',
  ),
  'an argument is a snapshot of what a mutable one changes': program(
    '(ys: mutable Seq of Int, old: Seq of Int)',
    ['Push 1 to ys.', 'Show old.'],
    'f(xs, xs).',
  ),
  'a mutable element stays the one that the call named': program(
    '(cell: mutable Int, at: mutable Int)',
    ['Set at to at + 1.', 'Set cell to 0.'],
    'f(xs[r], r).',
  ),
  'a missing mutable element fails before the body': program(
    '(cell: mutable Int)',
    ['Show "entered".', 'Set cell to 0.'],
    'f(xs[n]).',
  ),
  "a failure names the callee's line": program(
    '(k: Int) -> Int',
    ['Return 6 / k.'],
    'Set r to f(n).',
  ),
  'a bare return': program('(k: Int)', ['If k > 1: Return.', 'Show k.'], 'f(n).'),
};

describe.each(['expression', 'statements'])('as %s', (form) => {
  test.each(Object.entries(cases))('%s', (_, source) => {
    const { before, after } = inlined(source, form);
    expect(verify(after)).toEqual([]);
    for (const n of [-2, 0, 1, 2, 5]) expect(run(after, n, 'check')).toBe(run(before, n, 'check'));
  });

  test('only a return from a loop needs a jump', () => {
    expect(printProgram(inlined(guarded, form).after)).not.toContain('break');
    expect(printProgram(inlined(searching, form).after)).toContain('break');
  });
});
