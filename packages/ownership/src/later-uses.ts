import { overlapOf } from '@tenure/alias';
import {
  defined,
  type Expr,
  mentionedVariables,
  type Node,
  type NodeId,
  type Place,
  sameExpr,
  subscriptsOf,
  type SymbolId,
  type TypeEnv,
} from '@tenure/ast';
import type { Event, Point } from '@tenure/cfg';
import type { FunctionLiveness } from '@tenure/liveness';
import type { Survey } from './occurrences.js';
import { isRepeatable } from './places.js';

/** Why a value must stay in its place: an event reads it, the caller sees it, or it is too far to tell. */
export type Need = Event | 'caller' | 'unknown';

/** The read that a search starts at, and the point that it has reached. */
type Stretch = readonly [start: Point, point: Point];

/** Bounds one search, so that planning stays linear in the size of a function. */
const mostPointsSearched = 4000;

/** Follows the paths from a read of a place to whatever needs the same value next. */
export class LaterUses {
  private readonly measured: ReadonlySet<NodeId>;

  constructor(
    private readonly liveness: FunctionLiveness,
    private readonly survey: Survey,
    private readonly env: TypeEnv,
  ) {
    this.measured = new Set(
      survey.occurrences.flatMap(({ node, demand }) =>
        demand.kind === 'measure' ? [node.id] : [],
      ),
    );
  }

  /** Undefined if every path overwrites the place, or abandons it, before anything can see it. */
  needOf(node: Expr, place: Place): Need | undefined {
    const { cfg } = this.liveness;
    const start = defined(cfg.pointOf(node.id), 'use');
    const inputs = mentionedVariables(subscriptsOf(place.path));
    for (const symbol of inputs)
      for (const source of mentionedVariables(this.valueOfTemporary(symbol) ?? []))
        inputs.add(source);
    // A state is a point, and whether a variable in the subscripts has changed on the way to it.
    const states = new Set(cfg.successorsOf(start).map((point) => point * 2));
    for (const state of states) {
      if (states.size > mostPointsSearched) return 'unknown';
      const point = state >> 1;
      const event = cfg.eventAt(point);
      if (!this.liveness.isLiveAt(point, place.root)) continue;
      if (cfg.blockOf(point).id === cfg.exit) return 'caller';
      let stale = (state & 1) === 1;
      if (event.kind === 'define') stale ||= inputs.has(event.symbol);
      else if (event.kind !== 'leave' && event.kind !== 'operate') {
        const effect = this.effectOf(event, place, stale, [start, point]);
        if (effect === 'needs') return event;
        if (effect === 'overwrites') continue;
        stale ||= event.kind !== 'use' && inputs.has(event.place.root);
      }
      for (const next of cfg.successorsOf(point)) states.add(next * 2 + Number(stale));
    }
    return undefined;
  }

  private effectOf(
    event: Extract<Event, { place: Place }>,
    place: Place,
    stale: boolean,
    [start, point]: Stretch,
  ): 'needs' | 'overwrites' | 'none' {
    const other = event.place;
    if (other.root !== place.root || overlapOf(other, place, { sameInstant: !stale }) === 'no')
      return 'none';
    if (event.kind === 'assign' && other.path.length <= place.path.length) {
      return this.covers(other, place, stale, [start, point]) ? 'overwrites' : 'none';
    }
    const seesOnlyShape = other.path.length < place.path.length && this.measured.has(event.node.id);
    return seesOnlyShape && place.path[other.path.length]?.kind === 'index' ? 'none' : 'needs';
  }

  /** Whether `outer` certainly is `place`, or holds it. */
  private covers(outer: Place, place: Place, stale: boolean, [start, point]: Stretch): boolean {
    return outer.path.every((step, i) => {
      const own = place.path[i];
      if (step.kind === 'field') return own?.kind === 'field' && own.name === step.name;
      if (step.kind !== 'index' || own?.kind !== 'index') return false;
      if (stale) return own.index.kind === 'literal' && sameExpr(step.index, own.index);

      const resolve = (node: Node): Node => this.resolve(this.resolve(node, point), start);
      return isRepeatable(own.index, this.env) && sameExpr(step.index, own.index, resolve);
    });
  }

  /** A temporary stands for its value, if it was bound next to `near` with no write between. */
  private resolve(node: Node, near: Point): Node {
    if (node.kind !== 'variable') return node;
    const value = this.valueOfTemporary(node.symbol);
    const bound = this.liveness.cfg.scopeOf(node.symbol)?.first;
    if (!value || bound === undefined || Math.abs(bound - near) > mostPointsSearched) return node;
    const holds = this.isStraight(
      Math.min(bound, near),
      Math.max(bound, near),
      mentionedVariables(value),
    );
    return holds ? this.resolve(value, near) : node;
  }

  private valueOfTemporary(symbol: SymbolId): Expr | undefined {
    if (this.env.symbol(symbol).kind !== 'temporary') return undefined;
    const [value, ...others] = this.survey.definitions.get(symbol) ?? [];
    const isConstant = others.length === 0 && !this.survey.changedInPlace.has(symbol);
    return isConstant && value && isRepeatable(value, this.env) ? value : undefined;
  }

  /** Whether both points lie in one block, and nothing between them writes one of `variables`. */
  private isStraight(first: Point, last: Point, variables: ReadonlySet<SymbolId>): boolean {
    const { cfg } = this.liveness;
    if (cfg.blockOf(first) !== cfg.blockOf(last)) return false;
    return cfg.events
      .slice(first + 1, last)
      .every(
        (event) =>
          (event.kind !== 'assign' && event.kind !== 'mutate') || !variables.has(event.place.root),
      );
  }
}
