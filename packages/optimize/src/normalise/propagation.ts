import {
  type ChildMapper,
  type Expr,
  type FunctionDecl,
  isLoop,
  type Literal,
  mapExprChildren,
  mapStmtChildren,
  mayComplete,
  type Stmt,
  type SymbolId,
  type TypeEnv,
  writtenVariables,
} from '@tenure/ast';
import { isScalar } from '../queries/values.js';

/** Each rule gets a node whose children are rewritten already. */
export interface Simplifier {
  /** `constant` is what `expr` holds, if that is a variable with a known value. */
  expr(expr: Expr, constant: Literal | undefined): Expr;
  stmt(stmt: Stmt): readonly Stmt[];
}

/**
 * Rewrites a function in evaluation order, knowing which scalar variables hold a literal.
 * What a branch or a loop writes is unknown after it, and what a loop writes is unknown inside it.
 */
export class Propagator implements ChildMapper {
  private readonly constants = new Map<SymbolId, Literal>();
  /** Every change to `constants`, with the value before, so that a branch can be undone. */
  private readonly trail: [SymbolId, Literal | undefined][] = [];
  /** What the finished branches of the nodes in progress have written. */
  private readonly writtenInBranches: SymbolId[] = [];

  constructor(
    private readonly env: TypeEnv,
    private readonly simplifier: Simplifier,
  ) {}

  function(fn: FunctionDecl): FunctionDecl {
    const body = this.statements(fn.body);
    return body === fn.body ? fn : { ...fn, body };
  }

  expr(node: Expr): Expr {
    if (node.kind === 'variable')
      return this.simplifier.expr(node, this.constants.get(node.symbol));
    return this.simplifier.expr(
      this.joining(() => this.withOperands(node)),
      undefined,
    );
  }

  block(body: readonly Stmt[]): readonly Stmt[] {
    return this.branch(() => this.statements(body));
  }

  private withOperands(node: Expr): Expr {
    switch (node.kind) {
      case 'conditional':
        return mapExprChildren(
          node,
          this.except((child) =>
            child === node.condition ? this.expr(child) : this.branch(() => this.expr(child)),
          ),
        );
      case 'sequence':
        return mapExprChildren(node, {
          expr: (child) => this.expr(child),
          block: (body) => this.statements(body),
        });
      case 'call': {
        const places = node.args.filter((_, i) => this.env.mutatesArgument(node, i));
        const next = mapExprChildren(node, this.sparing(places));
        for (const place of places) if (place.kind === 'variable') this.set(place.symbol);
        return next;
      }
      case 'closure': {
        const next = mapExprChildren(node, this);
        const body = this.block(node.function.body);
        if (next.kind !== 'closure' || body === node.function.body) return next;
        return { ...next, function: { ...node.function, body } };
      }
      default:
        return mapExprChildren(node, this);
    }
  }

  private statements(body: readonly Stmt[]): readonly Stmt[] {
    const result: Stmt[] = [];
    for (const stmt of body) {
      const visited = this.joining(() => this.withChildren(stmt));
      const next = this.simplifier.stmt(visited);
      for (const part of next) result.push(part);
      if (next[0] !== visited && !mayComplete(next, this.env)) break;
    }
    return result.length === body.length && result.every((stmt, i) => stmt === body[i])
      ? body
      : result;
  }

  private withChildren(stmt: Stmt): Stmt {
    if (isLoop(stmt)) return this.loop(stmt);
    const next = mapStmtChildren(stmt, stmt.kind === 'assign' ? this.sparing([stmt.target]) : this);
    if (next.kind === 'let') this.set(next.symbol, next.value);
    if (next.kind === 'assign' && next.target.kind === 'variable')
      this.set(next.target.symbol, next.value);
    return next;
  }

  private loop(loop: Stmt): Stmt {
    const forgetWrites = (): void => {
      if (this.constants.size > 0)
        for (const symbol of writtenVariables(loop, this.env)) this.set(symbol);
    };
    // Only a `while` runs its head again in each round.
    if (loop.kind === 'while') forgetWrites();
    return mapStmtChildren(loop, {
      expr: (head) => this.expr(head),
      block: (body) => {
        if (loop.kind !== 'while') forgetWrites();
        return this.block(body);
      },
    });
  }

  /** A mapper that leaves a variable alone if it is one of these written places. */
  private sparing(places: readonly Expr[]): ChildMapper {
    return this.except((child) =>
      child.kind === 'variable' && places.includes(child) ? child : this.expr(child),
    );
  }

  private except(expr: (child: Expr) => Expr): ChildMapper {
    return { expr, block: (body) => this.block(body) };
  }

  /** Visits code that may not run. Its siblings start from the same constants. */
  private branch<T>(visit: () => T): T {
    const mark = this.trail.length;
    const result = visit();
    for (const [symbol, before] of this.trail.splice(mark).reverse()) {
      if (before) this.constants.set(symbol, before);
      else this.constants.delete(symbol);
      this.writtenInBranches.push(symbol);
    }
    return result;
  }

  /** Visits a node, and then forgets whatever any of its branches wrote. */
  private joining<T>(visit: () => T): T {
    const mark = this.writtenInBranches.length;
    const result = visit();
    if (this.writtenInBranches.length > mark)
      for (const symbol of this.writtenInBranches.splice(mark)) this.set(symbol);
    return result;
  }

  private set(symbol: SymbolId, value?: Expr | null): void {
    const constant = value?.kind === 'literal' && isScalar(value.type) ? value : undefined;
    const before = this.constants.get(symbol);
    if (constant === before) return;
    this.trail.push([symbol, before]);
    if (constant) this.constants.set(symbol, constant);
    else this.constants.delete(symbol);
  }
}
