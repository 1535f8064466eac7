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
  TypeEnv,
  writtenVariables,
} from '@tenure/ast';
import { isSamePlace, isSubscripted, overlapsInRust } from '../places.js';

/** The most statements between the two, which keeps this linear. */
const longestTrip = 40;

export function skipRoundTrips(program: Program): Program {
  const env = TypeEnv.of(program);
  const builder = new Builder(program);
  const rewriter = new Rewriter({
    block: (body) => {
      for (let at = body.length - 1; at >= 0; at--) {
        const stmt = body[at];
        const end = stmt?.kind === 'let' ? endOfTrip(stmt, body, at, env) : undefined;
        if (stmt?.kind !== 'let' || end === undefined) continue;
        body = [
          ...body.slice(0, at),
          ...stayingPut(stmt, body.slice(at + 1, end), builder),
          ...body.slice(end + 1),
        ];
      }
      return body;
    },
  });
  const functions = program.functions.map((fn) => rewriter.function(fn));
  return functions.every((fn, i) => fn === program.functions[i])
    ? program
    : builder.finish({ functions });
}

/** The position of the statement that puts the value back, if nothing until then could tell that it never left. */
function endOfTrip(
  { symbol, value }: Let,
  body: readonly Stmt[],
  at: number,
  env: TypeEnv,
): number | undefined {
  const place = value && !env.isCopy(value.type) ? placeOf(value) : undefined;
  if (!value || !place) return undefined;
  const trip = body.slice(at + 1, at + 1 + longestTrip);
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

  const apart = new Set<Node>();
  const tells = (node: Node): boolean => {
    if (['return', 'break', 'continue', 'opaque'].includes(node.kind)) return true;
    // Looking an element up in each round would cost more than taking it out once.
    if (isLoop(node)) return isSubscripted(place.path) && mentionedVariables(node).has(symbol);
    const other = 'type' in node && !apart.has(node) ? placeOf(node) : undefined;
    for (const step of other?.path ?? []) apart.add(step.object);
    return other !== undefined && overlapsInRust(other, place);
  };
  const end = at + 1 + length;
  return someNode(between, tells) || mentionedVariables(body.slice(end + 1)).has(symbol)
    ? undefined
    : end;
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
