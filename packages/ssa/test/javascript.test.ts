import { allFunctions, TypeEnv } from '@tenure/ast';
import { lowerSources } from '@tenure/estree';
import { Ssa, verifySsa } from '../src/index.js';

/** Verifies every function, and gives the kind of each version of `x`. */
function versionsOfX(text) {
  const { program } = lowerSources([{ path: 'test.js', text }]);
  const forms = allFunctions(program).map((fn) => Ssa.build(program, fn));
  expect(forms.flatMap(verifySsa)).toEqual([]);
  const x = TypeEnv.of(program).find('x');
  return forms
    .flatMap((ssa) => ssa.versions)
    .filter(({ symbol }) => symbol === x)
    .map(({ definition }) => definition.kind);
}

test('a handler sees the version of each point that can throw', () => {
  const text = 'function f(g) { let x = 1; try { g(); x = 2; g(); } catch { return x; } }';
  expect(versionsOfX(text).sort()).toEqual(['event', 'event', 'phi']);
});

test('a jump out of a loop passes through its finalizer', () => {
  const text = `function f(g) {
    let x = 0;
    outer: while (g()) {
      for (;;) {
        try { if (g()) continue outer; if (g()) break outer; } finally { x = 1; }
      }
    }
    return x;
  }`;
  expect(versionsOfX(text)).toContain('phi');
});

test('a variable that a closure writes has no versions', () => {
  const text = 'function f(g) { let x = 0; g(() => { x += 1; }); return x; }';
  expect(versionsOfX(text)).toEqual([]);
});
