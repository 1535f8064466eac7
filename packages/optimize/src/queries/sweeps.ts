import {
  constantInt,
  type Expr,
  type Index,
  isLoop,
  type Loop,
  mapExprChildren,
  pathOf,
  placeOf,
  someNode,
  type SymbolId,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { keyOf } from './invariants.js';
import { type Counter, Formulas } from './lockstep.js';
import { surelyEvaluated } from './loop-uses.js';
import { earlyExitsOf } from './loops.js';
import { isSilent } from './values.js';

/** Positions that a loop visits, one in each round and evenly spaced. */
export interface Sweep {
  /** A variable or a field, which keeps its length. */
  readonly sequence: Expr;
  /** In terms of the counter and of what the loop leaves alone. It shares the loop's nodes. */
  readonly position: Expr;
  /** How far it moves as the counter goes up by one, if that is a constant. */
  readonly stride: bigint | undefined;
  /** The reads and writes of that element. */
  readonly accesses: readonly Index[];
}

const mostSweeps = 16;
const longestPosition = 30;

/**
 * The sweeps of an innermost loop that counts by ones, shows nothing and runs to its end. If one of
 * them leaves its sequence the program is sure to fail, so its two ends can be checked in advance.
 * The `optional` ones are visited in some rounds only, so that does not hold for them.
 */
export function sweepsOf(
  loop: Loop,
  env: TypeEnv,
): { counter: Counter; sweeps: Sweep[]; optional: Sweep[] } | undefined {
  const stops = someNode(
    loop.body,
    (node) =>
      isLoop(node) ||
      node.kind === 'closure' ||
      !isSilent(node, env) ||
      (node.kind === 'call' && env.builtinOf(node.callee) === 'fail'),
  );
  if (loop.kind === 'forEach' || stops || earlyExitsOf(loop).length > 0) return undefined;
  const formulas = new Formulas(loop, env);
  const { counter } = formulas;
  if (!counter || (counter.stride !== 1n && counter.stride !== -1n)) return undefined;

  const keys = new Map<Expr, string>();
  const sweeps = new Map<string, Sweep & { accesses: Index[] }>();
  walk(loop.body, (node) => {
    if (
      node.kind !== 'index' ||
      (node.object.type.kind !== 'seq' && node.type.kind !== 'byte') ||
      node.object.type.kind === 'map' ||
      !placeOf(node.object) ||
      formulas.degreeOf(node.index) !== 1
    )
      return;
    if (
      pathOf(node.object).some(({ kind }) => kind !== 'field') ||
      !formulas.writes.keepsLength(node.object)
    )
      return;
    let budget = longestPosition;
    const spelled = (expr: Expr): Expr =>
      budget-- < 0
        ? expr
        : mapExprChildren(formulas.resolve(expr), { expr: spelled, block: (body) => body });
    const position = spelled(node.index);
    if (
      budget < 0 ||
      someNode(
        position,
        (part) =>
          'type' in part &&
          part.kind === 'variable' &&
          part.symbol !== counter.symbol &&
          formulas.writes.binds(part.symbol),
      )
    )
      return;
    const key = `${keyOf(node.object)} ${keyOf(position)}`;
    keys.set(node, key);
    const sweep = sweeps.get(key) ?? {
      sequence: node.object,
      position,
      stride: strideOf(position, counter.symbol),
      accesses: [],
    };
    sweeps.set(key, sweep);
    sweep.accesses.push(node);
  });
  if (sweeps.size === 0) return undefined;
  const sure = surelyEvaluated(loop.body, (expr) => keys.get(expr), env);
  const [found, optional]: [Sweep[], Sweep[]] = [[], []];
  for (const [key, sweep] of sweeps) (sure.has(key) ? found : optional).push(sweep);
  return found.length === 0 ? undefined : { counter, sweeps: found.slice(0, mostSweeps), optional };
}

function strideOf(position: Expr, counter: SymbolId): bigint | undefined {
  if (!someNode(position, (node) => node.kind === 'variable' && node.symbol === counter)) return 0n;
  if (position.kind !== 'binary') return 1n;
  const [left, right] = [strideOf(position.left, counter), strideOf(position.right, counter)];
  if (left === undefined || right === undefined) return undefined;
  if (position.operator !== '*') return position.operator === '+' ? left + right : left - right;
  const factor = constantInt(left === 0n ? position.left : position.right);
  const stride = factor === undefined ? undefined : factor * (left + right);
  return stride !== undefined && stride < 2n ** 32n && stride > -(2n ** 32n) ? stride : undefined;
}
