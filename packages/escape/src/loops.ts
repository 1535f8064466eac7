import { isLoop, type NodeId, walk } from '@tenure/ast';
import type { Cfg, Point, PointRange } from '@tenure/cfg';

/** The points that a loop repeats: not its bounds or its collection. */
export interface LoopRange extends PointRange {
  readonly id: NodeId;
}

/** The innermost loop around each of `points`, which are in increasing order. */
export function innermostLoops(cfg: Cfg, points: readonly Point[]): (LoopRange | undefined)[] {
  if (points.length === 0) return [];
  const ahead: LoopRange[] = [];
  walk(cfg.fn.body, (node) => {
    if (!isLoop(node)) return;
    const { first, last } = cfg.rangeOf(node.id);
    ahead.push({ id: node.id, first: cfg.pointOf(node.id) ?? first, last });
  });
  ahead.sort((a, b) => b.first - a.first);

  const entered: LoopRange[] = [];
  return points.map((point) => {
    for (let next = ahead.at(-1); next && next.first <= point; next = ahead.at(-1)) {
      entered.push(next);
      ahead.pop();
    }
    while ((entered.at(-1)?.last ?? point) < point) entered.pop();
    return entered.at(-1);
  });
}
