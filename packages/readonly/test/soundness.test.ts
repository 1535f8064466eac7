import { allFunctions, TypeEnv } from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { lowerSources } from '@tenure/estree';
import fc from 'fast-check';
import { ReadonlyParams } from '../src/index.js';
import { enter, leave, programs } from './programs.js';

const numRuns = Number(process.env.SOUNDNESS_RUNS ?? 150);
const seed = Number(process.env.SOUNDNESS_SEED ?? 1);

/**
 * An array with fields, whose parts at any depth are like it. A write is refused, as on a frozen
 * object, and is also reported, so that no `catch` in the program can hide it.
 */
function argument(onWrite?: () => void) {
  const refuse = () => (onWrite?.(), false);
  // An assignment ends in `defineProperty`, unless it is to an object that only inherits from this one.
  const traps = onWrite
    ? { defineProperty: refuse, deleteProperty: refuse, setPrototypeOf: refuse }
    : {};
  const targets = [[], [], []];
  const views = targets.map((target) => new Proxy(target, traps));
  targets.forEach((target, depth) => {
    const part = views[Math.min(depth + 1, 2)];
    Object.assign(target, [part, part], { p: part, q: part });
  });
  return views[0];
}

type Place = readonly [file: number, offset: number];

/** Calls a function, and again with other arguments, and reports each call by its place. */
function run(texts: readonly string[], name: string, args: unknown[], coin: number, onCall) {
  const stack: Place[] = [];
  let fuel = 200;
  const outside = {
    key: 'p',
    flip: () => ((coin = (coin * 48271) % 2147483647) & 64) !== 0,
    same: (value) => value,
    wreck(value, depth = 3) {
      if (Object(value) !== value || depth === 0) return;
      if (typeof value === 'function') return outside.wreck(value([[]], [[]]), depth - 1);
      for (const part of Object.values(value).slice(0, 4)) outside.wreck(part, depth - 1);
      value.wrecked = true;
    },
    $enter(place: Place) {
      if (fuel-- < 0 || stack.length > 8) throw new Error('out of fuel');
      if (stack.length > 0) onCall(stack.at(-1), place);
      stack.push(place);
    },
    $leave: () => stack.pop(),
  };
  const load = (file: number, globals: object, result: string) => {
    const code = texts[file]
      .replaceAll(enter, (_, offset) => `$enter([${file}, ${offset}]); try {`)
      .replaceAll(leave, '} finally { $leave(); }')
      .replaceAll('export ', '');
    const scope = { ...outside, ...globals };
    return new Function(...Object.keys(scope), `'use strict'; ${code}; return ${result};`)(
      ...Object.values(scope),
    );
  };
  const module = { exports: {} };
  const require = () => load(1, { module, exports: module.exports }, 'module.exports');
  const fn = load(0, { require }, name);
  for (const values of [args, [argument(), argument()]]) {
    try {
      fn(...values);
    } catch {
      // Generated code often fails. What it did until then still counts.
    }
  }
}

test('no readonly parameter is written, and every call is an edge or unresolved', () => {
  const seen = { readonly: 0, written: 0, edges: 0, unresolved: 0 };
  const property = fc.property(programs, (texts) => {
    const { program, diagnostics } = lowerSources(
      ['main.js', 'lib.js'].map((path, file) => ({ path, text: texts[file] })),
    );
    expect(diagnostics).toEqual([]);
    const env = TypeEnv.of(program);
    const graph = CallGraph.build(program);
    const readonly = ReadonlyParams.analyze(program, graph);
    const initializers = program.modules.map((module) => module.initializer);
    const innermost = allFunctions(program)
      .filter(({ symbol }) => !initializers.includes(symbol))
      .toSorted((a, b) => b.span.start - a.span.start);
    const functionAt = ([file, offset]: Place) =>
      innermost.find(({ span }) => span.file === file && span.start <= offset && offset < span.end)
        .symbol;
    const faults = new Set<string>();

    const onCall = (from: Place, to: Place) => {
      const [sites, callee] = [graph.sitesIn(functionAt(from)), functionAt(to)];
      if (sites.some((site) => site.targets.includes(callee))) seen.edges++;
      else if (sites.some((site) => site.unresolved) && graph.escapes(callee)) seen.unresolved++;
      else faults.add(`no edge from ${from} to ${to}`);
    };
    for (const name of ['f0', 'f1', 'f2']) {
      const fn = env.functionOf(env.find(name));
      for (const position of [0, 1]) {
        const isReadonly = readonly.isReadonly(fn.symbol, fn.params[position].symbol);
        if (isReadonly) seen.readonly++;
        const onWrite = () =>
          isReadonly ? faults.add(`${name} wrote to argument ${position}`) : seen.written++;
        for (const coin of [1, 99, 12345]) {
          const args = [argument(), argument()].with(position, argument(onWrite));
          run(texts, name, args, coin, onCall);
        }
      }
    }
    expect([...faults]).toEqual([]);
  });
  fc.assert(property, { numRuns, seed, unbiased: true });
  // The check means nothing unless each outcome is common.
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(numRuns / 2);
});
