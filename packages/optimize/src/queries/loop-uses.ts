/** What one round of a loop does with places, and which of that it is sure to do. */
import {
  childrenOf,
  type Expr,
  type Loop,
  type Node,
  pathOf,
  placeOf,
  subscriptsOf,
  type SymbolId,
  type TypeEnv,
  someNode,
} from '@tenure/ast';
import { isSilent } from './values.js';

/**
 * - `measure`: takes its length.
 * - `look`: reads it, and keeps nothing that is not free to copy.
 * - `store`: replaces a part that is free to copy, or changes it through a built-in.
 * - `other`: may move it, keep it or replace it.
 */
export type Role = 'measure' | 'look' | 'store' | 'other';

export interface Use {
  /** A whole place, and not the start of a longer one. */
  readonly place: Expr;
  readonly role: Role;
  readonly writes: boolean;
}

/** The code that runs in each round. */
export function roundOf(loop: Loop): readonly Node[] {
  return loop.kind === 'while' ? [loop.condition, ...loop.body] : loop.body;
}

export function usesIn(code: readonly Node[], env: TypeEnv): Use[] {
  const uses: Use[] = [];
  const aliases = new Map<Expr, SymbolId>();
  const visit = (node: Node, role: Role, writes: boolean): void => {
    if ('type' in node && placeOf(node)) {
      const isFree = env.isCopy(node.type);
      uses.push({ place: node, role: isFree && role === 'other' ? 'look' : role, writes });
      for (const subscript of subscriptsOf(pathOf(node))) visit(subscript, 'look', false);
      return;
    }
    if (node.kind === 'let' && node.value) aliases.set(node.value, node.symbol);
    childrenOf(node).forEach((child, position) => {
      const isTarget = node.kind === 'assign' && position === 0;
      const isMutated = node.kind === 'call' && env.mutatesArgument(node, position);
      visit(child, roleOf(node, position, env), isTarget || isMutated);
    });
  };
  for (const node of code) visit(node, 'other', false);

  // Binding a place to a variable that is only looked at is a look.
  const needy = new Set(
    uses
      .filter(({ role }) => role === 'store' || role === 'other')
      .map(({ place }) => placeOf(place)?.root),
  );
  return uses.map((use) => {
    const alias = aliases.get(use.place);
    return alias === undefined || needy.has(alias) ? use : { ...use, role: 'look' };
  });
}

function roleOf(parent: Node, position: number, env: TypeEnv): Role {
  if (parent.kind === 'binary') return 'look';
  if (parent.kind === 'assign' && position === 0)
    return env.isCopy(parent.target.type) ? 'store' : 'other';
  if (parent.kind !== 'call') return 'other';
  const signature = env.signatureOf(parent.callee);
  if (!signature) return env.mutatesArgument(parent, position) ? 'store' : 'other';
  if (signature.law === 'length') return 'measure';
  const use = signature.params[position] ?? signature.rest;
  return use === 'mutated' ? 'store' : use === 'read' || use === 'measured' ? 'look' : 'other';
}

/**
 * The keys of what the first round is sure to evaluate, unless it fails, before it shows anything
 * or leaves. Evaluating these ahead of the loop changes at most which failure is reported.
 */
export function surelyEvaluated(
  code: readonly Node[],
  keyOf: (expr: Expr) => string | undefined,
  env: TypeEnv,
): Set<string> {
  interface Found {
    readonly keys: Set<string>;
    readonly goesOn: boolean;
  }
  const inTurn = (nodes: readonly Node[]): Found => {
    const keys = new Set<string>();
    for (const node of nodes) {
      const found = within(node);
      for (const key of found.keys) keys.add(key);
      if (!found.goesOn) return { keys, goesOn: false };
    }
    return { keys, goesOn: true };
  };
  const choosing = (test: Expr, first: readonly Node[], second: readonly Node[]): Found => {
    const head = within(test);
    if (!head.goesOn) return head;
    const [a, b] = [inTurn(first), inTurn(second)];
    for (const key of a.keys) if (b.keys.has(key)) head.keys.add(key);
    return { keys: head.keys, goesOn: a.goesOn && b.goesOn };
  };
  const stops = (node: Node): boolean =>
    !isSilent(node, env) ||
    ['break', 'continue', 'return'].includes(node.kind) ||
    (node.kind === 'call' && env.builtinOf(node.callee) === 'fail');
  const within = (node: Node): Found => {
    if (node.kind === 'if') return choosing(node.condition, node.then, node.otherwise);
    if (node.kind === 'conditional')
      return choosing(node.condition, [node.whenTrue], [node.whenFalse]);
    if (node.kind === 'match') return { ...within(node.subject), goesOn: !someNode(node, stops) };
    const found = inTurn(childrenOf(node));
    const key = found.goesOn && 'type' in node ? keyOf(node) : undefined;
    if (key !== undefined) found.keys.add(key);
    return { keys: found.keys, goesOn: found.goesOn && !stops(node) };
  };
  return inTurn(code).keys;
}
