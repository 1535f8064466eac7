import { type FunctionDecl, noSpan, type Span } from '@tenure/ast';
import type { BasicBlock, BlockId, Cfg, Terminator } from '@tenure/cfg';
import type { Arrow, Picture } from './picture.js';
import type { Subject } from './subject.js';

export function blockName(id: BlockId): string {
  return `B${id}`;
}

/** What happens in a block, a line for each event and one for a terminator that decides. */
export function blockLines(subject: Subject, cfg: Cfg, block: BasicBlock): string[] {
  return pointsOf(block).flatMap((point) => describePoint(subject, cfg, point) ?? []);
}

export function pointsOf({ first, last }: BasicBlock): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

export function spanAt(cfg: Cfg, point: number): Span {
  const event = cfg.eventAt(point);
  if (event.kind === 'define') return cfg.program.symbols[event.symbol]?.span ?? noSpan;
  if (event.kind !== 'leave') return event.node.span;
  const { terminator } = cfg.blockOf(point);
  if (terminator.kind === 'branch') return terminator.condition.span;
  return ('node' in terminator && terminator.node?.span) || noSpan;
}

/** Undefined where nothing happens but a step to the next block. */
export function describePoint(subject: Subject, cfg: Cfg, point: number): string | undefined {
  const event = cfg.eventAt(point);
  switch (event.kind) {
    case 'define':
      return `define ${subject.name(event.symbol)}`;
    case 'assign':
      return `assign ${subject.quote(event.node.target)}`;
    case 'operate':
      return `run ${subject.quote(event.node)}`;
    case 'use':
    case 'mutate':
      return `${event.kind} ${subject.quote(event.node)}`;
    case 'leave':
      return describeTerminator(subject, cfg.blockOf(point).terminator);
  }
}

function describeTerminator(subject: Subject, terminator: Terminator): string | undefined {
  switch (terminator.kind) {
    case 'branch':
      return `branch on ${subject.quote(terminator.condition)}`;
    case 'match':
      return `match ${subject.quote(terminator.node.subject)}`;
    case 'goto':
      return terminator.node?.kind;
    case 'mayThrow':
      return undefined;
    default:
      return terminator.kind;
  }
}

/** The words on a terminator's edges, where it has more than one kind. */
function edgeLabels(terminator: Terminator): (readonly [BlockId | null, string])[] {
  switch (terminator.kind) {
    case 'branch':
      return [
        [terminator.whenTrue, 'yes'],
        [terminator.whenFalse, 'no'],
      ];
    case 'iterate':
      return [
        [terminator.body, 'next'],
        [terminator.done, 'done'],
      ];
    case 'match':
      return [
        ...terminator.node.arms.map((arm, i) => [terminator.arms[i] ?? null, arm.variant] as const),
        [terminator.otherwise, 'otherwise'],
      ];
    case 'mayThrow':
      return [[terminator.handler, 'leaves']];
    case 'diverge':
      return [[terminator.handler, 'throws']];
    default:
      return [];
  }
}

/** What an analysis knows about one function's blocks. */
export interface BlockFacts {
  readonly cfg: Cfg;
  lines(block: BasicBlock): string[];
}

/** Each function's control flow in a frame of its own. An edge that repeats a loop is dashed. */
export function flowPicture(subject: Subject, factsOf: (fn: FunctionDecl) => BlockFacts): Picture {
  const parts = subject.functions.flatMap((fn) => {
    const { cfg, lines } = factsOf(fn);
    const id = (block: BlockId): string => `${fn.symbol}/${block}`;
    return cfg.blocks.map((block) => {
      const labels = new Map(edgeLabels(block.terminator));
      const arrows = cfg.graph.successorsOf(block.id).map((next): Arrow => ({
        from: id(block.id),
        to: id(next),
        label: labels.get(next),
        dashed: next <= block.id,
      }));
      const box = {
        id: id(block.id),
        title: blockName(block.id),
        lines: lines(block),
        group: subject.name(fn.symbol),
        tone: cfg.isReachable(block.id) ? undefined : ('faint' as const),
      };
      return { box, arrows };
    });
  });
  return { boxes: parts.map(({ box }) => box), arrows: parts.flatMap(({ arrows }) => arrows) };
}
