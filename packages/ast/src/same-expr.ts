import type { Node } from './program.js';
import { childrenOf } from './walk.js';

/**
 * Whether two expressions spell the same computation. It says no when it cannot tell. `resolve`
 * may replace any part by what that stands for. Two calls that are spelled alike may still give
 * different values.
 */
export function sameExpr(first: Node, second: Node, resolve = (node: Node): Node => node): boolean {
  const a = resolve(first);
  const b = resolve(second);
  if (!sameHead(a, b)) return false;
  const left = childrenOf(a);
  const right = childrenOf(b);
  return (
    left.length === right.length &&
    left.every((child, i) => sameExpr(child, right[i] ?? a, resolve))
  );
}

function sameHead(a: Node, b: Node): boolean {
  if (a.kind !== b.kind) return false;
  switch (a.kind) {
    case 'literal':
      return b.kind === 'literal' && Object.is(a.value, b.value);
    case 'variable':
      return b.kind === 'variable' && a.symbol === b.symbol;
    case 'field':
      return b.kind === 'field' && a.name === b.name;
    case 'unary':
    case 'binary':
      return 'operator' in b && a.operator === b.operator;
    case 'call':
      return b.kind === 'call' && a.callee === b.callee;
    default:
      return a.kind === 'index' || a.kind === 'conditional';
  }
}
