import {
  allFunctions,
  type Call,
  childrenOf,
  type Expr,
  foreignCodeOf,
  type FunctionDecl,
  type Node,
  type NodeId,
  type Program,
  type SymbolId,
  type Type,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { lawOf } from './laws.js';
import { elements, keys, Shape } from './shape.js';

/** Whether a type's values have no parts that hold numbers. */
function isAtomic({ kind }: Type): boolean {
  switch (kind) {
    case 'unit':
    case 'bool':
    case 'int':
    case 'byte':
    case 'float':
    case 'char':
    case 'text':
    case 'function':
      return true;
    default:
      return false;
  }
}

export function isOpaqueType({ kind }: Type): boolean {
  return kind === 'unknown' || kind === 'reference';
}

/** The functions that run without being named in the tree. */
function* entryPoints(program: Program, hasOpaque: boolean): Iterable<SymbolId> {
  for (const decl of program.types) {
    if (decl.kind !== 'class') continue;
    for (const method of decl.methods) yield method.function;
    if (decl.initializer !== null) yield decl.initializer;
  }
  for (const { initializer, exports } of program.modules) {
    if (initializer !== null && initializer !== program.entry) yield initializer;
    // An opaque may stand for a whole module's exports.
    for (const each of hasOpaque ? exports : []) if (each.kind === 'local') yield each.symbol;
  }
  if (hasOpaque) yield* foreignCodeOf(program).named;
}

/** Sorts all of a program's collections and records into classes. It ignores the order of events. */
export class Shapes {
  /** The functions that something other than a direct call can run. */
  readonly exposed = new Set<SymbolId>();
  private readonly foreign = Shape.foreign();
  private readonly bySymbol = new Map<SymbolId, Shape>();
  private readonly byFunction = new Map<SymbolId, Shape>();
  private readonly byNode = new Map<NodeId, Shape>();
  private readonly env: TypeEnv;
  private hasOpaque = false;

  constructor(
    program: Program,
    private readonly comparesAcrossWidths: boolean,
  ) {
    this.env = TypeEnv.of(program);
    const functions = allFunctions(program);
    for (const fn of functions) walk(fn.body, (node) => this.constrain(node, fn));

    for (const symbol of entryPoints(program, this.hasOpaque)) this.exposed.add(symbol);
    for (const fn of functions) {
      if (program.entry === null || fn.params.some(({ rest }) => rest)) this.exposed.add(fn.symbol);
      if (fn.receiver !== undefined) this.ofSymbol(fn.receiver).unify(this.foreign);
      if (!this.exposed.has(fn.symbol) && fn.symbol !== program.entry) continue;
      for (const { symbol } of fn.params) this.ofSymbol(symbol).unify(this.foreign);
      this.ofResult(fn).pin();
    }
  }

  ofSymbol(symbol: SymbolId): Shape {
    const { type, kind } = this.env.symbol(symbol);
    return kind === 'global' ? this.foreign : this.lookUp(this.bySymbol, symbol, type);
  }

  ofResult(fn: FunctionDecl): Shape {
    return this.lookUp(this.byFunction, fn.symbol, fn.result);
  }

  /** For a field or an element, the class of everything that is stored there. */
  of(expr: Expr): Shape {
    if (isOpaqueType(expr.type)) return this.foreign;
    switch (expr.kind) {
      case 'variable':
        return this.ofSymbol(expr.symbol);
      case 'field':
        return this.of(expr.object).part(expr.name);
      case 'index':
        return this.of(expr.object).part(elements);
      case 'slice':
        return this.of(expr.object);
      default:
        return this.lookUp(this.byNode, expr.id, expr.type);
    }
  }

  private lookUp(table: Map<number, Shape>, key: number, type: Type): Shape {
    if (isOpaqueType(type)) return this.foreign;
    let shape = table.get(key);
    if (!shape) table.set(key, (shape = new Shape()));
    return shape.representative;
  }

  /** A copy of `source` goes into `target`. */
  private flow(source: Expr | null | undefined, target: () => Shape): void {
    if (!source || isAtomic(source.type)) return;
    target().unify(this.of(source));
  }

  /** Unknown code gets a copy, and so cannot change the original. */
  private giveAway(source: Expr): void {
    if (!isAtomic(source.type)) this.of(source).pin();
  }

  private constrain(node: Node, fn: FunctionDecl): void {
    switch (node.kind) {
      case 'variable':
        if (this.env.symbol(node.symbol).kind === 'function') this.exposed.add(node.symbol);
        return;
      case 'let':
        return this.flow(node.value, () => this.ofSymbol(node.symbol));
      case 'assign':
        return this.flow(node.value, () => this.of(node.target));
      case 'return':
        return this.flow(node.value, () => this.ofResult(fn));
      case 'throw':
        return this.giveAway(node.value);
      case 'try':
        if (node.handler) this.ofSymbol(node.handler.symbol).unify(this.foreign);
        return;
      case 'forEach':
        this.bind(node.symbol, this.of(node.collection).part(elements));
        if (node.key !== null) this.bind(node.key, this.of(node.collection).part(keys));
        return;
      case 'match':
        for (const { field, symbol } of node.arms.flatMap((arm) => arm.bindings))
          this.bind(symbol, this.of(node.subject).part(field));
        return;
      case 'field':
        if (isOpaqueType(node.type)) this.of(node.object).part(node.name).unify(this.foreign);
        return;
      case 'index':
        if (isOpaqueType(node.type)) this.of(node.object).part(elements).unify(this.foreign);
        return this.flow(node.index, () => this.of(node.object).part(keys));
      case 'binary': {
        const { type } = node.left;
        if (this.comparesAcrossWidths && type.kind === 'seq' && type.element.kind === 'int') return;
        return this.flow(node.right, () => this.of(node.left));
      }
      case 'conditional':
        this.flow(node.whenTrue, () => this.of(node));
        return this.flow(node.whenFalse, () => this.of(node));
      case 'sequence':
        return this.flow(node.value, () => this.of(node));
      case 'record':
        for (const { name, value } of node.fields) this.flow(value, () => this.of(node).part(name));
        return;
      case 'list':
        return node.elements.forEach((element, position) =>
          this.flow(element, () => this.of(node).part(labelInList(node.type, position))),
        );
      case 'closure':
        this.exposed.add(node.function.symbol);
        for (const { symbol, value } of node.captures)
          this.flow(value, () => this.ofSymbol(symbol));
        return;
      case 'call':
        return this.constrainCall(node);
      case 'opaque':
        this.hasOpaque = true;
        if (node.code !== null) this.ofResult(fn).unify(this.foreign);
        for (const symbol of node.writes) this.ofSymbol(symbol).unify(this.foreign);
        return this.constrainUnknown(node);
      case 'invoke':
      case 'methodCall':
      case 'new':
        return this.constrainUnknown(node);
      default:
        return;
    }
  }

  private bind(symbol: SymbolId, source: Shape): void {
    if (!isAtomic(this.env.lookup(symbol))) this.ofSymbol(symbol).unify(source);
  }

  private constrainUnknown(node: Expr): void {
    for (const operand of childrenOf(node)) this.giveAway(operand as Expr);
    if (!isAtomic(node.type)) this.of(node).unify(this.foreign);
  }

  private constrainCall(call: Call): void {
    call.args.forEach((arg, position) => {
      // An element that is lent must be stored as the callee expects it.
      if (arg.kind === 'index' && this.env.mutatesArgument(call, position))
        this.of(arg.object).pin();
    });
    const callee = this.env.functionOf(call.callee);
    if (!callee) return this.constrainNative(call);
    call.args.forEach((arg, position) => {
      const param = callee.params[position];
      if (param) this.flow(arg, () => this.ofSymbol(param.symbol));
      else this.giveAway(arg);
    });
    this.flow(call, () => this.ofResult(callee));
  }

  private constrainNative(call: Call): void {
    const [subject, second] = call.args;
    const law = lawOf(call, this.env);
    if (subject && law && law !== 'empty') {
      const element = (): Shape => this.of(subject).part(elements);
      if (law === 'append' || law === 'appendMany') this.flow(second, element);
      if (law === 'removeLast') this.flow(call, element);
      if (law === 'join') this.flow(second, () => this.of(subject));
      if (law === 'join' || law === 'repeat') this.flow(call, () => this.of(subject));
      return;
    }
    const builtin = this.env.builtinOf(call.callee);
    if (subject && builtin === 'moveOut') return this.flow(call, () => this.of(subject));
    if (subject && builtin === 'add')
      return this.flow(second, () => this.of(subject).part(elements));
    if (builtin === 'encodeText') return this.of(call).pin();
    if (builtin === 'remove') return call.args.forEach((arg) => this.giveAway(arg));
    call.args.forEach((arg, position) => {
      const takesAnyStorage =
        builtin === 'show' || builtin === 'concat' || (builtin === 'contains' && position === 0);
      if (!takesAnyStorage) this.giveAway(arg);
      if (this.env.mutatesArgument(call, position)) this.flow(arg, () => this.foreign);
    });
    if (!law) this.flow(call, () => this.foreign);
  }
}

/** A map's elements alternate between key and value. */
export function labelInList(type: Type, position: number): string {
  return type.kind === 'map' && position % 2 === 0 ? keys : elements;
}
