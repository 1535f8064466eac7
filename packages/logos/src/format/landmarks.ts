import type { Span } from '@tenure/ast';
import type { Document, Expression, Param, Statement } from '../syntax/tree.js';

/** Offsets at which the syntax tree tells what a token is, where the token alone does not. */
export interface Landmarks {
  /** Where any node starts. A line with one of these is code. */
  readonly starts: ReadonlySet<number>;
  /** Where the left operand of an operator ends. */
  readonly operandEnds: ReadonlySet<number>;
  /** Where the function of a call ends. */
  readonly calleeEnds: ReadonlySet<number>;
  /** Where something that is indexed or sliced ends. */
  readonly collectionEnds: ReadonlySet<number>;
  /** The conditions that a failure's message quotes as they are written. */
  readonly quoted: readonly Span[];
}

/** Each object of a syntax tree once, without the spans and the diagnostics. It takes no stack. */
export function* objectsOf(root: object): Generator<object> {
  const objects = new Set([root]);
  for (const object of objects) {
    yield object;
    for (const [key, value] of Object.entries(object) as [string, unknown][]) {
      if (typeof value === 'object' && value !== null && key !== 'span' && key !== 'labels')
        objects.add(value);
    }
  }
}

type Node = Expression | Statement | (Param & { readonly kind?: undefined });

export function landmarksOf(document: Document): Landmarks {
  const found = {
    starts: new Set<number>(),
    operandEnds: new Set<number>(),
    calleeEnds: new Set<number>(),
    collectionEnds: new Set<number>(),
    quoted: [] as Span[],
  };
  // Links stand in prose.
  for (const node of objectsOf({ ...document, links: [] }) as Iterable<Node>) {
    if ('span' in node) found.starts.add(node.span.start);
    if ('refinement' in node && node.refinement) found.quoted.push(node.refinement.span);
    if (node.kind === 'assert') found.quoted.push(node.condition.span);
    else if (node.kind === 'binary') found.operandEnds.add(node.left.span.end);
    else if (node.kind === 'call') found.calleeEnds.add(node.callee.span.end);
    else if (node.kind === 'index' || node.kind === 'slice')
      found.collectionEnds.add(node.object.span.end);
  }
  return found;
}
