// A constant is lowered as a function without parameters, and each use of it as a call. The core
// has no cheap globals, so this takes those calls out again. A short literal stands where it is
// used. Any other constant is computed once, as the program starts, and passed to whoever needs it.

import {
  type Builder,
  type ChildMapper,
  Cloner,
  defined,
  type Expr,
  type FunctionDecl,
  mapExprChildren,
  mapStmtChildren,
  someNode,
  type Stmt,
  type SymbolId,
  walk,
  withClosures,
} from '@tenure/ast';
import { refuse } from '../problems.js';

/** In nodes. */
const longestLiteral = 64;
const literalKinds = ['literal', 'unary', 'binary', 'list', 'record'];

/** For each constant, the variable that holds it. */
type Holders = ReadonlyMap<SymbolId, SymbolId>;

export function shareConstants(
  functions: readonly FunctionDecl[],
  constants: ReadonlySet<SymbolId>,
  entry: SymbolId | null,
  builder: Builder,
): readonly FunctionDecl[] {
  if (constants.size === 0) return functions;
  const sharing = new Sharing(functions, constants, builder);
  return entry === null
    ? functions
    : functions.map((fn) => sharing.rewrite(fn, fn.symbol === entry));
}

function calleesOf(root: FunctionDecl): Set<SymbolId> {
  const callees = new Set<SymbolId>();
  for (const { body } of withClosures(root))
    walk(body, (node) => node.kind === 'call' && callees.add(node.callee));
  return callees;
}

class Sharing {
  private readonly bySymbol: ReadonlyMap<SymbolId, FunctionDecl>;
  /** For each constant, the functions that use it, or call one that does. */
  private readonly users = new Map<SymbolId, ReadonlySet<SymbolId>>();
  private readonly literals = new Map<SymbolId, Expr>();
  /** The other constants, each after those that it needs. */
  private readonly computed: SymbolId[] = [];

  constructor(
    functions: readonly FunctionDecl[],
    constants: ReadonlySet<SymbolId>,
    private readonly builder: Builder,
  ) {
    this.bySymbol = new Map(functions.map((fn) => [fn.symbol, fn]));
    const callers = new Map<SymbolId, SymbolId[]>(functions.map(({ symbol }) => [symbol, []]));
    for (const fn of functions)
      for (const callee of calleesOf(fn)) callers.get(callee)?.push(fn.symbol);
    for (const constant of constants) {
      const users = new Set(callers.get(constant));
      for (const user of users) for (const caller of callers.get(user) ?? []) users.add(caller);
      const { name, span } = builder.info(constant);
      if (users.has(constant)) {
        refuse('recursive-constant', span, `\`${name}\` is needed to compute itself.`, {
          hint: 'A constant may use other constants and functions, but not in a circle.',
        });
      }
      this.users.set(constant, users);
    }
    // One that another needs has all of that one's users, and that one besides.
    const count = (constant: SymbolId): number => this.users.get(constant)?.size ?? 0;
    const inOrder = [...constants].sort(
      (a, b) => builder.info(a).span.start - builder.info(b).span.start,
    );
    const done = new Set<SymbolId>();
    const needed = (constant: SymbolId): SymbolId[] =>
      inOrder
        .filter((other) => this.users.get(other)?.has(constant))
        .sort((a, b) => count(b) - count(a));
    for (const constant of inOrder.flatMap((each) => [...needed(each), each]))
      if (done.size < done.add(constant).size) this.classify(constant);
  }

  rewrite(fn: FunctionDecl, isEntry: boolean): FunctionDecl {
    const { builder } = this;
    const holders = this.declare(this.needsOf(fn.symbol), isEntry ? 'local' : 'parameter');
    const body = this.mapper(holders).block(fn.body);
    if (isEntry) {
      const bindings = [...holders].map(([constant, symbol]) => {
        const { span, type } = builder.info(symbol);
        const args = this.argumentsFor(constant, holders, span);
        return builder.at(span).let(symbol, builder.call(constant, args, type));
      });
      return { ...fn, body: [...bindings, ...body] };
    }
    const params = [
      ...fn.params,
      ...[...holders.values()].map((symbol) => ({ symbol, mutable: false })),
    ];
    return { ...builder.function(fn.symbol, params, fn.result, body), span: fn.span };
  }

  private classify(constant: SymbolId): void {
    const [only, other] = defined(this.bySymbol.get(constant), 'constant').body;
    const value = only?.kind === 'return' && !other ? only.value : null;
    const isOwn = this.needsOf(constant).length === 0;
    const spelled = value && isOwn ? this.mapper(new Map()).expr(value) : undefined;
    let size = 0;
    if (
      spelled &&
      !someNode(spelled, ({ kind }) => !literalKinds.includes(kind) || ++size > longestLiteral)
    )
      this.literals.set(constant, spelled);
    else this.computed.push(constant);
  }

  private needsOf(fn: SymbolId): SymbolId[] {
    return this.computed.filter((constant) => this.users.get(constant)?.has(fn));
  }

  private declare(constants: readonly SymbolId[], kind: 'local' | 'parameter'): Holders {
    return new Map(
      constants.map((constant) => {
        const { name, span } = this.builder.info(constant);
        const { result } = defined(this.bySymbol.get(constant), 'constant');
        return [constant, this.builder.declare(name, result, kind, span)];
      }),
    );
  }

  private held(constant: SymbolId, holders: Holders, span: Expr['span']): Expr {
    return this.builder.at(span).variable(defined(holders.get(constant), 'constant'));
  }

  private argumentsFor(callee: SymbolId, holders: Holders, span: Expr['span']): Expr[] {
    return this.needsOf(callee).map((constant) => this.held(constant, holders, span));
  }

  private mapper(holders: Holders): ChildMapper {
    const mapper: ChildMapper = {
      block: (body): Stmt[] => body.map((stmt) => mapStmtChildren(stmt, mapper)),
      expr: (original) => {
        const expr = mapExprChildren(original, mapper);
        const { span } = expr;
        if (expr.kind === 'closure') {
          const callees = [...calleesOf(expr.function)];
          const needs = new Set(callees.flatMap((callee) => [callee, ...this.needsOf(callee)]));
          const inner = this.declare(
            this.computed.filter((each) => needs.has(each)),
            'local',
          );
          const captures = [...inner].map(([constant, symbol]) => ({
            symbol,
            value: this.held(constant, holders, span),
          }));
          const body = this.mapper(inner).block(expr.function.body);
          return {
            ...expr,
            captures: [...expr.captures, ...captures],
            function: { ...expr.function, body },
          };
        }
        if (expr.kind !== 'call') return expr;
        const literal = this.literals.get(expr.callee);
        if (literal) return { ...new Cloner(this.builder).expr(literal), span };
        if (holders.has(expr.callee)) return this.held(expr.callee, holders, span);
        return { ...expr, args: [...expr.args, ...this.argumentsFor(expr.callee, holders, span)] };
      },
    };
    return mapper;
  }
}
