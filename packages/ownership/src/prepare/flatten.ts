/**
 * Rewrites a program so that Rust's order of evaluation, and its rules for borrows, agree with the
 * core tree's. Afterwards:
 *
 * - no operand writes a variable, or is a closure: each is a `let` of its own;
 * - a named function that is used as a value is wrapped in a closure;
 * - every projection starts at a variable;
 * - no operand names a variable that an earlier one may move, or that another one mutates, so
 *   `append(xs, length(xs))` is `let n = length(xs); append(xs, n)`, and `xs` can move;
 * - a `sequence` stands only where it must: in a `conditional`'s branch or a loop's condition;
 * - no statement follows one that cannot complete.
 *
 * So each conflict that remains is between named variables, where the borrow checker sees it.
 */
import {
  type Assign,
  baseOf,
  Builder,
  childrenOf,
  defined,
  type Expr,
  type FunctionDecl,
  isProjection,
  mapExprChildren,
  mapStmtChildren,
  mayComplete,
  mentionedVariables,
  pathOf,
  type Program,
  rootOf,
  type Stmt,
  subscriptsOf,
  type SymbolId,
  TypeEnv,
  type Variable,
  writtenVariables,
} from '@tenure/ast';
import { type Role, roleOfOperand } from '../operands.js';
import { costlyPlaceOf, isCharacter } from '../places.js';
import { consumedVariables, type Ordering, Scheduler, type Slot } from './schedule.js';
import { Derivation } from './derivation.js';

export function flatten(program: Program, ordering: Ordering): Program {
  const builder = new Builder(program);
  const env = TypeEnv.of(program);
  return builder.finish({
    functions: program.functions.map((fn) => new Flattener(builder, env, fn, ordering).run()),
  });
}

class Flattener {
  private readonly derivation: Derivation;
  private readonly scheduler: Scheduler;

  constructor(
    private readonly builder: Builder,
    private readonly env: TypeEnv,
    private readonly fn: FunctionDecl,
    private readonly ordering: Ordering,
  ) {
    this.derivation = new Derivation(fn, env);
    this.scheduler = new Scheduler(builder, env, this.derivation, ordering);
  }

  run(): FunctionDecl {
    return { ...this.fn, body: this.block(this.fn.body) };
  }

  private block(body: readonly Stmt[]): Stmt[] {
    const out: Stmt[] = [];
    for (const stmt of body) {
      out.push(this.stmt(stmt, out));
      if (stmt !== body.at(-1) && !mayComplete([stmt], this.env)) break;
    }
    return out;
  }

  private stmt(stmt: Stmt, out: Stmt[]): Stmt {
    switch (stmt.kind) {
      case 'assign':
        return this.assign(stmt, out);
      case 'if': {
        const condition = this.lift(this.undecided(stmt.condition), out);
        return {
          ...stmt,
          condition,
          then: this.block(stmt.then),
          otherwise: this.block(stmt.otherwise),
        };
      }
      case 'while': {
        const isEndless = isBool(stmt.condition, true);
        const condition = isEndless
          ? stmt.condition
          : this.enclosed(this.undecided(stmt.condition));
        return { ...stmt, condition, body: this.block(stmt.body) };
      }
      case 'forRange': {
        const [from, to] = [this.slot(stmt.from, 'look'), this.slot(stmt.to, 'look')];
        this.scheduler.schedule([from, to], out);
        return { ...stmt, from: from.expr, to: to.expr, body: this.block(stmt.body) };
      }
      default:
        return mapStmtChildren(stmt, {
          expr: (expr) => this.lift(expr, out),
          block: (body) => this.block(body),
        });
    }
  }

  private assign(stmt: Assign, out: Stmt[]): Stmt {
    const { target } = stmt;
    const value = this.slot(stmt.value, 'consume');
    if (target.kind === 'index' && target.object.type.kind === 'map') {
      // In Rust this is a call: `map.set(key, value)`.
      const [map, key] = [this.slot(target.object, 'mutate'), this.slot(target.index, 'consume')];
      this.scheduler.schedule([map, key, value], out);
      return {
        ...stmt,
        target: { ...target, object: map.expr, index: key.expr },
        value: value.expr,
      };
    }
    // Rust evaluates the value before the target's subscripts.
    const overtaken = (subscript: Expr): boolean => {
      const written = writtenVariables(stmt.value, this.env);
      const consumed = consumedVariables(stmt.value, this.env);
      const moved = costlyPlaceOf(value.expr, this.env)?.root;
      const isDisturbed = (symbol: SymbolId): boolean =>
        written.has(symbol) || consumed.has(symbol) || symbol === moved;
      if ([...mentionedVariables(subscript)].some(isDisturbed)) return true;
      return subscript.kind !== 'variable' && this.scheduler.keepsTurn([subscript, stmt.value]);
    };
    const place = this.place(target, 'mutate', out, overtaken);
    out.push(...value.before);
    return { ...stmt, target: place, value: value.expr };
  }

  /**
   * Spells a constant in a condition as `constant == true`. rustc checks the branch that a constant
   * rules out, so the control-flow graph has to keep it too.
   */
  private undecided(condition: Expr): Expr {
    switch (condition.kind) {
      case 'literal':
        return this.builder.at(condition.span).binary('==', condition, this.builder.bool(true));
      case 'unary':
        return { ...condition, operand: this.undecided(condition.operand) };
      case 'sequence':
        return { ...condition, value: this.undecided(condition.value) };
      case 'conditional': {
        const { whenTrue, whenFalse } = condition;
        if (isBool(whenFalse, false)) return { ...condition, whenTrue: this.undecided(whenTrue) };
        const isOr = isBool(whenTrue, true);
        return {
          ...condition,
          whenTrue: isOr ? whenTrue : this.undecided(whenTrue),
          whenFalse: this.undecided(whenFalse),
        };
      }
      default:
        return condition;
    }
  }

