import {
  type Assign,
  blocksOf,
  childrenOf,
  type Expr,
  type Index,
  type Let,
  type Node,
  rootOf,
  sameExpr,
  type Stmt,
  type SymbolId,
  type Type,
  type TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import type { FunctionPlan } from '@tenure/ownership';

/** A table that starts as `rows` copies of `width` copies of `item`. */
export interface Grid {
  readonly rowType: Type;
  readonly item: Expr;
  readonly width: Expr;
  readonly rows: Expr;
}

/** The local tables that can lie in one block, since no row is ever resized, replaced or handed on. */
export interface Grids {
  readonly declared: ReadonlyMap<Stmt, Grid>;
  /** The statements that move a row out for the time of a loop, with that row. */
  readonly loans: ReadonlyMap<Stmt, Index>;
  /** Those that put one back. */
  readonly returns: ReadonlySet<Stmt>;
}

interface Loan {
  readonly start: Let;
  readonly row: Index;
  readonly end: Assign;
}

export const noGrids: Grids = { declared: new Map(), loans: new Map(), returns: new Set() };

export function gridsOf(plan: FunctionPlan, env: TypeEnv): Grids {
  const { body } = plan.fn;
  const candidates: [Let, Grid][] = [];
  walk(body, (node) => {
    const grid = node.kind === 'let' && node.value && gridOf(node.value, env);
    if (grid && plan.storageOf(node.symbol) === 'owned') candidates.push([node, grid]);
  });
  if (candidates.length === 0) return noGrids;

  const uses = new Uses(plan, env);
  const [declared, loans] = [new Map<Stmt, Grid>(), new Map<Stmt, Index>()];
  const returns = new Set<Stmt>();
  for (const [declaration, grid] of candidates) {
    const own = uses.loansOf(declaration.symbol);
    if (!own) continue;
    declared.set(declaration, grid);
    for (const { start, row, end } of own) {
      loans.set(start, row);
      returns.add(end);
    }
  }
  return { declared, loans, returns };
}

function gridOf(value: Expr, env: TypeEnv): Grid | undefined {
  const copies = (expr: Expr): [Expr, Expr] | [] => {
    const [list, count] =
      expr.kind === 'call' && env.builtinOf(expr.callee) === 'repeat' ? expr.args : [];
    const [only, other] = list?.kind === 'list' ? list.elements : [];
    return only && !other && count ? [only, count] : [];
  };
  const [row, rows] = copies(value);
  const [item, width] = row ? copies(row) : [];
  return row && rows && item && width && env.isCopy(item.type)
    ? { rowType: row.type, item, width, rows }
    : undefined;
}

class Uses {
  private readonly parents = new Map<Node, Node>();
  private readonly mentions = new Map<SymbolId, Expr[]>();
  /** The variables that code in another language names, or that a loop declares ahead. */
  private readonly fixed = new Set<SymbolId>();

  constructor(
    private readonly plan: FunctionPlan,
    private readonly env: TypeEnv,
  ) {
    walk(plan.fn.body, (node) => {
      for (const child of childrenOf(node)) this.parents.set(child, node);
      for (const symbol of plan.buffersOf(node.id)) this.fixed.add(symbol);
      if (node.kind === 'opaque') for (const symbol of node.writes) this.fixed.add(symbol);
      if (node.kind !== 'variable') return;
      const known = this.mentions.get(node.symbol);
      if (known) known.push(node);
      else this.mentions.set(node.symbol, [node]);
    });
  }

  /** Undefined if the table is used in a way that needs its rows to be vectors. */
  loansOf(table: SymbolId): Loan[] | undefined {
    if (this.fixed.has(table)) return undefined;
    const loans: Loan[] = [];
    const rest: Node[] = [];
    for (const mention of this.mentions.get(table) ?? []) {
      const row = this.parents.get(mention);
      if (!row || !this.isLookedInto(mention)) return undefined;
      if (row.kind !== 'index' || this.isLookedInto(row) || this.isViewed(row)) continue;
      const loan = this.loanOf(row, table);
      if (loan) loans.push(loan);
      else rest.push(row);
    }
    return rest.every((row) => loans.some(({ end }) => end.target === row)) ? loans : undefined;
  }

  /** Whether all that happens to a sequence here is that it is indexed or measured. */
  private isLookedInto(sequence: Expr): boolean {
    const parent = this.parents.get(sequence);
    if (parent?.kind === 'index') return parent.object === sequence;
    return parent?.kind === 'call' && this.env.builtinOf(parent.callee) === 'length';
  }

  private isViewed(row: Expr): boolean {
    const parent = this.parents.get(row);
    return parent?.kind === 'let' && this.plan.storageOf(parent.symbol) === 'borrowed';
  }

  private loanOf(row: Index, table: SymbolId): Loan | undefined {
    const { env, parents, plan } = this;
    const call = parents.get(row);
    const start = call && parents.get(call);
    if (call?.kind !== 'call' || env.builtinOf(call.callee) !== 'moveOut') return undefined;
    if (start?.kind !== 'let' || this.fixed.has(start.symbol)) return undefined;
    const mentions = this.mentions.get(start.symbol) ?? [];
    const [whole, other] = mentions.filter((mention) => !this.isLookedInto(mention));
    const end = whole && parents.get(whole);
    if (other || end?.kind !== 'assign' || !sameExpr(end.target, row)) return undefined;
    const holder = parents.get(start);
    const block = (holder ? blocksOf(holder) : [plan.fn.body]).find((each) => each.includes(start));
    if (!block?.includes(end)) return undefined;
    const between = block.slice(block.indexOf(start) + 1, block.indexOf(end));
    const written = writtenVariables(between, env);
    let isDisturbed = written.has(table);
    walk(row.index, (node) => (isDisturbed ||= 'type' in node && written.has(rootOf(node) ?? -1)));
    return isDisturbed ? undefined : { start, row, end };
  }
}
