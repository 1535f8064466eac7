import { Builder, type Program, type Stmt, types } from '../src/index.js';

export const ints = types.seq(types.int);

/** A program of one function, `main`, beside any that `build` adds to `parts`. */
export function programOf(build: (b: Builder, parts) => Stmt[], result = types.unit): Program {
  const b = new Builder();
  const parts = { types: [], functions: [] };
  const entry = b.declare('main', types.unknown, 'function');
  const main = b.function(entry, [], result, build(b, parts));
  return b.finish({ types: parts.types, functions: [...parts.functions, main], entry });
}

export function declareTree(b: Builder, parts) {
  const symbol = b.declare('Tree', types.unknown, 'type');
  const tree = types.named(symbol);
  const fields = [
    { name: 'key', type: types.int },
    { name: 'rest', type: tree },
  ];
  const variants = [
    { name: 'Leaf', fields: [] },
    { name: 'Node', fields },
  ];
  parts.types.push({ kind: 'enum', symbol, variants });
  return tree;
}

export function declarePoint(b: Builder, parts) {
  const symbol = b.declare('Point', types.unknown, 'type');
  const fields = ['x', 'y'].map((name) => ({ name, type: types.int }));
  parts.types.push({ kind: 'record', symbol, fields });
  return types.named(symbol);
}

/** `1 + 1 + ...` */
export function longSum(b: Builder, terms: number) {
  let sum = b.binary('+', b.int(1), b.int(1));
  for (let i = 2; i < terms; i++) sum = b.binary('+', sum, b.int(1));
  return sum;
}

function valueNodes(b: Builder, parts): Stmt[] {
  const [tree, point] = [declareTree(b, parts), declarePoint(b, parts)];
  const xs = b.declare('xs', { ...ints, storage: 'u8' });
  const [i, x, key] = ['i', 'x', 'key'].map((name) => b.declare(name, types.int));
  const p = b.declare('p', point);
  const loop = b.nextId();
  const leaf = b.node({ kind: 'record', type: tree, variant: 'Leaf', fields: [] });
  const fields = ['y', 'x'].map((name) => ({ name, value: b.int(-(2n ** 63n)) }));
  const slice = b.node({
    kind: 'slice',
    type: ints,
    object: b.variable(xs),
    from: b.int(1),
    to: b.int(2),
    intent: 'copy',
  });
  const floats = [0.5, 2, -0, NaN, -Infinity].map((value) => b.literal(value, types.float));
  const inner = b.node({
    kind: 'forEach',
    key: null,
    symbol: x,
    collection: slice,
    body: [b.node({ kind: 'continue', target: loop })],
  });
  const stop = b.if(b.not(b.or(b.bool(true), b.bool(false))), [
    b.node({ kind: 'break', target: loop }),
  ]);
  return [
    b.let(xs, b.list(ints, [b.int(1), b.int(2)])),
    b.let(p, b.node({ kind: 'record', type: point, variant: null, fields })),
    b.assign(b.index(b.variable(xs), b.int(1)), b.field(b.variable(p), 'x', types.int)),
    b.node(
      { kind: 'forRange', symbol: i, from: b.int(1), to: longSum(b, 3), body: [inner, stop] },
      loop,
    ),
    b.node({
      kind: 'match',
      subject: leaf,
      arms: [{ variant: 'Node', bindings: [{ field: 'key', symbol: key }], body: [b.return()] }],
      otherwise: [],
    }),
    b.evaluate(b.builtin('show', [...floats, b.text('a"b'), b.literal('é', types.char)])),
  ];
}

function referenceNodes(b: Builder, parts): Stmt[] {
  const any = types.reference(types.unknown);
  const [shape, area] = [b.declare('Shape', any, 'type'), b.declare('area', any, 'function')];
  parts.functions.push({ ...b.function(area, [], any, []), receiver: b.declare('this', any) });
  const methods = [{ name: 'area', function: area, final: true }];
  parts.types.push({
    kind: 'class',
    symbol: shape,
    parent: 'unknown',
    final: false,
    initializer: null,
    methods,
  });
  const [s, error] = [b.declare('s', any), b.declare('error', any)];
  const n = b.declare('n', types.int);
  const lambda = b.declare('lambda', any, 'function');
  const closure = b.node({
    kind: 'closure',
    type: any,
    captures: [{ symbol: n, value: b.int(7) }],
    shares: [s],
    function: b.function(lambda, [], types.int, [b.return(b.variable(n))]),
  });
  const opaque = b.node({
    kind: 'opaque',
    type: any,
    label: 'await',
    code: null,
    operands: [b.variable(s)],
    writes: [s],
  });
  const method = b.node({
    kind: 'methodCall',
    type: any,
    receiver: b.variable(s),
    name: 'area',
    args: [],
  });
  const made = b.sequence(
    [b.evaluate(b.int(0))],
    b.node({ kind: 'new', type: any, class: shape, args: [] }),
  );
  return [
    b.let(s, made),
    b.node({
      kind: 'try',
      body: [b.evaluate(b.node({ kind: 'invoke', type: any, callee: closure, args: [opaque] }))],
      handler: { symbol: error, body: [b.node({ kind: 'throw', value: b.variable(error) })] },
      finalizer: [b.node({ kind: 'while', condition: method, body: [] })],
    }),
  ];
}

/** A program with every kind of node. */
export function everyNode(): Program {
  const program = programOf((b, parts) => [
    ...valueNodes(b.at({ file: 0, start: 0, end: 4 }), parts),
    b.node({ kind: 'block', region: 'scratch', body: referenceNodes(b, parts) }),
  ]);
  const imports = [
    { specifier: 'fs', span: { file: 0, start: 0, end: 0 }, module: null, names: 'all' },
  ];
  const exports = [
    { kind: 'local', name: 'main', symbol: program.entry },
    { kind: 'forward', name: 'read', from: 0, imported: 'readFile' },
    { kind: 'forwardAll', from: 0 },
  ];
  const modules = [{ file: 0, imports, exports, initializer: null }];
  return { ...program, files: [{ path: 'sample', text: 'text' }], modules };
}
