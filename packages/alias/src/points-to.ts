import {
  argumentUse,
  type Call,
  childrenOf,
  type Expr,
  type Node,
  type NodeId,
  type Signature,
  type SymbolId,
  type Type,
  type TypeEnv,
} from '@tenure/ast';
import { Objects } from './objects.js';

/** Works out which objects the variables of one function may refer to, whatever the order. */
export class PointsTo {
  readonly variables = new Map<SymbolId, Objects>();
  private readonly values = new Map<NodeId, Objects>();
  private readonly holdsReference = new WeakMap<Type, boolean>();

  /**
   * `nodes` has parents before children. Other functions give `inputs` their first values, and can
   * read and write the variables that are not `private`.
   */
  constructor(
    private readonly env: TypeEnv,
    nodes: readonly Node[],
    inputs: readonly SymbolId[],
    isPrivate: (symbol: SymbolId) => boolean,
  ) {
    for (const node of nodes.toReversed()) this.visit(node);
    for (const input of inputs) markForeign(this.variable(input));
    for (const [symbol, objects] of this.variables) {
      if (isPrivate(symbol)) continue;
      markForeign(objects);
      markEscaped(objects);
    }
    Objects.spreadExposure([...this.variables.values(), ...this.values.values()]);
  }

  private visit(node: Node): void {
    if ('type' in node) {
      const objects = this.evaluate(node);
      if (objects && this.isTracked(node.type)) this.values.set(node.id, objects);
      return;
    }
    switch (node.kind) {
      case 'let':
        return merge(this.variable(node.symbol), this.valueOf(node.value));
      case 'assign':
        if (node.target.kind === 'index') this.store(node.target.object, node.target.index);
        return merge(this.valueOf(node.target), this.valueOf(node.value));
      case 'forEach':
        for (const symbol of node.key === null ? [node.symbol] : [node.key, node.symbol])
          merge(this.variable(symbol), this.valueOf(node.collection)?.at(null));
        return;
      case 'match':
        for (const { field, symbol } of node.arms.flatMap((arm) => arm.bindings))
          merge(this.variable(symbol), this.valueOf(node.subject)?.at(field));
        return;
      case 'return':
      case 'throw':
        return markEscaped(this.valueOf(node.value));
      case 'try':
        return markForeign(node.handler ? this.variable(node.handler.symbol) : undefined);
      default:
        return;
    }
  }

  private evaluate(node: Expr): Objects | undefined {
    switch (node.kind) {
      case 'literal':
      case 'unary':
      case 'binary':
        return undefined;
      case 'variable':
        return this.variable(node.symbol);
      case 'field':
        return this.valueOf(node.object)?.at(node.name);
      case 'index':
        return this.valueOf(node.object)?.at(null);
      case 'slice':
        return this.valueOf(node.object);
      case 'sequence':
        return this.valueOf(node.value);
      case 'conditional': {
        const either = new Objects();
        merge(either, this.valueOf(node.whenTrue));
        merge(either, this.valueOf(node.whenFalse));
        return either;
      }
      case 'record': {
        const record = new Objects();
        for (const { name, value } of node.fields) merge(record.at(name), this.valueOf(value));
        return record;
      }
      case 'list': {
        const list = new Objects();
        for (const element of node.elements) merge(list.at(null), this.valueOf(element));
        return list;
      }
      case 'closure':
        for (const { value } of node.captures) markEscaped(this.valueOf(value));
        return new Objects();
      case 'call': {
        const signature = this.env.signatureOf(node.callee);
        return signature ? this.nativeCall(node, signature) : this.unseen(node);
      }
      case 'opaque':
        for (const symbol of node.writes) markForeign(this.variable(symbol));
        return this.unseen(node);
      case 'invoke':
      case 'methodCall':
      case 'new':
        return this.unseen(node);
    }
  }

  /** Code that may keep its operands, replace those that it is lent, and give back anything. */
  private unseen(node: Expr): Objects {
    childrenOf(node).forEach((operand, position) => {
      const objects = this.values.get(operand.id);
      markEscaped(objects);
      if (node.kind === 'call' && this.env.mutatesArgument(node, position)) markForeign(objects);
    });
    const result = new Objects();
    markForeign(result);
    return result;
  }

  /** A native hands objects on only among its arguments and its result, unless it calls back. */
  private nativeCall(call: Call, signature: Signature): Objects | undefined {
    const uses = call.args.map((_, position) => argumentUse(signature, position));
    if (uses.includes('called')) return this.unseen(call);
    const mutated = call.args.filter((_, position) => uses[position] === 'mutated');
    const handedOn = call.args.filter((_, position) => uses[position] !== 'measured');
    const isSimple = !signature.transfers?.length;
    if (isSimple && !this.isTracked(call.type)) {
      const kept = call.args.filter((_, position) => uses[position] === 'kept');
      for (const target of mutated) for (const value of kept) this.store(target, value);
      return undefined;
    }
    if (mutated.length === 0 && !this.isTracked(call.type)) return undefined;

    // Anything may end up at any depth in anything else.
    const all = new Objects();
    all.merge(all.at(null));
    for (const arg of handedOn) merge(all, this.valueOf(arg));
    if (signature.effects.some((effect) => effect === 'io' || effect === 'environment'))
      markForeign(all);
    return all;
  }

  private store(container: Expr, value: Expr): void {
    merge(this.valueOf(container)?.at(null), this.valueOf(value));
  }

  private valueOf(expr: Expr | null): Objects | undefined {
    return expr ? this.values.get(expr.id) : undefined;
  }

  private variable(symbol: SymbolId): Objects | undefined {
    if (!this.variables.has(symbol) && this.isTracked(this.env.lookup(symbol)))
      this.variables.set(symbol, new Objects());
    return this.variables.get(symbol);
  }

  private isTracked(type: Type): boolean {
    let answer = this.holdsReference.get(type);
    if (answer === undefined)
      this.holdsReference.set(type, (answer = this.env.holds(type, mayBeReference)));
    return answer;
  }
}

export const mayBeReference = ({ kind }: Type): boolean =>
  kind === 'reference' || kind === 'unknown' || kind === 'function';

function merge(a: Objects | undefined, b: Objects | undefined): void {
  if (a && b) a.merge(b);
}

function markForeign(objects: Objects | undefined): void {
  if (objects) objects.root.isForeign = true;
}

function markEscaped(objects: Objects | undefined): void {
  if (objects) objects.root.hasEscaped = true;
}
