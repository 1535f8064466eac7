import {
  allFunctions,
  Builder,
  defined,
  type Expr,
  type Node,
  rootOf,
  type Stmt,
  types,
  walk,
} from '@tenure/ast';
import { lowerLogos } from '@tenure/logos';
import { Liveness } from '../src/index.js';

/** Answers in the source's own words. A statement is named by how it starts. */
function analyze(text: string) {
  const { program, diagnostics } = lowerLogos({ path: 'test.lg', text });
  if (!program) throw new Error(diagnostics[0].message);
  const liveness = Liveness.analyze(program);
  const nodes: Node[] = [];
  for (const { body } of allFunctions(program)) walk(body, (node) => nodes.push(node));
  const targets = new Set<Node>(nodes.flatMap((n) => (n.kind === 'assign' ? [n.target] : [])));
  const stmt = (start: string) =>
    defined(
      nodes.find((n) => !('type' in n) && text.startsWith(start, n.span.start)),
      start,
    ).id;
  const names = (symbols: Set<number>) => [...symbols].map((s) => program.symbols[s].name).sort();
  const lineOf = ({ span }: Node) => text.slice(0, span.start).split('\n').length;
  return {
    liveness,
    stmt,
    symbol: (name: string) => program.symbols.findIndex((info) => info.name === name),
    before: (start: string) => names(liveness.liveBefore(stmt(start))),
    after: (start: string) => names(liveness.liveAfter(stmt(start))),
    /** Whether the first place that the statement reads is read there for the last time. */
    moves(start: string) {
      const inside = nodes.slice(nodes.findIndex(({ id }) => id === stmt(start)));
      const [place] = inside.filter(
        (node) => 'type' in node && rootOf(node) !== undefined && !targets.has(node),
      );
      return liveness.isLastUse(place.id);
    },
    deadLines: () => liveness.deadStores().map(({ node }) => lineOf(node)),
  };
}

const f = `## To f (xs: Seq of Int) -> Seq of Int:
    Return xs.

`;
const pair = `## A Pair has:
    An a: Seq of Int.
    A b: Seq of Int.

`;

describe('statements', () => {
  test('liveness_simple_sequential', () => {
    const { liveness, stmt, symbol } = analyze(`## Main
Let x be 5.
Show x.`);
    expect(liveness.isLiveAfter(stmt('Let x'), symbol('x'))).toBe(true);
    expect(liveness.isLiveBefore(stmt('Show x'), symbol('x'))).toBe(true);
    expect(liveness.isLiveAfter(stmt('Show x'), symbol('x'))).toBe(false);
  });

  test('liveness_reassignment_kills', () => {
    const { after } = analyze(`## Main
Let mutable x be 5.
Set x to 10.
Show x.`);
    expect([after('Let'), after('Set')]).toEqual([[], ['x']]);
  });

  test('liveness_branch_union', () => {
    const { before } = analyze(`## To g (c: Bool, x: Int, y: Int):
    If c:
        Show x.
    Otherwise:
        Show y.`);
    expect(['If', 'Show x', 'Show y'].map(before)).toEqual([['c', 'x', 'y'], ['x'], ['y']]);
  });

  test('liveness_while_loop_fixed_point', () => {
    const { before, after } = analyze(`## To g (c: Bool):
    Let mutable x be 0.
    While c:
        Show x.
        Set x to 1.`);
    expect(before('While')).toEqual(['c', 'x']);
    expect(['Show', 'Set', 'While'].map(after)).toEqual([['c'], ['c', 'x'], []]);
  });

  test('liveness_return_terminates', () => {
    const { before, after } = analyze(`## To g (x: Int, y: Int) -> Int:
    Return x.
    Return y.`);
    expect([before('Return x'), after('Return x')]).toEqual([['x'], []]);
  });

  test('liveness_last_use_detected', () => {
    const { moves, after } = analyze(`${f}## Main
Let mutable arr be [1].
Set arr to f(arr).`);
    expect([moves('Set'), after('Set')]).toEqual([true, []]);
  });

  test('liveness_not_last_use', () => {
    const { moves } = analyze(`${f}## Main
Let arr be [1].
Let b be f(arr).
Show arr.`);
    expect(moves('Let b')).toBe(false);
  });

  test('the old value moves even if the new one is used', () => {
    const { moves, after } = analyze(`${f}## Main
Let mutable arr be [1].
Set arr to f(arr).
Show arr.`);
    expect([moves('Set'), after('Set')]).toEqual([true, ['arr']]);
  });

  test('a nested block sees what is needed after the block around it', () => {
    const { after } = analyze(`## To g (c: Bool, x: Int):
    If c:
        If c:
            Show 1.
    Show x.`);
    expect(after('Show 1')).toEqual(['x']);
  });
});

