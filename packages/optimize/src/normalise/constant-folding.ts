import {
  type Binary,
  childrenOf,
  type Conditional,
  constantInt,
  type Expr,
  type Literal,
  type NodeId,
  type Program,
  rootOf,
  type Span,
  type Stmt,
} from '@tenure/ast';
import { Evaluator } from '@tenure/interpreter';
import type { Context } from '../context.js';
import { Propagator, type Simplifier } from './propagation.js';
import {
  describeLiteral,
  isInexact,
  isInert,
  isScalar,
  isSpellable,
  leastInt,
  onlyComputes,
} from '../queries/values.js';

/** Enough for any one operator or built-in on literals of a reasonable size. */
const fuelPerOperation = 1000;

/** Computes what is known before the program runs: scalars, and the branches that they decide. */
export function constantFolding(context: Context): Program {
  const folder = new Folder(context);
  const program = context.mapFunctions(
    ({ kinds }) => kinds.has('literal'),
    (fn) => new Propagator(context.env, folder).function(fn),
  );
  for (const [span, message] of folder.notes.values()) context.note(span, message);
  return program;
}

export class Folder implements Simplifier {
  /** By the node that stands in the result, so that a fold can take over its operands' notes. */
  readonly notes = new Map<NodeId, readonly [Span, string]>();
  private evaluator: Evaluator | undefined;

  constructor(private readonly context: Context) {}

  expr(expr: Expr, held: Expr | undefined): Expr {
    const value = held?.kind === 'literal' ? held.value : this.valueOf(expr);
    const next = value === undefined ? this.simplified(expr) : this.literal(value, expr);
    if (next === expr) return expr;
    const subject = expr.kind === 'variable' ? this.context.quote(expr.symbol) : 'this';
    const message =
      next.kind === 'literal'
        ? `${subject} is always ${describeLiteral(next)}`
        : 'a constant operand makes this operation needless';
    for (const child of childrenOf(expr)) this.notes.delete(child.id);
    this.notes.set(next.id, [expr.span, message]);
    return next;
  }

  stmt(stmt: Stmt): readonly Stmt[] {
    if (stmt.kind !== 'if' && stmt.kind !== 'while') return [stmt];
    const { condition } = stmt;
    if (condition.kind !== 'literal' || (stmt.kind === 'while' && condition.value)) return [stmt];
    const message = `this condition is always ${condition.value}, so it is not tested`;
    this.notes.set(condition.id, [condition.span, message]);
    if (stmt.kind === 'while') return [];
    return condition.value ? stmt.then : stmt.otherwise;
  }

  private literal(value: Literal['value'], { span, type }: Expr): Literal {
    return this.context.builder.at(span).literal(value, type);
  }

  /** The value of an operation on literals. One that fails is left to fail when it runs. */
  private valueOf(expr: Expr): Literal['value'] | undefined {
    const { program, env, overflow } = this.context;
    if (expr.kind !== 'binary' && expr.kind !== 'unary' && expr.kind !== 'call') return undefined;
    if (!childrenOf(expr).every((child) => child.kind === 'literal')) return undefined;
    if (!isScalar(expr.type) || !onlyComputes(expr, env) || isInexact(expr, env)) return undefined;
    this.evaluator ??= new Evaluator(program, { fuel: 0, overflow });
    this.evaluator.fuel = fuelPerOperation;
    const result = this.evaluator.evaluate(expr);
    return result.kind === 'returned' && isSpellable(result.value) ? result.value : undefined;
  }

  private simplified(expr: Expr): Expr {
    switch (expr.kind) {
      case 'binary':
        return this.identity(expr);
      case 'conditional':
        return decided(expr);
      case 'unary': {
        const { operand } = expr;
        const twice = expr.operator === '!' && operand.kind === 'unary' && operand.operator === '!';
        return twice ? operand.operand : expr;
      }
      default:
        return expr;
    }
  }

  /** Floats have none that hold for every value: `-0.0 + 0.0` is not `-0.0`. */
  private identity(expr: Binary): Expr {
    const { builder, env, overflow } = this.context;
    const { operator, left, right } = expr;
    if ((operator === '==' || operator === '!=') && right.kind === 'literal') {
      if (typeof right.value !== 'boolean') return expr;
      return right.value === (operator === '==') ? left : builder.at(expr.span).not(left);
    }
    const rightIdentity = rightIdentities[operator];
    if (rightIdentity !== undefined && constantInt(right) === rightIdentity) return left;
    if (operator === '+' && constantInt(left) === 0n) return right;
    const addend = operator === '+' ? constantInt(right) : undefined;
    if (addend !== undefined && addend < 0n && addend > leastInt)
      return builder.at(expr.span).binary('-', left, builder.int(-addend));
    if (operator !== '*') return expr;
    if (constantInt(left) === 1n) return right;
    if (constantInt(left) === 0n && isInert(right, env, overflow)) return left;
    return constantInt(right) === 0n && isInert(left, env, overflow) ? right : expr;
  }
}

const rightIdentities: Partial<Record<Binary['operator'], bigint>> = {
  '+': 0n,
  '-': 0n,
  '|': 0n,
  '^': 0n,
  '<<': 0n,
  '>>': 0n,
  '*': 1n,
  '/': 1n,
  '//': 1n,
  '**': 1n,
};

function decided(expr: Conditional): Expr {
  const { condition, whenTrue, whenFalse } = expr;
  const is = (side: Expr, value: boolean): boolean =>
    side.kind === 'literal' && side.value === value;
  if (is(whenTrue, true) && is(whenFalse, false)) return condition;
  if (condition.kind !== 'literal' || expr.intent) return expr;
  const chosen = condition.value ? whenTrue : whenFalse;
  // A place with parts is read after any subscripts that follow it, which is later than this was.
  return isScalar(chosen.type) || rootOf(chosen) === undefined ? chosen : expr;
}
