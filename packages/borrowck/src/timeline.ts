import { defined, type Place, type SymbolId } from '@tenure/ast';
import type { Cfg, Point } from '@tenure/cfg';
import { Buckets } from '@tenure/dataflow';
import type { Access, LoanFacts } from './facts.js';

const whole: Place['path'] = [];

/**
 * The accesses to the variables that are lent or moved, which are the only ones that can be in a
 * conflict: the client's, and those that the function's other events imply. An access is named by
 * its position here, and a variable by a dense number.
 */
export class Timeline {
  /** In order of point. */
  readonly accesses: Access[] = [];
  /** For each access, its variable's number. */
  readonly variables: number[] = [];
  private readonly numbers = new Map<SymbolId, number>();
  private readonly starts: Int32Array;

  constructor(
    readonly cfg: Cfg,
    private readonly facts: LoanFacts,
  ) {
    const { events } = cfg;
    const contest = ({ root }: Place): void => {
      if (!this.numbers.has(root)) this.numbers.set(root, this.numbers.size);
    };
    for (const { kind, point, place } of facts.accesses) {
      if (!events[point]) throw new RangeError(`an access is at ${point}, which is no point`);
      if (kind !== 'use' && kind !== 'reassign') contest(place);
    }
    events.forEach((event, point) => {
      if (event.kind === 'mutate' && events[point + 1]?.kind === 'mutate') contest(event.place);
    });

    const given = new Buckets(
      facts.accesses.map(({ point }) => point),
      events.length,
    );
    const addGiven = (position: number): void =>
      this.add(defined(facts.accesses[position], 'access'));
    this.starts = new Int32Array(events.length);
    for (let point = 0; point < events.length; point++) {
      this.starts[point] = this.accesses.length;
      given.forEach(point, addGiven);
      const implied = this.impliedAt(point);
      if (implied) this.add(implied);
    }
  }

  get variableCount(): number {
    return this.numbers.size;
  }

  numberOf(variable: SymbolId): number | undefined {
    return this.numbers.get(variable);
  }

  /** The position of the first access at or after a point. */
  startOf(point: Point): number {
    return this.starts[point] ?? this.accesses.length;
  }

  at(position: number): Access {
    return defined(this.accesses[position], 'access');
  }

  /** What a loan or a move takes hold of. */
  extentOf({ place }: Access): Place {
    if (this.facts.elements === 'apart') return place;
    const subscript = place.path.findIndex((step) => step.kind !== 'field');
    return subscript < 0 ? place : { root: place.root, path: place.path.slice(0, subscript) };
  }

  private add(access: Access): void {
    const variable = this.numbers.get(access.place.root);
    if (variable === undefined) return;
    this.accesses.push(access);
    this.variables.push(variable);
  }

  private impliedAt(point: Point): Access | undefined {
    const event = this.cfg.eventAt(point);
    if (event.kind === 'operate' || event.kind === 'leave') return undefined;
    const root = event.kind === 'define' ? event.symbol : event.place.root;
    if (!this.numbers.has(root)) return undefined;

    const isStore = event.kind === 'define' || event.kind === 'assign';
    for (let position = this.startOf(point); position < this.accesses.length; position++) {
      const given = this.at(position);
      if (given.place.root === root && (!isStore || given.kind === 'reassign')) return undefined;
    }

    const place = event.kind === 'define' ? { root, path: whole } : event.place;
    if (event.kind !== 'mutate') return { kind: isStore ? 'reassign' : 'use', point, place };
    // Nothing comes between a call's last `mutate` and the call, so that loan need not last.
    let call = point + 1;
    while (this.cfg.eventAt(call).kind === 'mutate') call++;
    const neededAt = call > point + 1 ? [call] : undefined;
    return { kind: 'borrow', mode: 'unique', point, place, neededAt };
  }
}
