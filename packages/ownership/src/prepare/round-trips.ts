/**
 * A value that leaves its place only to be changed and put back can be changed where it is:
 *
 *     Let account be item i of bank.
 *     Push 5 to account's entries.        =>     Push 5 to (item i of bank)'s entries.
 *     Set item i of bank to account.
 */
import {
  Builder,
  Cloner,
  isLoop,
  type Let,
  mentionedVariables,
  type Node,
  placeOf,
  type Program,
  Rewriter,
  someNode,
  type Stmt,
  subscriptsOf,
  type SymbolId,
  TypeEnv,
  writtenVariables,
} from '@tenure/ast';
import { isJump, isSamePlace, isSubscripted, mayTouch } from '../places.js';
import { outlastingVariables } from './outlasting.js';

/** The most statements between the two, which keeps this linear. */
const longestTrip = 40;

export function skipRoundTrips(program: Program): Program {
  const env = TypeEnv.of(program);
  const builder = new Builder(program);
  const functions = program.functions.map((fn) => {
    let known: ReadonlySet<SymbolId> | undefined;
    const outlasts = (symbol: SymbolId): boolean => (known ??= outlastingVariables(fn)).has(symbol);
    return new Rewriter({ block: (body) => skipTripsIn(body, outlasts, env, builder) }).function(
      fn,
    );
  });
  return functions.every((fn, i) => fn === program.functions[i])
    ? program
    : builder.finish({ functions });
}

/** Goes backwards, so that an inner trip is gone before the one around it is looked at. */
function skipTripsIn(
  body: readonly Stmt[],
  outlasts: (symbol: SymbolId) => boolean,
  env: TypeEnv,
  builder: Builder,
): readonly Stmt[] {
  /** The statements after the one at hand, the nearest last. */
  const rest: Stmt[] = [];
  let mentions: Mentions | undefined;
  let changed = false;
  for (const stmt of body.toReversed()) {
    const trip = stmt.kind === 'let' ? tripOf(stmt, rest, env) : undefined;
    if (
      stmt.kind !== 'let' ||
      !trip ||
      outlasts(stmt.symbol) ||
      (mentions ??= new Mentions(body)).goBeyond(trip, stmt.symbol)
    ) {
      rest.push(stmt);
      continue;
    }
    const replacement = stayingPut(stmt, trip.slice(0, -1), builder);
    rest.splice(-trip.length, trip.length, ...replacement.toReversed());
    mentions.add([stmt, ...trip], -1);
    mentions.add(replacement, 1);
    changed = true;
  }
  return changed ? rest.reverse() : body;
}

/** For each variable, how many of a block's statements mention it. */
class Mentions {
  private readonly counts = new Map<SymbolId, number>();

  constructor(body: readonly Stmt[]) {
    this.add(body, 1);
  }

  add(statements: readonly Stmt[], weight: 1 | -1): void {
    for (const stmt of statements) {
      for (const symbol of mentionedVariables(stmt))
        this.counts.set(symbol, (this.counts.get(symbol) ?? 0) + weight);
    }
  }

  /** Whether a statement other than these mentions the variable. */
  goBeyond(statements: readonly Stmt[], symbol: SymbolId): boolean {
    const within = statements.filter((stmt) => mentionedVariables(stmt).has(symbol));
    return this.counts.get(symbol) !== within.length;
  }
}

/** The statements through the one that puts the value back, if none of them could tell that it never left. */
function tripOf({ symbol, value }: Let, rest: readonly Stmt[], env: TypeEnv): Stmt[] | undefined {
  const place = value && !env.isCopy(value.type) ? placeOf(value) : undefined;
  if (!value || !place) return undefined;
  const trip = rest.slice(-longestTrip).reverse();
  const length = trip.findIndex(
    (stmt) =>
      stmt.kind === 'assign' &&
      stmt.value.kind === 'variable' &&
      stmt.value.symbol === symbol &&
      isSamePlace(stmt.target, value, env),
  );
  if (length < 0) return undefined;
  const between = trip.slice(0, length);
  const inputs = mentionedVariables(subscriptsOf(place.path));
  if (
    inputs.has(place.root) ||
    [...writtenVariables(between, env)].some((written) => inputs.has(written))
  )
    return undefined;

  // Looking an element up in each round of a loop would cost more than taking it out once.
  const isObstacle = (node: Node): boolean =>
    isLoop(node)
      ? isSubscripted(place.path) && mentionedVariables(node).has(symbol)
      : isJump(node) || node.kind === 'opaque';
  return someNode(between, isObstacle) || mayTouch(between, place)
    ? undefined
    : trip.slice(0, length + 1);
}

function stayingPut(
  { symbol, value, span }: Let,
  between: readonly Stmt[],
  builder: Builder,
): readonly Stmt[] {
  if (!value) return between;
  const changed = new Rewriter({
    expr: (expr) =>
      expr.kind === 'variable' && expr.symbol === symbol
        ? { ...new Cloner(builder).expr(value), span: expr.span }
        : expr,
  }).block(between);
  // A missing element still has to fail here.
  return isSubscripted(placeOf(value)?.path ?? [])
    ? [builder.at(span).evaluate(value), ...changed]
    : changed;
}
