import {
  type Assign,
  type ChildMapper,
  type Expr,
  type FunctionDecl,
  type Let,
  mapExprChildren,
  mapStmtChildren,
  type Node,
  type NodeId,
  type Program,
  someNode,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import { Liveness } from '@tenure/liveness';
import type { Context } from '../context.js';
import { countMentions } from '../queries/mentions.js';
import { isHuge } from '../queries/outline.js';
import { mayFail, onlyComputes } from '../queries/values.js';

/** Removes the bindings and stores whose values nothing reads, if computing them cannot matter. */
export function deadBindings(context: Context): Program {
  const liveness = Liveness.analyze(context.program);
  return context.mapFunctions(
    (outline) => (outline.kinds.has('let') || outline.kinds.has('assign')) && !isHuge(outline),
    (fn) => new Sweeper(fn, liveness, context).sweep(),
  );
}

/** Goes backwards through one function, so that a removal frees what only it had read. */
class Sweeper implements ChildMapper {
  private readonly mentions: Map<SymbolId, number>;
  private deadStores: ReadonlySet<NodeId> | undefined;

  constructor(
    private readonly fn: FunctionDecl,
    private readonly liveness: Liveness,
    private readonly context: Context,
  ) {
    this.mentions = countMentions(fn.body);
  }

  sweep(): FunctionDecl {
    const body = this.block(this.fn.body);
    return body === this.fn.body ? this.fn : { ...this.fn, body };
  }

  expr(node: Expr): Expr {
    const next = mapExprChildren(node, this);
    if (next.kind !== 'closure') return next;
    const swept = new Sweeper(next.function, this.liveness, this.context).sweep();
    return swept === next.function ? next : { ...next, function: swept };
  }

  block(body: readonly Stmt[]): readonly Stmt[] {
    const kept: Stmt[] = [];
    for (const stmt of body.toReversed()) {
      if ((stmt.kind === 'let' || stmt.kind === 'assign') && this.remove(stmt)) continue;
      kept.push(mapStmtChildren(stmt, this));
    }
    kept.reverse();
    return kept.length === body.length && kept.every((stmt, i) => stmt === body[i]) ? body : kept;
  }

  private remove(stmt: Let | Assign): boolean {
    const symbol = this.deadVariableOf(stmt);
    if (symbol === undefined || (stmt.value && this.mayMatter(stmt.value))) return false;
    for (const [used, count] of countMentions(stmt))
      this.mentions.set(used, (this.mentions.get(used) ?? 0) - count);
    if (this.context.env.symbol(symbol).kind !== 'temporary')
      this.context.note(stmt.span, `nothing reads this value of ${this.context.quote(symbol)}`);
    return true;
  }

  /** A `let` also declares its variable, so it stays for as long as anything names that. */
  private deadVariableOf(stmt: Let | Assign): SymbolId | undefined {
    if (stmt.kind === 'let') return this.mentions.get(stmt.symbol) ? undefined : stmt.symbol;
    if (stmt.target.kind !== 'variable') return undefined;
    this.deadStores ??= new Set(
      this.liveness
        .of(this.fn.symbol)
        .deadStores()
        .map(({ node }) => node.id),
    );
    return this.deadStores.has(stmt.id) ? stmt.target.symbol : undefined;
  }

  /** Whether computing `value` may do anything, fail or never end. */
  private mayMatter(value: Expr): boolean {
    const { env, overflow } = this.context;
    if (someNode(value, (node) => !onlyComputes(node, env) && !this.isIdleCall(node))) return true;
    return someNode(
      value,
      (node) => onlyComputes(node, env) && mayFail(node, env, overflow) && !this.isProvedSafe(node),
    );
  }

  private isProvedSafe(node: Node): boolean {
    const ranges = this.context.cheapRanges();
    if (!ranges) return false;
    if (node.kind === 'index') return node.object.type.kind === 'seq' && ranges.isInBounds(node);
    if (node.kind !== 'binary' && node.kind !== 'unary') return false;
    if (node.operator === '**') return false;
    if (node.kind === 'binary' && ['/', '//', '%'].includes(node.operator)) {
      const divisor = ranges.rangeOf(node.right);
      if (divisor.min <= 0n && divisor.max >= 0n) return false;
    }
    return !ranges.mayOverflow(node);
  }

  private isIdleCall(node: Node): boolean {
    if (node.kind !== 'call') return false;
    const effects = this.context.effects();
    return (
      effects.isReadOnly(node.callee) &&
      !effects.mayThrow(node.callee) &&
      !effects.mayNotTerminate(node.callee)
    );
  }
}
