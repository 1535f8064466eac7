import {
  type Assign,
  type Call,
  type Closure,
  type Expr,
  type Index,
  type Invoke,
  type List,
  type MethodCall,
  type New,
  type Node,
  type NodeId,
  objectModel,
  type Opaque,
  type RecordExpr,
  type Stmt,
  type SymbolId,
  type Type,
  type TypeEnv,
  type Variable,
  walk,
} from '@tenure/ast';

/** A field's name, or null for an element or a computed field. */
export type Key = string | null;

export type CallNode = Call | Invoke | MethodCall | New | Opaque;

/** The slots around a call. One that can hold nothing of interest is null. */
export interface Operands<S> {
  readonly node: CallNode;
  /** The function value, unless the node names what it calls. */
  readonly callee: S | null;
  readonly receiver: S | null;
  readonly args: readonly (S | null)[];
  /** What any further argument may be. */
  readonly spread: S | null;
  readonly result: S | null;
}

/** What code does with references, in terms of slots `S`. */
export interface Model<S> {
  tracks(type: Type): boolean;
  slot(): S;
  /** What unseen code gives. */
  readonly unknown: S;
  /** What a literal or an operator gives. */
  readonly primitive: S | null;
  read(node: Variable): S;
  define(symbol: SymbolId, value: S, by: Node): void;
  join(first: S, second: S): S;
  load(base: S, key: Key, node?: Expr): S;
  /** Each element in turn. */
  iterate(base: S): S;
  store(base: S, key: Key, value: S | null, by: Node): void;
  /** `target[key] = source[key]`, which keeps each field under its name. */
  copy(target: S, source: S, by: Node): void;
  allocate(node: RecordExpr | List, parts: readonly (readonly [Key, S | null])[]): S;
  closure(node: Closure, captures: readonly (S | null)[]): S;
  call(call: Operands<S>): void;
  /** A value is returned. */
  give(value: S): void;
  /** A value is thrown. */
  raise(value: S): void;
  /** What a handler may catch. */
  readonly caught: S;
}

/** Tells a model what a function's body does, apart from the bodies of its closures. */
export function constrain<S>(env: TypeEnv, body: readonly Stmt[], model: Model<S>): void {
  new Constraints(env, model).run(body);
}

/** Whether the node calls its receiver, with a receiver of its own choice. */
export function callsReceiver(node: Node): boolean {
  return (
    node.kind === 'methodCall' &&
    (node.name === objectModel.call || node.name === objectModel.apply)
  );
}

class Constraints<S> {
  private readonly values = new Map<NodeId, S>();
  /** The places that are not read for their value. */
  private readonly unread = new Set<Node>();

  constructor(
    private readonly env: TypeEnv,
    private readonly model: Model<S>,
  ) {}

