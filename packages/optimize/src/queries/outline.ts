import {
  type FunctionDecl,
  type Node,
  type SymbolId,
  type Type,
  typeArguments,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { isInexact } from './values.js';

/**
 * What a function and its closures may hold, so that a rewrite can pass over it without a walk.
 * It may still list what an earlier rewrite has removed.
 */
export type Outline = Readonly<OpenOutline>;

interface OpenOutline {
  kinds: Set<Node['kind']>;
  callees: Set<SymbolId>;
  /** The declared functions that it calls or uses as values. */
  named: Set<SymbolId>;
  /** In nodes, before any rewrite. */
  size: number;
  /** It takes a character out of a text, makes one, or has one as a literal in a collection. */
  hasCharacter: boolean;
  hasIntSequence: boolean;
  /** It has a float `**`, whose last bit depends on the library that computes it. */
  isInexact: boolean;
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
    named: new Set(),
    hasCharacter: false,
    size: 0,
    hasIntSequence: false,
    isInexact: false,
    selfContained: root.receiver === undefined,
  };
  const functions = [root];
  for (const fn of functions) {
    outline.hasIntSequence ||= typeArguments(env.lookup(fn.symbol)).some(isIntSequence);
    walk(fn.body, (node) => {
      include(outline, node, env);
      outline.size++;
      outline.hasCharacter ||= isAboutCharacters(node, env);
      if (node.kind === 'closure') functions.push(node.function);
      outline.selfContained &&= !reachesOutside(node, env);
    });
  }
  outlines.set(root, outline);
  return outline;
}

/** Spares a rewritten function the walk: it has the outline that it had, and the `added` nodes. */
export function passOutlineOn(
  fn: FunctionDecl,
  before: Outline,
  added: readonly Node[],
  env: TypeEnv,
): void {
  const outline = {
    ...before,
    kinds: new Set(before.kinds),
    callees: new Set(before.callees),
    named: new Set(before.named),
  };
  for (const node of added) include(outline, node, env);
  outlines.set(fn, outline);
}

function include(outline: OpenOutline, node: Node, env: TypeEnv): void {
  outline.kinds.add(node.kind);
  const symbol = node.kind === 'call' ? node.callee : node.kind === 'variable' ? node.symbol : -1;
  if (symbol >= 0 && env.program.symbols[symbol]?.kind === 'function') outline.named.add(symbol);
  if (node.kind === 'call') outline.callees.add(node.callee);
  outline.hasIntSequence ||= 'type' in node && isIntSequence(node.type);
  outline.isInexact ||= isInexact(node, env);
}

function isIntSequence(type: Type): boolean {
  return type.kind === 'seq' && type.element.kind === 'int';
}

function isAboutCharacters(node: Node, env: TypeEnv): boolean {
  const isOne = (part: Node): boolean =>
    part.kind === 'literal' && part.type.kind === 'text' && String(part.value).length === 1;
  switch (node.kind) {
    case 'index':
      return node.object.type.kind === 'text';
    case 'forEach':
      return node.collection.type.kind === 'text';
    case 'list':
      return node.elements.some(isOne);
    case 'call': {
      const builtin = env.builtinOf(node.callee);
      return (
        builtin === 'chr' ||
        builtin === 'byteCharacter' ||
        (builtin === 'push' && node.args.some(isOne))
      );
    }
    default:
      return false;
  }
}

function reachesOutside(node: Node, env: TypeEnv): boolean {
  if (node.kind === 'opaque' || node.kind === 'try') return true;
  // Such a function has a form to keep.
  if (node.kind === 'call' && ['fork', 'detach'].includes(env.builtinOf(node.callee) ?? ''))
    return true;
  if (node.kind === 'closure') return node.shares.length > 0;
  if (node.kind === 'variable' && env.program.symbols[node.symbol]?.kind === 'global') return true;
  return 'type' in node && (node.type.kind === 'reference' || node.type.kind === 'unknown');
}