  /** An expression that keeps its statements to itself, because it may not run, or run again. */
  private enclosed(expr: Expr): Expr {
    const before: Stmt[] = [];
    const value = this.lift(expr, before);
    return this.builder.at(expr.span).sequence(before, value);
  }

  /** Appends to `out` what has to run first, and returns the rest of the expression. */
  private lift(expr: Expr, out: Stmt[]): Expr {
    switch (expr.kind) {
      case 'literal':
      case 'opaque':
        return expr;
      case 'variable':
        return this.builder.info(expr.symbol).kind === 'function' ? this.closureFor(expr) : expr;
      case 'field':
      case 'index':
      case 'slice':
        return this.place(expr, 'look', out);
      case 'sequence': {
        for (const stmt of expr.body) out.push(this.stmt(stmt, out));
        const value = this.lift(expr.value, out);
        return expr.intent ? { ...value, intent: expr.intent } : value;
      }
      case 'conditional':
        return {
          ...expr,
          condition: this.lift(this.undecided(expr.condition), out),
          whenTrue: this.enclosed(expr.whenTrue),
          whenFalse: this.enclosed(expr.whenFalse),
        };
      case 'closure':
        return this.operation(
          {
            ...expr,
            function: new Flattener(this.builder, this.env, expr.function, this.ordering).run(),
          },
          out,
        );
      default:
        return this.operation(expr, out);
    }
  }

  private closureFor({ symbol, span, type }: Variable): Expr {
    const { builder, env } = this;
    const { params, result } = defined(env.functionOf(symbol), 'function');
    const own = params.map((param) =>
      builder.at(span).parameter(env.nameOf(param.symbol), env.lookup(param.symbol)),
    );
    const call = builder.call(
      symbol,
      own.map((param) => builder.variable(param.symbol)),
      result,
    );
    const body = [result.kind === 'unit' ? builder.evaluate(call) : builder.return(call)];
    const fn = builder.function(builder.declare('closure', type, 'function'), own, result, body);
    return builder.node({ kind: 'closure', function: fn, captures: [], shares: [], type });
  }

  private operation(expr: Expr, out: Stmt[]): Expr {
    const operands = childrenOf(expr).filter((child) => 'type' in child);
    const slots = operands.map((operand, i) =>
      this.slot(operand, roleOfOperand(expr, i, this.env)),
    );
    if (
      expr.kind === 'record' &&
      expr.type.kind === 'tuple' &&
      expr.fields.some(({ name }, i) => name !== `${i}`)
    ) {
      for (const slot of slots) this.scheduler.hoist(slot);
    }
    const after = this.scheduler.schedule(slots, out);
    let next = 0;
    const rebuilt = mapExprChildren(expr, {
      expr: () => defined(slots[next++], 'operand').expr,
      block: (body) => body,
    });
    if (after.length === 0) return rebuilt;
    const result = this.scheduler.spill(rebuilt, out);
    out.push(...after);
    return result;
  }

  private slot(operand: Expr, role: Role): Slot {
    const before: Stmt[] = [];
    const expr = role === 'mutate' ? this.place(operand, role, before) : this.lift(operand, before);
    const slot = { role, before, expr };
    if (this.needsOwnStatement(expr)) this.scheduler.hoist(slot);
    return slot;
  }

  private needsOwnStatement(expr: Expr): boolean {
    if (expr.kind === 'call') return expr.args.some((_, i) => this.env.mutatesArgument(expr, i));
    if (expr.kind === 'conditional') return writtenVariables(expr, this.env).size > 0;
    return expr.kind === 'closure' || expr.kind === 'opaque';
  }

  private place(
    expr: Expr,
    role: Role,
    out: Stmt[],
    overtaken?: (subscript: Expr) => boolean,
  ): Expr {
    if (!isProjection(expr)) return expr;
    const base = baseOf(expr);
    const rooted =
      base.kind === 'variable'
        ? expr
        : withBase(expr, this.scheduler.spill(this.lift(base, out), out));
    const root = defined(rootOf(rooted), 'root');
    const subscripts = subscriptsOf(pathOf(rooted));
    if (subscripts.length === 0) return rooted;
    // Taking a value out of its place writes it too.
    const mayBeWritten = role === 'mutate' || !(this.env.isCopy(expr.type) || isCharacter(expr));
    const slots = subscripts.map((subscript, position) => {
      const slot = this.slot(subscript, 'look');
      if (slot.expr.kind === 'literal') return slot;
      const disturbs = mayBeWritten
        ? this.derivation.reachedBy(slot.expr)
        : consumedVariables(slot.expr, this.env);
      // Rust checks each subscript before it evaluates the next.
      const comesLate = position > 0 && this.scheduler.keepsTurn(slot.expr);
      if (disturbs.has(root) || comesLate || overtaken?.(slot.expr)) this.scheduler.hoist(slot);
      return slot;
    });
    this.scheduler.schedule(slots, out);
    let next = 0;
    return this.scheduler.mapSubscripts(rooted, () => defined(slots[next++], 'subscript').expr);
  }
}

function withBase(expr: Expr, base: Expr): Expr {
  return isProjection(expr) ? { ...expr, object: withBase(expr.object, base) } : base;
}

function isBool(expr: Expr, value: boolean): boolean {
  return expr.kind === 'literal' && expr.value === value;
}
