import { Builder, type Expr, type Place, type Stmt, types } from '@tenure/ast';
import { Cfg } from '@tenure/cfg';
import fc from 'fast-check';
import { FunctionLiveness } from '../src/index.js';

/** A function over two parameters, one of them mutable, and their fields and elements. */
function randomCfg(choices: readonly number[]) {
  let next = 0;
  const choose = (options: number) => (choices[next++] ?? 0) % options;
  const b = new Builder();
  const record = types.tuple([]);
  const params = [b.parameter('p', record), b.parameter('q', record, true)];
  const self = b.declare('f', types.unknown, 'function');

  const place = (): Expr => {
    const kind = choose(6);
    if (kind < 3) return b.variable(params[choose(2)].symbol);
    return kind < 5 ? b.field(place(), 'ab'[choose(2)], record) : b.index(place(), b.int(1));
  };
  const block = (loop?: number) => Array.from({ length: choose(4) }, () => statement(loop));
  const statement = (loop?: number): Stmt => {
    const id = b.nextId();
    const options: (() => Stmt)[] = [
      () => b.evaluate(place()),
      () => b.assign(place(), b.int(0)),
      () => b.assign(place(), place()),
      () => b.evaluate(b.call(self, [place(), place()])),
      () => b.if(place(), block(loop), block(loop)),
      () => b.node({ kind: 'while', condition: place(), body: block(id) }, id),
      () => (loop === undefined ? b.return() : b.node({ kind: 'break', target: loop })),
      () => b.node({ kind: 'try', body: block(loop), handler: null, finalizer: block(loop) }),
    ];
    return options[choose(options.length)]();
  };
  const fn = b.function(self, params, types.unit, [statement(), statement(), ...block()]);
  return Cfg.build(b.finish({ functions: [fn] }), fn);
}

/** A place's variable and fields, up to its first index. */
function nameOf({ root, path }: Place) {
  const steps = path.map((step) => (step.kind === 'field' ? `${step.name}.` : '['));
  return `${root}.${steps.join('')}`.split('[')[0];
}

/** Searches every path from `starts` for something that needs the part with this name. */
function isNeeded(cfg: Cfg, starts: number[], name: string) {
  const points = new Set(starts);
  for (const point of points) {
    const event = cfg.eventAt(point);
    if (event.kind === 'define' && name.startsWith(`${event.symbol}.`)) continue;
    if ('place' in event) {
      const other = nameOf(event.place);
      const replaces = event.kind === 'assign' && event.place.path.every((s) => s.kind === 'field');
      if (replaces && name.startsWith(other)) continue;
      if (name.startsWith(other) || other.startsWith(name)) return true;
    }
    const onward = cfg.successorsOf(point);
    if (onward.length === 0 && name.startsWith(`${cfg.fn.params[1].symbol}.`)) return true;
    for (const next of onward) points.add(next);
  }
  return false;
}

const anyCfg = fc.array(fc.nat(1000), { minLength: 30, maxLength: 120 }).map(randomCfg);

test('a variable is live exactly where a search of all paths finds a need for it', () => {
  fc.assert(
    fc.property(anyCfg, (cfg) => {
      const liveness = FunctionLiveness.analyze(cfg);
      const symbols = cfg.fn.params.map(({ symbol }) => symbol);
      const points = [...cfg.events.keys()];
      const expected = points.map((p) => symbols.filter((s) => isNeeded(cfg, [p], `${s}.`)));
      expect(points.map((p) => symbols.filter((s) => liveness.isLiveAt(p, s)))).toEqual(expected);
      expect(points.map((p) => [...liveness.liveAt(p)])).toEqual(expected);
    }),
    { numRuns: 400 },
  );
});

test('last uses and dead stores are exactly those after which the search finds nothing', () => {
  fc.assert(
    fc.property(anyCfg, (cfg) => {
      const liveness = FunctionLiveness.analyze(cfg);
      const deadStores: number[] = [];
      cfg.events.forEach((event, point) => {
        if (!('place' in event)) return;
        const isDead = !isNeeded(cfg, cfg.successorsOf(point), nameOf(event.place));
        if (event.kind === 'use') expect(liveness.isLastUse(event.node.id)).toBe(isDead);
        const replaces = event.place.path.every((step) => step.kind === 'field');
        if (event.kind === 'assign' && replaces && isDead && cfg.isReachable(cfg.blockOf(point).id))
          deadStores.push(event.node.id);
      });
      expect(liveness.deadStores().map(({ node }) => node.id)).toEqual(deadStores);
    }),
    { numRuns: 400 },
  );
});
