import {
  Cloner,
  constantInt,
  type ForRange,
  isLoop,
  type NodeId,
  type Program,
  Rewriter,
  someNode,
  type Stmt,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { earlyExitsOf } from '../queries/loops.js';
import { isHuge } from '../queries/outline.js';
import { isSilent } from '../queries/values.js';

const mostRounds = 8n;
/** Of all rounds together. */
const mostNodes = 600;

/**
 * Writes out a loop of a few rounds over elements, such as one over the neighbours of a cell. rustc
 * would too, but the loop around it then is an innermost one for the other rewrites.
 */
export function unrolling(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('forRange') && outline.kinds.has('index') && !isHuge(outline),
    (fn) => {
      const inner = new Set<NodeId>();
      walk(fn.body, (node) => {
        if (isLoop(node) && !inner.has(node.id)) walk(node.body, ({ id }) => inner.add(id));
      });
      const mayRepeat = ({ id }: ForRange): boolean =>
        inner.has(id) || fn.symbol !== context.program.entry;
      return context.rewriteStatements(fn, {
        stmt: (stmt) =>
          stmt.kind === 'forRange' && mayRepeat(stmt) ? unrolled(stmt, context) : stmt,
      });
    },
  );
}

function unrolled(loop: ForRange, context: Context): Stmt | readonly Stmt[] {
  const { builder, env } = context;
  const [from, to] = [constantInt(loop.from), constantInt(loop.to)];
  if (from === undefined || to === undefined || from > to || to - from >= mostRounds) return loop;
  const rounds = Number(to - from) + 1;
  let size = 0;
  const isObstacle = someNode(
    loop.body,
    (node) =>
      ++size * rounds > mostNodes ||
      isLoop(node) ||
      node.kind === 'closure' ||
      !isSilent(node, env) ||
      context.isBuiltinCall(node, 'push'),
  );
  if (
    isObstacle ||
    earlyExitsOf(loop).length > 0 ||
    !someNode(loop.body, ({ kind }) => kind === 'index')
  )
    return loop;
  context.note(loop.span, `the ${rounds} rounds of this loop are written out`);
  return Array.from({ length: rounds }, (_, round) =>
    new Rewriter({
      expr: (expr) =>
        expr.kind === 'variable' && expr.symbol === loop.symbol
          ? builder.at(expr.span).int(from + BigInt(round))
          : expr,
    }).block(new Cloner(builder).block(loop.body)),
  ).flat();
}
