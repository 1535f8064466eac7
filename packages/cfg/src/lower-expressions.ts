import {
  type Assign,
  baseOf,
  type Binary,
  type Call,
  childrenOf,
  type Conditional,
  type Expr,
  pathOf,
  type Place,
  placeOf,
  type Projection,
  type Stmt,
  type SymbolId,
  type TypeEnv,
} from '@tenure/ast';
import type { Assembler, Label } from './assembler.js';
import type { Event, Operate } from './events.js';
import type { Exits } from './exits.js';

export const isBool = (expr: Expr, value: boolean): boolean =>
  expr.kind === 'literal' && expr.value === value;

/** Emits the events of expressions and stores, in evaluation order. */
export class ExpressionLowering {
  /** The variables that the closures so far share. */
  readonly shared = new Set<SymbolId>();

  constructor(
    private readonly env: TypeEnv,
    private readonly out: Assembler,
    private readonly exits: Exits,
    /** Lowers the statements inside an expression, and then its value in their scope. */
    private readonly sequence: (body: readonly Stmt[], lowerValue: () => void) => void,
  ) {}

  assign(node: Assign): void {
    const place = this.reach(node.target);
    this.value(node.value);
    if (!place) return this.operate(node);
    // A store that fails has not happened, so its edge comes first.
    if (place.path.length > 0) this.mayThrow();
    this.out.emit({ kind: 'assign', node, place });
  }

  /**
   * Only the constants that spell `and` and `or` are folded. `if false` keeps both its edges, as
   * it does for a Rust compiler's borrow checker.
   */
  condition(node: Expr, whenTrue: Label, whenFalse: Label): void {
    const { out } = this;
    if (node.kind === 'unary' && node.operator === '!')
      return this.condition(node.operand, whenFalse, whenTrue);
    if (node.kind === 'sequence')
      return this.sequence(node.body, () => this.condition(node.value, whenTrue, whenFalse));
    if (node.kind !== 'conditional') {
      this.value(node);
      return out.terminate({ kind: 'branch', condition: node, whenTrue, whenFalse });
    }
    const isAnd = isBool(node.whenFalse, false);
    const isOr = !isAnd && isBool(node.whenTrue, true);
    const first = isOr ? whenTrue : out.label();
    const second = isAnd ? whenFalse : out.label();
    this.condition(node.condition, first, second);
    if (!isOr) {
      out.place(first);
      this.condition(node.whenTrue, whenTrue, whenFalse);
    }
    if (!isAnd) {
      out.place(second);
      this.condition(node.whenFalse, whenTrue, whenFalse);
    }
  }

  value(node: Expr): void {
    switch (node.kind) {
      case 'literal':
        return;
      case 'variable':
      case 'field':
      case 'index':
      case 'slice': {
        const place = this.reach(node);
        if (!place) return this.operate(node);
        this.out.emit({ kind: 'use', node, place });
        if (this.exits.insideTry && this.readMayFail(place)) this.mayThrow();
        return;
      }
      case 'binary':
        return this.binary(node);
      case 'conditional':
        return this.conditional(node);
      case 'sequence':
        return this.sequence(node.body, () => this.value(node.value));
      case 'call':
        return this.call(node);
      case 'closure':
        for (const symbol of node.shares) this.shared.add(symbol);
        for (const capture of node.captures) this.value(capture.value);
        return this.out.emit({ kind: 'operate', node });
      case 'opaque':
        for (const operand of node.operands) this.value(operand);
        for (const root of node.writes)
          this.out.emit({ kind: 'mutate', node, place: { root, path: [] } });
        this.operate(node);
        if (node.code !== null) this.mayLeaveFor(this.exits.forReturn());
        return;
      case 'unary':
      case 'invoke':
      case 'methodCall':
      case 'new':
      case 'record':
      case 'list':
        for (const operand of childrenOf(node)) this.value(operand as Expr);
        return this.operate(node);
    }
  }

  /** A global may be declared nowhere, in a language that finds that out as it runs. */
  private readMayFail(place: Place): boolean {
    return place.path.length > 0 || this.env.symbol(place.root).kind === 'global';
  }

  /** Runs what must run before `node` can be read or written, and gives its place if it has one. */
  private reach(node: Expr): Place | undefined {
    const place = placeOf(node);
    if (!place) this.value(baseOf(node));
    for (const step of place?.path ?? pathOf(node)) this.subscripts(step);
    return place;
  }

  private subscripts(step: Projection): void {
    if (step.kind === 'index') this.value(step.index);
    if (step.kind === 'slice') {
      this.value(step.from);
      this.value(step.to);
    }
  }

  /** A sum of many terms leans left, and may be deeper than the call stack. */
  private binary(node: Binary): void {
    const spine = [node];
    let left = node.left;
    for (; left.kind === 'binary'; left = left.left) spine.push(left);
    this.value(left);
    for (let operation = spine.pop(); operation; operation = spine.pop()) {
      this.value(operation.right);
      this.operate(operation);
    }
  }

  private conditional(node: Conditional): void {
    const { out } = this;
    const whenTrue = out.label();
    const whenFalse = out.label();
    const done = out.label();
    this.condition(node.condition, whenTrue, whenFalse);
    out.place(whenTrue);
    this.value(node.whenTrue);
    out.goto(done);
    out.place(whenFalse);
    this.value(node.whenFalse);
    out.place(done);
  }

  private call(node: Call): void {
    const { out, env, exits } = this;
    const mutations: Event[] = [];
    node.args.forEach((arg, position) => {
      if (!env.mutatesArgument(node, position) || !placeOf(arg)) return this.value(arg);
      const place = this.reach(arg);
      if (place) mutations.push({ kind: 'mutate', node: arg, place });
    });
    for (const mutation of mutations) out.emit(mutation);

    const effects = env.signatureOf(node.callee)?.effects;
    if (!effects?.includes('diverges')) return this.operate(node);
    out.emit({ kind: 'operate', node });
    const isCaught = exits.insideTry && effects.includes('throws');
    out.terminate({ kind: 'diverge', handler: isCaught ? exits.forThrow() : null });
  }

  /** An operation that fails may have had its effects, so its edge comes after it. */
  operate(node: Operate['node']): void {
    this.out.emit({ kind: 'operate', node });
    this.mayThrow();
  }

  private mayThrow(): void {
    if (this.exits.insideTry) this.mayLeaveFor(this.exits.forThrow());
  }

  private mayLeaveFor(handler: Label): void {
    const next = this.out.label();
    this.out.terminate({ kind: 'mayThrow', next, handler });
    this.out.place(next);
  }
}
