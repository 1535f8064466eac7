// The patterns in which a compiler is tempted to move, borrow or take a value, with other
// statements in between that may or may not make that wrong.

import { argumentsFor } from './arguments.js';
import { callable } from './calls.js';
import type { Choice } from './dice.js';
import { instance } from './expressions.js';
import { define } from './functions.js';
import { type Lines, under } from './lines.js';
import { findPlace, placeOfKind, placeOfType } from './places.js';
import type { Scope } from './scope.js';
import { int, isCostly, text, type Type, type Variant } from './types.js';
import { display, update } from './updates.js';

function takeAndPutBack(s: Scope): Lines | null {
  const place = findPlace(s, isCostly, { writable: true });
  if (!place) return null;
  const [taken, binding] = s.bind(place.type, place.text);
  const between = [...(update(s, taken) ?? []), ...s.statements(0, 1)];
  const putBack = `Set ${place.text} to ${taken}.`;
  // Mostly it is not used again, or it could not be moved back.
  if (s.dice.chance(0.7)) forget(s, taken);
  return [
    binding,
    ...between,
    ...(s.dice.chance(0.2) ? under(`If ${s.condition()}`, putBack) : [putBack]),
  ];
}

function forget(s: Scope, name: string): void {
  s.variables.splice(
    s.variables.findIndex((variable) => variable.name === name),
    1,
  );
}

/** A second name for a value, then perhaps a write to either, and then a read. */
function snapshot(s: Scope): Lines | null {
  const place = findPlace(s, isCostly);
  if (!place) return null;
  const [name, binding] = s.bind(
    place.type,
    s.dice.chance(0.7) ? place.text : s.expr(place.type, 1),
  );
  const write = s.dice.chance(0.7)
    ? update(s, s.dice.pick([place.root.name, place.root.name, name]))
    : null;
  return [binding, ...(write ?? []), ...display(s, name, place.type)];
}

function exchange(s: Scope): Lines | null {
  const first = findPlace(s, isCostly, { writable: true });
  const second = first && placeOfType(s, first.type, { writable: true });
  if (!second) return null;
  const held = s.draft.fresh('held');
  return [
    `Let ${held} be ${first.text}.`,
    `Set ${first.text} to ${second.text}.`,
    `Set ${second.text} to ${held}.`,
  ];
}

/** `Set x to f(x, ...)` */
function passAndReturn(s: Scope): Lines | null {
  const place = findPlace(s, isCostly, { writable: true });
  if (!place) return null;
  const fn = callable(
    s,
    place.type,
    ({ params: [first] }) => first?.role === 'plain' && first.type.name === place.type.name,
  );
  s.draft.focus = place.root;
  const others = fn && argumentsFor(s, fn.params.slice(1), 1);
  return others && [`Set ${place.text} to ${fn.name}(${[place.text, ...others].join(', ')}).`];
}

function give(s: Scope): Lines | null {
  const fn = s.dice.pickIfAny(
    s.draft.callables.filter(({ params }) => params.length === 1 && params[0]?.role === 'plain'),
  );
  const type = fn?.params[0]?.type;
  if (!fn || !type) return null;
  const gift = s.draft.fresh('gift');
  return [`Let ${gift}: ${type.name} be ${s.expr(type, 1)}.`, `Give ${gift} to ${fn.name}.`];
}

/** `When V (a, b):` and its block. `body` gets the names of the fields. */
export function arm(
  s: Scope,
  variant: Variant,
  body: (s: Scope, names: readonly string[]) => Lines,
): Lines {
  const inside = s.nested();
  const names = variant.fields.map((field) => inside.declare(field.type, 'b'));
  return under(
    `When ${variant.name}${names.length > 0 ? ` (${names.join(', ')})` : ''}`,
    body(inside, names),
  );
}

function linksOf(type: Type, variant: Variant, names: readonly string[]): string[] {
  return names.filter((_, i) => variant.fields[i]?.type === type);
}

/** Follows a linked enum to its end. */
function cursor(s: Scope): Lines | null {
  const place = placeOfKind(s, ['enum']);
  if (!place) return null;
  const { type } = place;
  const at = s.declare(type, 'at', false);
  const going = s.draft.fresh('going');
  const loop = s.nested({ inLoop: false, isRepeated: true });
  const arms = type.variants.map((variant) =>
    arm(loop, variant, (inside, names) => {
      const links = linksOf(type, variant, names);
      if (links.length === 0) return [`Set ${going} to false.`];
      const step = `Set ${at} to ${s.dice.pick(links)}.`;
      // A write to a link before the step could make the list longer for ever.
      const watcher = inside.nested();
      for (const link of links) forget(watcher, link);
      return s.dice.chance(0.7)
        ? [...watcher.statements(0, 1), step]
        : [step, ...inside.statements(1, 1)];
    }),
  );
  return [
    `Let mutable ${at} be ${place.text}.`,
    `Let mutable ${going} be true.`,
    ...under(`While ${going}`, under(`Inspect ${at}`, ...arms)),
  ];
}

