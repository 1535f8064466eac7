import {
  baseOf,
  childrenOf,
  type Expr,
  isProjection,
  type NodeId,
  pathOf,
  subscriptsOf,
} from '@tenure/ast';
import type { BasicBlock, Terminator } from './blocks.js';
import type { Event, Point } from './events.js';

/** The point at which each node acts. */
export function indexPoints(
  events: readonly Event[],
  blocks: readonly BasicBlock[],
): Map<NodeId, Point> {
  const points = new Map<NodeId, Point>();
  events.forEach((event, point) => {
    if (event.kind === 'leave' || !event.node) return;
    if (event.kind === 'define' && event.node.kind !== 'let') return;
    // An opaque's `operate` comes after its `mutate`s, and so replaces them.
    points.set(event.node.id, point);
    if (event.node.kind === 'assign') points.set(event.node.target.id, point);
  });
  for (const { terminator, last } of blocks) {
    if (terminator.kind !== 'iterate' && 'node' in terminator && terminator.node)
      points.set(terminator.node.id, last);
  }
  return points;
}

/** The point at which each expression's value is taken by what it is an operand of. */
export function indexConsumers(
  events: readonly Event[],
  blocks: readonly BasicBlock[],
): Map<NodeId, Point> {
  const consumers = new Map<NodeId, Point>();
  const consume = (pending: Expr[], point: Point): void => {
    for (let expr = pending.pop(); expr; expr = pending.pop()) {
      consumers.set(expr.id, point);
      if (expr.kind === 'conditional') pending.push(expr.whenTrue, expr.whenFalse);
      if (expr.kind === 'sequence') pending.push(expr.value);
    }
  };
  events.forEach((event, point) => {
    // A range's bounds are taken once, by the jump to its head.
    const isRange = event.kind === 'operate' && event.node.kind === 'forRange';
    consume(operandsOfEvent(event), isRange ? point - 1 : point);
  });
  for (const { terminator, last } of blocks) consume(operandsOfTerminator(terminator), last);
  return consumers;
}

function operandsOfEvent(event: Event): Expr[] {
  switch (event.kind) {
    case 'use':
    case 'mutate':
      return subscriptsOf(event.place.path);
    case 'assign':
      return [...subscriptsOf(event.place.path), event.node.value];
    case 'define':
      return event.node?.kind === 'let' && event.node.value ? [event.node.value] : [];
    case 'leave':
      return [];
    case 'operate': {
      const { node } = event;
      if (node.kind === 'forRange') return [node.from, node.to];
      if (node.kind === 'forEach') return [node.collection];
      if (node.kind === 'assign') return [...operandsOfProjection(node.target), node.value];
      return isProjection(node) ? operandsOfProjection(node) : [...(childrenOf(node) as Expr[])];
    }
  }
}

function operandsOfProjection(expr: Expr): Expr[] {
  return [baseOf(expr), ...subscriptsOf(pathOf(expr))];
}

function operandsOfTerminator(terminator: Terminator): Expr[] {
  switch (terminator.kind) {
    case 'branch':
      return [terminator.condition];
    case 'match':
      return [terminator.node.subject];
    case 'return':
    case 'throw':
      return terminator.node?.value ? [terminator.node.value] : [];
    default:
      return [];
  }
}
