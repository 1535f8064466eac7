import {
  type Binary,
  constantInt,
  type Expr,
  type If,
  mentionedVariables,
  rootOf,
  someNode,
  type Stmt,
  type Variable,
} from '@tenure/ast';
import { mayOverflow, offset } from './arithmetic.js';
import { type Doc, doc, line } from './doc.js';
import { typedValue, value } from './expressions.js';
import { lentMutably, place } from './places.js';
import type { Scope } from './scope.js';
import { atom, binary, call, cast, type Code } from './syntax.js';

interface Swap {
  readonly stmt: Stmt;
  readonly sequence: Expr;
  readonly subscripts: readonly Expr[];
}

interface Step {
  readonly stmt: Stmt;
  readonly boundary: Variable;
  readonly sum: Binary & { readonly operator: '+' | '-' };
}

/**
 * The step of a partition, printed with no branch, since a test of unsorted elements cannot be
 * predicted. The swap and the step may come in either order.
 *
 *     if xs[i] < pivot {         let moves = xs[i] < pivot;
 *         swap(xs, k, i)         swap_if(xs, moves, k, i);
 *         k = k + 1              k = k + moves as i64;
 *     }
 */
export function partitionStep(scope: Scope, stmt: If): Doc[] | undefined {
  const { cx } = scope;
  const [first, second] = stmt.then;
  if (!first || !second || stmt.then.length > 2 || stmt.otherwise.length > 0) return undefined;
  const swap = swapIn(scope, first) ?? swapIn(scope, second);
  const step = stepIn(first) ?? stepIn(second);
  if (!swap || !step || !cx.enabled('partitions')) return undefined;
  const root = rootOf(swap.sequence);
  const testsElement = someNode(stmt.condition, (n) => n.kind === 'index' && rootOf(n) === root);
  if (!testsElement || !mentionedVariables(swap.subscripts).has(step.boundary.symbol))
    return undefined;

  cx.note('partitions', stmt.span, 'this test of an element chooses a swap without a branch');
  const test = value(scope, stmt.condition);
  const moves = atom(cx.names.claim('moves'));
  const offsets = swap.subscripts.map((subscript) => offset(scope, subscript));
  const swapped = cx.rt(
    'sequences',
    'swap_if',
    lentMutably(scope, swap.sequence),
    moves,
    ...offsets,
  );
  const lines = [
    line(doc`${swapped.doc};`, swap.stmt.span),
    line(
      doc`${place(scope, step.boundary).doc} = ${stepped(scope, step, moves).doc};`,
      step.stmt.span,
    ),
  ];
  return [
    line(doc`let ${moves.doc}: bool = ${test.doc};`, stmt.span),
    ...(swap.stmt === first ? lines : lines.reverse()),
  ];
}

function stepped(scope: Scope, { sum }: Step, moves: Code): Code {
  const amount = cast(moves, 'i64');
  if (!mayOverflow(scope, sum)) return binary(value(scope, sum.left), sum.operator, amount);
  const name = sum.operator === '+' ? 'add' : 'sub';
  const args = [typedValue(scope, sum.left), amount];
  return scope.cx.overflow === 'wrap'
    ? call(`i64::wrapping_${name}`, ...args)
    : scope.cx.rt('arithmetic', name, ...args);
}

/** A swap of two scalars, none of whose operands can fail where the test would have skipped it. */
function swapIn({ cx }: Scope, stmt: Stmt): Swap | undefined {
  if (stmt.kind !== 'evaluate' || stmt.value.kind !== 'call') return undefined;
  if (cx.env.builtinOf(stmt.value.callee) !== 'swap') return undefined;
  const [sequence, ...subscripts] = stmt.value.args;
  if (sequence?.type.kind !== 'seq' || !cx.env.isCopy(sequence.type.element)) return undefined;
  // `offset` folds a small constant into its own subtraction, with no check.
  const isUnchecked = (expr: Expr): boolean =>
    expr.kind === 'variable' ||
    (cx.enabled('idle-checks') && isOffByOne(expr) && expr.left.kind === 'variable');
  return isFieldPath(sequence) && subscripts.every(isUnchecked)
    ? { stmt, sequence, subscripts }
    : undefined;
}

function stepIn(stmt: Stmt): Step | undefined {
  if (stmt.kind !== 'assign' || stmt.target.kind !== 'variable') return undefined;
  const { target: boundary, value: sum } = stmt;
  return isOffByOne(sum) && sum.left.kind === 'variable' && sum.left.symbol === boundary.symbol
    ? { stmt, boundary, sum }
    : undefined;
}

function isOffByOne(expr: Expr): expr is Step['sum'] {
  return (
    expr.kind === 'binary' &&
    (expr.operator === '+' || expr.operator === '-') &&
    expr.type.kind === 'int' &&
    expr.right.kind === 'literal' &&
    constantInt(expr.right) === 1n
  );
}

function isFieldPath(expr: Expr): boolean {
  return expr.kind === 'variable' || (expr.kind === 'field' && isFieldPath(expr.object));
}
