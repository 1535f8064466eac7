import {
  type Assign,
  baseOf,
  type Binary,
  type Call,
  childrenOf,
  type Conditional,
  type Expr,
  type ForEach,
  type ForRange,
  type FunctionDecl,
  type If,
  type Match,
  pathOf,
  type Place,
  placeOf,
  type Projection,
  type Stmt,
  type SymbolId,
  type Try,
  type TypeEnv,
  type While,
} from '@tenure/ast';
import { Assembler, type Label } from './assembler.js';
import type { BasicBlock, PointRange } from './blocks.js';
import type { Event, Operate, Point } from './events.js';
import { Exits } from './exits.js';
import { Scopes } from './scopes.js';

export interface StatementExtent extends PointRange {
  readonly node: Stmt;
  /** Whether control runs on into the point after `last`. */
  readonly completes: boolean;
}

export interface Lowered {
  readonly events: readonly Event[];
  readonly blocks: readonly BasicBlock[];
  readonly statements: readonly StatementExtent[];
  /** For each variable that the function binds. */
  readonly scopes: ReadonlyMap<SymbolId, PointRange>;
  /** The variables that its closures share. */
  readonly shared: ReadonlySet<SymbolId>;
}

/** `inputs` are the variables that have a value on entry. */
export function lower(env: TypeEnv, fn: FunctionDecl, inputs: readonly SymbolId[]): Lowered {
  return new Lowering(env).function(fn, inputs);
}

const isBool = (expr: Expr, value: boolean): boolean =>
  expr.kind === 'literal' && expr.value === value;

class Lowering {
  private readonly out = new Assembler();
  private readonly exit = this.out.label();
  private readonly exits = new Exits(this.exit);
  private readonly statements: StatementExtent[] = [];
  private readonly scopes = new Scopes();
  private readonly shared = new Set<SymbolId>();

  constructor(private readonly env: TypeEnv) {}

  function(fn: FunctionDecl, inputs: readonly SymbolId[]): Lowered {
    const { out, statements, scopes, shared } = this;
    for (const symbol of inputs) this.define(symbol, null);
    this.scope(fn.body);
    if (out.isOpen) out.terminate({ kind: 'return', node: null, target: this.exit });
    out.place(this.exit);
    out.terminate({ kind: 'exit' });
    scopes.end(0, out.next);
    return { events: out.events, blocks: out.finish(), statements, scopes: scopes.ranges, shared };
  }

  /** `binder` defines `bindings` at the start of the scope. */
  private scope(body: readonly Stmt[], binder?: Stmt, bindings: readonly SymbolId[] = []): void {
    const depth = this.scopes.depth;
    for (const symbol of bindings) this.define(symbol, binder ?? null);
    for (const stmt of body) this.statement(stmt);
    this.scopes.end(depth, this.out.next);
  }

  private define(symbol: SymbolId, node: Stmt | null): void {
    this.scopes.start(symbol, this.out.next);
    this.out.emit({ kind: 'define', node, symbol });
  }

  private statement(node: Stmt): void {
    this.out.open();
    const first = this.out.next;
    this.statementProper(node);
    this.record(node, first);
  }

  private record(node: Stmt, first: Point): void {
    this.statements.push({ node, first, last: this.out.next - 1, completes: this.out.isOpen });
  }

  private statementProper(node: Stmt): void {
    const { out, exits } = this;
    switch (node.kind) {
      case 'let':
        if (node.value) this.value(node.value);
        return this.define(node.symbol, node);
      case 'assign':
        return this.assign(node);
      case 'evaluate':
        return this.value(node.value);
      case 'if':
        return this.if(node);
      case 'while':
        return this.while(node);
      case 'forRange':
        this.value(node.from);
        this.value(node.to);
        return this.iterate(node, [node.symbol]);
      case 'forEach':
        this.value(node.collection);
        return this.iterate(node, node.key === null ? [node.symbol] : [node.key, node.symbol]);
      case 'match':
        return this.match(node);
      case 'block': {
        const done = out.label();
        exits.within({ kind: 'target', id: node.id, break: done }, () => this.scope(node.body));
        return out.place(done);
      }
      case 'break':
      case 'continue':
        return out.terminate({ kind: 'goto', node, target: exits.forJump(node.kind, node.target) });
      case 'return':
        if (node.value) this.value(node.value);
        return out.terminate({ kind: 'return', node, target: exits.forReturn() });
      case 'throw':
        this.value(node.value);
        return out.terminate({ kind: 'throw', node, target: exits.forThrow() });
      case 'try':
        return this.try(node);
    }
  }

  private assign(node: Assign): void {
    const place = this.reach(node.target);
    this.value(node.value);
    if (!place) return this.operate(node);
    // A store that fails has not happened, so its edge comes first.
    if (place.path.length > 0) this.mayThrow();
    this.out.emit({ kind: 'assign', node, place });
  }

