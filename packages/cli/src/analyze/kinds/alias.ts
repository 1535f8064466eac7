import { AliasInfo, type Location, overlapOf } from '@tenure/alias';
import type { Place } from '@tenure/ast';
import { Cfg } from '@tenure/cfg';
import type { Report, Row } from '../report.js';
import type { Subject } from '../subject.js';

/** Each place is compared with this many before it, so that the report stays linear in size. */
const neighbours = 8;

export function alias(subject: Subject): Report {
  const describe = (location: Location): string => {
    const name = subject.name(location.symbol);
    if (location.kind === 'field') return `${name}.${location.name}`;
    return location.kind === 'element' ? `${name}[…]` : name;
  };
  const entries = subject.entries((fn) => {
    const info = AliasInfo.analyze(subject.program, fn);
    const classes = info.classes
      .map((members) => members.filter(({ symbol }) => subject.isNamed(symbol)).map(describe))
      .filter((members) => members.length > 1);
    return {
      classes: classes.map((members) => ({ members })),
      escaped: subject.names(info.escaped),
      places: comparePlaces(subject, Cfg.build(subject.program, fn)),
    };
  });
  return { of: 'functions', entries };
}

/** How the differently spelled parts of each variable overlap. */
function comparePlaces(subject: Subject, cfg: Cfg): Row[] {
  const recent = new Map<number, { spelling: string; place: Place }[]>();
  return cfg.events.flatMap((event) => {
    if (!('place' in event) || event.place.path.length === 0) return [];
    const { place } = event;
    const node = event.kind === 'assign' ? event.node.target : event.node;
    const spelling = subject.quote(node);
    const earlier = recent.get(place.root) ?? [];
    if (earlier.some((other) => other.spelling === spelling)) return [];
    recent.set(place.root, [...earlier, { spelling, place }].slice(-neighbours));
    return earlier.map((other) => ({
      ...subject.cite(node),
      other: other.spelling,
      overlap: overlapOf(place, other.place),
    }));
  });
}
