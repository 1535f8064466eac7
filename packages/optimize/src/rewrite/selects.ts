/**
 * A test of unsorted data cannot be predicted, and each wrong guess costs as much as twenty
 * operations. Where such a test only steps counters and places elements, it chooses values instead:
 *
 *     if a[i] <= b[j] { push(out, a[i]); i = i + 1 }      let test = a[i] <= b[j]
 *     else { push(out, b[j]); j = j + 1 }                 push(out, test ? a[i] : b[j])
 *                                                         i = i + (test ? 1 : 0)
 *                                                         j = j + (test ? 0 : 1)
 *
 * rustc does this by itself for plain assignments, but not past a check or a store.
 */
import {
  type Assign,
  type Call,
  childrenOf,
  type Expr,
  type If,
  isComparison,
  isLoop,
  mapStmtChildren,
  type Node,
  type NodeId,
  pathOf,
  type Program,
  rootOf,
  sameExpr,
  someNode,
  type Stmt,
  type SymbolId,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { splitConstant } from '../queries/invariants.js';
import { Known } from '../queries/known.js';
import { isHuge } from '../queries/outline.js';
import { type Store, storeOf } from '../queries/stores.js';

/** Every action runs on every path afterwards, so there must be few. */
const mostActions = 6;

export function selects(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('if') && !isHuge(outline),
    (fn) => {
      const repeated = new Set<NodeId>();
      const data = new Set<SymbolId>();
      const isData = (expr: Expr): boolean =>
        someNode(
          expr,
          (node) => node.kind === 'index' || (node.kind === 'variable' && data.has(node.symbol)),
        );
      walk(context.codeOf(fn), (node) => {
        if (isLoop(node) && !repeated.has(node.id)) walk(node.body, ({ id }) => repeated.add(id));
        if (
          node.kind === 'forEach' ||
          (node.kind === 'let' && repeated.has(node.id) && node.value && isData(node.value))
        )
          data.add(node.symbol);
      });
      if (repeated.size === 0) return fn;
      const convert = (body: readonly Stmt[]): readonly Stmt[] => {
        let known = new Known(context);
        const next = body.flatMap((stmt): readonly Stmt[] => {
          const isCandidate = stmt.kind === 'if' && repeated.has(stmt.id);
          const converted = isCandidate
            ? new Conversion(stmt, isData(stmt.condition), known, context).result()
            : undefined;
          if (stmt.kind === 'let' && stmt.value && known.isPure(stmt.value)) known.add(stmt.value);
          else known = new Known(context);
          return converted ?? [mapStmtChildren(stmt, { expr: (expr) => expr, block: convert })];
        });
        return next.length === body.length && next.every((stmt, i) => stmt === body[i])
          ? body
          : next;
      };
      const body = convert(fn.body);
      return body === fn.body ? fn : { ...fn, body };
    },
  );
}

/** The paths on which an action runs. */
interface Guard {
  readonly test: SymbolId;
  readonly holds: boolean;
}

class Conversion {
  private readonly out: Stmt[] = [];
  private readonly known: Known;
  /** What the statements so far may have written. */
  private readonly changed = new Set<SymbolId>();
  /** The variables that the tests compare directly. Ranges know more of one inside its branch. */
  private readonly compared = new Set<SymbolId>();
  private actions = 0;
  private gains = false;
  private isOrdering = false;

  constructor(
    private readonly stmt: If,
    /** Whether it tests elements. Any other test may well be predicted, and is only worth a pair. */
    private readonly isOfData: boolean,
    known: Known,
    private readonly context: Context,
  ) {
    this.known = new Known(context, known);
  }

  result(): readonly Stmt[] | undefined {
    const { stmt, known, context } = this;
    if (!known.isPure(stmt.condition) || stmt.then.length + stmt.otherwise.length > mostActions)
      return undefined;
    known.add(stmt.condition);
    if (!this.branches(stmt, undefined) || !this.gains) return undefined;
    context.note(stmt.condition.span, 'this test of data chooses values, without a branch');
    return this.out;
  }

  private branches({ condition, then, otherwise, span }: If, outer: Guard | undefined): boolean {
    const { builder } = this.context;
    this.noteTest(condition);
    const bind = (value: Expr): SymbolId => {
      const binding = builder.at(span).temporary('test', value);
      this.out.push(binding);
      return binding.symbol;
    };
    const test = bind(condition);
    const guardOf = (holds: boolean, body: readonly Stmt[]): Guard =>
      outer && body.length > 0
        ? {
            test: bind(
              builder.at(span).binary('&', this.spell(outer), this.spell({ test, holds })),
            ),
            holds: true,
          }
        : { test, holds };
    const guards = [guardOf(true, then), guardOf(false, otherwise)] as const;

    // Two stores to one place become one, so each branch runs up to its own before that.
    let [first, second] = [then, otherwise];
    while (!outer) {
      const at = first.findIndex((a) => second.some((b) => this.isPair(a, b)));
      const a = first[at];
      const other = a ? second.findIndex((b) => this.isPair(a, b)) : -1;
      const b = second[other];
      if (!a || !b) break;
      if (
        !this.all(first.slice(0, at), guards[0]) ||
        !this.all(second.slice(0, other), guards[1]) ||
        !this.pair(a, b, test)
      )
        return false;
      [first, second] = [first.slice(at + 1), second.slice(other + 1)];
    }
    return this.all(first, guards[0]) && this.all(second, guards[1]);
  }

