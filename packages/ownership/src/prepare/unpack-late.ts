/**
 * A match cannot move its subject apart while some path still needs it whole. This matches again
 * where the subject has died, so that the first match borrows and the second moves:
 *
 *     When Node (left, key, right):          When Node (left, key, right):
 *         If k equals key: Return tree.  =>      If k equals key: Return tree.
 *         Return … insert(left, k) …             Inspect tree: When Node (left2, _, right2):
 *                                                    Return … insert(left2, k) …
 *
 * A field or an element dies where it is about to be replaced.
 */
import {
  type Arm,
  bindingsOf,
  Builder,
  Cloner,
  defined,
  type Expr,
  type FunctionDecl,
  mapStmtChildren,
  type Match,
  mayComplete,
  mentionedVariables,
  placeOf,
  type Program,
  Rewriter,
  rootOf,
  sameExpr,
  someNode,
  type Stmt,
  subscriptsOf,
  type SymbolId,
  TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { Cfg } from '@tenure/cfg';
import { FunctionLiveness } from '@tenure/liveness';
import { isJump, isRepeatable, mayTouch, mayWrite } from '../places.js';
import { rename } from './rename.js';

/** An arm around the statement at hand, and the place that it unpacks. */
interface Unpacking {
  readonly subject: Expr;
  readonly root: SymbolId;
  readonly arm: Arm;
}

/** The most statements that are searched for a replacement, which keeps this linear. */
const longestSearch = 40;

export function unpackLate(program: Program): Program {
  const env = TypeEnv.of(program);
  const builder = new Builder(program);
  const functions = program.functions.map((fn) => {
    const matters = someNode(
      fn.body,
      (node) => node.kind === 'match' && unpackedRoot(node, env) !== undefined,
    );
    return matters && !someNode(fn.body, (node) => node.kind === 'opaque')
      ? new Unpacker(program, withoutAliases(fn, env), builder).run()
      : fn;
  });
  return functions.every((fn, i) => fn === program.functions[i])
    ? program
    : builder.finish({ functions });
}

/** Drops each `Let y be binding` in which neither is written, since `y` would tie down the first match. */
function withoutAliases(fn: FunctionDecl, env: TypeEnv): FunctionDecl {
  const written = writtenVariables(fn.body, env);
  const bindings = new Set<SymbolId>();
  const aliases = new Map<SymbolId, SymbolId>();
  walk(fn.body, (node) => {
    if (node.kind === 'match') for (const symbol of bindingsOf(node)) bindings.add(symbol);
    if (node.kind !== 'let' || node.value?.kind !== 'variable' || node.value.intent) return;
    const { symbol, type } = node.value;
    const isAlias = bindings.has(symbol) && !written.has(symbol) && !written.has(node.symbol);
    if (isAlias && !env.isCopy(type)) aliases.set(node.symbol, symbol);
  });
  if (aliases.size === 0) return fn;
  const body = new Rewriter({
    stmt: (stmt) => (stmt.kind === 'let' && aliases.has(stmt.symbol) ? [] : stmt),
  }).block(fn.body);
  return { ...fn, body: rename(body, aliases) };
}

/** The subject's variable, if it can be read again and an arm binds something that is not free to copy. */
function unpackedRoot({ subject, arms }: Match, env: TypeEnv): SymbolId | undefined {
  const bindsCostly = arms.some((arm) =>
    arm.bindings.some(({ symbol }) => !env.isCopy(env.lookup(symbol))),
  );
  return bindsCostly && isRepeatable(subject, env) ? rootOf(subject) : undefined;
}

class Unpacker {
  private readonly env: TypeEnv;
  private readonly liveness: FunctionLiveness;

  constructor(
    program: Program,
    private readonly fn: FunctionDecl,
    private readonly builder: Builder,
  ) {
    this.env = TypeEnv.of(program);
    this.liveness = FunctionLiveness.analyze(Cfg.build(program, fn));
  }

  run(): FunctionDecl {
    const body = this.search(this.fn.body);
    return { ...this.fn, body };
  }

  /** Looks for the outermost matches whose subject outlives them. */
  private search(body: readonly Stmt[]): readonly Stmt[] {
    return body.map((stmt) => {
      const root = stmt.kind === 'match' ? unpackedRoot(stmt, this.env) : undefined;
      if (stmt.kind !== 'match' || root === undefined || this.isSpentBy(stmt)) {
        return mapStmtChildren(stmt, {
          expr: (expr) => expr,
          block: (block) => this.search(block),
        });
      }
      const arms = stmt.arms.map((arm) => ({
        ...arm,
        body: this.descend(arm.body, [{ subject: stmt.subject, root, arm }]),
      }));
      return { ...stmt, arms, otherwise: stmt.otherwise && this.search(stmt.otherwise) };
    });
  }

  private isSpentBy({ subject, arms, otherwise }: Match): boolean {
    const bodies = [...arms.map((arm) => arm.body), ...(otherwise ? [otherwise] : [])];
    return (
      this.liveness.isLastUse(subject.id) || bodies.every((body) => this.replaces(body, subject))
    );
  }

  /** Whether every path through `body` stores into a field or element before it looks there, or leaves. */
  private replaces(body: readonly Stmt[], subject: Expr): boolean {
    const place = placeOf(subject);
    if (!place || place.path.length === 0) return false;
    for (const stmt of body.slice(0, longestSearch)) {
      if (stmt.kind === 'assign' && sameExpr(stmt.target, subject))
        return !mayTouch(stmt.value, place);
      if (!mayTouch(stmt, place) && !someNode(stmt, isJump)) continue;
      return (
        stmt.kind === 'if' &&
        !mayTouch(stmt.condition, place) &&
        this.replaces(stmt.then, subject) &&
        this.replaces(stmt.otherwise, subject)
      );
    }
    return false;
  }

  /** No code after `body` needs the bindings of `chain`, whose first subject is the whole value. */
  private descend(
    body: readonly Stmt[],
    chain: readonly [Unpacking, ...Unpacking[]],
  ): readonly Stmt[] {
    const [{ subject, root }] = chain;
    const parts = chain.flatMap(({ arm }) => this.costlyBindings(arm));
    const lastNeed = body.findLastIndex((stmt) => {
      const mentioned = mentionedVariables(stmt);
      return parts.some((part) => mentioned.has(part));
    });
    const place = defined(placeOf(subject), 'subject');
    const inputs = [...mentionedVariables(subscriptsOf(place.path)), ...parts];
    const done: Stmt[] = [];
    for (const [position, stmt] of body.entries()) {
      const ahead = body.slice(position, position + longestSearch);
      if (!this.liveness.isLiveBefore(stmt.id, root) || this.replaces(ahead, subject))
        return [...done, ...this.unpack(body.slice(position), chain)];
      const header =
        stmt.kind === 'if' ? stmt.condition : stmt.kind === 'match' ? stmt.subject : stmt;
      const writes = (node: Stmt | typeof header): boolean => {
        const written = writtenVariables(node, this.env);
        return inputs.some((symbol) => written.has(symbol)) || mayWrite(node, place, this.env);
      };
      const branches = header !== stmt && !writes(header);
      done.push(
        ...(branches ? [this.branches(stmt, position < lastNeed, chain)] : this.search([stmt])),
      );
      if (writes(stmt) && this.mayReachNext(stmt, writes))
        return [...done, ...this.search(body.slice(position + 1))];
    }
    return done;
  }

  /** Whether a write inside `stmt` may be followed by the next statement. */
  private mayReachNext(stmt: Stmt, writes: (node: Stmt) => boolean): boolean {
    if (stmt.kind !== 'if') return true;
    return [stmt.then, stmt.otherwise].some(
      (block) => block.some(writes) && mayComplete(block, this.env),
    );
  }

  private branches(
    stmt: Stmt,
    arePartsNeededLater: boolean,
    chain: readonly [Unpacking, ...Unpacking[]],
  ): Stmt {
    const parts = chain.flatMap(({ arm }) => this.costlyBindings(arm));
    const inner = (block: readonly Stmt[], links: typeof chain): readonly Stmt[] =>
      arePartsNeededLater && mayComplete(block, this.env)
        ? this.search(block)
        : this.descend(block, links);
    if (stmt.kind !== 'match')
      return mapStmtChildren(stmt, { expr: (expr) => expr, block: (block) => inner(block, chain) });
    const { subject } = stmt;
    const root = unpackedRoot(stmt, this.env);
    const isPart = root !== undefined && subject.kind === 'variable' && parts.includes(root);
    const arms = stmt.arms.map((arm) => ({
      ...arm,
      body: inner(arm.body, isPart ? [...chain, { subject, root, arm }] : chain),
    }));
    return { ...stmt, arms, otherwise: stmt.otherwise && inner(stmt.otherwise, chain) };
  }

  private costlyBindings(arm: Arm): SymbolId[] {
    return arm.bindings
      .map(({ symbol }) => symbol)
      .filter((symbol) => !this.env.isCopy(this.env.lookup(symbol)));
  }

  private unpack(body: readonly Stmt[], chain: readonly Unpacking[]): readonly Stmt[] {
    const [first] = body;
    const used = mentionedVariables(body);
    const links: Unpacking[] = [];
    const needed = new Set(used);
    for (const link of chain.toReversed()) {
      // A part that is itself still needed whole cannot be moved apart.
      if (used.has(link.root) && link !== chain[0]) continue;
      if (!this.costlyBindings(link.arm).some((symbol) => needed.has(symbol))) continue;
      links.unshift(link);
      needed.add(link.root);
    }
    const searched = this.search(body);
    if (!first || links.length === 0) return searched;
    const builder = this.builder.at(first.span);
    const renames = new Map<SymbolId, SymbolId>();
    for (const symbol of links.flatMap(({ arm }) => this.costlyBindings(arm))) {
      const { name, type, kind, span } = builder.info(symbol);
      if (needed.has(symbol)) renames.set(symbol, builder.declare(name, type, kind, span));
    }
    return links.reduceRight<readonly Stmt[]>(
      (inner, { subject, arm }) => {
        const bindings = arm.bindings.flatMap(({ field, symbol }) => {
          const fresh = renames.get(symbol);
          return fresh === undefined ? [] : [{ field, symbol: fresh }];
        });
        const arms = [{ variant: arm.variant, bindings, body: inner }];
        return [
          builder.node({
            kind: 'match',
            subject: new Cloner(builder, renames).expr(subject),
            arms,
            otherwise: null,
          }),
        ];
      },
      rename(searched, renames),
    );
  }
}
