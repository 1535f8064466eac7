/**
 * A function that returns its own parameter on every path needs neither take it nor give it back:
 *
 *     To sift (xs) -> Seq:              To sift (mutable xs):
 *         Let result be xs.       =>        …xs…
 *         …result… Return result.
 *     Set heap to sift(heap).           sift(heap).
 */
import {
  allFunctions,
  Builder,
  type Call,
  concurrencyOf,
  defined,
  type Expr,
  foreignCodeOf,
  type FunctionDecl,
  type Let,
  mapStmtChildren,
  mentionedVariables,
  placeOf,
  type Program,
  Rewriter,
  rootOf,
  sameType,
  type Stmt,
  type SymbolId,
  TypeEnv,
  types,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { isLoud, isSamePlace, isSubscripted } from '../places.js';
import { Spread } from '../spread.js';
import { rename } from './rename.js';

export interface InPlace {
  readonly program: Program;
  /** The parameters that became `mutable`. */
  readonly params: ReadonlySet<SymbolId>;
}

interface Candidate {
  readonly position: number;
  /** The body, in which a variable that only took the parameter over has become the parameter. */
  readonly body: readonly Stmt[];
  /** The calls whose result it returns. Each must pass the parameter on, and work in place too. */
  readonly delegates: readonly Call[];
}

export function workInPlace(program: Program): InPlace {
  const candidates = findCandidates(program);
  if (candidates.size === 0) return { program, params: new Set() };
  const builder = new Builder(program);
  const calls = new CallRewriter(builder, TypeEnv.of(program), candidates);
  const params = new Set<SymbolId>();
  const functions = program.functions.map((fn) => {
    const candidate = candidates.get(fn.symbol);
    if (!candidate) return calls.rewrite(fn);
    const { symbol } = defined(fn.params[candidate.position], 'parameter');
    params.add(symbol);
    const changed = fn.params.map((p) => (p.symbol === symbol ? { ...p, mutable: true } : p));
    const body = withoutResult(candidate.body, symbol, builder);
    return calls.rewrite({ ...fn, ...builder.function(fn.symbol, changed, types.unit, body) });
  });
  return { program: builder.finish({ functions }), params };
}

function findCandidates(program: Program): Map<SymbolId, Candidate> {
  const env = TypeEnv.of(program);
  const foreign = foreignCodeOf(program);
  const candidates = new Map<SymbolId, Candidate>();
  for (const fn of program.functions) {
    if (env.isCopy(fn.result) || fn.result.kind === 'function') continue;
    if (foreign.holders.has(fn.symbol) || foreign.named.has(fn.symbol)) continue;
    if (concurrencyOf(program)?.branches.has(fn.symbol)) continue;
    const [candidate] = fn.params.flatMap((_, position) => asCandidate(fn, position, env) ?? []);
    if (candidate) candidates.set(fn.symbol, candidate);
  }
  if (candidates.size === 0) return candidates;
  for (const fn of allFunctions(program)) {
    walk(fn.body, (node) => {
      const position = node.kind === 'call' ? candidates.get(node.callee)?.position : undefined;
      if (node.kind !== 'call' || position === undefined) return;
      if (!mayEvaluateLast(node, position, env)) candidates.delete(node.callee);
    });
  }
  const delegators = new Spread();
  const failures: SymbolId[] = [];
  for (const [symbol, { position, delegates }] of candidates) {
    const param = env.functionOf(symbol)?.params[position]?.symbol;
    for (const call of delegates) {
      const arg = call.args[candidates.get(call.callee)?.position ?? -1];
      if (arg?.kind === 'variable' && arg.symbol === param) delegators.connect(call.callee, symbol);
      else failures.push(symbol);
    }
  }
  for (const symbol of delegators.from(failures)) candidates.delete(symbol);
  return candidates;
}

function asCandidate(fn: FunctionDecl, position: number, env: TypeEnv): Candidate | undefined {
  const { symbol, mutable } = defined(fn.params[position], 'parameter');
  if (mutable || !sameType(env.lookup(symbol), fn.result)) return undefined;
  const body = mergeSuccessor(fn.body, symbol);
  const results: Expr[] = [];
  walk(body, (node) => {
    if (node.kind === 'return' && node.value) results.push(node.value);
  });
  const delegates = results.filter((result) => result.kind === 'call');
  const own = results.filter((result) => result.kind === 'variable' && result.symbol === symbol);
  if (own.length + delegates.length < results.length) return undefined;
  return { position, body, delegates };
}

/** Drops `Let result be param` if the parameter is not named again, and uses the parameter. */
function mergeSuccessor(body: readonly Stmt[], param: SymbolId): readonly Stmt[] {
  const at = body.findLastIndex((stmt) => mentionedVariables(stmt).has(param));
  const stmt = body[at];
  if (stmt?.kind !== 'let' || stmt.value?.kind !== 'variable') return body;
  return [...body.slice(0, at), ...rename(body.slice(at + 1), new Map([[stmt.symbol, param]]))];
}

/** Whether nobody can tell if the argument at `position` is read after the others. */
function mayEvaluateLast(call: Call, position: number, env: TypeEnv): boolean {
  const arg = defined(call.args[position], 'argument');
  const others = call.args.filter((other) => other !== arg);
  const root = rootOf(arg);
  if (call.args.some((other, i) => env.mutatesArgument(call, i) && rootOf(other) === root))
    return false;
  if (writtenVariables(call.args, env).size > 0) return false;
  const place = placeOf(arg);
  return (
    (place !== undefined && !isSubscripted(place.path)) ||
    !isLoud(call.args, env) ||
    others.every(isAtom)
  );
}

function isAtom(expr: Expr): boolean {
  return expr.kind === 'literal' || expr.kind === 'variable';
}

function withoutResult(body: readonly Stmt[], param: SymbolId, builder: Builder): readonly Stmt[] {
  const rewrite = (stmts: readonly Stmt[]): readonly Stmt[] =>
    stmts.flatMap((stmt) => {
      if (stmt.kind !== 'return')
        return mapStmtChildren(stmt, { expr: (expr) => expr, block: rewrite });
      const leave = { ...stmt, value: null };
      if (stmt.value?.kind !== 'call') return leave;
      return [builder.at(stmt.span).assign(builder.variable(param), stmt.value), leave];
    });
  return rewrite(body);
}

class CallRewriter {
  constructor(
    private readonly builder: Builder,
    private readonly env: TypeEnv,
    private readonly candidates: ReadonlyMap<SymbolId, Candidate>,
  ) {}

  rewrite(fn: FunctionDecl): FunctionDecl {
    const updated = new Rewriter({ stmt: (stmt) => this.update(stmt) }).function(fn);
    return new Rewriter({ expr: (expr) => this.throughTemporary(expr) }).function(updated);
  }

  /** `x = f(x)` is `f(x)`. */
  private update(stmt: Stmt): Stmt {
    if (stmt.kind !== 'assign' || stmt.value.kind !== 'call') return stmt;
    const arg = stmt.value.args[this.candidates.get(stmt.value.callee)?.position ?? -1];
    if (!arg || !isSamePlace(stmt.target, arg, this.env) || rootOf(arg) === undefined) return stmt;
    if (writtenVariables(stmt.value, this.env).size > 0) return stmt;
    return this.builder.at(stmt.span).evaluate({ ...stmt.value, type: types.unit });
  }

  /** Any other call works on a temporary. That is bound last, so that its source can be moved. */
  private throughTemporary(expr: Expr): Expr {
    if (expr.kind !== 'call' || expr.type.kind === 'unit') return expr;
    const position = this.candidates.get(expr.callee)?.position;
    if (position === undefined) return expr;
    const builder = this.builder.at(expr.span);
    const subject = defined(expr.args[position], 'argument');
    const shared = mentionedVariables(subject);
    const updated = builder.temporary('updated', subject);
    const before: Let[] = [];
    const args = expr.args.map((arg, i) => {
      if (arg === subject) return builder.variable(updated.symbol);
      const stays = arg.kind === 'literal' || (arg.kind === 'variable' && !shared.has(arg.symbol));
      if (stays || this.env.mutatesArgument(expr, i)) return arg;
      const binding = builder.temporary('argument', arg);
      before.push(binding);
      return builder.variable(binding.symbol);
    });
    const call = builder.evaluate({ ...expr, args, type: types.unit });
    return builder.sequence([...before, updated, call], builder.variable(updated.symbol));
  }
}
