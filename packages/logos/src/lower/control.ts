import { constantInt, type Expr, type Stmt, type SymbolId, types } from '@tenure/ast';
import { refuse } from '../problems.js';
import type { Block, Expression, Statement } from '../syntax/tree.js';
import { isContainer } from '../types/library-types.js';
import { refuseOperand, truthOf } from './coercion.js';
import type { Draft } from './draft.js';
import { Prelude, repeated } from './order.js';
import { declarePattern, declareRefused } from './patterns.js';
import { readOnlyBinder } from './places.js';
import { tupleAsSeq } from './projections.js';
import { failure } from './text.js';

// Each of these goes on to its body after an error in its first line, to report what is there too.

/** A longer else-if chain becomes a flat block, which keeps the tree shallow. */
const nestedBranches = 32;

function lowerCondition(cx: Draft, node: Expression): Expr {
  return cx.attempt(() => truthOf(cx, cx.expression(node))) ?? cx.b.bool(false);
}

export function lowerIf(cx: Draft, node: Statement<'if'>): Stmt[] {
  const { b } = cx;
  const branches = node.branches.map(({ condition, body }) => ({
    condition: lowerCondition(cx, condition),
    body: cx.block(body),
  }));
  const otherwise = cx.block(node.otherwise);
  // A failure in a later condition is reported at that condition's line.
  const branch = (condition: Expr, body: readonly Stmt[], rest: readonly Stmt[] = []): Stmt => ({
    ...b.if(condition, body, rest),
    ...(condition === branches[0]?.condition ? {} : { span: condition.span }),
  });
  if (branches.length <= nestedBranches) {
    return branches.reduceRight(
      (rest, { condition, body }) => [branch(condition, body, rest)],
      otherwise,
    );
  }
  const target = b.nextId();
  const tests = branches.map(({ condition, body }) =>
    branch(
      condition,
      cx.program.mayComplete(body) ? [...body, b.node({ kind: 'break', target })] : body,
    ),
  );
  return [b.node({ kind: 'block', region: null, body: [...tests, ...otherwise] }, target)];
}

function lowerLoopBody(cx: Draft, id: number, block: Block): Stmt[] {
  const { loops } = cx.scopes.frame;
  loops.push(id);
  const body = cx.block(block);
  loops.pop();
  return body;
}

export function lowerWhile(cx: Draft, node: Statement<'while'>): Stmt {
  const id = cx.b.nextId();
  const condition = lowerCondition(cx, node.condition);
  return cx.b.node({ kind: 'while', condition, body: lowerLoopBody(cx, id, node.body) }, id);
}

export function lowerForRange(cx: Draft, node: Statement<'forRange'>): Stmt | Stmt[] {
  const id = cx.b.nextId();
  const bound = (limit: Expression): Expr =>
    cx.attempt(() => cx.check(limit, types.int)) ?? cx.b.int(0);
  const [from, to] = [bound(node.from), bound(node.to)];
  if (node.step || node.isDown) {
    const step = node.step ? bound(node.step) : cx.b.int(1);
    return lowerSteps(cx, node, [from, to, step], id);
  }
  return cx.scopes.within(() => {
    const counter = cx.declare(node.name, types.int);
    const body = lowerLoopBody(cx, id, node.body);
    const copies: Stmt[] = [];
    const symbol = readOnlyBinder(cx, counter, copies);
    return cx.b.node({ kind: 'forRange', symbol, from, to, body: [...copies, ...body] }, id);
  });
}

