import {
  allFunctions,
  Builder,
  defined,
  type Expr,
  findNode,
  printExpr,
  type Stmt,
  types,
} from '@tenure/ast';
import { lowerLogos } from '@tenure/logos';
import { Cfg } from '../src/index.js';

function lower(text: string) {
  const { program, diagnostics } = lowerLogos({ path: 'test.lg', text });
  if (!program) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return program;
}

function graphOf(text: string) {
  const program = lower(text);
  return Cfg.build(program, program.functions[0]);
}

function eventAt({ program, events }: Cfg, point: number) {
  const event = events[point];
  if (event.kind === 'leave') return 'leave';
  if (event.kind === 'define') return `define ${program.symbols[event.symbol].name}`;
  const node = event.node.kind === 'assign' ? event.node.target : event.node;
  return `${event.kind} ${'type' in node ? printExpr(node, program) : node.kind}`;
}

/** One line for each block: its events, its terminator and its successors. */
const listing = (cfg: Cfg) =>
  cfg.blocks.map(({ id, first, last, terminator }) => {
    const events = Array.from({ length: last - first }, (_, i) => eventAt(cfg, first + i));
    const end = [terminator.kind, ...cfg.graph.successorsOf(id)].join(' ');
    return `${id}: ${[...events, end].join('; ')}`;
  });

const first = ({ fn }: Cfg, kind: string) =>
  defined(
    findNode(fn.body, (n) => n.kind === kind),
    kind,
  );

/** A function of `x` whose body uses the core tree's forms that LOGOS does not have. */
function built(body: (b: Builder, x: () => Expr) => Stmt[]) {
  const b = new Builder();
  const x = b.parameter('x', types.int);
  const symbol = b.declare('f', types.unknown, 'function');
  const fn = b.function(
    symbol,
    [x],
    types.unit,
    body(b, () => b.variable(x.symbol)),
  );
  return Cfg.build(b.finish({ functions: [fn] }), fn);
}

describe('events', () => {
  test('a place is read after its subscripts, and assigned after its value', () => {
    const cfg = graphOf(`## To f (grid: mutable Seq of Seq of Int, i: Int, j: Int):
    Set item i of (item j of grid) to item j of (item i of grid).`);
    expect(listing(cfg)[0]).toBe(
      '0: define grid; define i; define j; use j; use i; use i; use j; use grid[i][j]; assign grid[j][i]; return 1',
    );
  });

  test('a mutated argument is reached when the call starts', () => {
    const cfg = graphOf(`## To f (xs: mutable Seq of Int):
    Push length of xs to xs.`);
    expect(listing(cfg)[0]).toBe(
      '0: define xs; use xs; operate length(xs); mutate xs; operate push(xs, length(xs)); return 1',
    );
  });

  test('an opaque operation mutates what it writes', () => {
    const cfg = built((b, x) => [
      b.evaluate(
        b.node({
          kind: 'opaque',
          label: 'o',
          code: null,
          operands: [x()],
          writes: [0],
          type: types.unit,
        }),
      ),
    ]);
    expect(cfg.events.slice(1, 4).map(({ kind }) => kind)).toEqual(['use', 'mutate', 'operate']);
    expect(cfg.pointOf(first(cfg, 'opaque').id)).toBe(3);
  });

  test('a closure has its own graph, which starts with its captures', () => {
    const program = lower(`## Main
Let k be length of [1].
Let f be (n: Int) -> n + k.`);
    const [outer, inner] = allFunctions(program).map((fn) => Cfg.build(program, fn));
    expect(listing(inner)[0]).toBe('0: define k; define n; use n; use k; operate n + k; return 1');
    expect(inner.captures.map((symbol) => inner.isShared(symbol))).toEqual([false]);
    expect(outer.isShared(inner.captures[0])).toBe(true);
  });

  test('a sum may be longer than the call stack is deep', () => {
    const cfg = built((b, x) => {
      let sum = x();
      for (let i = 0; i < 30_000; i++) sum = b.binary('+', sum, x());
      return [b.evaluate(sum)];
    });
    expect(cfg.events.filter(({ kind }) => kind === 'operate')).toHaveLength(30_000);
  });
});

