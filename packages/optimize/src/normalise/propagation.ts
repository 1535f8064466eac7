import {
  type ChildMapper,
  type Expr,
  type FunctionDecl,
  type If,
  isLoop,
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
  /** `held` is what `expr` was given, if that is a variable with a known value. */
  expr(expr: Expr, held: Expr | undefined): Expr;
  /** Whether to remember a value that is no literal. Nothing that it reads may change. */
  keeps?(value: Expr): boolean;
  stmt(stmt: Stmt): readonly Stmt[];
}

/**
 * Rewrites a function in evaluation order, knowing which scalar variables hold a literal.
 * What a branch or a loop writes is unknown after it, and what a loop writes is unknown inside it.
 */
export class Propagator implements ChildMapper {
  private readonly constants = new Map<SymbolId, Expr>();
  /** Every change to `constants`, with the value before, so that a branch can be undone. */
  private readonly trail: [SymbolId, Expr | undefined][] = [];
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

  statements(body: readonly Stmt[]): readonly Stmt[] {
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
    if (stmt.kind === 'if') return this.choice(stmt);
    const next = mapStmtChildren(stmt, stmt.kind === 'assign' ? this.sparing([stmt.target]) : this);
    if (next.kind === 'let') this.set(next.symbol, next.value);
    if (next.kind === 'assign' && next.target.kind === 'variable')
      this.set(next.target.symbol, next.value);
    return next;
  }

  /** The branch of a test that is decided is sure to run, so what it writes stays known. */
  private choice(stmt: If): Stmt {
    const condition = this.expr(stmt.condition);
    const visit = (body: readonly Stmt[], when: boolean): readonly Stmt[] => {
      if (condition.kind !== 'literal') return this.block(body);
      return condition.value === when ? this.statements(body) : body;
    };
    const [then, otherwise] = [visit(stmt.then, true), visit(stmt.otherwise, false)];
    const isSame =
      condition === stmt.condition && then === stmt.then && otherwise === stmt.otherwise;
    return isSame ? stmt : { ...stmt, condition, then, otherwise };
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
    const isKept =
      value?.kind === 'literal' ? isScalar(value.type) : value && this.simplifier.keeps?.(value);
    const constant = value && isKept ? value : undefined;
    const before = this.constants.get(symbol);
    if (constant === before) return;
    this.trail.push([symbol, before]);
    if (constant) this.constants.set(symbol, constant);
    else this.constants.delete(symbol);
  }
}
