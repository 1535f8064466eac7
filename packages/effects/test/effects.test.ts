import { TypeEnv } from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { lowerSources } from '@tenure/estree';
import { lowerLogos } from '@tenure/logos';
import { Effects } from '../src/index.js';

function analyze({ program, diagnostics }, options = {}) {
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const env = TypeEnv.of(program);
  const effects = Effects.analyze(program, options);
  const flags = (subject) =>
    Object.entries(effects.of(subject)).flatMap(([flag, isSet]) => (isSet ? [flag] : []));
  return { program, env, effects, flags, f: env.functionOf(env.find('f')) };
}

const callees = `
## To say (n: Int):
    Show n.

## To grow (ys: mutable Seq of Int):
    Push 1 to ys.

`;
const logos = (lines: readonly string[], options?) => {
  const text = `${callees}## To f (n: Int, x: Float, out: mutable Seq of Int):\n    ${lines.join('\n    ')}\n\n## Main\nShow 1.`;
  return analyze(lowerLogos({ path: 'main.lg', text }), options);
};

describe('LOGOS functions', () => {
  test.each([
    ['float arithmetic', ['Let y be x * x / x.'], []],
    ['int arithmetic', ['Let m be n + 1.'], ['mayThrow']],
    ['division by a constant', ['Let m be n / 2.'], []],
    ['indexing', ['Let m be item n of out.'], ['mayThrow']],
    ['a change to a local', ['Let mutable xs be [1].', 'Call grow with xs.'], []],
    ['a change to a mutable parameter', ['Call grow with out.'], ['writesVariables']],
    ['output in a callee', ['Call say with n.'], ['hasIo']],
    ['the arguments', ['Let all be args().'], ['accessesEnvironment']],
    ['a counted loop', ['Repeat for i from 1 to n:', '    Let m be i.'], []],
    ['a while loop', ['While n > 0:', '    Let m be n.'], ['mayNotTerminate']],
    ['recursion', ['Call f with n and x and out.'], ['writesVariables', 'mayNotTerminate']],
    ['a closure that is only made', ['Let g be (m: Int) -> m + 1.'], []],
    ['a closure that is called', ['Let g be (m: Int) -> m + 1.', 'Let k be g(1).'], ['mayThrow']],
  ])('%s', (_, lines, expected) => {
    const { flags, f } = logos(lines);
    expect(flags(f.symbol)).toEqual(expected);
  });

  test('wrapping arithmetic cannot fail, but division still can', () => {
    const { effects, f } = logos(['Let m be n * n.', 'Let k be n / m.'], { overflow: 'wrap' });
    expect(f.body.map((stmt) => effects.mayThrow(stmt))).toEqual([false, true]);
  });

  test('a statement that changes a local is not pure, though its function is', () => {
    const { effects, f } = logos(['Let mutable xs be [n + 1].', 'Push 1 to xs.']);
    expect(f.body.map((stmt) => effects.isPure(stmt))).toEqual([true, false]);
    expect(effects.isPure(f.body)).toBe(false);
    expect(effects.isPure(f.symbol)).toBe(true);
  });

  test('a rewritten node is judged afresh', () => {
    const { effects, f } = logos(['Let m be n + 1.']);
    const [stmt] = f.body;
    expect(effects.mayThrow(stmt)).toBe(true);
    expect(effects.mayThrow({ ...stmt, value: stmt.value.left })).toBe(false);
  });
});

describe('JavaScript functions', () => {
  const javascript = (body: string) => {
    const text = `const limit = 3; let total = 0; function bump() { total = 1 } export function f(p) { ${body} }`;
    return analyze(lowerSources([{ path: 'main.js', text }]));
  };

  test.each([
    ['a constant', 'return limit + p.length', 'pure'],
    ['its own array', 'const out = []; out.push(p); return out', 'pure'],
    ['a pure callback', 'return p.map((x) => x * 2)', 'pure'],
    ['a global that changes', 'return total', 'read-only'],
    ['the clock', 'return Date.now()', 'read-only'],
    ['a write in a callee', 'bump()', 'neither'],
    ['a write in a callback', 'p.forEach(bump)', 'neither'],
    ['its argument', 'p.x = 1', 'neither'],
    ['its argument inside its own array', 'const out = [p]; out[0].x = 1', 'neither'],
    [
      'a standard method that the program also defines',
      'const o = { push() {} }; const xs = [[]]; xs[0].push(1)',
      'neither',
    ],
    ['the console', 'console.log(p)', 'neither'],
    ['an unknown callee', 'p()', 'neither'],
  ])('%s', (_, body, expected) => {
    const { effects, f } = javascript(body);
    expect(effects.isPure(f.symbol)).toBe(expected === 'pure');
    expect(effects.isReadOnly(f.symbol)).toBe(expected !== 'neither');
  });

  test('what `new` gives is not private if a constructor returns another object', () => {
    const text = `class Same { constructor(x) { return x } }
      export function f(p) { const o = new Same(p); o.x = 1 }`;
    const { effects, f } = analyze(lowerSources([{ path: 'main.js', text }]));
    expect(effects.of(f.symbol).mutatesObjects).toBe(true);
  });

  test('globals are named through calls, also in a posted copy', () => {
    const { program, env, effects, f } = javascript('bump(); return limit');
    const copy = Effects.fromData(
      structuredClone(effects.toData()),
      program,
      CallGraph.build(program),
    );
    expect([...copy.outerWrites(f.symbol)]).toEqual([env.find('total')]);
    expect([...copy.outerReads(f.symbol)]).toEqual([env.find('limit')]);
    expect(copy.of(f.symbol)).toEqual(effects.of(f.symbol));
  });
});
