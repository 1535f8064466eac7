import {
  type Binary,
  bindingsOf,
  type Expr,
  type ForRange,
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
import { isLockstep } from '@tenure/optimize';
import type { FunctionPlan } from '@tenure/ownership';
import type { Ranges } from '@tenure/ranges';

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

/**
 * A branch on overflow keeps a loop from using vector instructions. Where nothing else does, these
 * operations only note their overflows, which are reported after the loop. Nothing that such a loop
 * does is visible, and no wrong value can steer it to another element or make it run longer.
 */
export function lateChecksOf(loop: Loop, ranges: Ranges | undefined, env: TypeEnv): Binary[] {
  if (loop.kind !== 'forRange' || !isLockstep(loop, env)) return [];
  const checked: Binary[] = [];
  const subscripts = new Set<NodeId>();
  walk(loop.body, (node) => {
    if (node.kind === 'index') walk(node.index, (part) => subscripts.add(part.id));
    const mayFail =
      node.kind === 'binary' && node.type.kind === 'int' && ['+', '-', '*'].includes(node.operator);
    if (mayFail && !subscripts.has(node.id) && (ranges?.mayOverflow(node) ?? true))
      checked.push(node);
  });
  return checked.some(({ operator }) => operator === '*') ? [] : checked;
}
