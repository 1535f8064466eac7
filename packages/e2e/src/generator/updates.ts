import type { Choice } from './dice.js';
import { type Lines, under } from './lines.js';
import { findPlace, homeKey, indexInto, type Place } from './places.js';
import { modulus } from './scalars.js';
import type { Scope } from './scope.js';
import { isData, text, type Type } from './types.js';

/** A value to store, where a `none` may stand, since the place gives it a type. */
export function stored(s: Scope, type: Type, size = 2): string {
  if (type.kind === 'option' && s.dice.chance(0.3)) return 'none';
  if (type.kind === 'result' && s.dice.chance(0.3)) return `Err(${s.expr(text, 1)})`;
  const value = s.expr(type, size);
  const isReduced = type.kind === 'int' && s.position.isRepeated && s.dice.chance(0.5);
  return isReduced ? `${value} % ${modulus(s.dice)}` : value;
}

function pop(s: Scope, sequence: string, element: Type): Lines {
  const body = s.nested();
  const lines = s.dice.chance(0.5)
    ? [`Pop from ${sequence}.`]
    : [`Pop from ${sequence} into ${body.declare(element)}.`, ...body.statements(1, 1)];
  return under(`If length of ${sequence} > ${s.draft.slips() ? -1 : 1}`, lines);
}

function swap(s: Scope, sequence: string): Lines {
  const held = s.draft.fresh('held');
  const [i, j] = [indexInto(s, sequence), indexInto(s, sequence)];
  return [
    `Let ${held} be item ${i} of ${sequence}.`,
    `Set item ${i} of ${sequence} to item ${j} of ${sequence}.`,
    `Set item ${j} of ${sequence} to ${held}.`,
  ];
}

/** Empties a sequence, looks at it, and gives it an element again. */
function refill(s: Scope, sequence: string, type: Type & { element: Type }): Lines | null {
  // Subscripts might read the sequence while it is empty.
  if (sequence.includes('[')) return null;
  const [element, binding] = s.bind(type.element, s.expr(type.element, 1));
  const emptying = s.dice.pick([
    [`Set ${sequence} to a new ${type.name}.`],
    [`Set ${sequence} to items 2 through 1 of ${sequence}.`],
    under(`While length of ${sequence} > 0`, `Pop from ${sequence}.`),
  ]);
  return [binding, ...emptying, ...display(s, sequence, type), `Push ${element} to ${sequence}.`];
}

function mapUpdates(s: Scope, map: string, keyType: Type, element: Type): Choice<Lines>[] {
  const withKey = (use: (key: string) => Lines) => (): Lines => {
    const [key, binding] = s.bind(keyType, s.expr(keyType, 1));
    return [binding, ...use(key)];
  };
  const upsert = (key: string): Lines => {
    const entry = `item ${key} of ${map}`;
    const change = element.kind === 'int' ? `${entry} + ${s.int(0)}` : stored(s, element, 1);
    return [
      ...under(
        `If ${map} contains ${key}`,
        isData(element) ? `Show ${entry}.` : [],
        `Set ${entry} to ${change}.`,
      ),
      ...under('Otherwise', `Set ${entry} to ${stored(s, element, 1)}.`),
    ];
  };
  return [
    [6, () => [`Set ${map}[${s.expr(keyType, 1)}] to ${stored(s, element)}.`]],
    [3, withKey(upsert)],
    [2, withKey((key) => under(`If ${key} != ${homeKey(keyType)}`, `Remove ${key} from ${map}.`))],
  ];
}

function updatesInPlace(s: Scope, { text: place, type }: Place): Choice<Lines>[] {
  switch (type.kind) {
    case 'int':
      return [[2, () => [`${place} ${s.dice.pick(['+=', '-=', '^='])} ${s.int()}.`]]];
    case 'text':
      return [
        [
          6,
          () => [
            `Set ${place} to ${place} + ${s.expr(type, s.position.isRepeated ? -1 : 1)} + ${s.int()}.`,
          ],
        ],
      ];
    case 'seq':
      return [
        [8, () => [`Push ${stored(s, type.element)} to ${place}.`]],
        [2, () => pop(s, place, type.element)],
        [1.5, () => swap(s, place)],
        [1, () => refill(s, place, type)],
      ];
    case 'set':
      return [
        [6, () => [`Add ${s.expr(type.element)} to ${place}.`]],
        [3, () => [`Remove ${s.expr(type.element, 1)} from ${place}.`]],
      ];
    case 'map':
      return mapUpdates(s, place, type.key, type.element);
    default:
      return [];
  }
}

/** Changes some variable, or the one named, in whole or in part. */
export function update(s: Scope, root?: string): Lines | null {
  const from = ({ name }: { name: string }): boolean => root === undefined || name === root;
  const place = findPlace(s, () => true, { writable: true, from, size: s.dice.between(0, 1) });
  if (!place) return null;
  // Left to itself, the choice is too often the place's own value.
  const replacement = (): string => {
    const value = stored(s, place.type);
    return value === place.text ? stored(s, place.type) : value;
  };
  return s.dice.choose([
    [3, () => [`Set ${place.text} to ${replacement()}.`]],
    ...updatesInPlace(s, place),
  ]);
}

/** Statements that show all of a value. A function is shown by a result. */
export function display(s: Scope, value: string, type: Type): Lines {
  if (isData(type)) return [`Show ${value}.`];
  if (type.kind === 'struct') {
    return type.fields.flatMap((field) => display(s, `${value}'s ${field.name}`, field.type));
  }
  const name = s.draft.fresh('each');
  if (type.kind === 'seq')
    return under(`Repeat for ${name} in ${value}`, display(s, name, type.element));
  if (type.kind !== 'function') return [];
  if (!/^\w+$/.test(value)) return [`Let ${name} be ${value}.`, ...display(s, name, type)];
  return display(s, `${value}(${s.expr(type.param, -1)})`, type.result);
}
