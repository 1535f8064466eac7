import { types, verify } from '../src/index.js';
import { declarePoint, declareTree, everyNode, ints, longSum, programOf } from './samples.js';

const local = (b, type = types.int) => b.declare('x', type);
const loop = (b, body, id?) => b.node({ kind: 'while', condition: b.bool(true), body }, id);

function closure(b, body, captures = []) {
  const fn = b.function(b.declare('lambda', types.unknown, 'function'), [], types.unit, body);
  const type = types.function([], types.unit);
  return b.evaluate(b.node({ kind: 'closure', type, function: fn, captures, shares: [] }));
}

test('a program with every kind of node is well formed', () => {
  expect(verify(everyNode())).toEqual([]);
});

test('depth is no problem', () => {
  expect(verify(programOf((b) => [b.evaluate(longSum(b, 50_000))]))).toEqual([]);
});

test('an unknown value fits anywhere, and an int compares with a float', () => {
  const program = programOf((b) => {
    const unknown = () => b.literal(null, types.unknown);
    const less = b.binary('<', b.int(1), b.literal(1.5, types.float));
    return [b.if(unknown(), [b.let(local(b), unknown())]), b.evaluate(less)];
  });
  expect(verify(program)).toEqual([]);
});

test('a problem names its function, node and line', () => {
  const program = programOf((b) => [b.at({ file: 0, start: 2, end: 3 }).if(b.int(1), [])]);
  expect(verify({ ...program, files: [{ path: 'a.lg', text: '\n\nx' }] })).toEqual([
    'in main, if #1 at a.lg:3: the condition is int, not bool',
  ]);
});

test('a function with a result may not run off its end', () => {
  expect(verify(programOf((b) => [b.if(b.bool(true), [b.return(b.int(1))])], types.int))).toEqual([
    'in main: it may end without a result',
  ]);
});

const faults = {
  'its id is used twice': (b, _, one = b.int(1)) => [b.evaluate(b.binary('+', one, one))],
  'its id is out of range': (b) => [{ ...b.return(), id: 99 }],
  'symbol 99 does not exist': (b) => [b.let(99, null)],
  'x is bound twice': (b, _, x = local(b)) => [b.let(x, null), b.let(x, null)],
  'x is not in scope': (b, _, x = local(b)) => [
    loop(b, [b.let(x, null)]),
    b.evaluate(b.variable(x)),
  ],
  'variable #0: x is not in scope': (b, _, x = local(b)) => [b.let(x, b.variable(x))],
  'in lambda, variable #1: x is not in scope': (b, _, x = local(b)) => [
    b.let(x, null),
    closure(b, [b.evaluate(b.variable(x))]),
  ],
  'x may not be written': (b, _, x = local(b)) => [
    closure(b, [b.assign(b.variable(x), b.int(2))], [{ symbol: x, value: b.int(1) }]),
  ],
  'assign #4: x may not be written': (b, _, x = local(b)) => [
    b.node({
      kind: 'forRange',
      symbol: x,
      from: b.int(1),
      to: b.int(2),
      body: [b.assign(b.variable(x), b.int(2))],
    }),
  ],
  'is no loop or block that it can leave': (b, _, id = b.nextId()) => [
    loop(b, [b.evaluate(b.sequence([b.node({ kind: 'break', target: id })], b.int(1)))], id),
  ],
  'its target is no loop': (b, _, id = b.nextId()) => [
    b.node({ kind: 'block', region: null, body: [b.node({ kind: 'continue', target: id })] }, id),
  ],
  'it leaves a sequence expression': (b) => [b.evaluate(b.sequence([b.return()], b.int(1)))],
  'the target is no place': (b) => [b.assign(b.int(1), b.int(2))],
  'mutated argument 1 is no place': (b) => [
    b.evaluate(b.builtin('push', [b.list(ints), b.int(1)])),
  ],
  'the built-in sqrt is not a fn(int) -> float': (b) => [
    b.evaluate(b.builtin('sqrt', [b.int(1)], types.float)),
  ],
  '9223372036854775808 is no int': (b) => [b.evaluate(b.int(2n ** 63n))],
  'ab is no char': (b) => [b.evaluate(b.literal('ab', types.char))],
  'the value of x is text, not int': (b) => [b.let(local(b), b.text(''))],
  'the right operand is float, not int': (b) => [
    b.evaluate(b.binary('+', b.int(1), b.literal(1, types.float))),
  ],
  'the left operand is seq<int>, not bool or': (b) => [
    b.evaluate(b.binary('<', b.list(ints), b.list(ints))),
  ],
  'the index is text, not int': (b) => [b.evaluate(b.index(b.list(ints), b.text('')))],
  'the result is int, not unit': (b) => [b.return(b.int(1))],
  'it has 1 arguments for 0 parameters': (
    b,
    parts,
    f = b.declare('f', types.unknown, 'function'),
  ) => {
    parts.functions.push(b.function(f, [], types.unit, []));
    return [b.evaluate(b.call(f, [b.int(1)]))];
  },
  'field y is given 0 times': (b, parts, type = declarePoint(b, parts)) => [
    b.evaluate(
      b.node({ kind: 'record', type, variant: null, fields: [{ name: 'x', value: b.int(1) }] }),
    ),
  ],
  'Tree has no variant Twig': (b, parts, type = declareTree(b, parts)) => [
    b.evaluate(b.node({ kind: 'record', type, variant: 'Twig', fields: [] })),
  ],
  'its last key has no value': (b) => [
    b.evaluate(b.list(types.map(types.int, types.int), [b.int(1)])),
  ],
  'Ghost has no declaration': (b) => [
    b.evaluate(b.list(types.seq(types.named(b.declare('Ghost', types.unknown, 'type'))))),
  ],
};

test.each(Object.entries(faults))('reports "%s"', (problem, build) => {
  expect(verify(programOf(build))).toEqual([expect.stringContaining(problem)]);
});

test.each(['log', 'sort', 'exit', 'find'])("a native named %s is the program's own", (name) => {
  const call = (b) =>
    b.call(b.native(name, { params: ['read'], effects: [] }), [b.bool(true)], ints);
  expect(verify(programOf((b) => [b.evaluate(call(b))]))).toEqual([]);
});
