import { Builder, type Expr, type Stmt, TypeEnv, types } from '@tenure/ast';
import { Escape, type Policy } from '../src/index.js';
import { lower } from './lower.js';

const prelude = `## A Point has:
    An x: Int.

## A Frame has:
    A corner: Point.

## To xOf (point: Point) -> Int:
    Return point's x.

## To same (kept: Point) -> Point:
    Return kept.

## To addTo (points: mutable Seq of Point, added: Point):
    Push added to points.

## To apply (step: fn(Int) -> Int) -> Int:
    Return step(1).

`;

/** The sites of a function with this result and body. */
function sitesOf(result: string, body: string, policy?: Policy) {
  const header = `## To f (c: Bool, out: mutable Seq of Point)${result && ` -> ${result}`}:`;
  const program = lower(`${prelude}${header}\n${body.replace(/^/gm, '    ')}\n`);
  return Escape.analyze(program, { policy }).sitesIn(TypeEnv.of(program).find('f') ?? -1);
}

const fates = (...args: Parameters<typeof sitesOf>) =>
  sitesOf(...args)
    .map(({ kind, escape }) => `${kind} ${escape?.reason ?? 'stays'}`)
    .join(', ');

const p = 'Let mutable p be a new Point with x 1.\n';
const t = 'Let t be (1, 2).\n';

test.each([
  ['a record that is dropped', '', p, 'record stays'],
  ['a record that is returned', 'Point', 'Return a new Point with x 1.', 'record returned'],
  ['a record whose field is returned', 'Int', "Return (a new Point with x 1)'s x.", 'record stays'],
  ['a record read through a variable', 'Int', `${p}Return p's x.`, 'record stays'],
  ['a record returned through a variable', 'Point', `${p}Return p.`, 'record returned'],
  [
    'a record in a returned record',
    'Frame',
    `${p}Return a new Frame with corner p.`,
    'record returned, record returned',
  ],
  [
    'a record in a returned list',
    'Seq of Point',
    `${p}Return [p].`,
    'record returned, list returned',
  ],
  ['a record that a callee returns', 'Point', `${p}Return same(p).`, 'record returned'],
  [
    'a record in a returned closure',
    'fn(Int) -> Int',
    `${p}Return (n: Int) -> n + p's x.`,
    'record returned, closure returned',
  ],
  [
    'either of two that meet',
    'Point',
    `${p}If c:\n    Set p to a new Point with x 2.\nReturn p.`,
    'record returned, record returned',
  ],
  [
    'two sites, each for itself',
    'Point',
    `${p}Let q be a new Point with x 2.\nReturn p.`,
    'record returned, record stays',
  ],
  [
    'a record that is overwritten',
    'Point',
    `${p}Set p to a new Point with x 2.\nReturn p.`,
    'record stays, record returned',
  ],
  ['a function that allocates nothing', 'Int', 'Return 1 + 2.', ''],
  ['a tuple that is dropped', '', t, 'tuple stays'],
  ['a tuple whose element is returned', 'Int', `${t}Return item 2 of t.`, 'tuple stays'],
  ['a tuple that is returned', '(Int, Int)', `${t}Return t.`, 'tuple returned'],
  [
    'a tuple in a returned list',
    'Seq of (Int, Int)',
    `${t}Return [t].`,
    'tuple returned, list returned',
  ],
  [
    'a record pushed to a mutable parameter',
    '',
    `${p}Push p to out.`,
    'record stored-in-mutable-parameter',
  ],
  [
    'a record that a callee pushes there',
    '',
    `${p}addTo(out, p).`,
    'record stored-in-mutable-parameter',
  ],
  [
    'a record assigned to an element there',
    '',
    `${p}Set item 1 of out to p.`,
    'record stored-in-mutable-parameter',
  ],
  [
    'a record popped and returned',
    'Point',
    `${p}Let mutable ps be [p].\nPop from ps into q.\nReturn q.`,
    'record returned, list stays',
  ],
  [
    'a record that a loop variable returns',
    'Point',
    `${p}Repeat for q in [p]:\n    Return q.\nReturn a new Point.`,
    'record returned, list stays, record returned',
  ],
  [
    'a record in a returned slice',
    'Seq of Point',
    `${p}Let ps be [p].\nReturn items 1 through 1 of ps.`,
    'record returned, list stays',
  ],
  [
    'a record that a closure gives back',
    'Point',
    `${p}Let get be () -> p.\nReturn get().`,
    'record returned, closure stays',
  ],
  [
    "a native's new result",
    'Text',
    'Let a be "{c}".\nReturn "{c}!".',
    'native stays, native returned',
  ],
])('%s', (_, result, body, expected) => {
  expect(fates(result, body)).toBe(expected);
});

