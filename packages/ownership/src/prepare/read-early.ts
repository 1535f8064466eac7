/**
 * A value that is copied only so that a few numbers can be read from it later can move, if those are
 * read first:
 *
 *     Let next be state.                            Let value be state's turn.
 *     Set next's turn to state's turn + 1.    =>    Let next be state.
 *                                                   Set next's turn to value + 1.
 */
import {
  bindingsOf,
  Builder,
  childrenOf,
  type Expr,
  type Let,
  mentionedVariables,
  type Node,
  type NodeId,
  placeOf,
  type Program,
  Rewriter,
  rootOf,
  someNode,
  type Stmt,
  subscriptsOf,
  type SymbolId,
  TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { isLoud, isRepeatable, isSubscripted } from '../places.js';

/** The most statements that a read moves past, which keeps this linear. */
const longestMove = 40;

/** `copies` are the reads that a plan has to copy. Returns the same program if this avoids none. */
export function readEarly(program: Program, copies: ReadonlySet<NodeId>): Program {
  if (copies.size === 0) return program;
  const builder = new Builder(program);
  const reader = new EarlyReader(builder, TypeEnv.of(program), copies);
  const rewriter = new Rewriter({ block: (body) => reader.block(body) });
  const functions = program.functions.map((fn) => rewriter.function(fn));
  return functions.every((fn, i) => fn === program.functions[i])
    ? program
    : builder.finish({ functions });
}

/** Bindings for the reads, and the statements that they were taken from. */
type Hoisted = readonly [reads: readonly Let[], rest: readonly Stmt[]];

class EarlyReader {
  constructor(
    private readonly builder: Builder,
    private readonly env: TypeEnv,
    private readonly copies: ReadonlySet<NodeId>,
  ) {}

  block(body: readonly Stmt[]): readonly Stmt[] {
    let changed: Stmt[] | undefined;
    for (let at = body.length - 1; at >= 0; at--) {
      const stmt = body[at];
      const source = stmt && this.copiedBy(stmt);
      if (!stmt || source === undefined) continue;
      const rest = (changed ?? body).slice(at + 1, at + 1 + longestMove);
      const replacement = this.sparingSource(stmt, source, rest) ?? this.sparingCopy(stmt, rest);
      if (replacement) (changed ??= [...body]).splice(at, rest.length + 1, ...replacement);
    }
    return changed ?? body;
  }

  private copiedBy(stmt: Stmt): SymbolId | undefined {
    let source: SymbolId | undefined;
    if (isSimple(stmt)) {
      walk(stmt, (node) => {
        if ('type' in node && this.copies.has(node.id)) source ??= rootOf(node);
      });
    }
    return source;
  }

  /** Finishes with the source before `stmt`, which can then move it. */
  private sparingSource(stmt: Stmt, source: SymbolId, rest: readonly Stmt[]): Stmt[] | undefined {
    const needsIt = (other: Stmt): boolean =>
      stmt.kind !== 'let' ||
      stmt.value?.kind !== 'variable' ||
      mentionedVariables(other).has(stmt.symbol) ||
      writtenVariables(other, this.env).has(source);
    // A plain `let` waits until it is needed, so that the subscripts of the reads are known by then.
    const wait = Math.max(0, rest.findIndex(needsIt));
    const hoisted = this.hoist(source, [stmt], rest.slice(wait));
    return hoisted && [...rest.slice(0, wait), ...hoisted[0], stmt, ...hoisted[1]];
  }

  /** Finishes with the variable that `stmt` declares right away, so that it can borrow. */
  private sparingCopy(stmt: Stmt, rest: readonly Stmt[]): Stmt[] | undefined {
    if (stmt.kind !== 'let' || !stmt.value || !this.copies.has(stmt.value.id)) return undefined;
    const hoisted = this.hoist(stmt.symbol, [], rest);
    return hoisted && [stmt, ...hoisted[0], ...hoisted[1]];
  }

  /** Moves every use of a variable's value in `rest` to before `passed`, if all can be moved. */
  private hoist(
    variable: SymbolId,
    passed: readonly Stmt[],
    rest: readonly Stmt[],
  ): Hoisted | undefined {
    const { builder, env } = this;
    const unsettled = new Set<SymbolId>();
    let mayFailEarly = true;
    const pass = (stmt: Stmt): void => {
      for (const symbol of writtenVariables(stmt, env)) unsettled.add(symbol);
      walk(stmt, (node) => {
        if (!('type' in node)) for (const symbol of bindingsOf(node)) unsettled.add(symbol);
      });
      mayFailEarly &&=
        isSimple(stmt) &&
        !isLoud(stmt, env) &&
        !someNode(stmt, ({ kind }) => kind === 'conditional' || kind === 'sequence');
    };
    const reads = new Map<NodeId, Expr>();
    const gather = (node: Node): boolean => {
      if (!('type' in node) || !this.isNumberFrom(node, variable))
        return node.kind === 'variable' ? node.symbol !== variable : childrenOf(node).every(gather);
      const path = placeOf(this.measuredBy(node) ?? node)?.path ?? [];
      const inputs = [...mentionedVariables(subscriptsOf(path))];
      reads.set(node.id, node);
      return (
        !isSubscripted(path) ||
        (mayFailEarly &&
          isRepeatable(node, env) &&
          inputs.every((input) => input === variable || !unsettled.has(input)))
      );
    };
    passed.forEach(pass);
    if (unsettled.has(variable)) return undefined;
    for (const stmt of rest) {
      const isLast = stmt.kind === 'assign' && isVariable(stmt.target, variable);
      const code = isLast ? stmt.value : stmt;
      pass(stmt);
      if (writtenVariables(code, env).has(variable) || !gather(code)) return undefined;
      if (isLast) break;
    }
    if (reads.size === 0) return undefined;
    const bindings = new Map(
      [...reads].map(([id, read]) => [id, builder.at(read.span).temporary('value', read)]),
    );
    const rewriter = new Rewriter({
      expr: (expr) => {
        const binding = bindings.get(expr.id);
        return binding ? builder.at(expr.span).variable(binding.symbol) : expr;
      },
    });
    return [[...bindings.values()], rewriter.block(rest)];
  }

  /** Whether `expr` is a part of `variable` that is free to copy, or the length of a part. */
  private isNumberFrom(expr: Expr, variable: SymbolId): boolean {
    return this.env.isCopy(expr.type) && rootOf(this.measuredBy(expr) ?? expr) === variable;
  }

  private measuredBy(expr: Expr): Expr | undefined {
    const isLength = expr.kind === 'call' && this.env.builtinOf(expr.callee) === 'length';
    return isLength ? expr.args[0] : undefined;
  }
}

function isSimple({ kind }: Stmt): boolean {
  return kind === 'let' || kind === 'assign' || kind === 'evaluate' || kind === 'return';
}

function isVariable(expr: Expr, symbol: SymbolId): boolean {
  return expr.kind === 'variable' && expr.symbol === symbol;
}
