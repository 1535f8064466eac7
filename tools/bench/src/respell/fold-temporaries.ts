import {
  bindingsOf,
  type Expr,
  isLoop,
  type Let,
  mentionedVariables,
  type Node,
  type Nodes,
  someNode,
  type Stmt,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { acts, reachedFrom } from './calls.js';
import { type Change, distinct, replace } from './edits.js';
import { bracketed, findOperands, isScalar, operandsOf, readsElement } from './expressions.js';
import { sitesOf } from './sites.js';
import type { Source } from './source.js';

/** Removes a `Let`, and writes its value where its name was. */
export function foldTemporaries(source: Source): Change[] {
  return sitesOf(source).flatMap(({ stmt, following, repeats, ownsLine }) =>
    repeats && ownsLine && stmt.kind === 'let' ? fold(stmt, following, source) : [],
  );
}

function fold({ symbol, value, span }: Let, following: readonly Stmt[], source: Source): Change[] {
  const { env } = source;
  if (value === null || !['index', 'slice', 'field', 'binary', 'call'].includes(value.kind))
    return [];
  const opening = source.slice({ start: span.start, end: value.span.start });
  if (!/^let (mutable )?\S+ be $/i.test(opening) || acts(value, env)) return [];

  const isUse = (node: Node): boolean => node.kind === 'variable' && node.symbol === symbol;
  const usesIn = (nodes: Nodes): Node[] => {
    const found: Node[] = [];
    walk(nodes, (node) => void (isUse(node) && found.push(node)));
    return distinct(found);
  };
  const uses = usesIn(following);
  const reach = following.slice(0, following.findLastIndex((stmt) => someNode(stmt, isUse)) + 1);
  const last = reach.at(-1);
  if (last === undefined || writtenVariables(reach, env).has(symbol)) return [];

  const isPlain = ({ span: use }: Node): boolean =>
    !source.isQuoted(use.start) && source.slice(use).replace(/[()]/g, '') === env.nameOf(symbol);
  const isRepeated = someNode(
    reach,
    (node) => (isLoop(node) || node.kind === 'closure') && someNode(node, isUse),
  );
  // Only what is as cheap as reading an element may be computed twice, or in one branch alone.
  const keepsWork =
    isCheap(value, source) || (uses.length === 1 && findOperands(last, source, isUse).length === 1);
  if (!uses.every(isPlain) || isRepeated || !keepsWork) return [];

  // What the last statement writes does not matter, if it has read the name by then.
  const operands = operandsOf(last, env);
  const readsFirst = usesIn(operands).length === usesIn(last).length;
  if (disturbs([...reach.slice(0, -1), ...(readsFirst ? operands : [last])], value, source))
    return [];

  const text = bracketed(value, source);
  return [
    [replace(source.statementAt(span.start), ''), ...uses.map((use) => replace(use.span, text))],
  ];
}

function isCheap(value: Expr, { env }: Source): boolean {
  const scans = (node: Node): boolean =>
    node.kind === 'call' && env.builtinOf(node.callee) !== 'length' && !node.args.every(isScalar);
  return (
    (isScalar(value) || readsElement(value)) &&
    reachedFrom(value, env).size === 0 &&
    !someNode(value, scans)
  );
}

/** Whether the nodes write or hide a variable of the value. */
function disturbs(nodes: readonly Node[], value: Expr, { env }: Source): boolean {
  const names = new Set([...mentionedVariables(value)].map((symbol) => env.nameOf(symbol)));
  const isNamed = (symbol: number): boolean => names.has(env.nameOf(symbol));
  return (
    [...writtenVariables(nodes, env)].some(isNamed) ||
    someNode(nodes, (node) => bindingsOf(node).some(isNamed))
  );
}
