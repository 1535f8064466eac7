// Any value and any statement, on another thread. Only one thread at a time may print or fail.

import type { Choice } from './dice.js';
import { type Lines, under } from './lines.js';
import { findPlace } from './places.js';
import { Scope } from './scope.js';
import { inner } from './types.js';
import { helper } from './workloads/shapes.js';

/** One branch does anything but write a variable, which the other reads. */
function split(s: Scope): Lines | null {
  const read = s.dice.pickIfAny(s.variables);
  if (!read) return null;
  const position = { ...s.nested().position, result: undefined, inLoop: false };
  const variables = s.variables.map((v) => (v === read ? { ...v, writable: false } : v));
  const busy = under('If true', new Scope(s.draft, position, variables).statements(1, 3));
  const quiet = [`Let ${s.declare(read.type)} be ${read.name}.`];
  return under('Simultaneously', ...(s.dice.chance(0.5) ? [busy, quiet] : [quiet, busy]));
}

/** A value is handed to a task, or sent to it, and comes back. */
function relay(s: Scope): Lines | null {
  const type = findPlace(s, () => true)?.type;
  if (!type) return null;
  const pipe = `Pipe of ${inner(type)}`;
  const [there, back] = s.draft.names('there', 'back');
  const value = s.expr(type, 1);
  const handed = (): Lines => {
    const task = helper(s, `(out: ${pipe}, v: ${type.name})`, 'Send v into out.');
    return [`Launch a task to ${task} with ${back} and ${value}.`];
  };
  const sent = (): Lines => {
    const body = ['Receive v from inlet.', 'Send v into out.'];
    return [
      `Let ${there} be a new ${pipe}.`,
      `Launch a task to ${helper(s, `(inlet: ${pipe}, out: ${pipe})`, body)} with ${there} and ${back}.`,
      `Send ${value} into ${there}.`,
    ];
  };
  return [
    `Let ${back} be a new ${pipe}.`,
    ...(s.dice.chance(0.5) ? handed() : sent()),
    `Receive ${s.declare(type)} from ${back}.`,
  ];
}

export function threadIdioms(s: Scope): Choice<Lines>[] {
  if (!s.draft.usesThreads || s.position.room <= 0) return [];
  return [
    [14, () => split(s)],
    [14, () => relay(s)],
  ];
}
