/**
 * Makes a function of each block that starts with `detach` or `fork`, which is how the core has them.
 * What a block uses becomes parameters, so the planner moves, lends or copies it as for any call.
 *
 *     Simultaneously:               To together (xs, mutable ys):
 *         Let n be sum(xs).    =>       fork(). Let n be branch(xs). branch_2(ys). Return (n).
 *         Push 1 to ys.
 */
import {
  argumentUse,
  type Builder,
  builtinNamed,
  builtins,
  type Call,
  type ChildMapper,
  Cloner,
  defined,
  type Diagnostic,
  type Expr,
  type FunctionDecl,
  mapExprChildren,
  mapStmtChildren,
  noSpan,
  Rewriter,
  type Span,
  type Stmt,
  type SymbolId,
  types,
} from '@tenure/ast';
import { error } from '../problems.js';
import { type Access, accessOf, covers, freeAccesses } from './accesses.js';

export function splitOffThreads(
  functions: readonly FunctionDecl[],
  builder: Builder,
  diagnostics: Diagnostic[],
): FunctionDecl[] {
  const splitter = new Splitter(functions, builder, diagnostics);
  const rewriter = new Rewriter({ stmt: (stmt) => splitter.split(stmt) });
  return [...functions.map((fn) => rewriter.function(fn)), ...splitter.made];
}

interface Branch {
  readonly span: Span;
  readonly body: readonly Stmt[];
  readonly accesses: readonly Access[];
}

class Splitter {
  readonly made: FunctionDecl[] = [];
  private readonly bySymbol: Map<SymbolId, FunctionDecl>;

  constructor(
    functions: readonly FunctionDecl[],
    private readonly b: Builder,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.bySymbol = new Map(functions.map((fn) => [fn.symbol, fn]));
  }

  split(stmt: Stmt): Stmt | readonly Stmt[] {
    const [first, ...rest] = stmt.kind === 'block' ? stmt.body : [];
    if (first?.kind !== 'evaluate' || first.value.kind !== 'call') return stmt;
    const marker = this.builtinOf(first.value);
    this.b.at(stmt.span);
    if (marker === 'fork') return this.fork(first, rest, stmt.span);
    if (marker !== 'detach') return stmt;
    const body = [first, ...rest];
    const inputs = wholes(this.accessesOf(body), this.b).map((access) => ({
      ...access,
      writes: false,
    }));
    return this.b.evaluate(this.outline('launch', body, inputs));
  }

  private builtinOf({ callee }: Call): ReturnType<typeof builtinNamed> {
    const { name, kind } = this.b.info(callee);
    return kind === 'native' ? builtinNamed(name) : undefined;
  }

  private accessesOf(body: readonly Stmt[]): Access[] {
    return freeAccesses(body, (call, position) => {
      const builtin = this.builtinOf(call);
      if (builtin) return argumentUse(builtins[builtin], position) === 'mutated';
      return this.bySymbol.get(call.callee)?.params[position]?.mutable ?? false;
    });
  }

  /** One that uses a variable which another declares runs after it, as part of the same branch. */
  private branchesOf(blocks: readonly Stmt[]): Branch[] {
    let groups: Stmt[][] = [];
    const bodyOf = (group: readonly Stmt[]): Stmt[] =>
      group.flatMap((block) => (block.kind === 'block' ? block.body : block));
    for (const block of blocks) {
      const used = new Set(this.accessesOf([block]).map(({ root }) => root));
      const needed = groups.filter((group) =>
        declaredBy(bodyOf(group)).some((symbol) => used.has(symbol)),
      );
      const joined = new Set([...needed.flat(), block]);
      groups = [
        ...groups.filter((group) => !needed.includes(group)),
        blocks.filter((one) => joined.has(one)),
      ];
    }
    return groups
      .map((group) => ({
        span: defined(group[0], 'branch').span,
        body: bodyOf(group),
        accesses: this.accessesOf(bodyOf(group)),
      }))
      .filter(({ body }) => body.length > 0)
      .sort((a, b) => a.span.start - b.span.start);
  }

  private fork(marker: Stmt, blocks: readonly Stmt[], span: Span): readonly Stmt[] {
    const { b } = this;
    const branches = this.branchesOf(blocks);
    if (branches.length < 2 || this.reportsRace(branches))
      return branches.flatMap(({ body }) => body);
    const parts = branches.map((branch) => {
      const inputs = inputsOf(branch, branches, b.at(branch.span));
      const results = declaredBy(branch.body).filter(
        (symbol) => b.info(symbol).kind !== 'temporary',
      );
      const ending = results.length > 0 ? [b.return(this.tupleOf(results))] : [];
      const call = this.outline('branch', [...branch.body, ...ending], inputs);
      const params = inputs.map((input) => this.parameterFor(input));
      const inner = { ...call, args: params.map(({ symbol }) => b.variable(symbol)) };
      const binding = results.length > 0 ? b.temporary('results', inner) : undefined;
      return { args: call.args, params, results, binding, stmt: binding ?? b.evaluate(inner) };
    });
    b.at(span);
    const giving = parts.flatMap(({ binding, results }) =>
      binding ? [{ symbol: binding.symbol, results }] : [],
    );
    const ending =
      giving.length > 0 ? [b.return(this.tupleOf(giving.map(({ symbol }) => symbol)))] : [];
    const body = [marker, ...parts.map(({ stmt }) => stmt), ...ending];
    const call = this.define(
      'together',
      parts.flatMap(({ params }) => params),
      body,
      parts.flatMap(({ args }) => args),
    );
    if (giving.length === 0) return [b.evaluate(call)];
    const all = b.temporary('joined', call);
    const bindings = giving.flatMap(({ symbol: own, results }, i) =>
      results.map((symbol, j) => {
        const tuple = b.field(b.variable(all.symbol), `${i}`, b.info(own).type);
        return b.let(symbol, b.field(tuple, `${j}`, b.info(symbol).type));
      }),
    );
    return [all, ...bindings];
  }