  /** A chain of `else if` may be longer than the call stack is deep, so it is one loop. */
  private if(outermost: If): void {
    const { out } = this;
    const done = out.label();
    const chained: { node: If; first: Point }[] = [];
    let joins = false;
    for (let node = outermost; ;) {
      const whenTrue = out.label();
      const whenFalse = node.otherwise.length > 0 ? out.label() : done;
      this.condition(node.condition, whenTrue, whenFalse);
      out.place(whenTrue);
      this.scope(node.then);
      joins ||= out.isOpen || whenFalse === done;
      out.goto(done);
      if (whenFalse === done) break;
      out.place(whenFalse);
      const [next] = node.otherwise;
      if (next?.kind !== 'if' || node.otherwise.length > 1) {
        this.scope(node.otherwise);
        break;
      }
      chained.push({ node: next, first: out.next });
      node = next;
    }
    if (joins || out.isOpen) out.place(done);
    for (const { node, first } of chained) this.record(node, first);
  }

  private while(node: While): void {
    const { out } = this;
    const head = out.label();
    const body = out.label();
    const done = out.label();
    out.place(head);
    if (!isBool(node.condition, true)) this.condition(node.condition, body, done);
    out.place(body);
    this.loopBody(node, [], head, done);
  }

  private iterate(node: ForRange | ForEach, bindings: readonly SymbolId[]): void {
    const { out } = this;
    const head = out.label();
    const body = out.label();
    const done = out.label();
    out.place(head);
    this.operate(node);
    out.terminate({ kind: 'iterate', node, body, done });
    out.place(body);
    this.loopBody(node, bindings, head, done);
  }

  private loopBody(
    node: While | ForRange | ForEach,
    bindings: readonly SymbolId[],
    head: Label,
    done: Label,
  ): void {
    this.exits.within({ kind: 'target', id: node.id, break: done, continue: head }, () =>
      this.scope(node.body, node, bindings),
    );
    this.out.goto(head);
    this.out.place(done);
  }

  private match(node: Match): void {
    const { out } = this;
    const done = out.label();
    const cases = node.arms.map(({ body, bindings }) => ({
      label: out.label(),
      body,
      symbols: bindings.map((binding) => binding.symbol),
    }));
    const rest = node.otherwise && { label: out.label(), body: node.otherwise, symbols: [] };
    this.value(node.subject);
    const arms = cases.map(({ label }) => label);
    out.terminate({ kind: 'match', node, arms, otherwise: rest ? rest.label : null });
    let joins = false;
    for (const { label, body, symbols } of rest ? [...cases, rest] : cases) {
      out.place(label);
      this.scope(body, node, symbols);
      joins ||= out.isOpen;
      out.goto(done);
    }
    if (joins) out.place(done);
  }

  /** The finalizer is laid out once, so that every node has one point. */
  private try(node: Try): void {
    const { out } = this;
    if (node.finalizer.length === 0) return this.tryAndHandler(node);
    const entry = out.label();
    const done = out.label();
    const onward = new Set<Label>();
    this.exits.within({ kind: 'finalizer', entry, onward }, () => this.tryAndHandler(node));
    if (out.isOpen) onward.add(done);
    out.place(entry);
    this.scope(node.finalizer);
    if (!out.isOpen) return;
    out.terminate({ kind: 'resume', node, targets: [...onward] });
    if (onward.has(done)) out.place(done);
  }

  private tryAndHandler(node: Try): void {
    const { out } = this;
    if (!node.handler) return this.scope(node.body);
    const entry = out.label();
    const done = out.label();
    this.exits.within({ kind: 'handler', entry }, () => this.scope(node.body));
    const joins = out.isOpen;
    out.goto(done);
    out.place(entry);
    this.scope(node.handler.body, node, [node.handler.symbol]);
    if (joins || out.isOpen) out.place(done);
  }

  /**
   * Only the constants that spell `and` and `or` are folded. `if false` keeps both its edges, as
   * it does for a Rust compiler's borrow checker.
   */
  private condition(node: Expr, whenTrue: Label, whenFalse: Label): void {
    const { out } = this;
    if (node.kind === 'unary' && node.operator === '!')
      return this.condition(node.operand, whenFalse, whenTrue);
    if (node.kind === 'sequence') {
      const depth = this.scopes.depth;
      for (const stmt of node.body) this.statement(stmt);
      this.condition(node.value, whenTrue, whenFalse);
      return this.scopes.end(depth, this.out.next);
    }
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

  private value(node: Expr): void {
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
      case 'sequence': {
        const depth = this.scopes.depth;
        for (const stmt of node.body) this.statement(stmt);
        this.value(node.value);
        return this.scopes.end(depth, this.out.next);
      }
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
        return this.operate(node);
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
  private operate(node: Operate['node']): void {
    this.out.emit({ kind: 'operate', node });
    this.mayThrow();
  }

  private mayThrow(): void {
    if (!this.exits.insideTry) return;
    const next = this.out.label();
    this.out.terminate({ kind: 'mayThrow', next, handler: this.exits.forThrow() });
    this.out.place(next);
  }
}