describe('last uses', () => {
  test.each([
    ['a loop needs an outer value again', 'Repeat for i from 1 to 2:\n    Show p.', false],
    ['unless it breaks', 'Repeat for i from 1 to 2:\n    Show p.\n    Break.', true],
    ['a loop makes its own variables anew', 'While true:\n    Let q be [1].\n    Show q.', true],
    ['another field is apart', "Show p's a.\nShow p's b.", true],
    ['the same field is not', "Show p's a.\nShow length of p's a.", false],
    ['the whole needs its fields', "Show p's a.\nShow p.", false],
    ['a field needs the whole', "Show p.\nShow p's b.", false],
    ['assigning a field kills it', "Show p's a.\nSet p's a to [3].\nShow p.", true],
    ['assigning a field needs the whole', "Show p.\nSet p's a to [3].", false],
    ['assigning an element needs the rest', "Show p's a.\nSet item 1 of p's a to 3.", false],
    ['a push needs the sequence', "Show p's a.\nPush 3 to p's a.", false],
    ['elements are not told apart', "Show item 1 of p's a.\nShow item 2 of p's a.", false],
    ['an element answers for its sequence', "Show item 1 of p's a.\nShow p's b.", true],
    ['only the second of two in a statement', "Show p's a + p's a.", false],
  ])('%s', (_, body, expected) => {
    const { moves } = analyze(`${pair}## Main
Let mutable p be a new Pair with a [1] and b [2].
${body}`);
    expect(moves('Show')).toBe(expected);
  });

  test('a mutable parameter is live at every exit', () => {
    const { moves, after } = analyze(`## To g (xs: mutable Seq of Int, c: Bool):
    If c:
        Show xs.
        Return.
    Let old be xs.
    Set xs to [1].`);
    expect([moves('Show'), after('Return'), moves('Let')]).toEqual([false, ['xs'], true]);
  });

  test('a closure needs its captures for its next call', () => {
    const { moves } = analyze(`## Main
Let xs be [1].
Let get be () ->:
    Return xs.
Show get().`);
    expect([moves('Let get'), moves('Return')]).toEqual([true, false]);
  });
});

test('dead stores are listed', () => {
  const { deadLines } = analyze(`## To g (c: Bool):
    Let mutable x be 1.
    Set x to 2.
    If c:
        Set x to 3.
    Show x.
    Set x to 4.`);
  expect(deadLines()).toEqual([2, 7]);
});

describe('forms that LOGOS does not have', () => {
  /** The positions in `stores`, which `body` fills, of those that are dead. */
  function deadAmong(body: (b: Builder, store: (target: Expr) => Stmt, x: number) => Stmt[]) {
    const b = new Builder();
    const x = b.parameter('x', types.reference(types.unknown));
    const stores: Node[] = [];
    const store = (target: Expr) => {
      const stmt = b.assign(target, b.int(0));
      stores.push(stmt);
      return stmt;
    };
    const symbol = b.declare('f', types.unknown, 'function');
    const fn = b.function(symbol, [x], types.unit, body(b, store, x.symbol));
    const dead = Liveness.analyze(b.finish({ functions: [fn] })).deadStores();
    return dead.map(({ node }) => stores.indexOf(node));
  }

  test('a handler may see a value from before any failure', () => {
    const dead = deadAmong((b, store, x) => {
      const body = [
        store(b.variable(x)),
        store(b.variable(x)),
        b.evaluate(b.builtin('readLine', [])),
        store(b.variable(x)),
      ];
      const handler = { symbol: b.declare('e', types.unknown), body: [b.return(b.variable(x))] };
      return [b.node({ kind: 'try', body, handler, finalizer: [] })];
    });
    expect(dead).toEqual([0, 2]);
  });

  test('a finalizer sees the value at a return', () => {
    const dead = deadAmong((b, store, x) => {
      const body = [store(b.variable(x)), b.return()];
      const finalizer = [b.evaluate(b.variable(x)), store(b.variable(x))];
      return [b.node({ kind: 'try', body, handler: null, finalizer })];
    });
    expect(dead).toEqual([1]);
  });

  test('others may read a global, or a field behind a reference', () => {
    const dead = deadAmong((b, store, x) => [
      store(b.variable(b.declare('g', types.int, 'global'))),
      store(b.field(b.variable(x), 'a', types.int)),
      store(b.variable(x)),
    ]);
    expect(dead).toEqual([2]);
  });

  test('a closure may read a variable that it shares at any time', () => {
    const dead = deadAmong((b, store, x) => {
      const symbol = b.declare('inner', types.unknown, 'function');
      const inner = b.function(symbol, [], types.unit, [store(b.variable(x))]);
      const closure = b.node({
        kind: 'closure',
        function: inner,
        captures: [],
        shares: [x],
        type: types.unknown,
      });
      return [store(b.variable(x)), b.evaluate(closure), store(b.variable(x))];
    });
    expect(dead).toEqual([]);
  });
});

test('thousands of variables may be live across thousands of branches', () => {
  const b = new Builder();
  const symbols = Array.from({ length: 10_000 }, () => b.declare('v', types.int));
  const lets = symbols.map((symbol) => b.let(symbol, b.int(0)));
  const branches = symbols.map((symbol) => b.if(b.variable(symbol), [b.evaluate(b.int(0))]));
  const fn = b.function(b.declare('f', types.unknown, 'function'), [], types.unit, [
    ...lets,
    ...branches,
  ]);
  const liveness = Liveness.analyze(b.finish({ functions: [fn] }));
  expect([...liveness.liveAfter(branches[3999].id)]).toEqual(symbols.slice(4000));
});
