import type { Place, SymbolId } from '@tenure/ast';
import type { Cfg, Point } from '@tenure/cfg';
import type { Access, LoanFacts } from './facts.js';

const nothing: readonly Access[] = [];

/** A function's accesses by point: the client's, and those that its other events imply. */
export class Timeline {
  /** In order of point. */
  readonly accesses: Access[] = [];
  private readonly byPoint: (Access[] | undefined)[];

  constructor(
    readonly cfg: Cfg,
    private readonly facts: LoanFacts,
  ) {
    this.byPoint = new Array<Access[] | undefined>(cfg.events.length).fill(undefined);
    // Only a variable that is lent or moved can be in a conflict. A `mutate` is a loan that
    // matters only if another follows before the call.
    const contested = new Set<SymbolId>();
    for (const access of facts.accesses) {
      if (!cfg.events[access.point]) throw new RangeError(`no point ${access.point} to access at`);
      (this.byPoint[access.point] ??= []).push(access);
      if (access.kind !== 'use' && access.kind !== 'reassign') contested.add(access.place.root);
    }
    cfg.events.forEach((event, point) => {
      if (event.kind === 'mutate' && cfg.eventAt(point + 1).kind === 'mutate')
        contested.add(event.place.root);
    });

    for (let point = 0; point < cfg.events.length; point++) {
      const implied = this.impliedAt(point, contested);
      if (implied) (this.byPoint[point] ??= []).push(implied);
      for (const access of this.at(point)) this.accesses.push(access);
    }
  }

  at(point: Point): readonly Access[] {
    return this.byPoint[point] ?? nothing;
  }

  /** What a loan or a move takes hold of. */
  extentOf({ place }: Access): Place {
    if (this.facts.elements === 'apart') return place;
    const subscript = place.path.findIndex((step) => step.kind !== 'field');
    return subscript < 0 ? place : { root: place.root, path: place.path.slice(0, subscript) };
  }

  private impliedAt(point: Point, contested: ReadonlySet<SymbolId>): Access | undefined {
    const event = this.cfg.eventAt(point);
    if (event.kind === 'operate' || event.kind === 'leave') return undefined;
    const root = event.kind === 'define' ? event.symbol : event.place.root;
    if (!contested.has(root)) return undefined;

    const isStore = event.kind === 'define' || event.kind === 'assign';
    for (const given of this.at(point))
      if (given.place.root === root && (!isStore || given.kind === 'reassign')) return undefined;

    const place = event.kind === 'define' ? { root, path: [] } : event.place;
    if (event.kind !== 'mutate') return { kind: isStore ? 'reassign' : 'use', point, place };
    let call = point + 1;
    while (this.cfg.eventAt(call).kind === 'mutate') call++;
    return { kind: 'borrow', mode: 'unique', point, place, neededAt: [call] };
  }
}
