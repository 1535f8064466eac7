/**
 * A function that only chooses among its parameters and their parts would have to copy its choice.
 * With its body in place of each call, the caller can borrow, move or take that choice:
 *
 *     To rowAt (rows, k):                         let part
 *         If rows contains k: Return rows[k].     block { if rows contains k { part = rows[k]; break }
 *         Return [].                                      part = [] }
 */
import {
  allFunctions,
  Builder,
  type Call,
  Cloner,
  defined,
  type Expr,
  type FunctionDecl,
  mentionedVariables,
  type Node,
  type NodeId,
  placeOf,
  type Program,
  Rewriter,
  rootOf,
  sameExpr,
  someNode,
  type Stmt,
  type SymbolId,
  TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { isCharacter, isStatic } from '../places.js';
import { Derivation } from './derivation.js';

const mostNodes = 80;

export function inlineLookups(program: Program): Program {
  const env = TypeEnv.of(program);
  const lookups = new Map(
    program.functions.filter((fn) => isLookup(fn, env)).map((fn) => [fn.symbol, fn]),
  );
  if (lookups.size === 0) return program;
  const calls = new Set<NodeId>();
  for (const fn of allFunctions(program)) {
    walk(fn.body, (node) => {
      if (node.kind !== 'call' || !lookups.has(node.callee)) return;
      if (writtenVariables(node, env).size === 0) calls.add(node.id);
    });
  }
  const builder = new Builder(program);
  const inliner = new Inliner(builder, env, lookups, calls);
  return builder.finish({ functions: program.functions.map((fn) => inliner.rewrite(fn)) });
}

function isLookup(fn: FunctionDecl, env: TypeEnv): boolean {
  const { params, result, body } = fn;
  if (env.isCopy(result) || result.kind === 'function' || params.some(({ mutable }) => mutable))
    return false;
  let size = 0;
  if (someNode(body, (node) => ++size > mostNodes || doesMore(node, fn, env))) return false;
  const results: Expr[] = [];
  walk(body, (node) => {
    if (node.kind === 'return' && node.value) results.push(node.value);
  });
  const derivation = new Derivation(fn, env);
  const isCostly = (symbol: SymbolId): boolean => !env.isCopy(env.lookup(symbol));
  const isChoice = (value: Expr): boolean => {
    const root = isCharacter(value) ? undefined : rootOf(value);
    return root !== undefined && params.some(({ symbol }) => derivation.lends(symbol, root));
  };
  const isDefault = (value: Expr): boolean => ![...mentionedVariables(value)].some(isCostly);
  return results.some(isChoice) && results.every((value) => isChoice(value) || isDefault(value));
}

function doesMore(node: Node, fn: FunctionDecl, env: TypeEnv): boolean {
  if (node.kind === 'assign') return node.target.kind !== 'variable';
  if (node.kind !== 'call') return node.kind === 'closure' || node.kind === 'opaque';
  return node.callee === fn.symbol || node.args.some((_, i) => env.mutatesArgument(node, i));
}

class Inliner {
  constructor(
    private readonly builder: Builder,
    private readonly env: TypeEnv,
    private readonly lookups: ReadonlyMap<SymbolId, FunctionDecl>,
    private readonly calls: ReadonlySet<NodeId>,
  ) {}

  rewrite(fn: FunctionDecl): FunctionDecl {
    const assigned = new Rewriter({ stmt: (stmt) => this.intoVariable(stmt) }).function(fn);
    return new Rewriter({ expr: (expr) => this.intoTemporary(expr) }).function(assigned);
  }

  private isInlined(expr: Expr): expr is Call {
    return expr.kind === 'call' && this.calls.has(expr.id);
  }

  /** In `x = f(…)` each `return` assigns `x`, which can then go on borrowing as a cursor does. */
  private intoVariable(stmt: Stmt): Stmt | readonly Stmt[] {
    if (stmt.kind !== 'assign' || stmt.target.kind !== 'variable' || !this.isInlined(stmt.value))
      return stmt;
    const { symbol } = stmt.target;
    return this.expansion(stmt.value, (value) => this.store(symbol, value));
  }

  private intoTemporary(expr: Expr): Expr {
    if (!this.isInlined(expr)) return expr;
    const builder = this.builder.at(expr.span);
    const part = builder.declare('part', expr.type, 'temporary');
    const declarations = [builder.let(part, null)];
    const body = this.expansion(expr, (value) => {
      if (placeOf(value) || isStatic(value)) return this.store(part, value);
      // A default that is made on the spot has to outlive the block, for `part` to borrow it.
      const made = builder.declare('fallback', expr.type, 'temporary');
      declarations.unshift(builder.let(made, null));
      return [...this.store(made, value), ...this.store(part, builder.variable(made))];
    });
    const value = builder.at(expr.span).variable(part);
    return builder.sequence(
      [...declarations, ...body],
      expr.intent ? { ...value, intent: expr.intent } : value,
    );
  }

  private store(symbol: SymbolId, value: Expr): Stmt[] {
    const target = this.builder.variable(symbol);
    return sameExpr(target, value) ? [] : [this.builder.assign(target, value)];
  }

  private expansion(call: Call, deliver: (result: Expr) => readonly Stmt[]): Stmt[] {
    const { builder } = this;
    const lookup = defined(this.lookups.get(call.callee), 'lookup');
    const written = writtenVariables(lookup.body, this.env);
    const bindings: Stmt[] = [];
    const renames = call.args.map((arg, position): [SymbolId, SymbolId] => {
      const { symbol } = defined(lookup.params[position], 'parameter');
      if (arg.kind === 'variable' && !written.has(symbol)) return [symbol, arg.symbol];
      const binding = builder.at(arg.span).temporary(builder.info(symbol).name, arg);
      bindings.push(binding);
      return [symbol, binding.symbol];
    });
    const target = builder.nextId();
    const body = new Rewriter({
      stmt: (stmt) => {
        if (stmt.kind !== 'return') return stmt;
        const leave = builder.at(stmt.span).node({ kind: 'break', target });
        return [...deliver(defined(stmt.value, 'result')), leave];
      },
    }).block(new Cloner(builder, renames).block(lookup.body));
    const block = builder.at(call.span).node({ kind: 'block', region: null, body }, target);
    return [...bindings, block];
  }
}
