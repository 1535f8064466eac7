import {
  Builder,
  type BuiltinName,
  type Call,
  Cloner,
  type Draft,
  type Expr,
  type FunctionDecl,
  type Node,
  type NodeId,
  type Nodes,
  type Overflow,
  type Program,
  Rewriter,
  type RewriteRules,
  type Span,
  type Stmt,
  type SymbolId,
  TypeEnv,
  walk,
  withClosures,
} from '@tenure/ast';
import type { Effects } from '@tenure/effects';
import type { Ranges } from '@tenure/ranges';
import type { Analyses } from './analyses.js';
import { type Outline, outlineOf, passOutlineOn } from './queries/outline.js';

/** In nodes. Past this, a further run of ranges costs more than it is likely to save. */
const largestForRanges = 5000;

/** Returns `context.program` itself if it changes nothing. */
export type Rewrite = (context: Context) => Program;

/** Keeps what it makes, so that a function's outline can be brought up to date. */
class RecordingBuilder extends Builder {
  readonly made: Node[] = [];

  override node<K extends Node['kind']>(
    draft: Draft<Node> & { readonly kind: K },
    id?: NodeId,
  ): Node & { readonly kind: K } {
    const node = super.node<K>(draft, id);
    this.made.push(node);
    return node;
  }

  /** Counts as made the code that was cloned from another function. */
  adopt(code: Nodes): void {
    walk(code, (node) => this.made.push(node));
  }
}

class StatementRewriter extends Rewriter {
  override expr(node: Expr): Expr {
    return node;
  }
}

/** What one run of one rewrite works with. */
export class Context {
  /** Describes `program`, so it does not know the symbols that `builder` has declared since. */
  readonly env: TypeEnv;
  readonly builder: RecordingBuilder;

  constructor(
    readonly program: Program,
    readonly overflow: Overflow,
    /** Says, for the program's author, what the rewrite did at `span`. */
    readonly note: (span: Span, message: string) => void,
    private readonly analyses: Analyses,
  ) {
    this.env = TypeEnv.of(program);
    this.builder = new RecordingBuilder(program);
  }

  get seldomRun(): Analyses['seldomRun'] {
    return this.analyses.seldomRun;
  }

  get infallible(): Analyses['infallible'] {
    return this.analyses.infallible;
  }

  get entered(): Analyses['entered'] {
    return this.analyses.entered;
  }

  get fields(): Analyses['fields'] {
    return this.analyses.fields;
  }

  /** Ask it about functions, not about nodes. */
  effects(): Effects {
    return this.analyses.effects(this.program);
  }

  /** The costliest analysis, so a rewrite asks only once it has found its pattern. */
  ranges(): Ranges {
    return this.analyses.ranges(this.program);
  }

  /** The same for a rewrite that can do without. Undefined if the program is too large to ask twice. */
  cheapRanges(): Ranges | undefined {
    return this.program.nodeCount > largestForRanges ? undefined : this.ranges();
  }

  /** The program with `rewrite` applied to each self-contained function that is `wanted`. */
  mapFunctions(
    wanted: (outline: Outline, fn: FunctionDecl) => boolean,
    rewrite: (fn: FunctionDecl) => FunctionDecl,
  ): Program {
    const before = this.program.functions;
    const functions = before.map((fn) => {
      const outline = outlineOf(fn, this.env);
      if (!outline.selfContained || !wanted(outline, fn)) return fn;
      const next = rewrite(fn);
      const added = this.builder.made.splice(0);
      if (next !== fn) passOutlineOn(next, outline, added, this.env);
      return next;
    });
    const same = functions.every((fn, i) => fn === before[i]);
    return same ? this.program : this.builder.finish({ functions });
  }

  /** Applies rules that are about statements. It enters expressions only if they may hold one. */
  rewriteStatements(fn: FunctionDecl, rules: Pick<RewriteRules, 'stmt' | 'block'>): FunctionDecl {
    const { kinds } = outlineOf(fn, this.env);
    const nests = kinds.has('closure') || kinds.has('sequence');
    return (nests ? new Rewriter(rules) : new StatementRewriter(rules)).function(fn);
  }

  /** A function of `program`, then the closures inside it. */
  withClosures(root: FunctionDecl): readonly FunctionDecl[] {
    return outlineOf(root, this.env).kinds.has('closure') ? withClosures(root) : [root];
  }

  /** The statements of a function and of its closures, for a walk that must see them all. */
  codeOf(root: FunctionDecl): Stmt[] {
    return this.withClosures(root).flatMap((fn) => fn.body);
  }

  /** A copy of `expr` that can stand elsewhere in the program. */
  clone(expr: Expr): Expr {
    return new Cloner(this.builder).expr(expr);
  }

  isBuiltinCall(node: Node, name: BuiltinName): node is Call {
    if (node.kind !== 'call') return false;
    const callee = this.builder.info(node.callee);
    return callee.kind === 'native' && callee.name === name;
  }

  callsBuiltin(outline: Outline, name: BuiltinName): boolean {
    return [...outline.callees].some((callee) => this.env.builtinOf(callee) === name);
  }

  /** A symbol's name, as notes show it. */
  quote(symbol: SymbolId): string {
    return `\`${this.builder.info(symbol).name}\``;
  }
}