  private reportsRace(branches: readonly Branch[]): boolean {
    const known = this.diagnostics.length;
    branches.forEach(({ accesses }, position) => {
      const earlier = branches.slice(0, position).flatMap((branch) => branch.accesses);
      const [race] = accesses
        .toSorted((a, b) => Number(b.writes) - Number(a.writes))
        .flatMap((own) => {
          const rivals = earlier.filter(
            (other) => (own.writes || other.writes) && (covers(own, other) || covers(other, own)),
          );
          const rival = rivals.find(({ writes }) => writes) ?? rivals[0];
          return rival ? [this.raceBetween(rival, own)] : [];
        });
      if (race) this.diagnostics.push(race);
    });
    return this.diagnostics.length > known;
  }

  private raceBetween(first: Access, second: Access): Diagnostic {
    const name = `\`${this.b.info(first.root).name}\``;
    const deed = ({ writes }: Access): string => (writes ? 'changed' : 'read');
    const message =
      first.writes && second.writes
        ? `Two branches may change the same part of ${name} at once.`
        : `One branch may change ${name} while another reads it.`;
    return error('data-race', second.place.span, message, {
      label: `${deed(second)} here`,
      related: { span: first.place.span, text: `${deed(first)} here, in another branch` },
      hint: 'Let each branch work on a variable of its own, and combine them after the block.',
    });
  }

  private tupleOf(symbols: readonly SymbolId[]): Expr {
    const fields = symbols.map((symbol, i) => ({ name: `${i}`, value: this.b.variable(symbol) }));
    return this.b.node({
      kind: 'record',
      variant: null,
      fields,
      type: types.tuple(fields.map(({ value }) => value.type)),
    });
  }

  private parameterFor({ root, place, writes }: Access): FunctionDecl['params'][number] {
    return this.b.parameter(this.b.info(root).name, place.type, writes);
  }

  /** A call of a new function that does what `body` does, with a parameter for each of `inputs`. */
  private outline(name: string, body: readonly Stmt[], inputs: readonly Access[]): Call {
    const { b } = this;
    const params = inputs.map((input) => this.parameterFor(input));
    const symbolFor = (position: number): SymbolId => defined(params[position], 'parameter').symbol;
    const mapper: ChildMapper = {
      block: (stmts) => stmts.map((stmt) => mapStmtChildren(stmt, mapper)),
      expr: (expr) => {
        const own = accessOf(expr);
        const position =
          own?.place === expr
            ? inputs.findIndex((input) => covers(input, own) && covers(own, input))
            : -1;
        if (position < 0) return mapExprChildren(expr, mapper);
        return {
          ...b.variable(symbolFor(position)),
          span: expr.span,
          ...(expr.intent && { intent: expr.intent }),
        };
      },
    };
    const renames = inputs.flatMap(({ root, steps }, i) =>
      steps.length === 0 ? [[root, symbolFor(i)] as const] : [],
    );
    const own = new Cloner(b, renames).block(mapper.block(body));
    const args = inputs.map(({ place }): Expr => ({
      ...new Cloner(b).expr(place),
      intent: undefined,
    }));
    return this.define(name, params, own, args);
  }

  private define(
    name: string,
    params: FunctionDecl['params'],
    body: readonly Stmt[],
    args: readonly Expr[],
  ): Call {
    const { b } = this;
    const last = body.at(-1);
    const result = (last?.kind === 'return' && last.value?.type) || types.unit;
    const fn = b.function(b.declare(name, types.unknown, 'function', noSpan), params, result, body);
    this.made.push(fn);
    this.bySymbol.set(fn.symbol, fn);
    return b.call(fn.symbol, args, result);
  }
}

function declaredBy(body: readonly Stmt[]): SymbolId[] {
  return body.flatMap((stmt) => (stmt.kind === 'let' ? stmt.symbol : []));
}

/** One for each variable, to all of it. */
function wholes(accesses: readonly Access[], b: Builder): Access[] {
  const byRoot = new Map<SymbolId, Access>();
  for (const { root, place, writes } of accesses) {
    const known = byRoot.get(root) ?? {
      root,
      steps: [],
      place: { ...b.variable(root), span: place.span },
      writes,
    };
    byRoot.set(root, { ...known, writes: known.writes || writes });
  }
  return [...byRoot.values()];
}

/** Whole variables, but only its own parts of one that the branches share and any of them changes. */
function inputsOf(own: Branch, all: readonly Branch[], b: Builder): Access[] {
  const others = all.flatMap((branch) => (branch === own ? [] : branch.accesses));
  const isDivided = ({ root }: Access): boolean =>
    others.some((other) => other.root === root) &&
    [...own.accesses, ...others].some((any) => any.root === root && any.writes);
  const parts: Access[] = [];
  for (const access of own.accesses
    .filter(isDivided)
    .sort((a, c) => a.steps.length - c.steps.length)) {
    if (parts.some((part) => covers(part, access))) continue;
    parts.push({
      ...access,
      writes: own.accesses.some((inner) => inner.writes && covers(access, inner)),
    });
  }
  return [
    ...wholes(
      own.accesses.filter((access) => !isDivided(access)),
      b,
    ),
    ...parts,
  ];
}