describe('where an analysis that gives up at calls, copies and merges would see an escape', () => {
  test.each([
    ['passed to a callee that reads it', 'Int', `${p}Return xOf(p).`, 'record stays'],
    ['passed to a callee whose result stays', '', `${p}Show same(p).`, 'record stays'],
    [
      'passed to a callee that pushes it to a local',
      '',
      `${p}Let mutable ps be [p].\naddTo(ps, p).`,
      'record stays, list stays',
    ],
    ['printed', '', `${p}${t}Show p.\nShow t.`, 'record stays, tuple stays'],
    ['held by two variables', 'Int', `${p}Let q be p.\nReturn p's x + q's x.`, 'record stays'],
    [
      'merged with another',
      '',
      `${p}If c:\n    Set p to a new Point.\nShow p.`,
      'record stays, record stays',
    ],
    ['in a list that stays', '', `${p}Show [p].`, 'record stays, list stays'],
    ['in a tuple that stays', '', `${p}Show (p, 1).`, 'record stays, tuple stays'],
    [
      'captured by a closure that is only called',
      'Int',
      `${p}Return apply((n: Int) -> n + p's x).`,
      'record stays, closure stays',
    ],
    [
      'around a part that is returned',
      'Point',
      `${p}Return (a new Frame with corner p)'s corner.`,
      'record returned, record stays',
    ],
    ['copied out', 'Seq of Int', 'Let xs be [1].\nReturn copy of xs.', 'list stays'],
  ])('%s', (_, result, body, expected) => {
    expect(fates(result, body)).toBe(expected);
  });
});

test('a site has a size, and can be found by its node', () => {
  const program = lower(
    `${prelude}## Main\n${p}${t}Show [1, 2, 3].\nShow {"a": 1}.\nLet text be "{t}".`,
  );
  const escape = Escape.analyze(program);
  expect(escape.sites.map(({ kind, size }) => `${kind} ${size}`)).toEqual([
    'record 1',
    'tuple 2',
    'list 3',
    'list 1',
    'native null',
  ]);
  const [site] = escape.sites;
  expect([escape.siteOf(site.node.id), escape.escapes(site.node.id)]).toEqual([site, false]);
  expect(escape.escapes(program.functions[0].body[0].id)).toBe(true);
});

test('summaries settle through recursion', () => {
  const program = lower(`${prelude}## To ping (a: Point, b: Point, idle: Point, n: Int) -> Point:
    If n is 0:
        Return a.
    Return pong(b, a, idle, n - 1).

## To pong (first: Point, second: Point, third: Point, n: Int) -> Point:
    Return ping(first, second, third, n).`);
  const escape = Escape.analyze(program);
  const kept = program.symbols.filter((_, symbol) => escape.keeps(symbol)).map(({ name }) => name);
  expect(kept.sort()).toEqual(['a', 'added', 'b', 'first', 'kept', 'second']);
});

test.each([
  ['used and dropped', 'Let xs be [i].\n    Show xs.', false],
  ['held by an outer variable', 'Set last to [i].', true],
  ['pushed to an outer sequence', 'Let xs be [i].\n    Push xs to all.', true],
  ['only an element leaves', 'Let xs be [i].\n    Push item 1 of xs to last.', false],
  ['walked by an inner loop', 'Repeat for x in [i]:\n        Show x.', false],
  [
    'made for an inner loop to change',
    'Let mutable xs be [i].\n    While c:\n        Push 1 to xs.',
    false,
  ],
  [
    "held by the outer loop's variable",
    'Let mutable xs be last.\n    While c:\n        Set xs to [i].',
    true,
  ],
])('in a loop, %s', (_, body, outlives) => {
  const start = 'Let mutable last be [0].\nLet mutable all be a new Seq of Seq of Int.';
  const sites = sitesOf('', `${start}\nRepeat for i from 1 to 3:\n    ${body}`);
  expect(sites.map(({ loop }) => loop !== null)).toEqual([false, false, true]);
  expect(sites.map(({ outlivesIteration }) => outlivesIteration)).toEqual([false, false, outlives]);
});

