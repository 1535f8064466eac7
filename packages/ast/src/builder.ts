import { type BuiltinName, builtins, nativeName } from './builtins.js';
import {
  type BinaryOperator,
  type Call,
  type Expr,
  isComparison,
  type Literal,
  type Variable,
} from './expressions.js';
import { defined } from './invariant.js';
import type {
  FunctionDecl,
  NativeDecl,
  Node,
  NodeId,
  Parameter,
  Program,
  SymbolId,
  SymbolInfo,
} from './program.js';
import type { Signature } from './signature.js';
import { noSpan, type Span } from './source.js';
import type { Assign, Evaluate, If, Let, Return, Stmt } from './statements.js';
import { type Type, types } from './types.js';

/** A node before it has an id. */
export type Draft<N extends Node> = N extends Node
  ? Omit<N, 'id' | 'span'> & { readonly span?: Span }
  : never;

const emptyProgram: Program = {
  files: [],
  symbols: [],
  types: [],
  natives: [],
  functions: [],
  modules: [],
  entry: null,
  nodeCount: 0,
};

/** Hands out the symbols and node ids of a new program, or of a changed copy of `base`. */
export class Builder {
  /** The span of whatever is built without one. */
  span: Span = noSpan;
  private readonly symbols: SymbolInfo[];
  private readonly natives: NativeDecl[];
  private readonly nativesByName: Map<string, SymbolId>;
  private nodeCount: number;

  constructor(private readonly base: Program = emptyProgram) {
    this.symbols = [...base.symbols];
    this.natives = [...base.natives];
    this.nativesByName = new Map(
      base.natives.map(({ symbol }) => [this.info(symbol).name, symbol]),
    );
    this.nodeCount = base.nodeCount;
  }

  /** The base program with these parts replaced, and with everything declared since. */
  finish(
    parts: Partial<Pick<Program, 'files' | 'types' | 'functions' | 'modules' | 'entry'>>,
  ): Program {
    return {
      ...this.base,
      ...parts,
      symbols: [...this.symbols],
      natives: [...this.natives],
      nodeCount: this.nodeCount,
    };
  }

  /** Sets the span of what is built next. */
  at(span: Span): this {
    this.span = span;
    return this;
  }

  declare(
    name: string,
    type: Type,
    kind: SymbolInfo['kind'] = 'local',
    span = this.span,
  ): SymbolId {
    return this.symbols.push({ name, kind, type, span }) - 1;
  }

  info(symbol: SymbolId): SymbolInfo {
    return defined(this.symbols[symbol], 'symbol');
  }

  redeclare(symbol: SymbolId, changes: Partial<SymbolInfo>): void {
    this.symbols[symbol] = { ...this.info(symbol), ...changes };
  }

  /** The native of this name, declared on first use. */
  native(name: string, signature: Signature): SymbolId {
    let symbol = this.nativesByName.get(name);
    if (symbol === undefined) {
      symbol = this.declare(name, types.unknown, 'native', noSpan);
      this.natives.push({ symbol, signature });
      this.nativesByName.set(name, symbol);
    }
    return symbol;
  }

  /** Reserves an id, for a loop or block whose body must name it before it exists. */
  nextId(): NodeId {
    return this.nodeCount++;
  }

  node<K extends Node['kind']>(
    draft: Draft<Node> & { readonly kind: K },
    id = this.nextId(),
  ): Node & { readonly kind: K } {
    return { span: this.span, ...draft, id } as Node & { readonly kind: K };
  }

  literal(value: Literal['value'], type: Type): Literal {
    return this.node({ kind: 'literal', value, type });
  }

  int(value: bigint | number): Literal {
    return this.literal(BigInt(value), types.int);
  }

  bool(value: boolean): Literal {
    return this.literal(value, types.bool);
  }

  text(value: string): Literal {
    return this.literal(value, types.text);
  }

  variable(symbol: SymbolId): Variable {
    return this.node({ kind: 'variable', symbol, type: this.info(symbol).type });
  }

  field(object: Expr, name: string, type: Type): Expr {
    return this.node({ kind: 'field', object, name, type });
  }

  index(object: Expr, index: Expr): Expr {
    const of = object.type;
    const type = of.kind === 'seq' ? of.element : of.kind === 'map' ? of.value : of;
    return this.node({ kind: 'index', object, index, type });
  }

  binary(operator: BinaryOperator, left: Expr, right: Expr): Expr {
    const type = isComparison(operator) ? types.bool : left.type;
    return this.node({ kind: 'binary', operator, left, right, type });
  }

  not(operand: Expr): Expr {
    return this.node({ kind: 'unary', operator: '!', operand, type: types.bool });
  }

  conditional(condition: Expr, whenTrue: Expr, whenFalse: Expr): Expr {
    return this.node({ kind: 'conditional', condition, whenTrue, whenFalse, type: whenTrue.type });
  }

  and(left: Expr, right: Expr): Expr {
    return this.conditional(left, right, this.bool(false));
  }

  or(left: Expr, right: Expr): Expr {
    return this.conditional(left, this.bool(true), right);
  }

  call(callee: SymbolId, args: readonly Expr[], type: Type = types.unit): Call {
    return this.node({ kind: 'call', callee, args, type });
  }

  builtin(name: BuiltinName, args: readonly Expr[], type: Type = types.unit): Call {
    return this.call(this.native(nativeName(name), builtins[name]), args, type);
  }

  list(type: Type, elements: readonly Expr[] = []): Expr {
    return this.node({ kind: 'list', elements, type });
  }

  /** `value` alone if `body` is empty. */
  sequence(body: readonly Stmt[], value: Expr): Expr {
    return body.length === 0
      ? value
      : this.node({ kind: 'sequence', body, value, type: value.type });
  }

  let(symbol: SymbolId, value: Expr | null): Let {
    return this.node({ kind: 'let', symbol, value });
  }

  /** Declares a temporary that holds `value`. */
  temporary(name: string, value: Expr): Let {
    return this.let(this.declare(name, value.type, 'temporary', value.span), value);
  }

  assign(target: Expr, value: Expr): Assign {
    return this.node({ kind: 'assign', target, value });
  }

  evaluate(value: Expr): Evaluate {
    return this.node({ kind: 'evaluate', value });
  }

  if(condition: Expr, then: readonly Stmt[], otherwise: readonly Stmt[] = []): If {
    return this.node({ kind: 'if', condition, then, otherwise });
  }

  return(value: Expr | null = null): Return {
    return this.node({ kind: 'return', value });
  }

  parameter(name: string, type: Type, mutable = false): Parameter {
    return { symbol: this.declare(name, type, 'parameter'), mutable };
  }

  /** Gives a body to a symbol of kind `function`, and gives the symbol its type. */
  function(
    symbol: SymbolId,
    params: readonly Parameter[],
    result: Type,
    body: readonly Stmt[],
  ): FunctionDecl {
    const paramTypes = params.map((param) => this.info(param.symbol).type);
    this.redeclare(symbol, { type: types.function(paramTypes, result) });
    return { symbol, span: this.info(symbol).span, params, result, body };
  }
}
