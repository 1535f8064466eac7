/**
 * Which of a program's ints may be beyond 64 bits, given the operations that may make one so.
 *
 * An int can be converted as it flows, so it only makes the place that it goes to large. A
 * collection or a closure cannot, so two that meet share their parts, by unification.
 */
import {
  allFunctions,
  type Call,
  type Expr,
  foreignCodeOf,
  type FunctionDecl,
  type Node,
  type NodeId,
  type Program,
  type SymbolId,
  type Type,
  typeArguments,
  TypeEnv,
  typeKey,
  walk,
} from '@tenure/ast';

/** Of the values in one place. Its parts are numbered as `typeArguments` has them. */
export class Size {
  private merged: Size | undefined;
  private readonly parts: Size[] = [];
  private large = false;
  /** Foreign code takes it for a machine word, so a larger value that comes here fails. */
  private pinned = false;

  get root(): Size {
    let root: Size | undefined = this.merged;
    if (!root) return this;
    while (root.merged) root = root.merged;
    return (this.merged = root);
  }

  get isLarge(): boolean {
    return this.root.large;
  }

  part(position: number): Size {
    return (this.root.parts[position] ??= new Size()).root;
  }

  unify(other: Size): void {
    const [kept, gone] = [this.root, other.root];
    if (kept === gone) return;
    gone.merged = kept;
    kept.pinned ||= gone.pinned;
    gone.parts.forEach((part, position) => kept.part(position).unify(part));
  }

  pin(type: Type): void {
    this.root.pinned = true;
    typeArguments(type).forEach((part, position) => this.part(position).pin(part));
  }

  /** Says whether that is news. */
  enlarge(): boolean {
    const { root } = this;
    return !root.large && !root.pinned && (root.large = true);
  }
}

/** The built-ins whose second argument is an element or a key of their first. */
const storing = [
  'push',
  'pushMany',
  'pushWhen',
  'contains',
  'has',
  'add',
  'remove',
  'send',
  'trySend',
];
const fetching = ['pop', 'receive', 'collect'];
/** Those whose result is stored as their collections are. */
const combining = [
  'join',
  'repeat',
  'moveOut',
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
];

export class Sizes {
  private readonly env: TypeEnv;
  private readonly known = new Map<string, Size>();
  /** The last is large if all the others are. */
  private readonly rules: (readonly [...Size[], Size])[] = [];

  /** `unproven` has the operations whose results may not fit, and the loops whose counters may not. */
  constructor(
    program: Program,
    private readonly unproven: ReadonlySet<NodeId>,
  ) {
    this.env = TypeEnv.of(program);
    const foreign = foreignCodeOf(program);
    for (const fn of allFunctions(program)) {
      const own = this.ofSymbol(fn.symbol);
      fn.params.forEach(({ symbol }, position) => own.part(position).unify(this.ofSymbol(symbol)));
      if (foreign.named.has(fn.symbol)) own.pin(this.env.lookup(fn.symbol));
      if (foreign.holders.has(fn.symbol)) this.ofResult(fn).pin(fn.result);
      walk(fn.body, (node) => this.visit(node, fn));
    }
    for (const { symbol } of foreign.holders.size > 0 ? program.types : []) {
      const type = { kind: 'named', symbol } as const;
      for (const { name, fields } of [
        { name: null, fields: this.env.fieldsOf(type) },
        ...this.env.variantsOf(type),
      ])
        for (const field of fields) this.ofField(symbol, name, field.name).pin(field.type);
    }
    this.propagate();
  }

  ofSymbol(symbol: SymbolId): Size {
    return this.at(`symbol ${symbol}`);
  }

  ofResult({ symbol, params }: FunctionDecl): Size {
    return this.ofSymbol(symbol).part(params.length);
  }

  ofField(type: SymbolId, variant: string | null, name: string): Size {
    return this.at(`field ${type} ${variant ?? ''} ${name}`);
  }

  of(expr: Expr): Size {
    switch (expr.kind) {
      case 'variable':
        return this.ofSymbol(expr.symbol);
      case 'closure':
        return this.ofSymbol(expr.function.symbol);
      case 'field':
        return this.ofMember(expr.object, null, expr.name);
      case 'index':
        return this.of(expr.object).part(expr.object.type.kind === 'map' ? 1 : 0);
      case 'slice':
        return this.of(expr.object);
      case 'sequence':
        return this.of(expr.value);
      case 'invoke':
        return this.of(expr.callee).part(expr.args.length);
      case 'call': {
        const [first] = expr.args;
        if (!this.env.signatureOf(expr.callee))
          return this.ofSymbol(expr.callee).part(expr.args.length);
        const isFetch = first && fetching.includes(this.env.builtinOf(expr.callee) ?? '');
        return isFetch ? this.of(first).part(0) : this.at(`node ${expr.id}`);
      }
      default:
        return this.at(`node ${expr.id}`);
    }
  }

  ofMember(owner: Expr, variant: string | null, name: string): Size {
    const { type } = owner;
    if (type.kind === 'named') return this.ofField(type.symbol, variant, name);
    return this.of(owner).part(type.kind === 'tuple' ? Number(name) : Number(variant === 'Err'));
  }

