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
export type Outline = Readonly<OpenOutline>;

interface OpenOutline {
  kinds: Set<Node['kind']>;
  callees: Set<SymbolId>;
  /** In nodes, before any rewrite. */
  size: number;
  hasIntSequence: boolean;
  /** It has a float `**`, whose last bit depends on the library that computes it. */
  hasFloatPower: boolean;
  /**
   * Its variables hold values, only its own statements read and write them, and nothing in it
   * catches a failure. The rewrites reason on this footing, and leave any other function alone.
   */
  selfContained: boolean;
}

/** In nodes: some 3,000 lines. */
const hugeSize = 20_000;

/** A huge function does without the rewrites that repeat code, or that only tidy it up. */
export function isHuge({ size }: Outline): boolean {
  return size > hugeSize;
}

const outlines = new WeakMap<FunctionDecl, Outline>();

export function outlineOf(root: FunctionDecl, env: TypeEnv): Outline {
  const known = outlines.get(root);
  if (known) return known;
  const outline: OpenOutline = {
    kinds: new Set(),
    callees: new Set(),
    size: 0,
    hasIntSequence: false,
    hasFloatPower: false,
    selfContained: root.receiver === undefined,
  };
  const functions = [root];
  for (const fn of functions) {
    outline.hasIntSequence ||= typeArguments(env.lookup(fn.symbol)).some(isIntSequence);
    walk(fn.body, (node) => {
      include(outline, node);
      outline.size++;
      if (node.kind === 'closure') functions.push(node.function);
      outline.selfContained &&= !reachesOutside(node, env);
    });
  }
  outlines.set(root, outline);
  return outline;
}

/** Spares a rewritten function the walk: it has the outline that it had, and the `added` nodes. */
export function passOutlineOn(fn: FunctionDecl, before: Outline, added: readonly Node[]): void {
  const outline = { ...before, kinds: new Set(before.kinds), callees: new Set(before.callees) };
  for (const node of added) include(outline, node);
  outlines.set(fn, outline);
}

function include(outline: OpenOutline, node: Node): void {
  outline.kinds.add(node.kind);
  if (node.kind === 'call') outline.callees.add(node.callee);
  outline.hasIntSequence ||= 'type' in node && isIntSequence(node.type);
  outline.hasFloatPower ||= isFloatPower(node);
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
