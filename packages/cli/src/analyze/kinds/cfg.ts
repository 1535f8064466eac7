import { Cfg } from '@tenure/cfg';
import { blockLines, blockName, flowPicture } from '../flow.js';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function cfg(subject: Subject): Report {
  const entries = subject.entries((fn) => {
    const cfg = Cfg.build(subject.program, fn);
    const blocks = cfg.blocks.map((block) => {
      const dominator = cfg.dominators.immediateDominator(block.id);
      return {
        name: blockName(block.id),
        reachable: cfg.isReachable(block.id),
        successors: cfg.graph.successorsOf(block.id).map(blockName),
        dominator: dominator === undefined ? null : blockName(dominator),
        frontier: cfg.dominators.frontierOf(block.id).map(blockName),
        events: blockLines(subject, cfg, block),
      };
    });
    return { points: cfg.events.length, blocks };
  });
  const picture = () =>
    flowPicture(subject, (fn) => {
      const cfg = Cfg.build(subject.program, fn);
      return { cfg, lines: (block) => blockLines(subject, cfg, block) };
    });
  return { of: 'functions', entries, picture };
}
