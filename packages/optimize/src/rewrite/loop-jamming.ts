/**
 * A sum of floats must be added up in order, so each addition waits for the last. Where an outer
 * loop makes one such sum in each round, this runs a group of rounds side by side (unroll and jam):
 *
 *     for i { sum = 0; for j { sum += f(i, j) }; out[i] = sum }
 *
 *     for each group of i {
 *         for i in group { sums[i] = 0 }
 *         for j { for i in group { sums[i] += f(i, j) } }
 *         for i in group { out[i] = sums[i] }
 *     }
 *
 * Each sum keeps its order. The rounds print nothing, so it does not show which fails first.
 */
import {
  bindingsOf,
  Cloner,
  type Expr,
  type ForRange,
  type Let,
  type Literal,
  mentionedVariables,
  type Node,
  type Program,
  someNode,
  type Stmt,
  type SymbolId,
  type Type,
  types,
  writtenVariables,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { isLockstep } from '../queries/lockstep.js';
import { guardedLoopOf } from '../queries/loops.js';
import { isHuge } from '../queries/outline.js';
import { isScalar, isVariable, leastInt, onlyComputes } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

const lanes = 32;
const mostNodes = 120;

/** An outer loop's body, around its one inner loop. */
interface Nest {
  readonly head: readonly Stmt[];
  /** The inner loop, or the `if` that guards it. */
  readonly middle: Stmt;
  readonly inner: ForRange;
  readonly tail: readonly Stmt[];
}

export function loopJamming(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('forRange') && !isHuge(outline),
    (fn) =>
      context.rewriteStatements(fn, {
        stmt: (stmt) => {
          const nest = stmt.kind === 'forRange' ? nestOf(stmt, context) : undefined;
          return stmt.kind === 'forRange' && nest ? jam(stmt, nest, context) : stmt;
        },
      }),
  );
}

function nestOf(outer: ForRange, { env }: Context): Nest | undefined {
  const at = outer.body.findIndex(
    (stmt) => stmt.kind !== 'let' || !stmt.value || !isScalar(stmt.value.type),
  );
  const middle = outer.body[at];
  const inner = middle?.kind === 'if' && middle.then.length === 1 ? guardedLoopOf(middle) : middle;
  if (!middle || inner?.kind !== 'forRange') return undefined;
  const [head, tail] = [outer.body.slice(0, at), outer.body.slice(at + 1)];

  let size = 0;
  const isSilent = (node: Node): boolean =>
    node === inner ||
    ['let', 'assign', 'if', 'evaluate', 'sequence'].includes(node.kind) ||
    onlyComputes(node, env) ||
    (node.kind === 'call' && env.builtinOf(node.callee) === 'push');
  if (
    someNode(outer.body, (node) => ++size > mostNodes || !isSilent(node)) ||
    !isLockstep(inner, env)
  )
    return undefined;

  const own = new Set(head.flatMap(bindingsOf));
  const isCarried = (symbol: SymbolId): boolean =>
    !someNode(inner.body, (node) => node.kind === 'let' && node.symbol === symbol);
  const sums = [...writtenVariables([...head, inner], env)].filter(isCarried);
  if (sums.length === 0 || sums.some((symbol) => !own.has(symbol))) return undefined;
  const inputs = mentionedVariables([...head, middle]);
  if ([...writtenVariables(tail, env)].some((symbol) => inputs.has(symbol) && !own.has(symbol)))
    return undefined;
  if (!staysClose(outer, head, inner)) return undefined;
  const writes = new Writes(outer, env);
  return writes.isInvariant(inner.from) && writes.isInvariant(inner.to)
    ? { head, middle, inner, tail }
    : undefined;
}

/** Whether neighbouring rounds of `outer` read neighbouring elements, or the same ones. */
function staysClose(outer: ForRange, head: readonly Stmt[], inner: ForRange): boolean {
  const varying = new Set([outer.symbol, ...head.flatMap(bindingsOf)]);
  const varies = (node: Node): boolean =>
    [...mentionedVariables(node)].some((symbol) => varying.has(symbol));
  const isStep = (expr: Expr): boolean => {
    if (expr.kind !== 'binary' || !['+', '-'].includes(expr.operator))
      return isVariable(expr, outer.symbol) || !varies(expr);
    return isStep(expr.left) && isStep(expr.right);
  };
  return !someNode(inner.body, (node) => {
    if (node.kind === 'let' && varies(node)) varying.add(node.symbol);
    return node.kind === 'index' && (varies(node.object) || !isStep(node.index));
  });
}

