// The patterns in which a compiler must tell the parts of one value apart.

import type { Choice } from './dice.js';
import { define } from './functions.js';
import { type Lines, under } from './lines.js';
import { findPlace, type Place, placeOfKind } from './places.js';
import { Scope } from './scope.js';
import { int, isCostly, type Type } from './types.js';
import { display, update } from './updates.js';

/** Changes a place, through a scope in which nothing else can be written. */
function updateOf(s: Scope, text: string, type: Type): Lines {
  const { draft, position, variables } = s.sealed(undefined);
  return (
    update(
      new Scope(draft, position, [...variables, { name: text, type, writable: true }]),
      text,
    ) ?? []
  );
}

/** A function that returns a part of its parameter, whose result is held while the whole changes. */
function getter(s: Scope): Lines | null {
  const whole = placeOfKind(s, ['seq', 'map', 'struct', 'tuple']);
  if (!whole || s.draft.functionsLeft <= 0) return null;
  const probe = new Scope(s.draft, s.position, [
    { name: 'whole', type: whole.type, writable: false },
  ]);
  const type = findPlace(probe, (part) => isCostly(part) && part !== whole.type)?.type;
  if (!type) return null;
  const params = [whole.type, int].map((held) => ({ type: held, role: 'plain' as const }));
  const fn = define(s, params, type, (body) => {
    const part = (): string => `Return ${findPlace(body, (found) => found === type)?.text}.`;
    const other = s.dice.chance(0.7) ? part() : `Return ${body.expr(type, 1)}.`;
    return [...(s.dice.chance(0.4) ? under(`If ${body.condition()}`, other) : []), part()];
  });
  const [name, binding] = s.bind(type, `${fn.name}(${whole.text}, ${s.int(0)})`);
  const write = s.dice.chance(0.5) ? update(s, s.dice.pick([whole.root.name, name])) : null;
  return [binding, ...(write ?? []), ...display(s, name, type)];
}

function sliceInPlace(s: Scope): Lines | null {
  const sequence = placeOfKind(s, ['seq'], { writable: true })?.text;
  if (sequence === undefined) return null;
  const from = s.dice.pick(['1', '2']);
  const to = s.dice.pick(['2', `(length of ${sequence})`, `(length of ${sequence} - 1)`]);
  const assignment = `Set ${sequence} to items ${from} through ${to} of ${sequence}.`;
  return under(`If length of ${sequence} > ${s.draft.slips() ? 0 : 2}`, assignment);
}

/** A sequence that is reached with no subscripts, so that its elements are plainly neighbours. */
function plainSequence(
  s: Scope,
  test: (element: Type) => boolean,
): { place: Place; element: Type } | null {
  const place = findPlace(s, (type) => type.kind === 'seq' && test(type.element), {
    writable: true,
  });
  return place?.type.kind === 'seq' && !place.text.includes('[')
    ? { place, element: place.type.element }
    : null;
}

/** Two elements, or two fields, of one variable as the `mutable` arguments of one call. */
function twoMutableParts(s: Scope): Lines | null {
  if (s.draft.functionsLeft <= 0) return null;
  const call = (parts: readonly { text: string; type: Type }[]): string => {
    const params = parts.map(({ type }) => ({ type, role: 'mutable' as const }));
    const fn = define(s, params, null, (body, _, names) =>
      names.flatMap((name) => update(body, name) ?? []),
    );
    return `${fn.name}(${parts.map(({ text }) => text).join(', ')}).`;
  };
  const record = s.dice.chance(0.5) ? placeOfKind(s, ['struct'], { writable: true }) : null;
  if (record && !record.text.includes('[')) {
    return [
      call(
        record.type.fields
          .slice(0, 2)
          .map(({ name, type }) => ({ text: `${record.text}'s ${name}`, type })),
      ),
    ];
  }
  const found = plainSequence(s, () => true);
  if (!found) return null;
  const { place, element: type } = found;
  const indices = s.dice.pick([
    [1, 2],
    [2, 1],
    [3, 1],
  ]);
  const least = s.draft.slips() ? 1 : Math.max(...indices);
  return under(
    `If length of ${place.text} >= ${least}`,
    call(indices.map((i) => ({ text: `${place.text}[${i}]`, type }))),
  );
}

/** Holds one row while another, which may be the same one, is written. */
function neighbouringRows(s: Scope): Lines | null {
  const found = s.position.room > 0 ? plainSequence(s, isCostly) : null;
  if (!found) return null;
  const { place, element } = found;
  const body = s.loopBody();
  const i = body.declare(int, 'i', false);
  const index = (): string => s.dice.pick([i, i, `${i} - 1`, `${i} - 1`, '1', '2', `${i} / 2 + 1`]);
  const [row, binding] = body.bind(element, `${place.text}[${index()}]`);
  const write = updateOf(body, `${place.text}[${index()}]`, element);
  return under(
    `Repeat for ${i} from 2 to min(length of ${place.text}, 4)`,
    binding,
    write,
    display(body, row, element),
  );
}

export function partIdioms(s: Scope): Choice<Lines>[] {
  return [
    [3, () => getter(s)],
    [1, () => sliceInPlace(s)],
    [1.5, () => twoMutableParts(s)],
    [5, () => neighbouringRows(s)],
  ];
}
