/**
 * A sequence that is only built to be walked is never built. The loop's body takes the place of the
 * push that would have added each element:
 *
 *     for y in { let out = []; for x in xs { push(out, f(x)) }; out } { total = total + y }
 *     for x in xs { let y = f(x); total = total + y }
 *
 * The function that builds it, and one that walks it, are inlined for that. The two then take turns
 * where one ran after the other, so this is done only if nobody can tell.
 */
import {
  bindingsOf,
  type Call,
  childrenOf,
  type Expr,
  type ForEach,
  type FunctionDecl,
  Inliner,
  mentionedVariables,
  type Node,
  type Nodes,
  type Program,
  Rewriter,
  type Sequence,
  someNode,
  type Stmt,
  type SymbolId,
  walk,
  writtenVariables,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { earlyExitsOf } from '../queries/loops.js';
import { countMentions } from '../queries/mentions.js';
import { isHuge, outlineOf } from '../queries/outline.js';
import { isInert, isVariable, mayFail } from '../queries/values.js';

/** In nodes. */
const largestInlined = 400;
/** The most statements between a sequence and the loop that walks it. */
const longestWait = 8;

/** Statements that fill a new sequence by one push, and do nothing else with it. */
interface Filling {
  readonly declaration: Stmt;
  readonly push: Stmt;
  readonly element: Expr;
}

/** What a stretch of code may do besides changing variables. */
interface Conduct {
  readonly isQuiet: boolean;
  readonly isSure: boolean;
}

export function fusion(context: Context): Program {
  const fuser = new Fuser(context);
  return context.mapFunctions(
    (outline) =>
      !isHuge(outline) && (outline.kinds.has('forEach') || fuser.callsWalker(outline.callees)),
    (fn) => fuser.function(fn),
  );
}

function fillingOf(
  body: readonly Stmt[],
  result: Expr | null,
  context: Context,
): Filling | undefined {
  if (result?.kind !== 'variable' || result.type.kind !== 'seq') return undefined;
  const { symbol } = result;
  const declaration = body.find((stmt) => stmt.kind === 'let' && stmt.symbol === symbol);
  const start = declaration?.kind === 'let' ? declaration.value : null;
  if (!declaration || start?.kind !== 'list' || start.elements.length > 0) return undefined;
  if (countMentions(body).get(symbol) !== 1 || someNode(body, ({ kind }) => kind === 'return'))
    return undefined;
  let found: Filling | undefined;
  walk(body, (push) => {
    const [target, element] =
      push.kind === 'evaluate' && context.isBuiltinCall(push.value, 'push') ? push.value.args : [];
    if (push.kind === 'evaluate' && element && isVariable(target, symbol))
      found = { declaration, push, element };
  });
  return found;
}

class Fuser {
  private readonly inliner: Inliner;
  private readonly conducts = new WeakMap<Node, Conduct>();
  /** The closure that a variable holds, which is how an inlined walker gets its function. */
  private readonly closures = new Map<SymbolId, Expr>();
  private readonly shapes = new Map<SymbolId, { builds: boolean; walks: ReadonlySet<number> }>();
  private mentions = new Map<SymbolId, number>();
  private root: FunctionDecl | undefined;

  constructor(private readonly context: Context) {
    this.inliner = new Inliner(context.builder, context.env);
  }

  callsWalker(callees: ReadonlySet<SymbolId>): boolean {
    return [...callees].some((callee) => this.shapeOf(callee).walks.size > 0);
  }

  function(fn: FunctionDecl): FunctionDecl {
    this.root = fn;
    this.mentions = countMentions(this.context.codeOf(fn));
    return new Rewriter({
      expr: (expr) => (expr.kind === 'call' ? (this.fusedCall(expr) ?? expr) : expr),
      block: (body) => this.fusedLoops(body, this.mentions),
    }).function(fn);
  }

  /** Whether a function builds its result by one push, and the parameters that it only walks. */
  private shapeOf(symbol: SymbolId): { builds: boolean; walks: ReadonlySet<number> } {
    let shape = this.shapes.get(symbol);
    if (!shape) {
      const fn = this.inlinable(symbol);
      const last = fn?.body.at(-1);
      const body =
        fn && last?.kind === 'return' ? spliced(fn.body.slice(0, -1), last.value) : undefined;
      const mentions = countMentions(fn?.body ?? []);
      const loops = [...(body?.statements ?? fn?.body ?? [])].filter(
        (stmt) => stmt.kind === 'forEach',
      );
      const walks = (fn?.params ?? []).flatMap(({ symbol, mutable }, position) =>
        !mutable &&
        mentions.get(symbol) === 1 &&
        loops.some((loop) => isVariable(loop.collection, symbol))
          ? position
          : [],
      );
      const builds =
        body !== undefined && fillingOf(body.statements, body.value, this.context) !== undefined;
      this.shapes.set(symbol, (shape = { builds, walks: new Set(walks) }));
    }
    return shape;
  }

  private inlinable(symbol: SymbolId): FunctionDecl | undefined {
    const { env } = this.context;
    const fn = env.functionOf(symbol);
    const outline = fn && outlineOf(fn, env);
    const fits =
      outline?.selfContained && outline.size <= largestInlined && !outline.kinds.has('closure');
    return fits && !outline.named.has(symbol) ? fn : undefined;
  }

  private inlined(call: Call): Sequence | undefined {
    const { env, builder } = this.context;
    const callee = this.inlinable(call.callee);
    if (!callee || callee.symbol === this.root?.symbol || this.writesOutside(call))
      return undefined;
    const whole = this.inliner.expression(call, callee);
    const { statements, value } = spliced([], whole);
    const next = value && builder.at(call.span).sequence(statements, value);
    if (next?.kind !== 'sequence') return undefined;
    builder.adopt(next);
    const written = writtenVariables(next, env);
    for (const stmt of statements)
      if (stmt.kind === 'let' && stmt.value?.kind === 'closure' && !written.has(stmt.symbol))
        this.closures.set(stmt.symbol, stmt.value);
    if (this.context.infallible.has(call.callee)) {
      const { isQuiet, isSure } = this.conductOf(call.args);
      this.conducts.set(next, { isQuiet, isSure });
    }
    return next;
  }

  private builds(expr: Expr): boolean {
    if (expr.kind === 'call') return this.shapeOf(expr.callee).builds;
    return expr.kind === 'sequence' && fillingOf(expr.body, expr.value, this.context) !== undefined;
  }

  private fusedCall(call: Call): Expr | undefined {
    const { walks } = this.shapeOf(call.callee);
    if (!call.args.some((arg, position) => walks.has(position) && this.builds(arg)))
      return undefined;
    const whole = this.inlined(call);
    const body = whole && this.fusedLoops(whole.body, countMentions(whole));
    if (!whole || !body || body === whole.body) return undefined;
    return { ...whole, body };
  }

  private fusedLoops(
    body: readonly Stmt[],
    mentions: ReadonlyMap<SymbolId, number>,
  ): readonly Stmt[] {
    const done: Stmt[] = [];
    let isChanged = false;
    for (const stmt of body) {
      const at = stmt.kind === 'forEach' ? this.sourceIn(done, stmt, mentions) : -1;
      const source = done[at];
      const collection =
        source?.kind === 'let' ? source.value : stmt.kind === 'forEach' && stmt.collection;
      const fused =
        stmt.kind === 'forEach' && collection ? this.fused(stmt, collection) : undefined;
      if (fused && source) done.splice(at, 1);
      done.push(fused ?? stmt);
      isChanged ||= fused !== undefined;
    }
    return isChanged ? done : body;
  }

  /** The position of the binding whose value a loop walks, if that could as well be computed at the loop. */
  private sourceIn(
    before: readonly Stmt[],
    { collection }: ForEach,
    mentions: ReadonlyMap<SymbolId, number>,
  ): number {
    const { env, overflow } = this.context;
    if (collection.kind !== 'variable' || mentions.get(collection.symbol) !== 1) return -1;
    for (let at = before.length - 1; at >= Math.max(0, before.length - longestWait); at--) {
      const stmt = before[at];
      if (stmt?.kind !== 'let') return -1;
      if (stmt.symbol === collection.symbol)
        return stmt.value && !this.writesOutside(stmt.value) ? at : -1;
      if (stmt.value && !isInert(stmt.value, env, overflow)) return -1;
    }
    return -1;
  }

  /** Whether it writes a variable that is not declared in it. */
  private writesOutside(value: Expr): boolean {
    const own = new Set<SymbolId>();
    walk(value, (node) => bindingsOf(node).forEach((symbol) => own.add(symbol)));
    return [...writtenVariables(value, this.context.env)].some((symbol) => !own.has(symbol));
  }

  private fused(loop: ForEach, collection: Expr): Stmt | undefined {
    const { env, builder } = this.context;
    if (!this.builds(collection) || collection.intent) return undefined;
    const [read, written] = [mentionedVariables(collection), writtenVariables(loop.body, env)];
    if ([...written].some((symbol) => read.has(symbol))) return undefined;
    if (this.writesOutside(collection)) return undefined;
    const source = collection.kind === 'call' ? this.inlined(collection) : collection;
    const filling =
      source?.kind === 'sequence' && fillingOf(source.body, source.value, this.context);
    if (!filling) return undefined;
    const [making, walking] = [this.conductOf(source), this.conductOf(loop.body)];
    const leaves = earlyExitsOf(loop).some(
      (exit) => exit.kind !== 'continue' || exit.target !== loop.id,
    );
    if (!making.isQuiet || !(making.isSure || (walking.isQuiet && !leaves))) return undefined;

    this.context.note(
      collection.span,
      'each element is used as it is made, so no sequence holds them',
    );
    const [whole, round] = [builder.nextId(), builder.nextId()];
    const targets = new Set<number>();
    const body = new Rewriter({
      stmt: (stmt) => {
        if ((stmt.kind !== 'break' && stmt.kind !== 'continue') || stmt.target !== loop.id)
          return stmt;
        const target = stmt.kind === 'break' ? whole : round;
        targets.add(target);
        return { ...stmt, kind: 'break', target };
      },
    }).block(loop.body);
    const blockOf = (statements: readonly Stmt[], id: number): Stmt =>
      builder.at(loop.span).node({ kind: 'block', region: null, body: statements }, id);
    const use = [builder.at(filling.push.span).let(loop.symbol, filling.element), ...body];
    const statements = new Rewriter({
      stmt: (stmt) => {
        if (stmt.id === filling.declaration.id) return [];
        return stmt.id !== filling.push.id ? stmt : targets.has(round) ? blockOf(use, round) : use;
      },
    }).block(source.body);
    const fused = blockOf(statements, whole);
    this.conducts.set(fused, { isQuiet: walking.isQuiet, isSure: making.isSure && walking.isSure });
    return fused;
  }

  private conductOf(code: Nodes): Conduct {
    const parts = ('kind' in code ? [code] : code).map(
      (node) => this.conducts.get(node) ?? this.ownConduct(node),
    );
    return {
      isQuiet: parts.every((part) => part.isQuiet),
      isSure: parts.every((part) => part.isSure),
    };
  }

  private ownConduct(node: Node): Conduct {
    const { env, overflow, infallible } = this.context;
    const { isQuiet, isSure } = this.conductOf(childrenOf(node));
    if (node.kind === 'invoke') {
      const held =
        node.callee.kind === 'variable' ? this.closures.get(node.callee.symbol) : undefined;
      const own = held?.kind === 'closure' ? this.conductOf(held.function.body) : undefined;
      return { isQuiet: isQuiet && own?.isQuiet === true, isSure: isSure && own?.isSure === true };
    }
    if (node.kind === 'call' && env.functionOf(node.callee)) {
      if (infallible.has(node.callee)) return { isQuiet, isSure };
      const effects = this.context.effects().of(node.callee);
      return {
        isQuiet: isQuiet && !effects.hasIo && !effects.accessesEnvironment && !effects.callsUnknown,
        isSure: isSure && !effects.mayThrow && !effects.mayNotTerminate,
      };
    }
    const effects = node.kind === 'call' ? env.signatureOf(node.callee)?.effects : [];
    return {
      isQuiet:
        isQuiet &&
        effects?.every((effect) => effect === 'throws' || effect === 'diverges') === true,
      isSure: isSure && node.kind !== 'while' && !mayFail(node, env, overflow),
    };
  }
}

/** Statements and a value, with the statements of any `sequence` that gives that value among them. */
function spliced(
  before: readonly Stmt[],
  result: Expr | null,
): { statements: readonly Stmt[]; value: Expr | null } {
  const last = before.at(-1);
  if (result?.kind === 'sequence') return spliced([...before, ...result.body], result.value);
  if (last?.kind === 'let' && last.value?.kind === 'sequence' && isVariable(result, last.symbol))
    return spliced(before.slice(0, -1), last.value);
  return { statements: before, value: result };
}
