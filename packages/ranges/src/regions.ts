import type { BlockId, Cfg } from '@tenure/cfg';
import type { Loop, Region, Routine } from './value.js';

export interface Regions {
  /** By block. */
  readonly regions: readonly Region[];
  readonly byHeader: ReadonlyMap<BlockId, Loop>;
  /** By the block where the loop's condition has been passed. */
  readonly byBody: ReadonlyMap<BlockId, Loop>;
}

/** The last block of each loop, by its header. Only a back edge goes to an earlier block. */
function loopEnds(cfg: Cfg): Map<BlockId, BlockId> {
  const ends = new Map<BlockId, BlockId>();
  /** The outermost loops found so far, the earliest on top. */
  const later: { header: BlockId; end: BlockId }[] = [];
  for (let header = cfg.blocks.length - 1; header >= 0; header--) {
    let end = cfg.graph.predecessorsOf(header).reduce((a, b) => Math.max(a, b), -1);
    if (end < header) continue;
    for (let inner = later.at(-1); inner && inner.header <= end; inner = later.at(-1)) {
      end = Math.max(end, inner.end);
      later.pop();
    }
    later.push({ header, end });
    ends.set(header, end);
  }
  return ends;
}

/** Follows the tests at the top of a loop, each of which leaves it or goes on to the next block. */
function bodyOf(cfg: Cfg, header: BlockId, end: BlockId): BlockId {
  for (let block = header; ; block++) {
    const staying = cfg.graph.successorsOf(block).filter((next) => next <= end);
    const isTest = staying.length === 1 && cfg.graph.successorsOf(block).length === 2;
    if (!isTest || staying[0] !== block + 1 || cfg.graph.predecessorsOf(block + 1).length > 1)
      return block;
  }
}

export function findRegions(cfg: Cfg, routine: Routine): Regions {
  const ends = loopEnds(cfg);
  const regions: Region[] = [];
  const byHeader = new Map<BlockId, Loop>();
  const byBody = new Map<BlockId, Loop>();
  const open: { loop: Loop; body: BlockId; end: BlockId }[] = [];
  const regionAt = (block: BlockId): Region => {
    const top = open.at(-1);
    if (!top) return routine;
    return block < top.body ? { kind: 'condition', loop: top.loop } : top.loop;
  };
  for (const { id } of cfg.blocks) {
    while ((open.at(-1)?.end ?? id) < id) open.pop();
    const end = ends.get(id);
    if (end !== undefined) {
      const loop: Loop = { kind: 'loop', parent: regionAt(id), phis: new Map() };
      const body = bodyOf(cfg, id, end);
      byHeader.set(id, loop);
      byBody.set(body, loop);
      open.push({ loop, body, end });
    }
    regions.push(regionAt(id));
  }
  return { regions, byHeader, byBody };
}
