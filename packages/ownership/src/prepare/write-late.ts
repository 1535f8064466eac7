/**
 * A parameter that is written on only some paths can still be lent, if those paths write to a
 * variable of their own:
 *
 *     If rare: Push 0 to xs.          If rare: Let own be xs. Push 0 to own. Return length of own.
 *     Return length of xs.      =>    Return length of xs.
 */
import {
  blocksOf,
  Builder,
  Cloner,
  type FunctionDecl,
  mapStmtChildren,
  mayComplete,
  mentionedVariables,
  type Program,
  someNode,
  type Stmt,
  type SymbolId,
  TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { rename } from './rename.js';

/** The most nodes after a branch that are repeated inside it. */
const longestRepeatedTail = 60;

export function writeLate(program: Program): Program {
  const env = TypeEnv.of(program);
  const builder = new Builder(program);
  const functions = program.functions.map((fn) => {
    const params = fn.params.filter(
      ({ symbol, mutable }) => !mutable && !env.isCopy(env.lookup(symbol)),
    );
    if (params.length === 0 || someNode(fn.body, (node) => node.kind === 'opaque')) return fn;
    const written = writtenVariables(fn.body, env);
    return params
      .filter(({ symbol }) => written.has(symbol))
      .reduce(
        (next, { symbol }): FunctionDecl => ({
          ...next,
          body: new Splitter(builder, env, symbol).split(next.body, false),
        }),
        fn,
      );
  });
  return functions.every((fn, i) => fn === program.functions[i])
    ? program
    : builder.finish({ functions });
}

class Splitter {
  constructor(
    private readonly builder: Builder,
    private readonly env: TypeEnv,
    private readonly param: SymbolId,
  ) {}

  /** Nothing after `body` names the parameter. `bypassed` says that some path avoids `body`. */
  split(body: readonly Stmt[], bypassed: boolean): readonly Stmt[] {
    const at = body.findIndex((stmt) => this.writes([stmt]));
    const stmt = body[at];
    if (!stmt) return body;
    const head = body.slice(0, at);
    const tail = body.slice(at + 1);
    const inBranches = this.splitBranches(stmt, tail);
    if (inBranches) return [...head, inBranches, ...this.split(tail, true)];
    if (!bypassed && !someNode(head, (node) => node.kind === 'return')) return body;
    const { name, type, span } = this.builder.at(stmt.span).info(this.param);
    const own = this.builder.declare(name, type, 'local', span);
    const binding = this.builder.let(own, this.builder.variable(this.param));
    return [...head, binding, ...rename([stmt, ...tail], new Map([[this.param, own]]))];
  }

  private splitBranches(stmt: Stmt, tail: readonly Stmt[]): Stmt | undefined {
    if (stmt.kind !== 'if' && stmt.kind !== 'match') return undefined;
    if (
      writtenVariables(stmt.kind === 'if' ? stmt.condition : stmt.subject, this.env).has(this.param)
    )
      return undefined;
    const isNeededLater = mentionedVariables(tail).has(this.param);
    const rejoins = (block: readonly Stmt[]): boolean =>
      isNeededLater && this.writes(block) && mayComplete(block, this.env);
    if (blocksOf(stmt).some(rejoins) && !this.isRepeatable(tail)) return undefined;
    return mapStmtChildren(stmt, {
      expr: (expr) => expr,
      block: (block) =>
        this.split(
          rejoins(block) ? [...block, ...new Cloner(this.builder).block(tail)] : block,
          true,
        ),
    });
  }

  private isRepeatable(tail: readonly Stmt[]): boolean {
    let size = 0;
    walk(tail, () => size++);
    return size <= longestRepeatedTail && !this.writes(tail) && !mayComplete(tail, this.env);
  }

  private writes(body: readonly Stmt[]): boolean {
    return writtenVariables(body, this.env).has(this.param);
  }
}
