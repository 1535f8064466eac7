import {
  allFunctions,
  childrenOf,
  constantInt,
  type Node,
  type NodeId,
  type Program,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { Ranges } from '@tenure/ranges';
import { Sizes } from './sizes.js';
import { widen } from './widen.js';

/** Years of a computer's time. So what only counts steps stays a word, with its check. */
const mostRuns = 1n << 56n;
/** Each round has taken away what ranges knew of some ints. After so many, none is trusted. */
const mostRounds = 12;

/**
 * A program that, run with `check`, does what `source` does when its ints grow. An int stays one
 * where ranges prove that it fits, or without `proves` only where no operation makes it.
 */
export function growIntegers(source: Program, { proves = true } = {}): Program {
  const unproven = new Set<NodeId>();
  for (let round = 0; ; round++) {
    const program = widen(source, new Sizes(source, unproven));
    const ranges = proves && round < mostRounds ? Ranges.analyze(program, { mostRuns }) : undefined;
    const env = TypeEnv.of(program);
    const known = unproven.size;
    for (const fn of allFunctions(program))
      walk(
        fn.body,
        (node) =>
          node.id < source.nodeCount && mayNotFit(node, env, ranges) && unproven.add(node.id),
      );
    if (unproven.size === known) return program;
  }
}

function mayNotFit(node: Node, env: TypeEnv, ranges: Ranges | undefined): boolean {
  if (node.kind === 'forRange') {
    // A count that starts well within the ints never reaches their end.
    const isClamped = node.to.kind === 'call' && env.builtinOf(node.to.callee) === 'clamp';
    const constant = constantInt(node.from);
    const start =
      constant === undefined ? ranges?.rangeOf(node.from) : { min: constant, max: constant };
    return isClamped && !(start && -(1n << 62n) < start.min && start.max < 1n << 62n);
  }
  if (!('type' in node) || node.type.kind !== 'int') return false;
  const builtin = node.kind === 'call' ? env.builtinOf(node.callee) : undefined;
  const operands = childrenOf(node).filter((child) => 'type' in child);
  const [, mask] = operands;
  if (builtin === 'bigMask' && mask)
    return (constantInt(mask) ?? ranges?.rangeOf(mask).min ?? -1n) < 0n;
  const isArithmetic =
    node.kind === 'binary' && ['+', '-', '*', '/', '//', '**'].includes(node.operator);
  if (!isArithmetic && node.kind !== 'unary' && builtin !== 'abs') return false;
  // An operand that is never computed may be so once an overflow before it no longer fails.
  return (
    !ranges ||
    (operands.every((operand) => ranges.mayBeComputed(operand)) && ranges.mayOverflow(node))
  );
}