/** Counts the rounds, and computes the counter from that, so that no step passes the last value. */
function lowerSteps(
  cx: Draft,
  node: Statement<'forRange'>,
  [from, to, by]: readonly [Expr, Expr, Expr],
  id: number,
): Stmt[] {
  const { b } = cx;
  const prelude = new Prelude(cx);
  const [first, last] = [prelude.bind(from, 'first'), prelude.bind(to, 'last')];
  const size = constantInt(by);
  if (size === 0n) cx.attempt(() => refuse('bad-literal', by.span, 'A loop cannot step by 0.'));
  const falls = node.isDown || (size ?? 0n) < 0n;
  const step =
    size === undefined
      ? prelude.bind(node.isDown ? b.builtin('abs', [by], types.int) : by, 'step')
      : b.int(size < 0n ? BigInt.asIntN(64, -size) : size);
  const again = (value: Expr): Expr => repeated(cx, value);
  if (size === undefined) {
    const isZero = b.binary('==', again(step), b.int(0));
    prelude.body.push(b.if(isZero, [failure(cx, 'a loop cannot step by 0')]));
  }
  const distance = falls ? b.binary('-', again(first), last) : b.binary('-', last, again(first));
  const rounds = { from: b.int(0), to: b.binary('//', distance, again(step)) };
  const symbol = b.declare('round', types.int, 'temporary');
  const value = b.binary(falls ? '-' : '+', first, b.binary('*', b.variable(symbol), step));
  const body = cx.scopes.within(() => [
    b.let(cx.declare(node.name, types.int), value),
    ...lowerLoopBody(cx, id, node.body),
  ]);
  return [...prelude.body, b.node({ kind: 'forRange', symbol, ...rounds, body }, id)];
}

interface Iteration {
  readonly collection: Expr;
  readonly key: SymbolId | null;
  readonly symbol: SymbolId;
  /** Binds the rest of the pattern. */
  readonly unpacking: Stmt[];
}

function lowerIteration(
  cx: Draft,
  { pattern, collection: syntax }: Statement<'forEach'>,
): Iteration {
  const { b } = cx;
  let collection = cx.expression(syntax);
  if (isContainer(cx.shapeOf(collection))) collection = cx.callLibrary('toSeq', collection);
  let type = cx.shapeOf(collection);
  if (type.kind === 'tuple') ({ type } = collection = tupleAsSeq(cx, collection, type.elements));
  const unpacking: Stmt[] = [];
  if (type.kind === 'seq' || type.kind === 'set' || type.kind === 'text') {
    const element = 'element' in type ? type.element : type;
    return {
      collection,
      key: null,
      symbol: declarePattern(cx, pattern, element, unpacking),
      unpacking,
    };
  }
  if (type.kind !== 'map') {
    return refuseOperand(
      collection,
      'a collection or a Text',
      type.kind === 'int' ? 'Count with `Repeat for i from 1 to n:`.' : undefined,
    );
  }
  const [keyPattern, valuePattern, extra] = pattern.kind === 'tuple' ? pattern.elements : [];
  if (keyPattern && valuePattern && !extra) {
    const key = declarePattern(cx, keyPattern, type.key, unpacking);
    return {
      collection,
      key,
      symbol: declarePattern(cx, valuePattern, type.value, unpacking),
      unpacking,
    };
  }
  const key = b.declare('key', type.key, 'temporary');
  const symbol = b.declare('value', type.value, 'temporary');
  const fields = [key, symbol].map((part, i) => ({ name: `${i}`, value: b.variable(part) }));
  const entry = b.node({
    kind: 'record',
    variant: null,
    fields,
    type: types.tuple([type.key, type.value]),
  });
  const whole = declarePattern(cx, pattern, entry.type, unpacking);
  return { collection, key, symbol, unpacking: [b.let(whole, entry), ...unpacking] };
}

export function lowerForEach(cx: Draft, node: Statement<'forEach'>): Stmt[] {
  const id = cx.b.nextId();
  return cx.scopes.within(() => {
    const iteration = cx.attempt(() => lowerIteration(cx, node));
    if (!iteration) declareRefused(cx, node.pattern);
    const rest = lowerLoopBody(cx, id, node.body);
    if (!iteration) return [];
    const copies: Stmt[] = [];
    const key = iteration.key === null ? null : readOnlyBinder(cx, iteration.key, copies);
    const symbol = readOnlyBinder(cx, iteration.symbol, copies);
    const body = [...copies, ...iteration.unpacking, ...rest];
    return [
      cx.b.node({ kind: 'forEach', key, symbol, collection: iteration.collection, body }, id),
    ];
  });
}

export function lowerJump(cx: Draft, { keyword, span }: Statement<'jump'>): Stmt {
  const { loops, parent } = cx.scopes.frame;
  const target = loops.at(-1);
  if (target !== undefined) return cx.b.node({ kind: keyword, target });
  return refuse(
    'outside-loop',
    span,
    `There is no loop here to ${keyword === 'break' ? 'leave' : 'continue'}.`,
    {
      hint: parent
        ? 'A closure cannot reach the loops around it.'
        : 'Leave a function with `Return`.',
    },
  );
}
