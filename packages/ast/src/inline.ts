import type { Builder } from './builder.js';
import { Cloner } from './clone.js';
import { mayComplete } from './completion.js';
import type { Call, Expr } from './expressions.js';
import { defined } from './invariant.js';
import { isProjection, placeOf, rootOf, writtenVariables } from './place.js';
import type { FunctionDecl, NodeId, SymbolId } from './program.js';
import { mapStmtChildren, Rewriter } from './rewrite.js';
import type { Return, Stmt } from './statements.js';
import type { TypeEnv } from './type-env.js';
import { someNode } from './walk.js';

/** What stands in the place of a `return` of this value. */
type Delivery = (result: Expr) => readonly Stmt[];

/**
 * Puts a function's body in the place of a call. The copy keeps the callee's spans, so a failure
 * still names the callee's line. The callee must hold no closure and no foreign code, and no
 * argument may write a variable.
 */
export class Inliner {
  constructor(
    private readonly builder: Builder,
    private readonly env: TypeEnv,
  ) {}

  /** Statements that run the call, and hand each result to `deliver`. */
  statements(call: Call, callee: FunctionDecl, deliver: Delivery): Stmt[] {
    const [bindings, body] = this.instance(call, callee);
    return [...bindings, ...this.withoutReturns(body, call, deliver)];
  }

  /** An expression that gives what the call gives. */
  expression(call: Call, callee: FunctionDecl): Expr {
    const { builder } = this;
    const [bindings, body] = this.instance(call, callee);
    const last = body.at(-1);
    const rest = body.slice(0, -1);
    const { name } = builder.info(callee.symbol);
    const giving = (statements: readonly Stmt[], value: Expr): Expr =>
      builder
        .at(call.span)
        .sequence(
          [...bindings, ...statements],
          call.intent ? { ...value, intent: call.intent } : value,
        );
    if (last?.kind === 'return' && last.value && !hasReturn(rest)) {
      if (!someNode(last.value, ({ kind }) => !unfailing.has(kind)) && !isProjection(last.value))
        return giving(rest, last.value);
      const result = builder.at(last.span).temporary(name, last.value);
      return giving([...rest, result], builder.at(call.span).variable(result.symbol));
    }
    if (call.type.kind === 'unit') {
      const statements = this.withoutReturns(body, call, (value) => [builder.evaluate(value)]);
      return giving(statements, builder.at(call.span).literal(null, call.type));
    }
    const result = builder.at(call.span).declare(name, call.type, 'temporary');
    const declaration = builder.let(result, null);
    const statements = this.withoutReturns(body, call, (value) => [
      builder.assign(builder.variable(result), value),
    ]);
    return giving([declaration, ...statements], builder.at(call.span).variable(result));
  }

  /** The bindings of the arguments that need one, and a copy of the body that uses them. */
  private instance(call: Call, callee: FunctionDecl): [Stmt[], readonly Stmt[]] {
    const { builder, env } = this;
    const written = writtenVariables(callee.body, env);
    const mutated = writtenVariables(call, env);
    const bindings: Stmt[] = [];
    const isSteady = (arg: Expr): boolean => {
      if (arg.kind === 'literal') return env.isCopy(arg.type);
      const place = placeOf(arg);
      if (!place || arg.intent || mutated.has(place.root)) return false;
      return builder.info(place.root).kind !== 'function' && place.path.every(isField);
    };
    const bound = (name: string, value: Expr): Expr => {
      const binding = builder.at(value.span).temporary(name, value);
      bindings.push(binding);
      return builder.variable(binding.symbol);
    };
    const pinned = (place: Expr): Expr => {
      if (!isProjection(place)) return place;
      const object = pinned(place.object);
      if (place.kind !== 'index' || isSteady(place.index)) return { ...place, object };
      return { ...place, object, index: bound('position', place.index) };
    };

    const substitutes = new Map<SymbolId, Expr>();
    const elements: Expr[] = [];
    callee.params.forEach(({ symbol, mutable }, position) => {
      const arg = defined(call.args[position], 'argument');
      const stays = !written.has(symbol) && isSteady(arg);
      const { name } = builder.info(symbol);
      const substitute = mutable ? pinned(arg) : stays ? arg : bound(name, arg);
      substitutes.set(symbol, substitute);
      if (mutable && !placeOf(arg)?.path.every(isField)) elements.push(substitute);
    });
    // A missing element has to fail as the call starts, and on its line.
    for (const element of elements)
      bindings.push(builder.at(call.span).evaluate(new Cloner(builder).expr(element)));

    const body = new Rewriter({
      expr: (expr) => {
        const substitute = expr.kind === 'variable' ? substitutes.get(expr.symbol) : undefined;
        if (!substitute) return expr;
        const copy = { ...new Cloner(builder).expr(substitute), span: expr.span };
        return expr.intent && rootOf(copy) !== undefined ? { ...copy, intent: expr.intent } : copy;
      },
    }).block(new Cloner(builder).block(callee.body));
    return [bindings, body];
  }

  /** It needs a block to break out of only where branches alone cannot say the same. */
  private withoutReturns(body: readonly Stmt[], call: Call, deliver: Delivery): readonly Stmt[] {
    const { builder, env } = this;
    let target: NodeId | undefined;
    const leaving = ({ value, span }: Return, isLast: boolean): Stmt[] => {
      builder.at(span);
      const delivery = value ? deliver(value) : [];
      if (isLast) return [...delivery];
      return [...delivery, builder.node({ kind: 'break', target: (target ??= builder.nextId()) })];
    };
    const rewrite = (block: readonly Stmt[], endsCall: boolean): readonly Stmt[] => {
      const at = block.findIndex(hasReturn);
      const stmt = block[at];
      if (!stmt) return block;
      const [before, after] = [block.slice(0, at), block.slice(at + 1)];
      if (stmt.kind === 'return') return [...before, ...leaving(stmt, endsCall)];
      if (stmt.kind === 'if' && after.length > 0) {
        if (!mayComplete(stmt.then, env))
          return rewrite(
            [...before, { ...stmt, otherwise: [...stmt.otherwise, ...after] }],
            endsCall,
          );
        if (!mayComplete(stmt.otherwise, env))
          return rewrite([...before, { ...stmt, then: [...stmt.then, ...after] }], endsCall);
      }
      const passesOn =
        endsCall && after.length === 0 && (stmt.kind === 'if' || stmt.kind === 'match');
      const rebuilt = mapStmtChildren(stmt, {
        expr: (expr) => expr,
        block: (inner) => rewrite(inner, passesOn),
      });
      return [...before, rebuilt, ...rewrite(after, endsCall)];
    };
    const rewritten = rewrite(body, true);
    if (target === undefined) return rewritten;
    return [builder.at(call.span).node({ kind: 'block', region: null, body: rewritten }, target)];
  }
}

/** The kinds of expression that cannot fail, and so need no line of their own. */
const unfailing: ReadonlySet<string> = new Set(['literal', 'variable', 'field', 'record']);

function isField({ kind }: Expr): boolean {
  return kind === 'field';
}

function hasReturn(code: Stmt | readonly Stmt[]): boolean {
  return someNode(code, ({ kind }) => kind === 'return');
}
