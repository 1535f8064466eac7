import { Builder, type Expr, type Stmt, types } from '@tenure/ast';
import fc from 'fast-check';
import { AliasInfo, type Location } from '../src/index.js';

const object = types.reference(types.unknown);

/** A function with parameters `p` and `q`, locals `x`, `y` and `z`, and a global `g` in sight. */
function scene() {
  const b = new Builder();
  const params = [b.parameter('p', object), b.parameter('q', object)];
  const [x, y, z] = ['x', 'y', 'z'].map((name) => b.declare(name, object));
  const self = b.declare('f', types.unknown, 'function');
  const value = (from: number | Expr) => (typeof from === 'number' ? b.variable(from) : from);
  return {
    b,
    x,
    y,
    z,
    p: params[0].symbol,
    q: params[1].symbol,
    g: b.declare('g', object, 'global'),
    fresh: () => b.node({ kind: 'record', variant: null, fields: [], type: object }),
    field: (of: number, name: string) => b.field(b.variable(of), name, object),
    element: (of: number) => b.index(b.variable(of), b.builtin('now', [], types.int)),
    bind: (symbol: number, from: number | Expr) => b.let(symbol, value(from)),
    set: (target: number | Expr, from: number | Expr) => b.assign(value(target), value(from)),
    call: (arg: number) => b.call(self, [b.variable(arg)], object),
    analyze(...body: Stmt[]) {
      const fn = b.function(self, params, types.unit, body);
      return AliasInfo.analyze(b.finish({ functions: [fn] }), fn);
    },
  };
}

const fieldOf = (symbol: number, name: string): Location => ({ kind: 'field', symbol, name });

test('separate objects do not alias, and an unchanging copy must', () => {
  const { analyze, bind, fresh, x, y, z } = scene();
  const info = analyze(bind(x, fresh()), bind(y, fresh()), bind(z, x));
  expect([info.aliasOf(x, y), info.aliasOf(x, z)]).toEqual(['no', 'must']);
  expect(info.aliasOf(fieldOf(x, 'a'), fieldOf(z, 'a'))).toBe('must');
  expect(info.classes).toContainEqual([
    { kind: 'local', symbol: x },
    { kind: 'local', symbol: z },
  ]);
});

test('a variable that is assigned only may', () => {
  const { analyze, bind, set, fresh, x, y } = scene();
  expect(analyze(bind(x, fresh()), bind(y, x), set(x, fresh())).aliasOf(x, y)).toBe('may');
});

test('values never alias', () => {
  const { analyze, bind, b, g } = scene();
  const [xs, ys] = ['xs', 'ys'].map((name) => b.declare(name, types.seq(types.int)));
  const info = analyze(bind(xs, b.list(types.seq(types.int))), bind(ys, xs));
  expect([info.mayAlias(xs, ys), info.mayAlias(xs, g)]).toEqual([false, false]);
});

test('fields are told apart, until a computed key may name either', () => {
  const { analyze, bind, set, fresh, field, element, x, y, z } = scene();
  const body = [x, y, z].map((v): Stmt => bind(v, fresh()));
  body.push(set(field(x, 'a'), y), set(field(x, 'b'), z));
  const info = analyze(...body);
  expect([y, z].map((v) => info.aliasOf(fieldOf(x, 'a'), v))).toEqual(['may', 'no']);
  expect(info.aliasOf({ kind: 'element', symbol: x }, z)).toBe('may');
  expect(analyze(...body, set(element(x), z)).aliasOf(fieldOf(x, 'a'), z)).toBe('may');
});

test('parameters and globals may alias each other, and whatever has escaped', () => {
  const { analyze, bind, call, fresh, b, p, q, g, x, y } = scene();
  const info = analyze(bind(x, fresh()), bind(y, fresh()), b.evaluate(call(y)));
  expect([q, g, x, y].map((v) => info.aliasOf(p, v))).toEqual(['may', 'may', 'no', 'may']);
  expect(info.locationOf(g).kind).toBe('global');
});

