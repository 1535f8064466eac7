import { TypeEnv } from '@tenure/ast';
import type { Point } from '@tenure/cfg';
import type { Ssa, Version } from '@tenure/ssa';
import { lawOf } from './laws.js';

/** Whether a loop's phi is of a sequence that the loop only writes elements of, or permutes. */
export function keepsLength(ssa: Ssa, phi: Version): boolean {
  const env = TypeEnv.of(ssa.cfg.program);
  if (env.lookup(phi.symbol).kind !== 'seq') return false;

  const leavesLength = (point: Point): boolean => {
    const event = ssa.cfg.eventAt(point);
    if (event.kind !== 'assign' && event.kind !== 'mutate') return false;
    if (event.place.path.length > 0) return true;
    const next = ssa.cfg.eventAt(point + 1);
    const call = event.kind === 'mutate' && next.kind === 'operate' && next.node;
    return call && call.kind === 'call' && lawOf(call, env) === 'permute';
  };

  const inLoop = new Set([phi]);
  for (const version of inLoop) {
    const { definition } = version;
    if (definition.kind === 'phi') {
      for (const [from, operand] of definition.operands)
        if (version !== phi || from >= definition.block) inLoop.add(operand);
      continue;
    }
    const previous = ssa.usedAt(definition.point);
    if (!previous || !leavesLength(definition.point)) return false;
    inLoop.add(previous);
  }
  return true;
}
