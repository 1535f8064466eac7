import {
  allFunctions,
  Builder,
  Cloner,
  findNode,
  mayComplete,
  mentionedVariables,
  placeOf,
  printExpr,
  printFunction,
  printProgram,
  Rewriter,
  subscriptsOf,
  TypeEnv,
  types,
  verify,
  walk,
  writtenVariables,
} from '../src/index.js';
import { everyNode, ints, programOf } from './samples.js';

const sample = everyNode();
const env = TypeEnv.of(sample);
const main = env.functionOf(sample.entry);
const namesOf = (symbols) => [...symbols].map((symbol) => env.nameOf(symbol));

describe('walking', () => {
  test('visits parents first, in source order', () => {
    const kinds = [];
    walk(main.body[2], (node) => kinds.push(node.kind));
    expect(kinds).toEqual(['assign', 'index', 'variable', 'literal', 'field', 'variable']);
  });

  test('does not enter closures, which are functions of their own', () => {
    expect(findNode(main.body, (node) => node.symbol === env.find('n'))).toBeUndefined();
    expect(namesOf(allFunctions(sample).map((fn) => fn.symbol))).toEqual([
      'area',
      'main',
      'lambda',
    ]);
  });
});

describe('places', () => {
  test('a place is a root and steps outwards from it', () => {
    const b = new Builder();
    const grid = b.declare('grid', types.seq(ints));
    const { root, path } = placeOf(b.index(b.index(b.variable(grid), b.int(1)), b.int(2)));
    expect(root).toBe(grid);
    expect(subscriptsOf(path).map((e) => printExpr(e, b.finish({})))).toEqual(['1', '2']);
    expect(placeOf(b.index(b.list(ints), b.int(1)))).toBeUndefined();
  });

  test('written variables are among the mentioned ones', () => {
    expect(namesOf(mentionedVariables(main.body))).toEqual(['xs', 'p', 's', 'error']);
    expect(namesOf(writtenVariables(main.body, env))).toEqual(['xs', 's']);
  });
});

describe('rewriting', () => {
  test('keeps the identity of what does not change', () => {
    expect(new Rewriter({}).function(main)).toBe(main);
  });

  test('reaches into closures, and may drop statements', () => {
    const rewritten = new Rewriter({ stmt: (s) => (s.kind === 'return' ? [] : s) }).function(main);
    expect(printFunction(main, sample)).toContain('return n');
    expect(printFunction(rewritten, sample)).not.toContain('return');
    expect(rewritten.body[0]).toBe(main.body[0]);
  });

  test('a clone reads the same, and can stand beside its original', () => {
    const b = new Builder(sample);
    const clone = new Cloner(b).function(main);
    const program = b.finish({ functions: [...sample.functions, clone] });
    expect(verify(program)).toEqual([]);
    expect(printFunction(clone, program)).toBe(printFunction(main, sample));
    expect(printProgram(sample)).toBe(printProgram(everyNode()));
  });
});

describe('mayComplete', () => {
  const forever = (b, body, id = b.nextId()) =>
    b.node({ kind: 'while', condition: b.bool(true), body: body(id) }, id);

  test.each([
    ['one branch returns', true, (b) => [b.if(b.bool(true), [b.return()])]],
    ['both branches return', false, (b) => [b.if(b.bool(true), [b.return()], [b.return()])]],
    ['a call that diverges', false, (b) => [b.evaluate(b.builtin('fail', []))]],
    ['an endless loop', false, (b) => [forever(b, () => [])]],
    [
      'a loop that is left',
      true,
      (b) => [forever(b, (target) => [b.node({ kind: 'break', target })])],
    ],
  ])('%s: %s', (_, expected, build) => {
    const program = programOf(build);
    expect(mayComplete(program.functions[0].body, TypeEnv.of(program))).toBe(expected);
  });
});
