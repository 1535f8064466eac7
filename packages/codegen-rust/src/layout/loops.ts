import {
  type Binary,
  bindingsOf,
  type Expr,
  type ForRange,
  isComparison,
  isLoop,
  type Loop,
  mentionedVariables,
  type Node,
  type NodeId,
  rootOf,
  someNode,
  type TypeEnv,
  type Variable,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { lanesOf, sweepsOf } from '@tenure/optimize';
import type { FunctionPlan } from '@tenure/ownership';
import type { PrintOptions } from '../options.js';

/** The push that ends each round of a counted loop. */
export interface Extension {
  readonly sequence: Variable;
  readonly element: Expr;
}

/**
 * A loop that pushes once in each round can fill room that is made ahead, with no test of the
 * capacity. Its round then is a closure, so it must not jump, nor give away what is declared outside.
 */
export function extensionOf(
  loop: ForRange,
  plan: FunctionPlan,
  env: TypeEnv,
): Extension | undefined {
  const last = loop.body.at(-1);
  if (
    last?.kind !== 'evaluate' ||
    last.value.kind !== 'call' ||
    env.builtinOf(last.value.callee) !== 'push'
  )
    return undefined;
  const [sequence, element] = last.value.args;
  if (sequence?.kind !== 'variable' || !element) return undefined;
  const rest = [...loop.body.slice(0, -1), element];
  const inside = new Set<number>();
  const isTroubling = (node: Node): boolean => {
    for (const symbol of bindingsOf(node)) inside.add(symbol);
    const root = 'type' in node && !env.isCopy(node.type) ? rootOf(node) : undefined;
    const leaves =
      root !== undefined && !inside.has(root) && ['move', 'take'].includes(plan.actionAt(node.id));
    return (
      leaves ||
      ['break', 'continue', 'return', 'opaque'].includes(node.kind) ||
      isLoop(node) ||
      inside.has(sequence.symbol)
    );
  };
  if (someNode(rest, isTroubling) || mentionedVariables(rest).has(sequence.symbol))
    return undefined;
  const writesOnlyNumbers = [...writtenVariables(rest, env)].every((symbol) =>
    env.isCopy(env.lookup(symbol)),
  );
  return writesOnlyNumbers ? { sequence, element } : undefined;
}

/** What it takes for a loop to use vector instructions. */
export interface VectorForm {
  /** The operations that only note their overflows, which are reported after the loop. */
  readonly lateChecks: readonly Binary[];
  /** The others, but for those that only count. Each is done in 32 bits if it fits, for twice the lanes. */
  readonly operations: readonly Expr[];
}

/**
 * A branch on overflow keeps a loop from using vector instructions. Where nothing else does, its
 * checks can wait: nothing that such a loop does is visible, and no wrong value can make it run
 * longer. `isIdle` says that an operation needs no check within the loop.
 */
export function vectorFormOf(
  loop: Loop,
  isIdle: (operation: Binary) => boolean,
  env: TypeEnv,
): VectorForm | undefined {
  const lanes = lanesOf(loop, env);
  // A sum that has to be checked is added up one round at a time anyway.
  if (!lanes?.sums.every(({ sum }) => isIdle(sum))) return undefined;
  const [lateChecks, operations]: [Binary[], Expr[]] = [[], []];
  const subscripts = new Set<NodeId>();
  walk(
    loop.body.filter((stmt) => stmt !== lanes.step),
    (node) => {
      if (node.kind === 'index') walk(node.index, (part) => subscripts.add(part.id));
      if ('type' in node && isChoiceOfInts(node, env)) return void operations.push(node);
      if (
        node.kind !== 'binary' ||
        node.type.kind !== 'int' ||
        subscripts.has(node.id) ||
        lanes.degreeOf(node) === 0
      )
        return;
      if (['+', '-', '*'].includes(node.operator) && !isIdle(node)) lateChecks.push(node);
      else if (lanes.degreeOf(node) === Infinity) operations.push(node);
    },
  );
  return lateChecks.some(({ operator }) => operator === '*')
    ? undefined
    : { lateChecks, operations };
}

function isChoiceOfInts(node: Expr, env: TypeEnv): boolean {
  if (node.kind === 'binary') return isComparison(node.operator) && node.left.type.kind === 'int';
  const name = node.kind === 'call' && node.type.kind === 'int' && env.builtinOf(node.callee);
  return name === 'min' || name === 'max' || name === 'abs';
}

export type Sweeps = NonNullable<ReturnType<typeof sweepsOf>>;

/** rustc unrolls a loop of so few rounds, and checks in advance would cost more than they save. */
const fewRounds = 4n;

/** The sweeps that are worth checking in advance. Wrapped positions are evenly spaced only by ones. */
export function earlyChecksOf(
  loop: Loop,
  { ranges, overflow }: PrintOptions,
  env: TypeEnv,
): Sweeps | undefined {
  const found = sweepsOf(loop, env);
  if (!found) return undefined;
  if (
    loop.kind === 'forRange' &&
    ranges &&
    ranges.rangeOf(loop.to).max - ranges.rangeOf(loop.from).min < fewRounds
  )
    return undefined;
  const sweeps = found.sweeps.filter(
    ({ stride }) => overflow !== 'wrap' || stride === 1n || stride === -1n,
  );
  // In a `while`, one check of the counter stays, so one sweep alone saves nothing.
  return sweeps.length > (loop.kind === 'while' ? 1 : 0) ? { ...found, sweeps } : undefined;
}
