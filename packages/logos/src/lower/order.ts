import {
  baseOf,
  Cloner,
  type Expr,
  isProjection,
  pathOf,
  someNode,
  type Stmt,
  subscriptsOf,
} from '@tenure/ast';
import type { Draft } from './draft.js';

// LOGOS runs operands in the order in which they are written, and once. Where the core tree orders
// them otherwise, or holds one twice, these bind temporaries, but only if the difference could show.

/** Whether `expr` may print, read input or change a variable. */
function acts(cx: Draft, expr: Expr): boolean {
  return someNode(expr, (node) =>
    node.kind === 'call'
      ? cx.program.mayAct(node.callee)
      : node.kind === 'invoke' || node.kind === 'opaque',
  );
}

export function writes(cx: Draft, expr: Expr): boolean {
  return someNode(expr, (node) =>
    node.kind === 'call' ? cx.program.mayWrite(node.callee) : node.kind === 'opaque',
  );
}

/** Whether `expr` cannot fail or act, and costs nothing to repeat. */
function isInert(expr: Expr): boolean {
  while (expr.kind === 'field') expr = expr.object;
  return expr.kind === 'literal' || expr.kind === 'variable';
}

/** Only so small a subscript is written out twice, or one inside another would double each time. */
function isSmall(expr: Expr): boolean {
  let nodes = 0;
  return !someNode(expr, ({ kind }) => kind === 'closure' || ++nodes > 16);
}

/** Whether it could show that `a` and `b` changed places. */
function interfere(cx: Draft, a: Expr, b: Expr): boolean {
  const disturbs = (actor: Expr, other: Expr): boolean =>
    other.kind !== 'literal' && (isInert(other) ? writes(cx, actor) : acts(cx, actor));
  return disturbs(a, b) || disturbs(b, a);
}

/** What runs when `expr` is reached as a place, before it is read or written. */
export function operandsOf(expr: Expr): Expr[] {
  const base = baseOf(expr);
  return [...(base.kind === 'variable' ? [] : [base]), ...subscriptsOf(pathOf(expr))];
}

/** Statements that run before an expression or a statement, to hold its operands. */
export class Prelude {
  readonly body: Stmt[] = [];

  constructor(private readonly cx: Draft) {}

  /** Runs `expr` now, and gives what stands for its value later. */
  bind(expr: Expr, name = 'value'): Expr {
    return expr.kind === 'literal' ? expr : this.variable(expr, name);
  }

  /** A new variable that holds `expr`. */
  variable(expr: Expr, name: string): Expr {
    const { b } = this.cx;
    const binding = b.temporary(name, expr);
    this.body.push(binding);
    return { ...b.variable(binding.symbol), span: expr.span };
  }

  /** `expr`, which the source runs before `others` and the tree runs after them. */
  before(expr: Expr, others: readonly Expr[]): Expr {
    return this.interferes(expr, others) ? this.bind(expr) : expr;
  }

  interferes(expr: Expr, others: readonly Expr[]): boolean {
    return others.some((other) => interfere(this.cx, expr, other));
  }

  /** A value that can be `repeated`, though `later` runs in between. */
  share(expr: Expr, ...later: Expr[]): Expr {
    return isInert(expr) && !later.some((other) => writes(this.cx, other)) ? expr : this.bind(expr);
  }

  /** Takes over the temporaries of a place that has some, and gives the place itself. */
  unwrap(expr: Expr): Expr {
    while (expr.kind === 'sequence' && expr.intent === undefined) {
      this.body.push(...expr.body);
      expr = expr.value;
    }
    return expr;
  }

  /** The same place, so that it can be `repeated`. With `always`, its subscripts run now in any case. */
  pin(place: Expr, always = false): Expr {
    const canRepeat =
      baseOf(place).kind === 'variable' && subscriptsOf(pathOf(place)).every(isSmall);
    if (!always && canRepeat && !acts(this.cx, place)) return place;
    const bindSubscripts = (expr: Expr): Expr => {
      if (!isProjection(expr)) return expr.kind === 'variable' ? expr : this.bind(expr);
      const object = bindSubscripts(expr.object);
      if (expr.kind === 'field') return { ...expr, object };
      if (expr.kind === 'index') return { ...expr, object, index: this.bind(expr.index, 'index') };
      return { ...expr, object, from: this.bind(expr.from, 'from'), to: this.bind(expr.to, 'to') };
    };
    return bindSubscripts(place);
  }

  /** `value`, with these statements before it. */
  around(value: Expr): Expr {
    return this.cx.b.sequence(this.body, value);
  }
}

/** A second node for what `share` or `pin` gave. */
export function repeated(cx: Draft, expr: Expr): Expr {
  return new Cloner(cx.b).expr(expr);
}
