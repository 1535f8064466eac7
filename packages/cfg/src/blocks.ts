import type { Expr, ForEach, ForRange, Jump, Match, Return, Throw, Try } from '@tenure/ast';
import type { Point } from './events.js';

/** An index into `Cfg.blocks`. */
export type BlockId = number;

/** The points from `first` through `last`. */
export interface PointRange {
  readonly first: Point;
  readonly last: Point;
}

export interface BasicBlock extends PointRange {
  readonly id: BlockId;
  readonly terminator: Terminator;
}

/** How control leaves a block. A jump out of a `try` has the finalizer as its target. */
export type Terminator =
  | { readonly kind: 'goto'; readonly node: Jump | null; readonly target: BlockId }
  /** The condition is never a `conditional`, a `sequence` or a `!`: those become edges. */
  | {
      readonly kind: 'branch';
      readonly condition: Expr;
      readonly whenTrue: BlockId;
      readonly whenFalse: BlockId;
    }
  /** Ends a `for` loop's head. `body` starts by defining the loop's variables. */
  | {
      readonly kind: 'iterate';
      readonly node: ForRange | ForEach;
      readonly body: BlockId;
      readonly done: BlockId;
    }
  /** One target for each of the node's arms, which starts by defining the arm's bindings. */
  | {
      readonly kind: 'match';
      readonly node: Match;
      readonly arms: readonly BlockId[];
      readonly otherwise: BlockId | null;
    }
  /** `node` is null where control runs off the end of the function. */
  | { readonly kind: 'return'; readonly node: Return | null; readonly target: BlockId }
  | { readonly kind: 'throw'; readonly node: Throw; readonly target: BlockId }
  /** Inside a `try`, beside each event that can fail; and after foreign code, which may return. */
  | { readonly kind: 'mayThrow'; readonly next: BlockId; readonly handler: BlockId }
  /** Follows a call that never returns. It has a handler if it throws inside a `try`. */
  | { readonly kind: 'diverge'; readonly handler: BlockId | null }
  /** Ends a finalizer, and goes on to wherever any of the ways into it was heading. */
  | { readonly kind: 'resume'; readonly node: Try; readonly targets: readonly BlockId[] }
  | { readonly kind: 'exit' };

export function targetsOf(terminator: Terminator): readonly BlockId[] {
  switch (terminator.kind) {
    case 'goto':
    case 'return':
    case 'throw':
      return [terminator.target];
    case 'branch':
      return [terminator.whenTrue, terminator.whenFalse];
    case 'iterate':
      return [terminator.body, terminator.done];
    case 'match':
      return terminator.otherwise === null
        ? terminator.arms
        : [...terminator.arms, terminator.otherwise];
    case 'mayThrow':
      return [terminator.next, terminator.handler];
    case 'diverge':
      return terminator.handler === null ? [] : [terminator.handler];
    case 'resume':
      return terminator.targets;
    case 'exit':
      return [];
  }
}

export function mapTargets(from: Terminator, map: (target: BlockId) => BlockId): Terminator {
  const mapOptional = (target: BlockId | null) => (target === null ? null : map(target));
  switch (from.kind) {
    case 'goto':
    case 'return':
    case 'throw':
      return { ...from, target: map(from.target) };
    case 'branch':
      return { ...from, whenTrue: map(from.whenTrue), whenFalse: map(from.whenFalse) };
    case 'iterate':
      return { ...from, body: map(from.body), done: map(from.done) };
    case 'match':
      return { ...from, arms: from.arms.map(map), otherwise: mapOptional(from.otherwise) };
    case 'mayThrow':
      return { ...from, next: map(from.next), handler: map(from.handler) };
    case 'diverge':
      return { ...from, handler: mapOptional(from.handler) };
    case 'resume':
      return { ...from, targets: from.targets.map(map) };
    case 'exit':
      return from;
  }
}