function jam(outer: ForRange, { head, middle, inner, tail }: Nest, context: Context): Stmt[] {
  const builder = context.builder.at(outer.span);
  context.note(outer.span, `${lanes} rounds of this loop make their sums side by side`);
  const like = (symbol: SymbolId): SymbolId => {
    const { name, type, kind, span } = builder.info(symbol);
    return builder.declare(name, type, kind, span);
  };
  const [next, last] = [builder.temporary('next', outer.from), builder.temporary('last', outer.to)];
  const start = (): Expr => builder.variable(next.symbol);
  // A group starts only if a round remains after it, so no step overflows.
  const floor = builder.builtin(
    'max',
    [builder.variable(last.symbol), builder.int(leastInt + BigInt(lanes - 1))],
    types.int,
  );
  const stop = builder.temporary('stop', builder.binary('-', floor, builder.int(lanes - 1)));

  const tables = head.flatMap(bindingsOf).map((symbol) => {
    const { name, type } = builder.info(symbol);
    const blanks = Array.from({ length: lanes }, () => builder.literal(blankOf(type), type));
    return {
      symbol,
      table: builder.temporary(`${name}_lanes`, builder.list(types.seq(type), blanks)),
    };
  });
  const innerCounter = like(inner.symbol);

  /** Runs `body` for each round of the group, with the head's variables kept in their tables. */
  const acrossLanes = (body: readonly Stmt[]): Stmt => {
    const lane = builder.declare('lane', types.int, 'temporary');
    const cell = ({ symbol }: Let): Expr =>
      builder.index(
        builder.variable(symbol),
        builder.binary('+', builder.variable(lane), builder.int(1)),
      );
    const mentioned = mentionedVariables(body);
    const changed =
      body === head
        ? new Set(head.flatMap(bindingsOf))
        : body === tail
          ? new Set()
          : writtenVariables(body, context.env);
    const round = [
      ...(mentioned.has(outer.symbol)
        ? [builder.let(outer.symbol, builder.binary('+', start(), builder.variable(lane)))]
        : []),
      ...tables.flatMap(({ symbol, table }) =>
        body !== head && mentioned.has(symbol) ? [builder.let(symbol, cell(table))] : [],
      ),
      ...body,
      ...tables.flatMap(({ symbol, table }) =>
        changed.has(symbol) ? [builder.assign(cell(table), builder.variable(symbol))] : [],
      ),
    ];
    const copy = new Cloner(builder, [[inner.symbol, innerCounter]]).block(round);
    return builder.node({
      kind: 'forRange',
      symbol: lane,
      from: builder.int(0),
      to: builder.int(lanes - 1),
      body: copy,
    });
  };

  const [from, to] = [context.clone(inner.from), context.clone(inner.to)];
  const shared = builder.node({
    kind: 'forRange',
    symbol: innerCounter,
    from,
    to,
    body: [acrossLanes(inner.body)],
    span: inner.span,
  });
  const group = [
    ...tables.map(({ table }) => table),
    acrossLanes(head),
    middle.kind === 'if' ? builder.if(context.clone(middle.condition), [shared]) : shared,
    acrossLanes(tail),
    builder.assign(start(), builder.binary('+', start(), builder.int(lanes))),
  ];
  const groups = builder.node({
    kind: 'while',
    condition: builder.binary('<', start(), builder.variable(stop.symbol)),
    body: group,
  });
  return [next, last, stop, groups, { ...outer, from: start(), to: builder.variable(last.symbol) }];
}

function blankOf({ kind }: Type): Literal['value'] {
  if (kind === 'bool') return false;
  return kind === 'float' ? 0 : kind === 'char' ? ' ' : 0n;
}