  private noteTest(test: Node): void {
    if (test.kind === 'variable') this.compared.add(test.symbol);
    if (test.kind === 'binary' && isComparison(test.operator))
      this.isOrdering ||= test.operator !== '==' && test.operator !== '!=';
    if (test.kind !== 'index') for (const child of childrenOf(test)) this.noteTest(child);
  }

  private all(body: readonly Stmt[], guard: Guard): boolean {
    return body.every((stmt) => {
      if (stmt.kind === 'if')
        return this.known.isSafe(stmt.condition, this.changed) && this.branches(stmt, guard);
      if (++this.actions > mostActions) return false;
      if (stmt.kind === 'assign') return this.assignment(stmt, guard);
      return (
        stmt.kind === 'evaluate' &&
        stmt.value.kind === 'call' &&
        this.placement(stmt, stmt.value, guard)
      );
    });
  }

  private assignment(stmt: Assign, guard: Guard): boolean {
    const { context } = this;
    const { target, value } = stmt;
    const root = rootOf(target);
    if (root === undefined || !isFieldPath(target) || !context.env.isCopy(target.type))
      return false;
    if (target.type.kind === 'int' && this.compared.has(root) && target.kind === 'variable')
      return false;
    const builder = context.builder.at(value.span);
    const isSum =
      value.kind === 'binary' &&
      value.type.kind === 'int' &&
      (value.operator === '+' || value.operator === '-');
    const [kept, step] = !isSum
      ? []
      : sameExpr(value.left, target)
        ? [value.left, value.right]
        : value.operator === '+' && sameExpr(value.right, target)
          ? [value.right, value.left]
          : [];
    if (!this.known.isSafe(step ?? value, this.changed)) return false;
    this.gains ||= this.isOfData && step !== undefined && context.overflow === 'check';
    const next =
      isSum && kept && step
        ? builder.binary(value.operator, kept, this.choose(guard, step, builder.int(0)))
        : this.choose(guard, value, context.clone(target));
    return this.emit({ ...stmt, value: next }, target);
  }

  /** A push or a swap that only one branch makes. A test of equality seldom splits data evenly. */
  private placement(stmt: Stmt, call: Call, guard: Guard): boolean {
    const { context, known } = this;
    const [sequence, ...operands] = call.args;
    if (
      sequence?.type.kind !== 'seq' ||
      !context.env.isCopy(sequence.type.element) ||
      !isFieldPath(sequence) ||
      !this.isOrdering ||
      !this.isOfData
    )
      return false;
    const builder = context.builder.at(stmt.span);
    const isSafe = (operand: Expr): boolean => known.isSafe(operand, this.changed);
    const isPush = context.env.builtinOf(call.callee) === 'push';
    if (
      isPush
        ? !operands.every(isSafe)
        : context.env.builtinOf(call.callee) !== 'swap' || !operands.some(isSafe)
    )
      return false;
    // `swapWhen` looks at its first position only if it swaps.
    const args: Expr[] = [];
    for (const operand of operands) {
      const { term } = splitConstant(operand);
      if (isSafe(operand)) args.push(operand);
      else if (term && isSafe(term)) args.unshift(this.choose(guard, operand, context.clone(term)));
      else return false;
    }
    this.gains = true;
    const placed = builder.builtin(isPush ? 'pushWhen' : 'swapWhen', [
      sequence,
      ...args,
      this.spell(guard),
    ]);
    return this.emit(builder.evaluate(placed), sequence);
  }

  private storeOf(stmt: Stmt): Store | undefined {
    return storeOf(stmt, (expr) => this.known.isSafe(expr, this.changed), this.context);
  }

  private isPair(a: Stmt, b: Stmt): boolean {
    const first = this.storeOf(a);
    const second = first && this.storeOf(b);
    return second !== undefined && first?.key === second.key;
  }

  private pair(a: Stmt, b: Stmt, test: SymbolId): boolean {
    const [first, second] = [this.storeOf(a), this.storeOf(b)];
    if (!first || !second) return false;
    this.gains = true;
    this.actions++;
    const value = this.choose({ test, holds: true }, first.value(), second.value());
    return this.emit(first.with(value), first.place);
  }

  private emit(stmt: Stmt, written: Expr): boolean {
    const root = rootOf(written);
    if (root !== undefined) this.changed.add(root);
    this.out.push(stmt);
    return root !== undefined;
  }

  private spell({ test, holds }: Guard): Expr {
    const { builder } = this.context;
    return holds ? builder.variable(test) : builder.not(builder.variable(test));
  }

  private choose({ test, holds }: Guard, wanted: Expr, otherwise: Expr): Expr {
    const { builder } = this.context;
    return builder.conditional(
      builder.variable(test),
      holds ? wanted : otherwise,
      holds ? otherwise : wanted,
    );
  }
}

function isFieldPath(place: Expr): boolean {
  return pathOf(place).every(({ kind }) => kind === 'field');
}