  /** Where an argument goes, or undefined for a built-in that keeps no such value. */
  ofArgument(call: Call, position: number): Size | undefined {
    if (!this.env.signatureOf(call.callee)) return this.ofSymbol(call.callee).part(position);
    const [first] = call.args;
    const isStored = position === 1 && storing.includes(this.env.builtinOf(call.callee) ?? '');
    return isStored && first && first.type.kind !== 'text' ? this.of(first).part(0) : undefined;
  }

  ofElement(list: Expr, position: number): Size {
    return this.of(list).part(list.type.kind === 'map' ? position % 2 : 0);
  }

  private at(key: string): Size {
    let size = this.known.get(key);
    if (!size) this.known.set(key, (size = new Size()));
    return size.root;
  }

  private flow(value: Expr | null, target: Size | undefined, isPlace = false): void {
    if (!value || !target) return;
    if (value.type.kind === 'int' && !isPlace) this.rules.push([this.of(value), target]);
    else if (value.type.kind === 'int' || typeArguments(value.type).length > 0)
      target.unify(this.of(value));
  }

  private visit(node: Node, fn: FunctionDecl): void {
    const isMask = node.kind === 'call' && this.env.builtinOf(node.callee) === 'bigMask';
    if (this.unproven.has(node.id) && !isMask)
      this.rules.push([
        'type' in node ? this.of(node) : this.ofSymbol('symbol' in node ? node.symbol : fn.symbol),
      ]);
    switch (node.kind) {
      case 'let':
        return this.flow(node.value, this.ofSymbol(node.symbol));
      case 'assign':
        return this.flow(node.value, this.of(node.target));
      case 'return':
        return this.flow(node.value, this.ofResult(fn));
      case 'forRange':
        return this.flow(node.from, this.ofSymbol(node.symbol));
      case 'forEach': {
        const symbols = node.key === null ? [node.symbol] : [node.key, node.symbol];
        return symbols.forEach((symbol, position) =>
          this.ofSymbol(symbol).unify(this.of(node.collection).part(position)),
        );
      }
      case 'match':
        for (const { variant, bindings } of node.arms)
          for (const { field, symbol } of bindings)
            this.ofSymbol(symbol).unify(this.ofMember(node.subject, variant, field));
        return;
      case 'index':
        return this.flow(
          node.index,
          node.object.type.kind === 'map' ? this.of(node.object).part(0) : undefined,
        );
      case 'unary':
        return this.flow(node.operand, this.of(node));
      case 'binary':
        return this.operation(node);
      case 'conditional':
        this.flow(node.whenTrue, this.of(node));
        return this.flow(node.whenFalse, this.of(node));
      case 'record':
        return node.fields.forEach(({ name, value }) =>
          this.flow(value, this.ofMember(node, node.variant, name)),
        );
      case 'list':
        return node.elements.forEach((item, position) =>
          this.flow(item, this.ofElement(node, position)),
        );
      case 'closure':
        return node.captures.forEach(({ symbol, value }) =>
          this.flow(value, this.ofSymbol(symbol)),
        );
      case 'invoke':
        return node.args.forEach((arg, position) =>
          this.flow(arg, this.of(node.callee).part(position)),
        );
      case 'call':
        node.args.forEach((arg, i) =>
          this.flow(arg, this.ofArgument(node, i), this.env.mutatesArgument(node, i)),
        );
        return this.builtin(node);
      case 'opaque':
        return [node, ...node.operands].forEach((expr) => this.of(expr).pin(expr.type));
      default:
        return;
    }
  }

  private operation(node: Expr & { kind: 'binary' }): void {
    const { operator, left, right } = node;
    if (typeArguments(left.type).length > 0) this.flow(right, this.of(left));
    if (node.type.kind !== 'int') return;
    // An `&` with a word is taken to be a mask, until ranges show that it may be negative.
    if (operator === '&') this.rules.push([this.of(left), this.of(right), this.of(node)]);
    else if (operator !== '<<') {
      if (operator !== '%') this.flow(left, this.of(node));
      if (operator !== '>>') this.flow(right, this.of(node));
    }
  }

  private builtin(call: Call): void {
    const name = this.env.builtinOf(call.callee) ?? '';
    const [first] = call.args;
    if (name === 'narrow') this.rules.push([this.of(call)]);
    else if (name === 'namePipe' && first) this.of(first).unify(this.at(typeKey(first.type)));
    else if (name === 'pipeNamed')
      this.of(call)
        .part(0)
        .unify(this.at(typeArguments(call.type).map(typeKey).join()));
    else if (['abs', 'min', 'max', ...combining].includes(name))
      for (const arg of call.args)
        if (arg.type.kind === call.type.kind) this.flow(arg, this.of(call));
  }

  private propagate(): void {
    const waiting = new Map<Size, (readonly Size[])[]>();
    for (const rule of this.rules) {
      for (const { root } of rule.slice(0, -1)) {
        const known = waiting.get(root);
        if (known) known.push(rule);
        else waiting.set(root, [rule]);
      }
    }
    const pending: (readonly Size[])[] = this.rules.filter(({ length }) => length === 1);
    for (let rule; (rule = pending.pop());) {
      const target = rule.at(-1);
      if (target && rule.slice(0, -1).every(({ isLarge }) => isLarge) && target.enlarge())
        for (const next of waiting.get(target.root) ?? []) pending.push(next);
    }
  }
}
