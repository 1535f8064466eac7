/**
 * Where each round reads the element that the last one wrote, the value would travel through memory,
 * which takes several times as long as the arithmetic on it. This keeps it in a variable:
 *
 *     for j { row[j] = row[j - 1] + x[j] }      let last = row[first - 1]
 *                                               for j { row[j] = last + x[j]; last = row[j] }
 *
 * rustc takes the last read from the store before it.
 */
import {
  Cloner,
  type Expr,
  isLoop,
  type Loop,
  type NodeId,
  type Program,
  Rewriter,
  rootOf,
  type Stmt,
  type SymbolId,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { entryOf, noteGuardedLoops } from '../queries/entries.js';
import { keyOf, splitConstant } from '../queries/invariants.js';
import { isHuge } from '../queries/outline.js';
import { type Sweep, sweepsOf } from '../queries/sweeps.js';
import { isScalar } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

export function recurrences(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('index') && outline.kinds.has('assign') && !isHuge(outline),
    (fn) => {
      noteGuardedLoops(fn, context);
      return context.rewriteStatements(fn, {
        stmt: (stmt) =>
          isLoop(stmt) && !context.seldomRun.has(stmt.id) ? carried(stmt, context) : stmt,
      });
    },
  );
}

function carried(original: Loop, context: Context): Stmt | readonly Stmt[] {
  const { builder, env } = context;
  const found = sweepsOf(original, env);
  if (!found || found.sweeps.length < 2) return original;
  const { counter, sweeps } = found;
  const targets = new Set<Expr>();
  walk(original.body, (node) => {
    if (node.kind === 'assign') targets.add(node.target);
  });
  const writes = new Writes(original, env);
  const storesOf = ({ accesses }: Sweep): number =>
    accesses.filter((access) => targets.has(access)).length;
  const pairs = sweeps.flatMap((written) => {
    const { sequence, stride, accesses } = written;
    const isOnlyWrite =
      storesOf(written) > 0 && storesOf(written) === writes.count(rootOf(sequence) ?? -1);
    if (
      !isOnlyWrite ||
      stride === undefined ||
      stride === 0n ||
      !accesses.every(({ type }) => isScalar(type))
    )
      return [];
    const own = splitConstant(written.position);
    const read = sweeps.find((other) => {
      const { term, constant } = splitConstant(other.position);
      const isAlike =
        keyOf(other.sequence) === keyOf(sequence) &&
        term &&
        own.term &&
        keyOf(term) === keyOf(own.term);
      return isAlike && constant === own.constant - stride * counter.stride;
    });
    return read ? [{ written, read }] : [];
  });
  const entry = pairs.length > 0 ? entryOf(original, context) : undefined;
  if (!entry) return original;

  const { loop } = entry;
  const element = ({ sequence, position }: Sweep, cloner = new Cloner(builder)): Expr =>
    builder.index(cloner.expr(sequence), cloner.expr(position));
  const start =
    loop.kind === 'forRange'
      ? builder.at(loop.span).temporary('first', context.clone(loop.from))
      : undefined;
  const variables = new Map<NodeId, SymbolId>();
  const [before, after]: [Stmt[], Stmt[]] = [start ? [start] : [], []];
  for (const { written, read } of pairs) {
    const span = read.accesses[0]?.span ?? loop.span;
    context.note(span, 'this is what the last round wrote, so it is kept in a variable');
    builder.at(span);
    const binding = builder.temporary(
      'previous',
      element(read, new Cloner(builder, start ? [[counter.symbol, start.symbol]] : [])),
    );
    before.push(binding);
    after.push(builder.assign(builder.variable(binding.symbol), element(written)));
    for (const { id } of read.accesses) variables.set(id, binding.symbol);
  }
  const body = new Rewriter({
    expr: (expr) => {
      const symbol = variables.get(expr.id);
      return symbol === undefined ? expr : builder.at(expr.span).variable(symbol);
    },
  }).block(loop.body);
  const end = counter.step ? body.length - 1 : body.length;
  return entry.around([
    ...before,
    { ...loop, body: [...body.slice(0, end), ...after, ...body.slice(end)] },
  ]);
}
