/**
 * A variable that is written on only some paths can still borrow its value, if those paths write to a
 * variable of their own:
 *
 *     If rare: Push 0 to xs.          If rare: Let own be xs. Push 0 to own. Return length of own.
 *     Return length of xs.      =>    Return length of xs.
 */
import {
  blocksOf,
  Builder,
  Cloner,
  foreignCodeOf,
  mapStmtChildren,
  mayComplete,
  mentionedVariables,
  placeOf,
  type Program,
  Rewriter,
  someNode,
  type Stmt,
  type SymbolId,
  TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { isJump } from '../places.js';
import { outlastingVariables } from './outlasting.js';
import { rename } from './rename.js';

/** The most nodes after a branch that are repeated inside it. */
const longestRepeatedTail = 60;
/** A local with more statements after it is left alone, which keeps this linear. */
const longestScope = 100;

export function writeLate(program: Program): Program {
  const env = TypeEnv.of(program);
  const builder = new Builder(program);
  const isCostly = (symbol: SymbolId): boolean => !env.isCopy(env.lookup(symbol));
  const functions = program.functions.map((fn) => {
    const written = new Set([...writtenVariables(fn.body, env)].filter(isCostly));
    if (written.size === 0 || foreignCodeOf(program).holders.has(fn.symbol)) return fn;
    for (const symbol of outlastingVariables(fn)) written.delete(symbol);
    const splitLocals = (block: readonly Stmt[]): readonly Stmt[] => {
      for (let at = Math.max(0, block.length - longestScope); at < block.length; at++) {
        const stmt = block[at];
        if (
          stmt?.kind !== 'let' ||
          !written.has(stmt.symbol) ||
          !stmt.value ||
          !placeOf(stmt.value)
        )
          continue;
        const rest = block.slice(at + 1);
        const split = new Splitter(builder, env, stmt.symbol).split(rest, false);
        if (split !== rest) block = [...block.slice(0, at + 1), ...split];
      }
      return block;
    };
    let { body } = new Rewriter({ block: splitLocals }).function(fn);
    for (const { symbol, mutable } of fn.params) {
      if (!mutable && written.has(symbol))
        body = new Splitter(builder, env, symbol).split(body, false);
    }
    return body === fn.body ? fn : { ...fn, body };
  });
  return functions.every((fn, i) => fn === program.functions[i])
    ? program
    : builder.finish({ functions });
}

class Splitter {
  constructor(
    private readonly builder: Builder,
    private readonly env: TypeEnv,
    private readonly variable: SymbolId,
  ) {}

  /** Nothing after `body` names the variable. `bypassed` says that some path avoids `body`. */
  split(body: readonly Stmt[], bypassed: boolean): readonly Stmt[] {
    const lastMention = body.findLastIndex((stmt) => mentionedVariables(stmt).has(this.variable));
    const done: Stmt[] = [];
    for (const [at, stmt] of body.entries()) {
      if (!this.writes([stmt])) {
        done.push(stmt);
        continue;
      }
      const tail = (): readonly Stmt[] => body.slice(at + 1);
      const inBranches = this.splitBranches(stmt, tail, at < lastMention);
      if (!inBranches) {
        const mayBeAvoided = bypassed || someNode(done, isJump);
        return mayBeAvoided ? [...done, ...this.withOwnVariable(stmt, tail())] : body;
      }
      done.push(inBranches);
      bypassed = true;
    }
    return done.every((stmt, at) => stmt === body[at]) ? body : done;
  }

  private withOwnVariable(stmt: Stmt, tail: readonly Stmt[]): readonly Stmt[] {
    const { name, type, span } = this.builder.at(stmt.span).info(this.variable);
    const own = this.builder.declare(name, type, 'local', span);
    const binding = this.builder.let(own, this.builder.variable(this.variable));
    return [binding, ...rename([stmt, ...tail], new Map([[this.variable, own]]))];
  }

  private splitBranches(
    stmt: Stmt,
    tail: () => readonly Stmt[],
    isNeededLater: boolean,
  ): Stmt | undefined {
    if (stmt.kind !== 'if' && stmt.kind !== 'match') return undefined;
    const head = stmt.kind === 'if' ? stmt.condition : stmt.subject;
    if (writtenVariables(head, this.env).has(this.variable)) return undefined;
    const rejoins = (block: readonly Stmt[]): boolean =>
      isNeededLater && this.writes(block) && mayComplete(block, this.env);
    if (blocksOf(stmt).some(rejoins) && !this.isRepeatable(tail())) return undefined;
    return mapStmtChildren(stmt, {
      expr: (expr) => expr,
      block: (block) =>
        this.split(
          rejoins(block) ? [...block, ...new Cloner(this.builder).block(tail())] : block,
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
    return writtenVariables(body, this.env).has(this.variable);
  }
}
