import type {
  ForEach,
  ForRange,
  FunctionDecl,
  If,
  Match,
  Stmt,
  SymbolId,
  Try,
  TypeEnv,
  While,
} from '@tenure/ast';
import { Assembler, type Label } from './assembler.js';
import type { BasicBlock, PointRange } from './blocks.js';
import type { Event, Point } from './events.js';
import { Exits } from './exits.js';
import { ExpressionLowering, isBool } from './lower-expressions.js';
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

class Lowering {
  private readonly out = new Assembler();
  private readonly exit = this.out.label();
  private readonly exits = new Exits(this.exit);
  private readonly statements: StatementExtent[] = [];
  private readonly scopes = new Scopes();
  private readonly expressions: ExpressionLowering;

  constructor(env: TypeEnv) {
    this.expressions = new ExpressionLowering(env, this.out, this.exits, (body, lowerValue) =>
      this.sequence(body, lowerValue),
    );
  }

  function(fn: FunctionDecl, inputs: readonly SymbolId[]): Lowered {
    const { out, statements, scopes } = this;
    const { shared } = this.expressions;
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

  private sequence(body: readonly Stmt[], lowerValue: () => void): void {
    const depth = this.scopes.depth;
    for (const stmt of body) this.statement(stmt);
    lowerValue();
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
        if (node.value) this.expressions.value(node.value);
        return this.define(node.symbol, node);
      case 'assign':
        return this.expressions.assign(node);
      case 'evaluate':
        return this.expressions.value(node.value);
      case 'if':
        return this.if(node);
      case 'while':
        return this.while(node);
      case 'forRange':
        this.expressions.value(node.from);
        this.expressions.value(node.to);
        return this.iterate(node, [node.symbol]);
      case 'forEach':
        this.expressions.value(node.collection);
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
        if (node.value) this.expressions.value(node.value);
        return out.terminate({ kind: 'return', node, target: exits.forReturn() });
      case 'throw':
        this.expressions.value(node.value);
        return out.terminate({ kind: 'throw', node, target: exits.forThrow() });
      case 'try':
        return this.try(node);
    }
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
      this.expressions.condition(node.condition, whenTrue, whenFalse);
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
    if (!isBool(node.condition, true)) this.expressions.condition(node.condition, body, done);
    out.place(body);
    this.loopBody(node, [], head, done);
  }

  private iterate(node: ForRange | ForEach, bindings: readonly SymbolId[]): void {
    const { out } = this;
    const head = out.label();
    const body = out.label();
    const done = out.label();
    out.place(head);
    this.expressions.operate(node);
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
    this.expressions.value(node.subject);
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
}
