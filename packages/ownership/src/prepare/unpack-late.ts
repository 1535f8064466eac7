/**
 * A match cannot move its subject apart while some path still needs it whole. This matches again
 * where the subject has died, so that the first match borrows and the second moves:
 *
 *     When Node (left, key, right):          When Node (left, key, right):
 *         If k equals key: Return tree.  =>      If k equals key: Return tree.
 *         Return … insert(left, k) …             Inspect tree: When Node (left2, _, right2):
 *                                                    Return … insert(left2, k) …
 */
import {
  type Arm,
  Builder,
  type FunctionDecl,
  mapStmtChildren,
  type Match,
  mayComplete,
  mentionedVariables,
  type Program,
  someNode,
  type Stmt,
  type SymbolId,
  TypeEnv,
  writtenVariables,
} from '@tenure/ast';
import { Cfg } from '@tenure/cfg';
import { FunctionLiveness } from '@tenure/liveness';
import { rename } from './rename.js';

/** An arm around the statement at hand, and the variable that it unpacks. */
interface Unpacking {
  readonly subject: SymbolId;
  readonly arm: Arm;
}

export function unpackLate(program: Program): Program {
  const env = TypeEnv.of(program);
  const builder = new Builder(program);
  const functions = program.functions.map((fn) => {
    const matters = someNode(
      fn.body,
      (node) => node.kind === 'match' && subjectOf(node, env) !== undefined,
    );
    return matters && !someNode(fn.body, (node) => node.kind === 'opaque')
      ? new Unpacker(program, fn, builder).run()
      : fn;
  });
  return functions.every((fn, i) => fn === program.functions[i])
    ? program
    : builder.finish({ functions });
}

/** The subject, if it is a variable and an arm binds something that is not free to copy. */
function subjectOf({ subject, arms }: Match, env: TypeEnv): SymbolId | undefined {
  const bindsCostly = arms.some((arm) =>
    arm.bindings.some(({ symbol }) => !env.isCopy(env.lookup(symbol))),
  );
  return bindsCostly && subject.kind === 'variable' ? subject.symbol : undefined;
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
      const subject = stmt.kind === 'match' ? subjectOf(stmt, this.env) : undefined;
      if (
        stmt.kind !== 'match' ||
        subject === undefined ||
        this.liveness.isLastUse(stmt.subject.id)
      ) {
        return mapStmtChildren(stmt, {
          expr: (expr) => expr,
          block: (block) => this.search(block),
        });
      }
      const arms = stmt.arms.map((arm) => ({
        ...arm,
        body: this.descend(arm.body, [{ subject, arm }]),
      }));
      return { ...stmt, arms, otherwise: stmt.otherwise && this.search(stmt.otherwise) };
    });
  }

  /** No code after `body` needs the bindings of `chain`, whose first subject is the whole value. */
  private descend(
    body: readonly Stmt[],
    chain: readonly [Unpacking, ...Unpacking[]],
  ): readonly Stmt[] {
    const [{ subject }] = chain;
    const parts = chain.flatMap(({ arm }) => this.costlyBindings(arm));
    const lastNeed = body.findLastIndex((stmt) => {
      const mentioned = mentionedVariables(stmt);
      return parts.some((part) => mentioned.has(part));
    });
    const done: Stmt[] = [];
    for (const [position, stmt] of body.entries()) {
      if (!this.liveness.isLiveBefore(stmt.id, subject))
        return [...done, ...this.unpack(body.slice(position), chain)];
      const header =
        stmt.kind === 'if' ? stmt.condition : stmt.kind === 'match' ? stmt.subject : stmt;
      const writes = (node: Stmt | typeof header): boolean => {
        const written = writtenVariables(node, this.env);
        return written.has(subject) || parts.some((part) => written.has(part));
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
    const subject = subjectOf(stmt, this.env);
    const isPart = subject !== undefined && parts.includes(subject);
    const arms = stmt.arms.map((arm) => ({
      ...arm,
      body: inner(arm.body, isPart ? [...chain, { subject, arm }] : chain),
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
      if (used.has(link.subject) && link !== chain[0]) continue;
      if (!this.costlyBindings(link.arm).some((symbol) => needed.has(symbol))) continue;
      links.unshift(link);
      needed.add(link.subject);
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
            subject: builder.variable(renames.get(subject) ?? subject),
            arms,
            otherwise: null,
          }),
        ];
      },
      rename(searched, renames),
    );
  }
}
