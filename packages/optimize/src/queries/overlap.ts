/**
 * Guesses whether a recursive function meets the same arguments again and again. A wrong guess
 * costs time and never changes a result.
 *
 * Arguments that move by sums, as in `f(n - 1, k) + f(n - 1, k - 1)`, reach one point by many
 * orders of the same steps. Those that record the path taken do not: a mask `used | bit`, a number
 * `2 * node + 1` in a tree, the midpoint `(low + high) / 2` of a range.
 */
import {
  bigOperators,
  blocksOf,
  type Call,
  childrenOf,
  type Expr,
  type FunctionDecl,
  isLoop,
  mentionedVariables,
  type Node,
  someNode,
  type SymbolId,
  type TypeEnv,
  walk,
} from '@tenure/ast';
import { isVariable } from './values.js';

const operatorsOnBigs = new Map<string | undefined, string>([
  ...Object.entries(bigOperators).map(([operator, builtin]) => [builtin, operator] as const),
  ['bigMask', '&'],
  ['bigShiftRight', '>>'],
]);

/** Whether one run of the function may call it more than once. */
export function isMultiplyRecursive(fn: FunctionDecl): boolean {
  // The most calls on a path that completes, and on one that jumps away; -Infinity if none does.
  type Calls = readonly [completing: number, jumping: number];
  const inTurn = (nodes: readonly Node[]): Calls =>
    nodes.map(callsIn).reduce((a, b) => [a[0] + b[0], Math.max(a[1], a[0] + b[1])], [0, -Infinity]);
  const choosing = (head: Expr, branches: readonly (readonly Node[])[]): Calls => {
    const [before] = callsIn(head);
    const paths = branches.map(inTurn);
    const most = (side: 0 | 1): number => before + Math.max(...paths.map((path) => path[side]));
    return [most(0), most(1)];
  };
  const callsIn = (node: Node): Calls => {
    if (node.kind === 'conditional')
      return choosing(node.condition, [[node.whenTrue], [node.whenFalse]]);
    if (node.kind === 'if') return choosing(node.condition, blocksOf(node));
    if (node.kind === 'match') return choosing(node.subject, blocksOf(node));
    const [completing, jumping] = inTurn(childrenOf(node));
    if (node.kind === 'return') return [-Infinity, completing];
    if (isLoop(node)) return [2 * Math.max(completing, 0), jumping];
    return [completing + (node.kind === 'call' && node.callee === fn.symbol ? 1 : 0), jumping];
  };
  return Math.max(...inTurn(fn.body)) > 1;
}

export function subproblemsMayOverlap(fn: FunctionDecl, env: TypeEnv): boolean {
  const calls: Call[] = [];
  const definitions = new Map<SymbolId, Expr[]>();
  const define = (symbol: SymbolId, value: Expr): void => {
    definitions.set(symbol, [...(definitions.get(symbol) ?? []), value]);
  };
  walk(fn.body, (node) => {
    if (node.kind === 'call' && node.callee === fn.symbol) calls.push(node);
    if (node.kind === 'let' && node.value) define(node.symbol, node.value);
    if (node.kind === 'assign' && node.target.kind === 'variable')
      define(node.target.symbol, node.value);
  });

  /** `roots`, and the values of the variables that they are computed from. */
  const sourcesOf = (roots: readonly Expr[]): Expr[] => {
    const symbols = mentionedVariables(roots);
    for (const symbol of symbols)
      for (const used of mentionedVariables(definitions.get(symbol) ?? [])) symbols.add(used);
    return [...roots, ...[...symbols].flatMap((symbol) => definitions.get(symbol) ?? [])];
  };
  const dependsOn = (expr: Expr, symbols: readonly SymbolId[]): boolean =>
    someNode(
      sourcesOf([expr]),
      (node) => node.kind === 'variable' && symbols.includes(node.symbol),
    );

  const changing = fn.params
    .map(({ symbol }, position) => ({ symbol, args: calls.flatMap((c) => c.args[position] ?? []) }))
    .filter(
      ({ symbol, args }) => definitions.has(symbol) || !args.every((a) => isVariable(a, symbol)),
    );
  const changingSymbols = changing.map(({ symbol }) => symbol);

  const recordsPath = (node: Node, parameter: SymbolId): boolean => {
    if ((node.kind !== 'binary' && node.kind !== 'call') || node.type.kind === 'bool') return false;
    switch (
      node.kind === 'call' ? operatorsOnBigs.get(env.builtinOf(node.callee)) : node.operator
    ) {
      case '&':
      case '|':
      case '^':
      case '<<':
        return true;
      case '*':
      case '**':
        return dependsOn(node, [parameter]);
      case '/':
      case '//':
      case '>>':
        // A lone argument has few quotients; beside another, a quotient splits a range.
        return changing.length > 1 && dependsOn(node, changingSymbols);
      default:
        return false;
    }
  };
  return changing.every(
    ({ symbol, args }) => !someNode(sourcesOf(args), (node) => recordsPath(node, symbol)),
  );
}
