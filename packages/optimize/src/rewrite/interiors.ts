/**
 * A loop over a grid tests, clamps or wraps each neighbour's position, though only the cells at the
 * edges need it. This runs the rounds between the edges in a copy that does none of that:
 *
 *     for j in 1..n {                        for j in 1..1 { as it was }
 *         if j > 1 { s = s + a[j - 1] }      for j in 2..n - 1 { s = s + a[j - 1]; s = s + a[j + 1] }
 *         s = s + a[j % n + 1]               for j in n..n { as it was }
 *     }
 *
 * Both edges share one copy, which also runs all rounds if what the other assumes does not hold.
 */
import {
  type Binary,
  type Call,
  Cloner,
  constantInt,
  type Expr,
  type ForRange,
  isComparison,
  isLoop,
  type Program,
  rootOf,
  type Sequence,
  someNode,
  type Stmt,
  type SymbolId,
  types,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { Folder } from '../normalise/constant-folding.js';
import { Propagator, type Simplifier } from '../normalise/propagation.js';
import { type Edge, Edges } from '../queries/edges.js';
import { keyOf } from '../queries/invariants.js';
import { isAtom, largestAtom, Linear } from '../queries/linear.js';
import { lanesOf } from '../queries/lockstep.js';
import { earlyExitsOf } from '../queries/loops.js';
import { isHuge } from '../queries/outline.js';
import { isVariable } from '../queries/values.js';
import { Writes } from '../queries/writes.js';

/** In nodes. */
const largestLoop = 1200;
/** A shorter loop is mostly edge. */
const fewestRounds = 24n;
/** What a second copy must save in each round, unless it can then use vector instructions. */
const fewestDecisions = 3;

export function interiors(context: Context): Program {
  return context.mapFunctions(
    (outline) => outline.kinds.has('forRange') && outline.kinds.has('index') && !isHuge(outline),
    (fn) => {
      let known: Edges | undefined;
      const edges = (): Edges => (known ??= new Edges(fn, context));
      return context.rewriteStatements(fn, {
        stmt: (stmt) =>
          stmt.kind === 'forRange' && mayGain(stmt, context) ? split(stmt, edges, context) : stmt,
      });
    },
  );
}

function mayGain(loop: ForRange, context: Context): boolean {
  const [from, to] = [constantInt(loop.from), constantInt(loop.to)];
  let size = 0;
  return (
    (from === undefined || to === undefined || to - from >= fewestRounds) &&
    !someNode(
      loop.body,
      (node) => ++size > largestLoop || isLoop(node) || node.kind === 'closure',
    ) &&
    someNode(loop.body, ({ kind }) => kind === 'index') &&
    someNode(
      loop.body,
      (node) =>
        (node.kind === 'binary' && (isComparison(node.operator) || node.operator === '%')) ||
        context.isBuiltinCall(node, 'min') ||
        context.isBuiltinCall(node, 'max'),
    ) &&
    !earlyExitsOf(loop).some((exit) => exit.kind === 'break' && exit.target === loop.id)
  );
}

/** Simplifies a round that is not at an edge, and collects what it has assumed for that. */
class Interior implements Simplifier {
  /** Forms that are not negative, by key. Each can be computed if those before it hold. */
  readonly assumed = new Map<string, Linear>();
  /** The atoms, other than the counter, that are at most `largestAtom` from 0. */
  readonly modest = new Map<string, Expr>();
  readonly decisions: Edge[] = [];
  readonly counter: Expr;
  private readonly forms = new Map<Expr, Linear | undefined>();
  /** For the length of a row, the forms that are not negative if the row exists. */
  private readonly rows = new Map<string, readonly Linear[]>();
  private readonly writes: Writes;
  private readonly folder: Folder;

  constructor(
    private readonly loop: ForRange,
    private readonly edges: () => Edges,
    private readonly context: Context,
  ) {
    this.writes = new Writes(loop, context.env);
    this.folder = new Folder(context);
    this.counter = context.builder.variable(loop.symbol);
  }

  keeps(value: Expr): boolean {
    return this.formOf(value) !== undefined;
  }

  stmt(stmt: Stmt): readonly Stmt[] {
    return this.folder.stmt(stmt);
  }

  expr(expr: Expr, held: Expr | undefined): Expr {
    if (expr.kind === 'variable' && held && held.kind !== 'literal') {
      const form = this.formOf(held);
      this.forms.set(expr, form);
      // Other analyses follow only a variable that is never assigned.
      return form && this.writes.count(expr.symbol) > 1 ? this.spell(form, expr) : expr;
    }
    if (expr.kind === 'sequence') return this.inlinedCall(expr) ?? expr;
    const decided =
      expr.kind === 'binary' ? this.operation(expr) : expr.kind === 'call' && this.extreme(expr);
    return decided || this.folder.expr(expr, held);
  }

  /** What is left of a helper such as `clamp`, if that only hands a form on. */
  private inlinedCall(expr: Sequence): Expr | undefined {
    const own = new Set<SymbolId | undefined>();
    const forms = expr.body.flatMap((stmt) => {
      if (stmt.kind === 'let') own.add(stmt.symbol);
      const isOwn = stmt.kind === 'let' || (stmt.kind === 'assign' && own.has(rootOf(stmt.target)));
      return !isOwn ? [undefined] : stmt.value ? [this.formOf(stmt.value)] : [];
    });
    const result = this.formOf(expr.value);
    if (!result || !forms.every((form) => form !== undefined)) return undefined;
    for (const form of forms) this.require(form);
    return this.spell(result, expr);
  }

  private operation(expr: Binary): Expr | undefined {
    const { operator } = expr;
    if (operator !== '%' && !isComparison(operator)) return undefined;
    const [left, right] = [this.formOf(expr.left), this.formOf(expr.right)];
    if (!left || !right) return undefined;
    if (operator === '%') return this.remainder(left, right, expr);
    const sign = this.decide(left.plus(right, -1n), (sign) =>
      (sign > 0n ? ['>=', '<'] : ['<=', '>']).includes(operator) ? 0n : 1n,
    );
    if (!sign) return undefined;
    const holds = operator === '!=' || operator[0] === (sign > 0n ? '>' : '<');
    return this.context.builder.at(expr.span).bool(holds);
  }

  private extreme(call: Call): Expr | undefined {
    const name = this.context.env.builtinOf(call.callee);
    if (name !== 'min' && name !== 'max') return undefined;
    const [first, second] = call.args.map((arg) => this.formOf(arg));
    const sign = first && second && this.decide(first.plus(second, -1n), () => 0n);
    return sign ? call.args[sign > 0n === (name === 'max') ? 0 : 1] : undefined;
  }

  private remainder(dividend: Linear, modulus: Linear, expr: Expr): Expr | undefined {
    const turns = this.edges().turnsOf(dividend, modulus, this.counter);
    if (turns === undefined || modulus.factorOf(this.counter) !== 0n) return undefined;
    const rest = dividend.plus(modulus, -turns);
    const room = modulus.plus(rest, -1n).plus(Linear.constant(-1n));
    const edge = this.edges().edgeOf(room);
    if (edge?.sign !== 1n || rest.factorOf(this.counter) !== 1n) return undefined;
    this.decisions.push(turns > 0n ? { ...edge, side: 'start' } : edge);
    this.assume(rest);
    this.assume(room);
    return this.spell(rest, expr);
  }

  /** The sign of a difference between the edges, where it is at least `margin` from 0. */
  private decide(difference: Linear, margin: (sign: bigint) => bigint): bigint | undefined {
    const edge = difference.live.length > 0 ? this.edges().edgeOf(difference) : undefined;
    if (!edge) return undefined;
    this.decisions.push(edge);
    this.assume(difference.times(edge.sign).plus(Linear.constant(-margin(edge.sign))));
    return edge.sign;
  }

  private assume(form: Linear): void {
    this.require(form);
    const other = this.assumed.get(form.key);
    if (!other || form.constant < other.constant) this.assumed.set(form.key, form);
  }

  private require({ terms }: Linear): void {
    for (const [key, { atom }] of terms) {
      for (const form of this.rows.get(key) ?? []) this.assume(form);
      if (!isVariable(atom, this.loop.symbol)) this.modest.set(key, atom);
    }
  }

  private spell(form: Linear, { span }: Expr): Expr {
    this.require(form);
    this.context.builder.at(span);
    return form.spell(this.context);
  }

  private formOf(expr: Expr): Linear | undefined {
    return Linear.of(expr, (leaf) => {
      const isFixed =
        isVariable(leaf, this.loop.symbol) ||
        (isAtom(leaf, this.context) && this.writes.isInvariant(leaf));
      return isFixed ? Linear.atom(leaf) : (this.forms.get(leaf) ?? this.rowLength(leaf));
    });
  }

  /** The length of a row that stays where it is. It is an atom once the row is known to exist. */
  private rowLength(expr: Expr): Linear | undefined {
    const { context, counter } = this;
    const [row] = context.isBuiltinCall(expr, 'length') ? expr.args : [];
    if (row?.kind !== 'index' || row.object.type.kind !== 'seq') return undefined;
    const position = isAtom(row.object, context) ? this.formOf(row.index) : undefined;
    if (!position || position.factorOf(counter) !== 0n) return undefined;
    const lengthOf = (place: Expr): Expr => context.builder.builtin('length', [place], types.int);
    const atom = lengthOf(context.builder.index(row.object, position.spell(context)));
    if (!this.writes.isInvariant(atom)) return undefined;
    const room = Linear.atom(lengthOf(row.object)).plus(position, -1n);
    this.rows.set(keyOf(atom), [position.plus(Linear.constant(-1n)), room]);
    return Linear.atom(atom);
  }
}

function split(loop: ForRange, edges: () => Edges, context: Context): Stmt | readonly Stmt[] {
  const { builder, env } = context;
  const interior = new Interior(loop, edges, context);
  const body = new Propagator(env, interior).statements(loop.body);
  const { decisions } = interior;
  // A limit is taken for the end only beside a test of the start, as in a check of bounds.
  const isPaired = ({ counter }: Edge): boolean =>
    decisions.some((other) => other.counter === counter && other.side === 'start');
  if (decisions.length === 0 || !decisions.every((edge) => edge.side !== 'limit' || isPaired(edge)))
    return loop;
  if (decisions.length < fewestDecisions && !lanesOf({ ...loop, body }, env)) return loop;

  context.note(loop.span, 'the rounds between the edges run without their tests of position');
  builder.at(loop.span);
  const before: Stmt[] = [];
  const bind = (name: string, value: Expr): (() => Expr) => {
    const binding = builder.temporary(name, value);
    before.push(binding);
    return () => builder.variable(binding.symbol);
  };
  const extreme = (name: 'min' | 'max', ...bounds: Expr[]): Expr =>
    bounds.reduce((all, next) => builder.builtin(name, [all, next], types.int));
  const [first, last] = [bind('first', loop.from), bind('last', loop.to)];
  const { tests, lows, highs } = boundsOf(interior, edges(), context);
  const fits = bind(
    'fits',
    tests.reduce((all, next) => builder.and(all, next), builder.bool(true)),
  );
  const ifFits = (bound: Expr, otherwise: bigint): Expr =>
    builder.conditional(fits(), bound, builder.int(otherwise));
  const lowest = extreme('max', ...lows, builder.int(-largestAtom));
  const highest = extreme('min', ...highs, builder.int(largestAtom));
  const low = bind('low', extreme('max', first(), ifFits(lowest, largestAtom)));
  const high = bind('high', extreme('min', last(), ifFits(highest, -largestAtom)));
  const isEmpty = (): Expr => builder.binary('>', low(), high());
  const step = (bound: Expr, by: '+' | '-'): Expr => builder.binary(by, bound, builder.int(1));
  const start = bind('start', first());
  const end = bind('end', builder.conditional(isEmpty(), last(), step(low(), '-')));

  // The bounds repeat `first` and `last`, so that ranges know as much of the counter as before.
  const atEdge = new Cloner(builder).stmt({
    ...loop,
    from: extreme('max', first(), start()),
    to: extreme('min', last(), end()),
  });
  context.seldomRun.add(atEdge.id);
  const between = new Cloner(builder).stmt({ ...loop, from: low(), to: high(), body });
  builder.at(loop.span);
  const [id, side]: [number, SymbolId] = [builder.nextId(), builder.declare('side', types.int)];
  const isDone = builder.or(
    builder.binary('==', builder.variable(side), builder.int(2)),
    isEmpty(),
  );
  const round = [
    atEdge,
    builder.if(isDone, [builder.node({ kind: 'break', target: id })]),
    between,
    builder.assign(start(), step(high(), '+')),
    builder.assign(end(), last()),
  ];
  const [from, to] = [builder.int(1), builder.int(2)];
  return [...before, builder.node({ ...loop, symbol: side, from, to, body: round }, id)];
}

/** What has been assumed: tests to make in order, and after those, bounds on the counter. */
function boundsOf(
  { assumed, modest, counter }: Interior,
  edges: Edges,
  context: Context,
): Record<'tests' | 'lows' | 'highs', Expr[]> {
  const { builder } = context;
  const [tests, lows, highs]: [Expr[], Expr[], Expr[]] = [[], [], []];
  const isModest = (atom: Expr): boolean =>
    atom.kind === 'call' ||
    (edges.sourcesOf(atom)?.every((source) => {
      const range = context.cheapRanges()?.rangeOf(source);
      return range && range.min >= -largestAtom && range.max <= largestAtom;
    }) ??
      false);
  for (const atom of modest.values())
    if (!isModest(atom))
      tests.push(
        builder.binary('>=', context.clone(atom), builder.int(-largestAtom)),
        builder.binary('<=', context.clone(atom), builder.int(largestAtom)),
      );
  for (const form of assumed.values()) {
    const factor = form.factorOf(counter);
    const rest = form.plus(Linear.atom(counter), -factor);
    if (factor === 0n) tests.push(builder.binary('>=', rest.spell(context), builder.int(0)));
    else if (factor > 0n) lows.push(rest.times(-1n).spell(context));
    else highs.push(rest.spell(context));
  }
  return { tests, lows, highs };
}