test('going back to the caller does not leave a request', () => {
  expect(fates('Point', `${p}Push a new Point to out.\nReturn p.`, 'request')).toBe(
    'record stays, record stays',
  );
});

describe('forms that LOGOS does not have', () => {
  const object = types.reference(types.unknown);
  const opaque = (b: Builder, operand: Expr) =>
    b.node({
      kind: 'opaque',
      label: 'o',
      code: null,
      operands: [operand],
      writes: [],
      type: object,
    });
  const native = (b: Builder, arg: Expr, path: 'element'[]) => {
    const transfers = [{ from: { root: 0, path }, to: { root: 'result' as const, path } }];
    return b.call(b.native('n', { params: ['read'], effects: [], transfers }), [arg], object);
  };

  test.each<[string, (b: Builder, made: Expr, param: Expr) => Stmt, string | undefined]>([
    ['thrown', (b, value) => b.node({ kind: 'throw', value }), 'thrown'],
    [
      'in a global',
      (b, made) => b.assign(b.variable(b.declare('g', object, 'global')), made),
      'stored-in-global',
    ],
    [
      'in an outer local',
      (b, made) => b.assign(b.variable(b.declare('o', object)), made),
      'stored-in-shared-variable',
    ],
    [
      'behind a reference',
      (b, made, param) => b.assign(b.field(param, 'a', object), made),
      'stored-through-reference',
    ],
    [
      'pushed behind one',
      (b, made, param) => b.evaluate(b.builtin('push', [param, made])),
      'stored-through-reference',
    ],
    [
      'given to an opaque operation',
      (b, made) => b.evaluate(opaque(b, made)),
      'passed-to-unknown-code',
    ],
    [
      'given to an unknown function',
      (b, made, callee) =>
        b.evaluate(b.node({ kind: 'invoke', callee, args: [made], type: object })),
      'passed-to-unknown-code',
    ],
    ['handed back by a native', (b, made) => b.return(native(b, made, [])), 'returned'],
    ['copied by a native', (b, made) => b.return(native(b, made, ['element'])), undefined],
  ])('%s', (_, use, reason) => {
    const b = new Builder();
    const param = b.parameter('p', object);
    const made = b.list(object);
    const fn = b.function(b.declare('f', object, 'function'), [param], object, [
      use(b, made, b.variable(param.symbol)),
    ]);
    expect(Escape.analyze(b.finish({ functions: [fn] })).siteOf(made.id)?.escape?.reason).toBe(
      reason,
    );
  });

  test.each([false, true])('a value in a local object goes where that goes: %s', (isReturned) => {
    const b = new Builder();
    const holder = b.temporary('holder', b.list(object));
    const made = b.list(object);
    const body = [
      holder,
      b.assign(b.field(b.variable(holder.symbol), 'a', object), made),
      b.return(isReturned ? b.variable(holder.symbol) : null),
    ];
    const fn = b.function(b.declare('f', object, 'function'), [], object, body);
    expect(Escape.analyze(b.finish({ functions: [fn] })).escapes(made.id)).toBe(isReturned);
  });

  test('a returned value leaves the request if a caller lets it go', () => {
    const b = new Builder();
    const [make, leak, main] = ['make', 'leak', 'main'].map((name) =>
      b.declare(name, object, 'function'),
    );
    const param = b.parameter('p', object);
    const functions = [
      b.function(make, [], object, [b.return(b.list(object))]),
      b.function(leak, [param], types.unit, [b.evaluate(opaque(b, b.variable(param.symbol)))]),
      b.function(main, [], types.unit, [b.evaluate(b.call(leak, [b.call(make, [], object)]))]),
    ];
    const { sites } = Escape.analyze(b.finish({ functions, entry: main }), { policy: 'request' });
    expect(sites.map(({ escape }) => escape?.reason)).toEqual(['kept-by-callee']);
  });
});
