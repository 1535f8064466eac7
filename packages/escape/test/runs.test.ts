import {
  Builder,
  defined,
  type Expr,
  type FunctionDecl,
  type Stmt,
  TypeEnv,
  types,
} from '@tenure/ast';
import fc from 'fast-check';
import { Escape } from '../src/index.js';

/** Stands for a sequence nested to any depth. */
const nested = types.seq(types.seq(types.int));

/** Three functions that nest, take apart and pass on sequences. Each takes `(value, mutable out)`. */
function randomProgram(choices: readonly number[]) {
  let next = 0;
  const choose = (options: number) => (choices[next++] ?? 0) % options;
  const b = new Builder();
  const global = b.declare('g', nested, 'global');
  const symbols = [0, 1, 2].map(() => b.declare('f', types.unknown, 'function'));

  const functions = symbols.map((symbol) => {
    const params = [b.parameter('value', nested), b.parameter('out', nested, true)];
    const first = (object: Expr) =>
      b.node({ kind: 'index', object, index: b.int(1), type: nested });
    const place = (scope: readonly number[]): Expr =>
      choose(4) === 3 ? first(place(scope)) : b.variable(scope[choose(scope.length)]);
    const expr = (scope: readonly number[]): Expr =>
      [
        () => b.list(nested),
        () => place(scope),
        () => place(scope),
        () => b.list(nested, [expr(scope)]),
        () => b.builtin('pop', [place(scope)], nested),
        () => b.call(symbols[choose(3)], [expr(scope), place(scope)], nested),
      ][choose(6)]();
    const block = (outer: readonly number[], length: number): Stmt[] => {
      const local = b.declare('v', nested);
      const scope = [local, ...outer];
      const statement = () =>
        [
          () => b.assign(place(scope), expr(scope)),
          () => b.assign(place(scope), expr(scope)),
          () => b.evaluate(b.builtin('push', [place(scope), expr(scope)])),
          () => b.if(b.bool(true), block(scope, 1), block(scope, 1)),
          () => b.node({ kind: 'while', condition: b.builtin('now', []), body: block(scope, 2) }),
          () => (choose(2) ? b.assign(b.variable(global), expr(scope)) : b.return(expr(scope))),
        ][choose(6)]();
      return [b.let(local, expr(outer)), ...Array.from({ length }, statement)];
    };
    const inputs = params.map((param) => param.symbol);
    return b.function(symbol, params, nested, block(inputs, 3));
  });
  return { program: b.finish({ functions }), global };
}

/** A sequence that remembers which site, in which call, at what time, made it. */
interface Value {
  readonly made?: { readonly site: number; readonly frame: object; readonly time: number };
  readonly items: readonly Value[];
}

const empty: Value = { items: [] };
const within = (value: Value, found = new Set<Value>()) => {
  if (!found.has(value)) value.items.forEach((item) => within(item, found.add(value)));
  return found.add(value);
};

/** Runs the first function, and notes the sites whose values were seen to outlive something. */
function run({ program, global }: ReturnType<typeof randomProgram>, decisions: boolean[]) {
  const env = TypeEnv.of(program);
  const outlived = {
    frame: new Set<number>(),
    request: new Set<number>(),
    loop: new Set<string>(),
  };
  const globals = new Map([[global, empty]]);
  let clock = 0;

  const call = (fn: FunctionDecl, args: Value[], depth: number) => {
    const frame = new Map(fn.params.map(({ symbol }, i) => [symbol, args[i]]));
    const home = (symbol: number) => (symbol === global ? globals : frame);
    const madeHere = (values: Value[]) =>
      [...within({ items: values })].flatMap(({ made }) => (made?.frame === frame ? [made] : []));
    const write = (target: Expr, value: Value): void => {
      if (target.kind === 'variable') home(target.symbol).set(target.symbol, value);
      if (target.kind !== 'index') return;
      const old = read(target.object);
      write(target.object, { ...old, items: [value, ...old.items.slice(1)] });
    };
    const read = (node: Expr): Value => {
      if (node.kind === 'variable') return home(node.symbol).get(node.symbol) ?? empty;
      if (node.kind === 'index') return read(node.object).items[0] ?? empty;
      if (node.kind === 'list')
        return { items: node.elements.map(read), made: { site: node.id, frame, time: clock++ } };
      if (node.kind !== 'call') return empty;
      const callee = env.functionOf(node.callee);
      if (callee) {
        if (depth === 2) return empty;
        const { result, out } = call(callee, node.args.map(read), depth + 1);
        write(node.args[1], out);
        return result;
      }
      const pushed = node.args.slice(1).map(read);
      const old = read(node.args[0]);
      const items = pushed.length > 0 ? [...old.items, ...pushed] : old.items.slice(0, -1);
      write(node.args[0], { ...old, items });
      return old.items.at(-1) ?? empty;
    };
    const execute = (body: readonly Stmt[]): Value | undefined => {
      let result: Value | undefined;
      for (const node of body) {
        if (node.kind === 'let') frame.set(node.symbol, read(defined(node.value, 'value')));
        if (node.kind === 'assign') write(node.target, read(node.value));
        if (node.kind === 'evaluate') read(node.value);
        if (node.kind === 'return') result = read(defined(node.value, 'value'));
        if (node.kind === 'if') result = execute(decisions.pop() ? node.then : node.otherwise);
        while (node.kind === 'while' && !result && decisions.pop()) {
          const start = clock;
          result = execute(node.body);
          for (const { site, time } of madeHere([...frame.values()]))
            if (time >= start) outlived.loop.add(`${site} ${node.id}`);
        }
        if (result) break;
      }
      for (const node of body) if (node.kind === 'let') frame.delete(node.symbol);
      return result;
    };

    const result = execute(fn.body) ?? empty;
    const out = frame.get(fn.params[1].symbol) ?? empty;
    for (const { site } of madeHere([result, out, ...globals.values()])) outlived.frame.add(site);
    return { result, out };
  };

  call(program.functions[0], [empty, empty], 0);
  for (const { made } of within({ items: [...globals.values()] }))
    if (made) outlived.request.add(made.site);
  return outlived;
}

test('whatever outlives its frame, its request or its iteration in a run is reported to', () => {
  const choices = fc.array(fc.noBias(fc.nat(1000)), { minLength: 120, maxLength: 200 });
  const decisions = fc.array(fc.boolean(), { minLength: 12, maxLength: 20 });
  fc.assert(
    fc.property(choices, decisions, (shape, taken) => {
      const subject = randomProgram(shape);
      const outlived = run(subject, [...taken]);
      const frame = Escape.analyze(subject.program);
      const request = Escape.analyze(subject.program, { policy: 'request' });
      const missed = frame.sites.filter(
        ({ node: { id }, escape, loop, outlivesIteration }) =>
          (outlived.frame.has(id) && !escape) ||
          (outlived.request.has(id) && !request.escapes(id)) ||
          (outlived.loop.has(`${id} ${loop}`) && !outlivesIteration),
      );
      expect(missed).toEqual([]);
    }),
    { numRuns: 500 },
  );
});
