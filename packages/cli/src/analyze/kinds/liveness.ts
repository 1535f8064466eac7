import { blocksOf, type FunctionDecl, type Stmt, walk } from '@tenure/ast';
import { Liveness } from '@tenure/liveness';
import { blockLines, flowPicture } from '../flow.js';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';

export function liveness(subject: Subject): Report {
  const liveness = Liveness.analyze(subject.program);
  const entries = subject.entries((fn) => {
    const own = liveness.of(fn.symbol);
    return {
      statements: statementsOf(fn).map((stmt) => ({
        ...subject.cite(stmt),
        liveBefore: subject.names(own.liveBefore(stmt.id)),
        liveAfter: subject.names(own.liveAfter(stmt.id)),
      })),
      lastUses: own.cfg.events
        .filter((event) => event.kind === 'use')
        .filter(({ node, place }) => subject.isNamed(place.root) && own.isLastUse(node.id))
        .map(({ node }) => subject.cite(node)),
      deadStores: own
        .deadStores()
        .filter(({ symbol }) => subject.isNamed(symbol))
        .map(({ node, symbol }) => ({ ...subject.cite(node), variable: subject.name(symbol) })),
    };
  });

  const picture = () =>
    flowPicture(subject, (fn) => {
      const own = liveness.of(fn.symbol);
      const live = (point: number): string => `{${subject.names(own.liveAt(point)).join(', ')}}`;
      return {
        cfg: own.cfg,
        lines: (block) => [
          `live in  ${live(block.first)}`,
          ...blockLines(subject, own.cfg, block).map((line) => `  ${line}`),
          `live out ${live(block.last)}`,
        ],
      };
    });
  return { of: 'functions', entries, picture };
}

/** In source order, at any depth. */
function statementsOf({ body }: FunctionDecl): Stmt[] {
  const found = [...body];
  walk(body, (node) => {
    for (const stmt of blocksOf(node).flat()) found.push(stmt);
  });
  return found.sort((a, b) => a.span.start - b.span.start);
}