describe('blocks', () => {
  test('`and`, `or` and `not` in a condition become edges', () => {
    const cfg = graphOf(`## To f (a: Bool, b: Bool, c: Bool):
    If (a and not b) or c:
        Show 1.`);
    expect(listing(cfg)).toEqual([
      '0: define a; define b; define c; use a; branch 1 2',
      '1: use b; branch 2 3',
      '2: use c; branch 3 4',
      '3: operate show(1); goto 4',
      '4: return 5',
      '5: exit',
    ]);
  });

  test('a loop passes its head, and defines its variable, on each iteration', () => {
    const cfg = graphOf(`## To f (xs: Seq of Int):
    Repeat for x in xs:
        Show x.`);
    expect(listing(cfg).slice(0, 3)).toEqual([
      '0: define xs; use xs; goto 1',
      '1: operate forEach; iterate 2 3',
      '2: define x; use x; operate show(x); goto 1',
    ]);
    const head = cfg.block(1).first;
    expect(cfg.pointOf(first(cfg, 'forEach').id)).toBe(head);
    expect(cfg.consumerOf(first(cfg, 'variable').id)).toBe(head);
  });

  test('a chain of `else if` may be longer than the call stack is deep', () => {
    const cfg = built((b, x) => {
      let chain: Stmt[] = [];
      for (let i = 0; i < 10_000; i++) chain = [b.if(x(), [b.return()], chain)];
      return [...chain, b.evaluate(b.not(x()))];
    });
    const [outer] = cfg.fn.body;
    const inner = outer.kind === 'if' ? outer.otherwise[0] : outer;
    expect(cfg.firstPointOf(inner.id)).toBe(cfg.block(2).first);
    expect(cfg.pointsAfter(inner.id)).toEqual([cfg.firstPointOf(cfg.fn.body[1].id)]);
  });

  test('only a break leaves an endless loop', () => {
    const cfg = graphOf(`## To f:
    While true:
        Show 1.
    Show 2.`);
    expect(cfg.blocks.map(({ id }) => cfg.isReachable(id))).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  test('each arm of a match defines its bindings', () => {
    const cfg = graphOf(`## A Shape is one of:
    A Square with side Int.
    A Dot.

## To f (shape: Shape):
    Inspect shape:
        When Square (side):
            Return.
        Otherwise:
            Show 0.`);
    expect(listing(cfg).slice(0, 3)).toEqual([
      '0: define shape; use shape; match 1 2',
      '1: define side; return 4',
      '2: operate show(0); goto 3',
    ]);
  });

  test('a call that never returns ends its block', () => {
    const cfg = built((b, x) => [b.evaluate(b.builtin('fail', [])), b.evaluate(x())]);
    expect(listing(cfg)).toEqual([
      '0: define x; operate fail(); diverge',
      '1: use x; return 2',
      '2: exit',
    ]);
  });

  test('only inside a `try` can an operation lead to a handler', () => {
    const cfg = built((b, x) => {
      const handler = { symbol: b.declare('error', types.unknown), body: [] };
      const body = [b.assign(x(), b.not(x()))];
      return [b.evaluate(b.not(x())), b.node({ kind: 'try', body, handler, finalizer: [] })];
    });
    expect(listing(cfg).slice(0, 3)).toEqual([
      '0: define x; use x; operate !x; use x; operate !x; mayThrow 1 2',
      '1: assign x; goto 3',
      '2: define error; goto 3',
    ]);
  });

  test('a return runs the finalizers around it, from the inside out', () => {
    const cfg = built((b, x) => {
      const guard = (stmt: Stmt) =>
        b.node({ kind: 'try', body: [stmt], handler: null, finalizer: [b.evaluate(x())] });
      return [guard(guard(b.return()))];
    });
    expect(listing(cfg)).toEqual([
      '0: define x; return 1',
      '1: use x; resume 2',
      '2: use x; resume 3',
      '3: exit',
    ]);
  });

  test('a jump to no enclosing statement is refused', () => {
    expect(() => built((b) => [b.node({ kind: 'break', target: 99 })])).toThrow(
      'target of a break',
    );
  });
});

describe('look-ups', () => {
  const cfg = graphOf(`## To f (n: Int):
    While n > 0:
        Let half be n / 2.
        If half > 3:
            Break.
        Show half.
    Show n.`);
  const eventsAfter = (kind: string) =>
    cfg.pointsAfter(first(cfg, kind).id).map((p) => eventAt(cfg, p));

  test('a statement is followed by the next, and a jump by its target', () => {
    expect(eventAt(cfg, cfg.firstPointOf(first(cfg, 'let').id))).toBe('use n');
    expect(eventsAfter('if')).toEqual(['use half']);
    expect(eventsAfter('break')).toEqual(['use n']);
  });

  test("a scope runs from a variable's definition to the end of its statements", () => {
    const half = cfg.program.symbols.findIndex(({ name }) => name === 'half');
    const scope = defined(cfg.scopeOf(half), 'scope');
    expect([scope.first, scope.last].map((p) => eventAt(cfg, p))).toEqual([
      'define half',
      'operate show(half)',
    ]);
  });

  test("either arm of a conditional is taken by the conditional's consumer", () => {
    const choice = built((b, x) => [
      b.let(b.declare('y', types.int), b.conditional(b.bool(true), x(), x())),
    ]);
    const consumers = choice.events.flatMap((event) =>
      event.kind === 'use' ? [choice.consumerOf(event.node.id)] : [],
    );
    expect(consumers.map((point) => eventAt(choice, point ?? 0))).toEqual(['define y', 'define y']);
  });

  test("a loop's head dominates what follows the loop", () => {
    expect(cfg.dominators.dominates(1, cfg.exit)).toBe(true);
    expect(cfg.dominators.dominates(2, cfg.exit)).toBe(false);
  });
});

test('foreign code may return', () => {
  const cfg = graphOf('## Main\nEscape to Rust:\n    return;\nShow 1.\n');
  expect(cfg.blocks[cfg.entry].terminator).toMatchObject({ kind: 'mayThrow', handler: cfg.exit });
});
