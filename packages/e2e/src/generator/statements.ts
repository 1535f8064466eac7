import { callGiving } from './calls.js';
import type { Choice } from './dice.js';
import { kernels } from './kernels.js';
import { type Lines, under } from './lines.js';
import { counting, loopIdioms } from './loop-idioms.js';
import { arm, ownershipIdioms } from './ownership-idioms.js';
import { partIdioms } from './part-idioms.js';
import { findPlace, placeOfKind } from './places.js';
import { smallCount } from './scalars.js';
import type { Scope } from './scope.js';
import { threadIdioms } from './thread-idioms.js';
import { bool, float, int, isData, text, variantsOf } from './types.js';
import { display, stored, update } from './updates.js';
import { embeddable, workload } from './workloads/index.js';

function declaration(s: Scope): Lines {
  const type = s.draft.palette.any();
  return [s.bind(type, stored(s, type))[1]];
}

function destructuring(s: Scope): Lines | null {
  const type = placeOfKind(s, ['tuple'])?.type;
  if (!type) return null;
  const value = s.expr(type, 1);
  return [`Let (${type.fields.map((field) => s.declare(field.type)).join(', ')}) be ${value}.`];
}

function output(s: Scope): Lines {
  const type =
    (s.dice.chance(0.8) ? findPlace(s, () => true)?.type : null) ??
    s.dice.pick([bool, float, text]);
  return display(s, s.expr(type, isData(type) ? 2 : 0), type);
}

function procedureCall(s: Scope): Lines | null {
  const call = callGiving(s, null, 1);
  return call === null ? null : [`${call}.`];
}

function earlyExit(s: Scope): Lines | null {
  const { inLoop, result } = s.position;
  const isMain = result === null && !s.position.isRepeated;
  const exit = s.dice.pickIfAny([
    ...(inLoop ? [() => 'Break.', () => 'Continue.'] : []),
    ...(result ? [() => `Return ${stored(s, result, 1)}.`] : []),
    ...(result === null && !isMain ? [() => 'Return.'] : []),
  ]);
  return exit && under(`If ${s.condition()}`, s.nested({ room: 0 }).statements(0, 1), exit());
}

function branch(s: Scope): Lines {
  const block = (): Lines => s.nested().statements(1, 2);
  return [
    ...under(`If ${s.condition()}`, block()),
    ...(s.dice.chance(0.15) ? under(`Otherwise If ${s.condition()}`, block()) : []),
    ...(s.dice.chance(0.5) ? under('Otherwise', block()) : []),
  ];
}

/** Steps first, so that its body may jump. */
function countdown(s: Scope): Lines {
  const start = smallCount(s, 0);
  const left = s.declare(int, 'left', false);
  const test = s.dice.chance(0.4) ? `${left} > 0 and ${s.condition()}` : `${left} > 0`;
  return [
    `Let mutable ${left} be ${start}.`,
    ...under(`While ${test}`, `Set ${left} to ${left} - 1.`, s.loopBody().statements(1, 3)),
  ];
}

function iteration(s: Scope): Lines | null {
  const place = placeOfKind(s, ['seq', 'set', 'map', 'text']);
  if (!place) return null;
  const { type } = place;
  const collection = s.dice.chance(0.7) ? place.text : s.expr(type, 1);
  const body = s.loopBody();
  const element = body.declare('element' in type ? type.element : text, 'e');
  const pattern = type.kind === 'map' ? `(${body.declare(type.key, 'k')}, ${element})` : element;
  const write = s.dice.chance(0.3) ? update(body, place.root.name) : null;
  return under(`Repeat for ${pattern} in ${collection}`, write ?? [], body.statements(1, 2));
}

function inspection(s: Scope): Lines | null {
  const place = placeOfKind(s, ['enum', 'option', 'result']);
  if (!place) return null;
  const { type } = place;
  const subject = s.dice.chance(0.8) ? place.text : s.expr(type, 1);
  const variants = variantsOf(type);
  const hasDefault = s.dice.chance(0.3);
  const arms = variants.slice(hasDefault ? 1 : 0).map((variant) =>
    arm(s, variant, (inside) => {
      const overwrite =
        place.root.writable && s.dice.chance(0.4)
          ? [`Set ${place.text} to ${stored(inside, type, 1)}.`]
          : [];
      return [...overwrite, ...inside.statements(overwrite.length > 0 ? 0 : 1, 1)];
    }),
  );
  return under(
    `Inspect ${subject}`,
    ...arms,
    hasDefault ? under('Otherwise', s.nested().statements(1, 1)) : [],
  );
}

function compoundStatements(s: Scope): Choice<Lines>[] {
  if (s.position.room <= 0) return [];
  return [
    [6, () => branch(s)],
    [
      4,
      () =>
        counting(s, `${s.dice.between(0, 1)}`, smallCount(s, 0), (body) => body.statements(1, 3)),
    ],
    [2, () => countdown(s)],
    [4, () => iteration(s)],
    [8, () => inspection(s)],
    [0.4, () => under('Inside a zone called "scratch"', s.sealed(undefined).statements(1, 2))],
  ];
}

export function statement(s: Scope): Lines {
  return s.dice.choose([
    [6, () => declaration(s)],
    [3, () => destructuring(s)],
    [18, () => update(s)],
    [7, () => output(s)],
    [3, () => procedureCall(s)],
    [s.position.room >= 0 ? 3 : 0, () => earlyExit(s)],
    [0.3, () => (s.draft.slips() ? [`Assert that ${s.condition()}.`] : null)],
    ...compoundStatements(s),
    ...ownershipIdioms(s),
    ...partIdioms(s),
    ...threadIdioms(s),
    [s.position.isRepeated ? 0 : 2, () => workload(s, embeddable)],
    ...[...loopIdioms(s), ...kernels(s)].map(([weight, make]): Choice<Lines> => [
      weight * s.draft.numeracy,
      make,
    ]),
  ]);
}
