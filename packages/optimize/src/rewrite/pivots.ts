/**
 * A loop that rewrites a sequence, and reads one fixed element of it in every round, cannot use
 * vector instructions: some round may store to that element. Only one can, so the loop stops there:
 *
 *     for j in 1..n { r[j] = r[k] + s[j] }      let pivot = r[k]; for j in 1..k { r[j] = pivot + s[j] }
 *                                               let pivot = r[k]; for j in k + 1..n { the same }
 */
import {
  Cloner,
  type Expr,
  type ForRange,
  type Program,
  Rewriter,
  rootOf,
  someNode,
  type Stmt,
  types,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { entryOf, noteGuardedLoops } from '../queries/entries.js';
import { Invariants, keyOf } from '../queries/invariants.js';
import { lanesOf } from '../queries/lockstep.js';
import { surelyEvaluated } from '../queries/loop-uses.js';
import { isHuge } from '../queries/outline.js';
import { type Sweep, sweepsOf } from '../queries/sweeps.js';

interface Pivot {
  readonly written: Sweep;
  /** In terms of variables from outside the loop. */
  readonly position: Expr;
  readonly reads: ReadonlySet<Expr>;
}

export function pivots(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('forRange') && outline.kinds.has('index') && !isHuge(outline),
    (fn) => {
      noteGuardedLoops(fn, context);
      return context.rewriteStatements(fn, {
        stmt: (stmt) => {
          if (stmt.kind !== 'forRange' || context.seldomRun.has(stmt.id)) return stmt;
          const pivot = pivotOf(stmt, context);
          return pivot ? split(stmt, pivot, context) : stmt;
        },
      });
    },
  );
}

/** The store must be a round's last action, so that the round reads the element before it changes. */
function finalStoreOf(body: readonly Stmt[]): Expr | undefined {
  const last = body.at(-1);
  if (last?.kind === 'if') return finalStoreOf(last.then);
  return last?.kind === 'assign' && last.target.kind === 'index' ? last.target : undefined;
}

function pivotOf(loop: ForRange, { env }: Context): Pivot | undefined {
  const target = finalStoreOf(loop.body);
  if (target?.kind !== 'index') return undefined;
  const sequence = keyOf(target.object);
  const isElement = (expr: Expr): boolean =>
    expr.kind === 'index' && keyOf(expr.object) === sequence;
  const isOther = (expr: Expr): boolean => isElement(expr) && keyOf(expr) !== keyOf(target);
  if (!someNode(loop.body, (node) => node.kind === 'index' && isOther(node))) return undefined;
  const invariants = new Invariants(loop, env);
  if (invariants.writes.count(rootOf(target) ?? -1) !== 1) return undefined;
  const positions = new Map<Expr, Expr>();
  walk(loop.body, (node) => {
    const position = node.kind === 'index' && isOther(node) && invariants.spell(node.index);
    if (position) positions.set(node, position);
  });
  const [position] = positions.values();
  if (!position || [...positions.values()].some((other) => keyOf(other) !== keyOf(position)))
    return undefined;
  const written = sweepsOf(loop, env)?.sweeps.find(({ accesses }) => accesses.includes(target));
  const sure = surelyEvaluated(loop.body, (expr) => (positions.has(expr) ? '' : undefined), env);
  return written?.stride === 1n && sure.size > 0 && lanesOf(loop, env)
    ? { written, position, reads: new Set(positions.keys()) }
    : undefined;
}

function split(original: ForRange, pivot: Pivot, context: Context): Stmt | readonly Stmt[] {
  const entry = entryOf(original, context);
  if (entry?.loop.kind !== 'forRange') return original;
  const { loop } = entry;
  const { written, position, reads } = pivot;
  const span = [...reads][0]?.span ?? loop.span;
  context.note(span, 'only one round can change this element, so it is read once on each side');
  const builder = context.builder.at(span);
  const before: Stmt[] = [];
  const bind = (name: string, value: Expr): number => {
    const binding = builder.temporary(name, value);
    before.push(binding);
    return binding.symbol;
  };
  const of = (symbol: number): Expr => builder.variable(symbol);
  const extreme = (name: 'min' | 'max', a: Expr, b: Expr): Expr =>
    builder.builtin(name, [a, b], types.int);
  const [first, last] = [
    bind('first', context.clone(loop.from)),
    bind('last', context.clone(loop.to)),
  ];
  const place = bind('place', context.clone(position));
  const element = (at: Expr): Expr => builder.index(context.clone(written.sequence), at);
  const held = bind('pivot', element(of(place)));

  // Both ends are looked at first. Then all positions are in bounds, and no difference overflows.
  const positionAt = (end: number): Expr =>
    new Cloner(builder, [[loop.symbol, end]]).expr(written.position);
  const [lowest, highest] = [bind('lowest', positionAt(first)), bind('highest', positionAt(last))];
  before.push(builder.evaluate(element(of(lowest))), builder.evaluate(element(of(highest))));
  const stop = extreme('min', extreme('max', of(place), of(lowest)), of(highest));
  const turn = bind('turn', builder.binary('+', of(first), builder.binary('-', stop, of(lowest))));
  const body = new Rewriter({
    expr: (expr) => (reads.has(expr) ? builder.at(expr.span).variable(held) : expr),
  }).block(loop.body);
  builder.at(loop.span);
  const part = (from: Expr, to: Expr): Stmt => {
    const copy = new Cloner(builder).stmt({ ...loop, from, to, body });
    context.entered.add(copy.id);
    return copy;
  };
  const next = extreme('max', of(first), builder.binary('+', of(turn), builder.int(1)));
  return entry.around([
    ...before,
    part(of(first), extreme('min', of(last), of(turn))),
    builder.if(builder.binary('<', of(turn), of(last)), [
      builder.assign(of(held), element(of(place))),
      part(next, of(last)),
    ]),
  ]);
}
