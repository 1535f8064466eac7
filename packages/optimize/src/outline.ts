import {
  type FunctionDecl,
  type Node,
  type SymbolId,
  type Type,
  typeArguments,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { isFloatPower } from './values.js';

/**
 * What a function and its closures may hold, so that a rewrite can pass over it without a walk.
 * It may still list what an earlier rewrite has removed.
 */
export interface Outline {
  readonly kinds: ReadonlySet<Node['kind']>;
  readonly callees: ReadonlySet<SymbolId>;
  readonly hasIntSequence: boolean;
  /** It has a float `**`, whose last bit depends on the library that computes it. */
  readonly hasFloatPower: boolean;
  /**
   * Its variables hold values, only its own statements read and write them, and nothing in it
   * catches a failure. The rewrites reason on this footing, and leave any other function alone.
   */
  readonly selfContained: boolean;
}

const outlines = new WeakMap<FunctionDecl, Outline>();

export function outlineOf(root: FunctionDecl, env: TypeEnv): Outline {
  const known = outlines.get(root);
  if (known) return known;
  const kinds = new Set<Node['kind']>();
  const callees = new Set<SymbolId>();
  let hasIntSequence = false;
  let hasFloatPower = false;
  let selfContained = root.receiver === undefined;
  const functions = [root];
  for (const fn of functions) {
    hasIntSequence ||= typeArguments(env.lookup(fn.symbol)).some(isIntSequence);
    walk(fn.body, (node) => {
      kinds.add(node.kind);
      if (node.kind === 'call') callees.add(node.callee);
      if (node.kind === 'closure') functions.push(node.function);
      hasIntSequence ||= 'type' in node && isIntSequence(node.type);
      hasFloatPower ||= isFloatPower(node);
      selfContained &&= !reachesOutside(node, env);
    });
  }
  const outline = { kinds, callees, hasIntSequence, hasFloatPower, selfContained };
  outlines.set(root, outline);
  return outline;
}

/** Spares a rewritten function the walk: it has the `outline` that it had, and the `added` nodes. */
export function passOutlineOn(fn: FunctionDecl, outline: Outline, added: readonly Node[]): void {
  const kinds = new Set(outline.kinds);
  const callees = new Set(outline.callees);
  for (const node of added) {
    kinds.add(node.kind);
    if (node.kind === 'call') callees.add(node.callee);
  }
  outlines.set(fn, { ...outline, kinds, callees });
}

function isIntSequence(type: Type): boolean {
  return type.kind === 'seq' && type.element.kind === 'int';
}

function reachesOutside(node: Node, env: TypeEnv): boolean {
  if (node.kind === 'opaque' || node.kind === 'try') return true;
  if (node.kind === 'closure') return node.shares.length > 0;
  if (node.kind === 'variable' && env.symbol(node.symbol).kind === 'global') return true;
  return 'type' in node && (node.type.kind === 'reference' || node.type.kind === 'unknown');
}
