import {
  allFunctions,
  type Expr,
  type Node,
  type Program,
  type SymbolId,
  TypeEnv,
  walk,
} from '@tenure/ast';

/** Stands for the parameters of all closures, which have to agree. */
export const closureParameters: SymbolId = -1;

/** The most bytes that the runtime keeps in a text itself. */
const longestShortText = 16;

/**
 * What a variable that borrows a text is.
 * - `view`: a `&str`.
 * - `characters`: an `rt::Str`, in which characters are looked up.
 * - `pointer`: a `&rt::Text`, which is ordered, hashed and copied as words. It needs a whole text.
 */
export type TextForm = 'view' | 'characters' | 'pointer';

export function isShortLiteral(expr: Expr): boolean {
  if (expr.kind !== 'literal' || typeof expr.value !== 'string') return false;
  if (expr.value.length > longestShortText) return false;
  const widths = Array.from(
    expr.value,
    (character) =>
      [0, 0x80, 0x800, 0x10000].filter((least) => (character.codePointAt(0) ?? 0) >= least).length,
  );
  return widths.reduce((sum, width) => sum + width, 0) <= longestShortText;
}

/** The form of each variable that is not a `view`. A use asks for one, and its lenders follow. */
export function findTextForms(program: Program, hasOwnText: boolean): Map<SymbolId, TextForm> {
  const env = TypeEnv.of(program);
  const [indexed, compared, partial] = [
    new Set<SymbolId>(),
    new Set<SymbolId>(),
    new Set<SymbolId>(),
  ];
  const [lenders, borrowers] = [new Map<SymbolId, SymbolId[]>(), new Map<SymbolId, SymbolId[]>()];
  const link = (borrower: SymbolId, lender: SymbolId): void => {
    append(lenders, borrower, lender);
    append(borrowers, lender, borrower);
  };
  const lend = (value: Expr | null, borrower: SymbolId | undefined): void => {
    if (value?.type.kind !== 'text' || borrower === undefined) return;
    if (value.kind === 'variable') link(borrower, value.symbol);
    const isPart =
      value.kind === 'slice' || (value.kind === 'index' && value.object.type.kind === 'text');
    if (isPart || (value.kind === 'literal' && !isShortLiteral(value))) partial.add(borrower);
  };
  const ask = (wanting: Set<SymbolId>, ...texts: readonly (Expr | undefined)[]): void => {
    for (const text of texts)
      if (text?.kind === 'variable' && text.type.kind === 'text') wanting.add(text.symbol);
  };
  const visit = (node: Node): void => {
    switch (node.kind) {
      case 'index':
        ask(compared, node.index);
        return node.type.kind === 'byte' ? undefined : ask(indexed, node.object);
      case 'slice':
        return ask(indexed, node.object);
      case 'binary': {
        const isOrdering = node.operator !== '==' && node.operator !== '!=';
        const hasLiteral = node.left.kind === 'literal' || node.right.kind === 'literal';
        return isOrdering && !hasLiteral ? ask(compared, node.left, node.right) : undefined;
      }
      case 'forEach':
        return node.collection.type.kind === 'text' ? void partial.add(node.symbol) : undefined;
      case 'let':
        return lend(node.value, node.symbol);
      case 'assign':
        if (node.target.kind === 'variable') return lend(node.value, node.target.symbol);
        return ask(compared, node.value);
      case 'call': {
        const builtin = env.builtinOf(node.callee);
        const isMembership = builtin === 'contains' && node.args[0]?.type.kind === 'seq';
        if (isMembership || ['has', 'add', 'remove', 'push'].includes(builtin ?? ''))
          ask(compared, ...node.args.slice(1));
        if (builtin === 'find' || builtin === 'characterCount') ask(indexed, node.args[0]);
        const params = env.functionOf(node.callee)?.params;
        return node.args.forEach((arg, i) => lend(arg, params?.[i]?.symbol));
      }
      case 'invoke':
        return node.args.forEach((arg) => lend(arg, closureParameters));
      case 'closure':
        for (const { symbol, value } of node.captures) lend(value, symbol);
        for (const { symbol } of node.function.params.filter(
          ({ symbol }) => env.lookup(symbol).kind === 'text',
        )) {
          link(symbol, closureParameters);
          link(closureParameters, symbol);
        }
    }
  };
  for (const fn of allFunctions(program)) walk(fn.body, visit);

  spread(partial, borrowers);
  const whole = new Set(hasOwnText ? [...compared].filter((symbol) => !partial.has(symbol)) : []);
  const forms = new Map<SymbolId, TextForm>();
  for (const symbol of spread(indexed, lenders)) forms.set(symbol, 'characters');
  for (const symbol of spread(whole, lenders)) forms.set(symbol, 'pointer');
  return forms;
}

function append(edges: Map<SymbolId, SymbolId[]>, from: SymbolId, to: SymbolId): void {
  const known = edges.get(from);
  if (known) known.push(to);
  else edges.set(from, [to]);
}

function spread(
  reached: Set<SymbolId>,
  edges: ReadonlyMap<SymbolId, readonly SymbolId[]>,
): Set<SymbolId> {
  for (const symbol of reached) for (const next of edges.get(symbol) ?? []) reached.add(next);
  return reached;
}
