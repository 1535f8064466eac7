import {
  constantInt,
  type Expr,
  type FunctionDecl,
  type Loop,
  pathOf,
  placeOf,
  someNode,
  type Stmt,
  types,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { usesIn } from './loop-uses.js';
import { guardedLoopOf } from './loops.js';
import { onlyComputes } from './values.js';

/** A way to run statements ahead of a loop, only if it has a first round. */
export interface Entry {
  /** The loop, with bounds that do not look at any element. */
  readonly loop: Loop;
  /** What stands for the original, given statements that hold `loop`. */
  around(body: readonly Stmt[]): readonly Stmt[];
}

/** Notes the loops of a function that stand under a test that they run. */
export function noteGuardedLoops(fn: FunctionDecl, context: Context): void {
  walk(context.codeOf(fn), (node) => {
    const loop = node.kind === 'if' ? guardedLoopOf(node) : undefined;
    if (loop) context.entered.add(loop.id);
  });
}

/** Undefined if the head of the loop cannot be evaluated twice. */
export function entryOf(original: Loop, context: Context): Entry | undefined {
  const { env } = context;
  const builder = context.builder.at(original.span);
  const head =
    original.kind === 'while'
      ? [original.condition]
      : original.kind === 'forEach'
        ? [original.collection]
        : [original.from, original.to];
  if (someNode(head, (node) => !onlyComputes(node, env))) return undefined;
  if (original.kind === 'forEach' && !placeOf(original.collection)) return undefined;

  const before: Stmt[] = [];
  const named = (name: string, bound: Expr): Expr => {
    const isPlain = usesIn([bound], env).every(
      ({ place, role }) =>
        pathOf(place).every(({ kind }) => kind === 'field') &&
        (role === 'measure' || env.isCopy(place.type)),
    );
    if (isPlain) return bound;
    const binding = builder.temporary(name, bound);
    before.push(binding);
    return builder.variable(binding.symbol);
  };
  const loop =
    original.kind === 'forRange'
      ? { ...original, from: named('first', original.from), to: named('last', original.to) }
      : original;
  const runs = context.entered.has(loop.id) ? undefined : firstRoundTest(loop, context);
  return {
    loop,
    around: (body) => {
      context.entered.add(loop.id);
      return [...before, ...(runs ? [builder.at(loop.span).if(runs, body)] : body)];
    },
  };
}

/** Undefined if the loop is sure to have one. */
function firstRoundTest(loop: Loop, context: Context): Expr | undefined {
  const { builder } = context;
  if (loop.kind === 'while') {
    const isEndless = loop.condition.kind === 'literal' && loop.condition.value === true;
    return isEndless ? undefined : context.clone(loop.condition);
  }
  if (loop.kind === 'forEach')
    return builder.binary(
      '>',
      builder.builtin('length', [context.clone(loop.collection)], types.int),
      builder.int(0),
    );
  const [first, last] = [constantInt(loop.from), constantInt(loop.to)];
  if (first !== undefined && last !== undefined && first <= last) return undefined;
  return builder.binary('<=', context.clone(loop.from), context.clone(loop.to));
}
