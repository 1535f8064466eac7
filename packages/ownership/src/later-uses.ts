import { overlapOf } from '@tenure/alias';
import {
  defined,
  type Expr,
  mentionedVariables,
  type Node,
  type NodeId,
  type Place,
  placeOf,
  sameExpr,
  subscriptsOf,
  type SymbolId,
  type TypeEnv,
} from '@tenure/ast';
import type { Event, Point } from '@tenure/cfg';
import type { FunctionLiveness } from '@tenure/liveness';
import { isRefilled } from './holes.js';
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
    const need = this.needAtSameSubscripts(node, place);
    if (!need || node.kind !== 'index' || node.object.type.kind !== 'seq') return need;
    const position = this.resolve(node.index, defined(this.liveness.cfg.pointOf(node.id), 'use'));
    return 'type' in position && isRefilled(node, place, position, this.liveness, this.measured)
      ? undefined
      : need;
  }

  private needAtSameSubscripts(node: Expr, place: Place): Need | undefined {
    const { cfg } = this.liveness;
    const start = defined(cfg.pointOf(node.id), 'use');
    const inputs = mentionedVariables(subscriptsOf(place.path));
    for (const symbol of inputs) {
      const value = this.isTemporary(symbol) ? this.constantValueOf(symbol) : undefined;
      for (const source of mentionedVariables(value ?? [])) inputs.add(source);
    }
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
    stretch: Stretch,
  ): 'needs' | 'overwrites' | 'none' {
    const other = event.place;
    if (other.root !== place.root || overlapOf(other, place, { sameInstant: !stale }) === 'no')
      return 'none';
    if (event.kind === 'assign' && other.path.length <= place.path.length) {
      return this.covers(other, place, stale, stretch) ? 'overwrites' : 'none';
    }
    if (event.kind === 'mutate' && !stale && this.discards(place, stretch)) return 'overwrites';
    const seesOnlyShape = other.path.length < place.path.length && this.measured.has(event.node.id);
    return seesOnlyShape && place.path[other.path.length]?.kind === 'index' ? 'none' : 'needs';
  }

  /** Whether the call that follows `point` drops the element that is `place`, or holds it, unseen. */
  private discards(place: Place, stretch: Stretch): boolean {
    const event = this.liveness.cfg.eventAt(stretch[1] + 1);
    if (event.kind !== 'operate' || event.node.kind !== 'call') return false;
    const [collection, key] = event.node.args;
    const outer = collection && placeOf(collection);
    const element = outer && place.path[outer.path.length];
    if (!outer || element?.kind !== 'index' || !this.covers(outer, place, false, stretch))
      return false;
    const builtin = this.env.builtinOf(event.node.callee);
    if (builtin === 'remove') return key !== undefined && this.agree(key, element.index, stretch);
    const index = this.valueAt(element.index, stretch[0]) ?? element.index;
    if (builtin !== 'dropLast' || index.kind !== 'call') return false;
    const [measured] = this.env.builtinOf(index.callee) === 'length' ? index.args : [];
    return measured !== undefined && this.agree(collection, measured, stretch);
  }

  /** Whether `later`, at the end of a stretch, has the value that `earlier` had at its start. */
  private agree(later: Expr, earlier: Expr, [start, point]: Stretch): boolean {
    const resolve = (node: Node): Node => this.resolve(this.resolve(node, point), start);
    return isRepeatable(earlier, this.env) && sameExpr(later, earlier, resolve);
  }

  /** Whether `outer` certainly is `place`, or holds it. */
  private covers(outer: Place, place: Place, stale: boolean, stretch: Stretch): boolean {
    return outer.path.every((step, i) => {
      const own = place.path[i];
      if (step.kind === 'field') return own?.kind === 'field' && own.name === step.name;
      if (step.kind !== 'index' || own?.kind !== 'index') return false;
      if (stale) return own.index.kind === 'literal' && sameExpr(step.index, own.index);
      return this.agree(step.index, own.index, stretch);
    });
  }

  /** A temporary stands for its value. */
  private resolve(node: Node, near: Point): Node {
    const value =
      node.kind === 'variable' && this.isTemporary(node.symbol)
        ? this.valueAt(node, near)
        : undefined;
    return value ? this.resolve(value, near) : node;
  }

  /** What a variable was bound to, if that was next to `near` with no write between. */
  private valueAt(node: Expr, near: Point): Expr | undefined {
    if (node.kind !== 'variable') return undefined;
    const value = this.constantValueOf(node.symbol);
    const bound = this.liveness.cfg.scopeOf(node.symbol)?.first;
    if (!value || bound === undefined || Math.abs(bound - near) > mostPointsSearched)
      return undefined;
    const [first, last] = [Math.min(bound, near), Math.max(bound, near)];
    return this.isStraight(first, last, mentionedVariables(value)) ? value : undefined;
  }

  private isTemporary(symbol: SymbolId): boolean {
    return this.env.symbol(symbol).kind === 'temporary';
  }

  private constantValueOf(symbol: SymbolId): Expr | undefined {
    const { definitions, reassigned, changedInPlace } = this.survey;
    const [value] = definitions.get(symbol) ?? [];
    const isConstant = !reassigned.has(symbol) && !changedInPlace.has(symbol);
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
