import {
  bindingsOf,
  type Call,
  type ChildMapper,
  type Expr,
  type FunctionDecl,
  mapStmtChildren,
  mayComplete,
  mentionedVariables,
  type NodeId,
  type Program,
  rootOf,
  type Stmt,
  type SymbolId,
  types,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { failureMessages } from '@tenure/interpreter';
import type { Context } from '../context.js';
import { isVariable } from '../queries/values.js';

/** Far deeper than any stack, and yet reached in seconds by a recursion that never ends. */
const roundLimit = 2n ** 31n;

/** Turns a function's calls to itself in tail position into rounds of a loop. */
export function tailCalls(context: Context): Program {
  return context.mapFunctions(
    // A jump would pass by the table of a memoised function.
    ({ callees }, fn) => callees.has(fn.symbol) && !fn.memoize,
    (fn) => new TailCallLoop(fn, context).build(),
  );
}

class TailCallLoop {
  private readonly loop: NodeId;
  private readonly reassignable: ReadonlySet<SymbolId>;
  /** For each variable that is bound to a part of another and never written, that other. */
  private readonly wholes = new Map<SymbolId, SymbolId | undefined>();
  private readonly jumps: Call[] = [];
  private rounds: SymbolId | undefined;

  constructor(
    private readonly fn: FunctionDecl,
    private readonly context: Context,
  ) {
    this.loop = context.builder.nextId();
    this.reassignable = reassignableParameters(fn, context);
    const written = writtenVariables(fn.body, context.env);
    walk(fn.body, (node) => {
      const whole = node.kind === 'match' ? node.subject : node.kind === 'let' ? node.value : null;
      for (const part of whole ? bindingsOf(node) : []) {
        if (whole && !written.has(part)) this.wholes.set(part, rootOf(whole));
      }
    });
  }

  build(): FunctionDecl {
    const { fn, context } = this;
    const { builder, env } = context;
    const round = this.block(fn.body, fn.result.kind === 'unit');
    if (this.rounds === undefined) return fn;
    for (const call of this.jumps)
      context.note(call.span, `this call of ${context.quote(fn.symbol)} is a loop's next round`);
    builder.at(fn.span);
    const body = mayComplete(round, env) ? [...round, builder.return()] : round;
    const loop = builder.node({ kind: 'while', condition: builder.bool(true), body }, this.loop);
    return { ...fn, body: [builder.let(this.rounds, builder.int(0)), loop] };
  }

  /** `isLast` says that the function returns nothing as soon as `body` completes. */
  private block(body: readonly Stmt[], isLast: boolean): readonly Stmt[] {
    const result: Stmt[] = [];
    for (const [position, stmt] of body.entries()) {
      const next = body[position + 1];
      const returnsNext = next ? next.kind === 'return' && next.value === null : isLast;
      const jump =
        stmt.kind === 'return' || (stmt.kind === 'evaluate' && returnsNext)
          ? this.returning(stmt.value)
          : undefined;
      if (jump) return [...result, ...jump];
      const passesOn = stmt.kind === 'if' || stmt.kind === 'match' || stmt.kind === 'block';
      const mapper: ChildMapper = {
        expr: (expr) => expr,
        block: (inner) => this.block(inner, returnsNext && passesOn),
      };
      result.push(mapStmtChildren(stmt, mapper));
    }
    return result;
  }

  /** What stands for `return value`, if a tail call is among its outcomes. */
  private returning(value: Expr | null): readonly Stmt[] | undefined {
    const { builder } = this.context;
    if (value?.kind === 'call') return this.canJump(value) ? this.jump(value) : undefined;
    if (value?.kind !== 'conditional') return undefined;
    const then = this.returning(value.whenTrue);
    const otherwise = this.returning(value.whenFalse);
    if (!then && !otherwise) return undefined;
    builder.at(value.span);
    return [
      builder.if(
        value.condition,
        then ?? [builder.return(value.whenTrue)],
        otherwise ?? [builder.return(value.whenFalse)],
      ),
    ];
  }

  private canJump(call: Call): boolean {
    return (
      call.callee === this.fn.symbol &&
      writtenVariables(call.args, this.context.env).size === 0 &&
      this.fn.params.every(
        ({ symbol, mutable }, i) =>
          isVariable(call.args[i], symbol) ||
          this.reassignable.has(symbol) ||
          (!mutable && this.isPartOf(symbol, call.args[i])),
      )
    );
  }

  /** A parameter that steps into its own value, such as down a tree, can go on borrowing it. */
  private isPartOf(param: SymbolId, arg: Expr | undefined): boolean {
    let root = arg && rootOf(arg);
    while (root !== undefined && root !== param) root = this.wholes.get(root);
    return root === param;
  }

  private jump(call: Call): Stmt[] {
    const builder = this.context.builder.at(call.span);
    const now: Stmt[] = [];
    const deferred: Stmt[] = [];
    this.fn.params.forEach(({ symbol }, position) => {
      const arg = call.args[position];
      if (!arg || isVariable(arg, symbol)) return;
      if (mentionedVariables(call.args.slice(position + 1)).has(symbol)) {
        const saved = builder.temporary(`next_${builder.info(symbol).name}`, arg);
        now.push(saved);
        deferred.push(builder.assign(builder.variable(symbol), builder.variable(saved.symbol)));
      } else now.push(builder.assign(builder.variable(symbol), arg));
    });
    this.jumps.push(call);

    const rounds = (this.rounds ??= builder.declare('depth', types.int, 'temporary'));
    const count = (): Expr => builder.variable(rounds);
    return [
      ...now,
      ...deferred,
      builder.if(builder.binary('>=', count(), builder.int(roundLimit)), [
        builder.evaluate(builder.builtin('fail', [builder.text(failureMessages.tooDeep)])),
      ]),
      builder.assign(count(), builder.binary('+', count(), builder.int(1))),
      builder.node({ kind: 'continue', target: this.loop }),
    ];
  }
}

/**
 * The parameters that can take a new value at no cost. Assigning to one makes the function own it,
 * which would add a copy to every call of a function that otherwise only looks at it.
 */
function reassignableParameters(fn: FunctionDecl, { env }: Context): Set<SymbolId> {
  const owned = writtenVariables(fn.body, env);
  walk(fn.body, (node) => {
    if (node.kind === 'return' && node.value?.kind === 'variable') owned.add(node.value.symbol);
  });
  const free = fn.params.filter(
    ({ symbol, mutable, rest }) =>
      !mutable && !rest && (env.isCopy(env.lookup(symbol)) || owned.has(symbol)),
  );
  return new Set(free.map(({ symbol }) => symbol));
}