test('an object escapes with what holds it', () => {
  const { analyze, bind, set, fresh, field, b, p, x, y, z } = scene();
  const start = [...[x, y, z].map((v) => bind(v, fresh())), set(field(x, 'a'), y)];
  expect(analyze(...start).escaped).toEqual(new Set());
  expect(analyze(...start, b.return(b.variable(x))).escaped).toEqual(new Set([x, y]));
  expect(analyze(...start, set(field(p, 'a'), z)).escaped).toEqual(new Set([z]));
});

test('a native keeps what its signature says', () => {
  const { analyze, bind, fresh, b, x, y, z } = scene();
  const info = analyze(
    ...[x, y, z].map((v) => bind(v, fresh())),
    b.evaluate(b.builtin('push', [b.variable(x), b.variable(y)])),
    b.evaluate(b.builtin('show', [b.variable(z)])),
  );
  expect([y, z].map((v) => info.mayAlias({ kind: 'element', symbol: x }, v))).toEqual([
    true,
    false,
  ]);
  expect(info.escaped.size).toBe(0);
});

test('a variable that a closure shares is a capture, and escapes', () => {
  const { analyze, bind, fresh, b, p, x } = scene();
  const inner = b.function(b.declare('inner', types.unknown, 'function'), [], types.unit, []);
  const closure = b.node({
    kind: 'closure',
    function: inner,
    captures: [],
    shares: [x],
    type: object,
  });
  const info = analyze(bind(x, fresh()), b.evaluate(closure));
  expect([info.locationOf(x).kind, info.escaped.has(x), info.aliasOf(x, p)]).toEqual([
    'capture',
    true,
    'may',
  ]);
});

test('two locations that hold one object in a run are never `no`', () => {
  const step = fc.tuple(fc.nat(6), fc.nat(5), fc.nat(5), fc.constantFrom('a', 'b'));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 10 }), (steps) => {
      const { analyze, bind, set, fresh, field, element, call, x, y, z, p, q, g } = scene();
      const variables = [x, y, z, p, q, g];
      type Thing = { [name: string]: Thing | undefined };
      const outside: Thing = {};
      outside.a = outside.b = outside;
      const values: Thing[] = [{}, {}, {}, outside, outside, outside];
      const body = [x, y, z].map((v): Stmt => bind(v, fresh()));
      const seen = new Map<Thing, Location[]>();

      for (const [kind, i, j, name] of steps) {
        const [to, from] = [variables[i], variables[j]];
        const forms: [Stmt, () => unknown][] = [
          [set(to, fresh()), () => (values[i] = {})],
          [set(to, from), () => (values[i] = values[j])],
          [set(to, field(from, name)), () => (values[i] = values[j][name] ?? {})],
          [set(to, element(from)), () => (values[i] = values[j][name] ?? {})],
          [set(field(to, name), from), () => (values[i][name] = values[j])],
          [set(element(to), from), () => (values[i][name] = values[j])],
          [set(to, call(from)), () => (values[i] = outside[name] = values[j])],
        ];
        body.push(forms[kind][0]);
        forms[kind][1]();
        variables.forEach((symbol, at) => {
          const held: [Thing | undefined, Location][] = [
            [values[at], { kind: 'local', symbol }],
            [values[at].a, fieldOf(symbol, 'a')],
            [values[at].b, { kind: 'element', symbol }],
          ];
          for (const [thing, location] of held)
            if (thing) seen.set(thing, [...(seen.get(thing) ?? []), location]);
        });
      }

      const info = analyze(...body);
      for (const locations of seen.values()) {
        const distinct = [...new Map(locations.map((l) => [`${l.kind}${l.symbol}`, l])).values()];
        const missed = distinct.flatMap((a) =>
          distinct.filter((c) => !info.mayAlias(a, c)).map((c) => [a, c]),
        );
        expect(missed).toEqual([]);
      }
    }),
    { numRuns: 1000 },
  );
});
