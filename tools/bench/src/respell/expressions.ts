import {
  type Binary,
  childrenOf,
  type Expr,
  type Node,
  pathOf,
  type Stmt,
  subscriptsOf,
  type TypeEnv,
} from '@tenure/ast';
import { sameRange } from './edits.js';
import type { Source } from './source.js';

// The front end makes up nodes, such as the `+` of `x += 1`, and gives them their parent's span.

/** Whether the expression's span is its own text, which could be moved elsewhere. */
export function isWritten(expr: Expr, parent: Node, source: Source): boolean {
  return (
    !sameRange(expr.span, parent.span) &&
    !source.isQuoted(expr.span.start) &&
    !source.slice(expr.span).includes('\n')
  );
}

/** Whether the source has an operator between the two operands. */
export function isInfix(expr: Expr): expr is Binary {
  return expr.kind === 'binary' && expr.left.span.end <= expr.right.span.start;
}

/** Whether it reads a number, a flag or a character out of a collection. */
export function readsElement(expr: Expr): boolean {
  if (expr.kind === 'index' && expr.object.type.kind === 'text') return true;
  return isScalar(expr) && pathOf(expr).some(({ kind }) => kind === 'index');
}

export function isScalar({ type }: Expr): boolean {
  return ['int', 'byte', 'float', 'bool', 'char'].includes(type.kind);
}

/** The expression under any conversion that the front end has added. */
function unconverted(expr: Expr, env: TypeEnv): Expr {
  if (expr.kind !== 'call' || env.builtinOf(expr.callee) === undefined) return expr;
  const [operand] = expr.args;
  const converts = expr.args.length === 1 && operand && sameRange(operand.span, expr.span);
  return converts ? unconverted(operand, env) : expr;
}

/** The values that a node always computes, and once. Of a place that it writes, the subscripts. */
export function operandsOf(node: Node, env: TypeEnv): Expr[] {
  switch (node.kind) {
    case 'let':
    case 'return':
      return node.value === null ? [] : [node.value];
    case 'evaluate':
      return operandsOf(node.value, env);
    case 'assign':
      return [...subscriptsOf(pathOf(node.target)), node.value];
    case 'if':
    case 'conditional':
      return [node.condition];
    case 'call':
      return node.args.flatMap((arg, position) =>
        env.mutatesArgument(node, position) ? subscriptsOf(pathOf(arg)) : [arg],
      );
    case 'binary':
    case 'unary':
    case 'field':
    case 'index':
    case 'slice':
    case 'list':
    case 'record':
      return childrenOf(node).filter(isExpr);
    default:
      return [];
  }
}

/** The outermost written expressions that pass the test, among those that the statement always computes. */
export function findOperands(stmt: Stmt, source: Source, test: (expr: Expr) => boolean): Expr[] {
  const { env } = source;
  // An update such as `xs[i] += 1` reads its target, whose text has to stay.
  const isTarget = ({ span }: Expr): boolean =>
    stmt.kind === 'assign' && sameRange(span, stmt.target.span);
  const under = (parent: Node): Expr[] =>
    operandsOf(parent, env).flatMap((operand) => {
      const expr = unconverted(operand, env);
      if (isTarget(expr)) return [];
      return isWritten(expr, parent, source) && test(expr) ? [expr] : under(expr);
    });
  return under(stmt);
}

export function isExpr(node: Node): node is Expr {
  return 'type' in node;
}

/** Its text, in brackets unless it is one word. */
export function bracketed(expr: Expr, source: Source): string {
  const text = source.slice(expr.span);
  return /^(\w+|\([^()]*\))$/.test(text) ? text : `(${text})`;
}