  run(body: readonly Stmt[]): void {
    const nodes: Node[] = [];
    walk(body, (node) => {
      if (node.kind === 'assign') {
        this.unread.add(node.target);
        if (copiedBy(node)) this.unread.add(node.value);
      }
      if (!this.unread.has(node)) nodes.push(node);
    });
    // Children come after their parents, so this meets them first.
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      if (!('type' in node)) this.statement(node);
      else {
        const isTracked = this.model.tracks(node.type);
        const value = this.expression(node, isTracked);
        if (value && isTracked) this.values.set(node.id, value);
      }
    }
  }

  private valueOf(expr: Expr | null | undefined): S | null {
    return (expr && this.values.get(expr.id)) ?? null;
  }

  private expression(node: Expr, isTracked: boolean): S | null {
    const { model } = this;
    switch (node.kind) {
      case 'literal':
        return node.value === null ? null : model.primitive;
      case 'unary':
      case 'binary':
        return model.primitive;
      case 'variable':
        if (isPrimitive(node.type, this.env.lookup(node.symbol))) return model.primitive;
        return isTracked ? model.read(node) : null;
      case 'field':
      case 'index': {
        if (isPrimitive(node.type, node.object.type)) return model.primitive;
        const base = isTracked ? this.valueOf(node.object) : null;
        return base && model.load(base, keyOf(node), node);
      }
      case 'slice':
        return this.valueOf(node.object);
      case 'sequence':
        return this.valueOf(node.value);
      case 'conditional': {
        const [first, second] = [this.valueOf(node.whenTrue), this.valueOf(node.whenFalse)];
        return first && second ? model.join(first, second) : (first ?? second);
      }
      case 'record':
        if (!isTracked) return null;
        return model.allocate(
          node,
          node.fields.map(({ name, value }) => [keyNamed(name), this.valueOf(value)]),
        );
      case 'list':
        if (!isTracked) return null;
        return model.allocate(
          node,
          node.elements.map((element) => [null, this.valueOf(element)]),
        );
      case 'closure':
        return model.closure(
          node,
          node.captures.map(({ value }) => this.valueOf(value)),
        );
      default:
        return this.call(node, isTracked ? model.slot() : null);
    }
  }

  private call(node: CallNode, result: S | null): S | null {
    const { model } = this;
    const args = (node.kind === 'opaque' ? node.operands : node.args).map((a) => this.valueOf(a));
    let callee = node.kind === 'invoke' ? this.valueOf(node.callee) : null;
    let receiver = node.kind === 'methodCall' ? this.valueOf(node.receiver) : null;
    let spread: S | null = null;
    if (node.kind === 'methodCall' && callsReceiver(node)) {
      callee = receiver;
      receiver = args.shift() ?? null;
      const list = node.name === objectModel.apply ? args.pop() : null;
      if (list) spread = model.load(list, null);
    }
    model.call({ node, callee, receiver, args, spread, result });
    if (node.kind === 'opaque')
      for (const symbol of node.writes) this.define(symbol, model.unknown, node);
    else if (node.kind === 'call') this.takeBack(node);
    return result;
  }

  /** A `mutable` parameter may leave anything in the place that it was lent. */
  private takeBack(node: Call): void {
    this.env.functionOf(node.callee)?.params.forEach(({ mutable }, position) => {
      const place = mutable ? node.args[position] : undefined;
      if (place && this.model.tracks(place.type)) this.write(place, this.model.unknown, node);
    });
  }

  private statement(node: Stmt): void {
    const { model } = this;
    switch (node.kind) {
      case 'let':
        return this.define(node.symbol, this.valueOf(node.value), node);
      case 'assign':
        return this.assign(node);
      case 'return':
      case 'throw': {
        const value = this.valueOf(node.value);
        if (!value) return;
        return node.kind === 'return' ? model.give(value) : model.raise(value);
      }
      case 'forEach': {
        const whole = this.valueOf(node.collection);
        const element = whole && model.iterate(whole);
        if (node.key !== null) this.define(node.key, element, node);
        return this.define(node.symbol, element, node);
      }
      case 'match': {
        const whole = this.valueOf(node.subject);
        for (const { field, symbol } of whole ? node.arms.flatMap((arm) => arm.bindings) : [])
          this.define(symbol, whole && model.load(whole, keyNamed(field)), node);
        return;
      }
      case 'try':
        if (node.handler) this.define(node.handler.symbol, model.caught, node);
        return;
      default:
        return;
    }
  }

  private assign(node: Assign): void {
    const { target } = node;
    const copied = copiedBy(node);
    if (!copied || target.kind !== 'index')
      return this.write(target, this.valueOf(node.value), node);
    const base = this.valueOf(target.object);
    const source = this.model.tracks(copied.type) ? this.valueOf(copied.object) : null;
    if (base && source) this.model.copy(base, source, node);
    else this.write(target, null, node);
  }

  private write(target: Expr, value: S | null, by: Node): void {
    if (target.kind === 'variable') return this.define(target.symbol, value, by);
    if (target.kind !== 'field' && target.kind !== 'index') return;
    const base = this.valueOf(target.object);
    if (!base) return;
    this.model.store(base, keyOf(target), value, by);
    if (target.kind === 'index' && target.object.type.kind === 'map')
      this.model.store(base, null, this.valueOf(target.index), by);
  }

  private define(symbol: SymbolId, value: S | null, by: Node): void {
    if (value && this.model.tracks(this.env.lookup(symbol))) this.model.define(symbol, value, by);
  }
}

/** The right side of `a[key] = b[key]`, where `a` is an object. */
function copiedBy({ target, value }: Assign): Index | undefined {
  if (target.kind !== 'index' || value.kind !== 'index') return undefined;
  const [to, from] = [target.index, value.index];
  const isSameKey = to.kind === 'variable' && from.kind === 'variable' && to.symbol === from.symbol;
  const { type } = target.object;
  const isObject = type.kind === 'reference' && type.target.kind !== 'seq';
  return isSameKey && isObject ? value : undefined;
}

/** A front end that takes a value from a reference, and does not call it one, knows that it is none. */
function isPrimitive(type: Type, source: Type): boolean {
  return type.kind === 'unknown' && source.kind === 'reference';
}

function keyOf(projection: Expr): Key {
  return projection.kind === 'field' ? keyNamed(projection.name) : null;
}

/** A name that is a number is also an index. */
function keyNamed(name: string): Key {
  const first = name.charCodeAt(0);
  return first >= 48 && first <= 57 ? null : name;
}