/** Defines and calls a function that recurses over an enum, to measure it or to rebuild it. */
function structuralRecursion(s: Scope): Lines | null {
  const place = placeOfKind(s, ['enum']);
  if (!place || s.draft.functionsLeft <= 0) return null;
  const { type } = place;
  const result = s.dice.pick([int, type]);
  const params = [type, int].map((held) => ({ type: held, role: 'plain' as const }));
  const fn = define(s, params, result, (body, { name }, [subject = '', extra]) => {
    const armFor = (variant: Variant): Lines =>
      arm(body, variant, (open, names) => {
        // A write to a link could make the recursion go on for ever.
        const inside = open.sealed(result);
        const links = linksOf(type, variant, names);
        const again = (link: string): string => `${name}(${link}, ${extra})`;
        if (result === int) return [`Return ${[inside.int(), ...links.map(again)].join(' + ')}.`];
        if (links.length === 0)
          return [`Return ${s.dice.chance(0.5) ? subject : inside.expr(type, -2)}.`];
        const rebuilt = (): string =>
          instance(variant.name, variant.fields, (field) => {
            const old = names[variant.fields.indexOf(field)] ?? '';
            if (field.type === type) return s.dice.chance(0.7) ? again(old) : old;
            return s.dice.chance(0.7) ? old : inside.expr(field.type, 1);
          });
        const early = s.dice.pick([rebuilt, () => subject, () => s.dice.pick(links)]);
        return [...under(`If ${inside.condition()}`, `Return ${early()}.`), `Return ${rebuilt()}.`];
      });
    return under(`Inspect ${subject}`, ...type.variants.map(armFor));
  });
  const call = `${fn.name}(${place.text}, ${s.int()})`;
  return [
    result === type && place.root.writable ? `Set ${place.text} to ${call}.` : `Show ${call}.`,
  ];
}

/** A closure with a block for its body, made before and called after a write to what it captures. */
function blockClosure(s: Scope): Lines {
  const { palette } = s.draft;
  const [param, result] = [palette.any(), s.dice.chance(0.6) ? int : palette.any()];
  const body = s.sealed(result);
  const head = `(${body.declare(param, 'p')}: ${param.name}) ->`;
  const block = [...body.statements(0, 2), `Return ${body.expr(result)}.`];
  const write = update(s) ?? [];
  const argument = s.expr(param, 1);
  const name = s.declare(
    { kind: 'function', name: `fn(${param.name}) -> (${result.name})`, param, result },
    'g',
    false,
  );
  const [, binding] = s.bind(result, `${name}(${argument})`);
  return [...under(`Let ${name} be ${head}`, block), ...write, binding];
}

/** A collection that each round of a loop makes anew, and may or may not let out. */
function buffer(s: Scope): Lines | null {
  const type = s.dice.pick([...s.draft.palette.types, text]);
  if (type.kind !== 'seq' && type.kind !== 'text') return null;
  const body = s.loopBody();
  const round = body.declare(int, 'i', false);
  const part = type.kind === 'seq' ? body.expr(type.element, 1) : round;
  const [name, binding] = body.bind(type, type.kind === 'seq' ? `a new ${type.name}` : '""');
  const fill =
    type.kind === 'seq' ? `Push ${part} to ${name}.` : `Set ${name} to ${name} + ${part}.`;
  const use = [...body.statements(1, 2), ...display(body, name, type)];
  return under(
    `Repeat for ${round} from 1 to 3`,
    binding,
    under(`Repeat for ${s.draft.fresh('j')} from 1 to ${round}`, fill),
    use,
  );
}

export function ownershipIdioms(s: Scope): Choice<Lines>[] {
  const roomy = s.position.room > 0 ? 1 : 0;
  return [
    [4, () => snapshot(s)],
    [4, () => passAndReturn(s)],
    [1.5, () => exchange(s)],
    [0.5, () => give(s)],
    [3, () => takeAndPutBack(s)],
    [4 * roomy, () => cursor(s)],
    [4 * roomy, () => structuralRecursion(s)],
    [2 * roomy, () => blockClosure(s)],
    [1.5 * roomy, () => buffer(s)],
  ];
}
