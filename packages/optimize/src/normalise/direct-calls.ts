import {
  type Closure,
  type Expr,
  type FunctionDecl,
  type Invoke,
  type Let,
  type NodeId,
  type Program,
  Rewriter,
  type Stmt,
  type SymbolId,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import type { Context } from '../context.js';
import { countMentions } from '../queries/mentions.js';
import { outlineOf } from '../queries/outline.js';
import { isInert, isVariable } from '../queries/values.js';

/** A closure that its variable does nothing with but call, and what is passed for its captures. */
interface LocalClosure {
  readonly function: SymbolId;
  readonly captured: readonly SymbolId[];
}

/**
 * Replaces a call of a function value that has one target by a call of a named function.
 * A closure becomes such a function if it captures nothing, or if it never leaves its variable,
 * so that each call can pass the captures along.
 */
export function directCalls(context: Context): Program {
  const holders = context.program.functions.filter((fn) => {
    const { selfContained, kinds } = outlineOf(fn, context.env);
    return selfContained && (kinds.has('invoke') || kinds.has('closure'));
  });
  return holders.length === 0 ? context.program : new Lifter(holders, context).run();
}

class Lifter {
  private readonly locals = new Map<SymbolId, LocalClosure>();
  /** The other calls that have one target. */
  private readonly targets = new Map<NodeId, SymbolId>();
  private readonly lifted: FunctionDecl[] = [];
  private readonly names: Set<string>;

  constructor(
    private readonly holders: readonly FunctionDecl[],
    private readonly context: Context,
  ) {
    this.names = new Set(context.program.functions.map((fn) => context.env.nameOf(fn.symbol)));
  }

  run(): Program {
    for (const fn of this.holders) this.findLocals(fn);
    this.findTargets();
    const called = new Set(this.targets.values());
    const rewriter = new Rewriter({
      expr: (expr) => {
        if (expr.kind === 'invoke') return this.call(expr);
        if (expr.kind !== 'closure' || !called.has(expr.function.symbol)) return expr;
        this.lift(expr, 'closure');
        return this.context.builder.at(expr.span).variable(expr.function.symbol);
      },
      stmt: (stmt) => (stmt.kind === 'let' ? this.binding(stmt) : stmt),
    });
    const holders = new Set(this.holders);
    const program = this.context.mapFunctions(
      (_, fn) => holders.has(fn),
      (fn) => rewriter.function(fn),
    );
    if (this.lifted.length === 0) return program;
    return { ...program, functions: [...program.functions, ...this.lifted] };
  }

  private findLocals(fn: FunctionDecl): void {
    const { builder, env } = this.context;
    const code = this.context.codeOf(fn);
    const mentions = countMentions(code);
    const unstable = writtenVariables(code, env);
    const calls = new Map<SymbolId, number>();
    const bindings: [SymbolId, Closure][] = [];
    walk(code, (node) => {
      if (node.kind === 'let' && node.value?.kind === 'closure')
        bindings.push([node.symbol, node.value]);
      if (node.kind === 'variable' && node.intent === 'give') unstable.add(node.symbol);
      if (node.kind === 'invoke' && node.callee.kind === 'variable')
        calls.set(node.callee.symbol, (calls.get(node.callee.symbol) ?? 0) + 1);
    });

    const stableVariable = (value: Expr): SymbolId | undefined =>
      value.kind === 'variable' && !unstable.has(value.symbol) ? value.symbol : undefined;
    for (const [symbol, closure] of bindings) {
      if (!calls.has(symbol) || calls.get(symbol) !== mentions.get(symbol)) continue;
      // A variable that never changes is as good as its snapshot; any other needs a new one.
      const captured = closure.captures.map(
        (capture) =>
          stableVariable(capture.value) ??
          builder.declare(env.nameOf(capture.symbol), capture.value.type, 'local', closure.span),
      );
      this.locals.set(symbol, { function: closure.function.symbol, captured });
    }
  }

  private findTargets(): void {
    const { program, env, overflow } = this.context;
    const invokes: Invoke[] = [];
    const nameable = new Set(program.functions.map((fn) => fn.symbol));
    walk(
      this.holders.flatMap((fn) => this.context.codeOf(fn)),
      (node) => {
        if (node.kind === 'closure' && node.captures.length === 0)
          nameable.add(node.function.symbol);
        if (node.kind !== 'invoke' || this.localOf(node)) return;
        if (isInert(node.callee, env, overflow)) invokes.push(node);
      },
    );
    if (invokes.length === 0) return;
    const graph = CallGraph.build(program);
    for (const invoke of invokes) {
      const { targets, unresolved } = graph.targetsOf(invoke);
      const [target] = targets;
      if (!unresolved && targets.length === 1 && target !== undefined && nameable.has(target))
        this.targets.set(invoke.id, target);
    }
  }

  private localOf({ callee }: Invoke): LocalClosure | undefined {
    return callee.kind === 'variable' ? this.locals.get(callee.symbol) : undefined;
  }

  private call(invoke: Invoke): Expr {
    const local = this.localOf(invoke);
    const target = local?.function ?? this.targets.get(invoke.id);
    if (target === undefined) return invoke;
    this.context.note(invoke.span, 'this call has one possible target, and calls it directly');
    const builder = this.context.builder.at(invoke.span);
    const captured = local?.captured.map((symbol) => builder.variable(symbol)) ?? [];
    const args = [...invoke.args, ...captured];
    return builder.node({ ...invoke, kind: 'call', callee: target, args }, invoke.id);
  }

  private binding(stmt: Let): Stmt | readonly Stmt[] {
    const local = this.locals.get(stmt.symbol);
    if (!local || stmt.value?.kind !== 'closure') return stmt;
    const builder = this.context.builder.at(stmt.span);
    const { captures } = stmt.value;
    this.lift(stmt.value, builder.info(stmt.symbol).name);
    return local.captured.flatMap((symbol, position) => {
      const value = captures[position]?.value;
      return !value || isVariable(value, symbol) ? [] : [builder.let(symbol, value)];
    });
  }

  private lift({ function: fn, captures }: Closure, wantedName: string): void {
    const { builder } = this.context;
    let name = wantedName;
    if (this.names.has(name)) name += `_${this.lifted.length + 1}`;
    this.names.add(name);
    builder.redeclare(fn.symbol, { name });
    for (const { symbol } of captures) builder.redeclare(symbol, { kind: 'parameter' });
    const params = [...fn.params, ...captures.map(({ symbol }) => ({ symbol, mutable: false }))];
    this.lifted.push({ ...builder.function(fn.symbol, params, fn.result, fn.body), span: fn.span });
  }
}
