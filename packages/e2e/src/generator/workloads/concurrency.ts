// Work on several threads. None of it fails, and its output does not depend on the schedule.

import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, struct } from './shapes.js';

/** What is sent and captured. */
interface Cargo {
  readonly type: string;
  make(int: string): string;
  /** A statement that changes the value in a place. */
  change(place: string): string;
}

function cargoOf(s: Scope): Cargo {
  const cargo = (type: string, made: string, changed: string): Cargo => ({
    type,
    make: (int) => made.replace(/\bN\b/g, int),
    change: (place) => `${changed.replace(/\bX\b/g, place)}.`,
  });
  const parcel = (): Cargo => {
    const type = struct(s, { label: 'Text', parts: 'Seq of Int' });
    return cargo(type, `(a new ${type} with label "p" and parts [N])`, "Push 2 to X's parts");
  };
  return s.dice.choose([
    [2, () => cargo('Int', '(N * 3)', 'X += 1')],
    [2, () => cargo('Text', '("a text of more than a few bytes " + N)', 'X += "é"')],
    [3, () => cargo('Seq of Int', '[N, 7]', 'Push length of X to X')],
    [1, () => cargo('Seq of Seq of Text', '[["r" + N], ["s"]]', 'Set X[1][1] to X[2][1] + "t"')],
    [1, () => cargo('Map of Int to Text', '{N: "v"}', 'Set X[length of X] to "w"')],
    [1, () => cargo('Set of Int', '{N, 1}', 'Add length of X to X')],
    [1, () => cargo('(Int, Text)', '(N, "t")', 'Set X to (X[1] + 1, X[2] + "u")')],
    [0.5, () => cargo('Rational', 'rational(N, 3)', 'X *= 9000000000000000000')],
    [2, parcel],
  ]);
}

const start = (n: string): string => `Let ${n} be parseInt(item 2 of args()).`;
const changer = (s: Scope, cargo: Cargo): string =>
  helper(s, `(v: ${cargo.type}) -> ${cargo.type}`, cargo.change('v'), 'Return v.');
const perhapsShown = ({ dice }: Scope, ...names: string[]): Lines =>
  names.filter(() => dice.chance(0.7)).map((name) => `Show ${name}.`);

/** Branches that share what they read, and each change a place of their own. */
export function branches(s: Scope): Lines {
  const { dice, draft } = s;
  const cargo = cargoOf(s);
  const { type } = cargo;
  const [n, read, own, pair, row, round] = draft.names('n', 'read', 'own', 'pair', 'row', 'round');
  const places = [own, `${pair}'s left`, `${pair}'s right`, `${row}[1]`, `${row}[2]`];
  const results: string[] = [];
  const bound = (value: string): Lines => {
    results.push(draft.fresh('result'));
    return [`Let ${results.at(-1)} be ${value}.`];
  };
  const placed = (write: (place: string) => Lines) => (): Lines | null => {
    const [place] = places.splice(dice.between(0, Math.max(places.length - 1, 0)), 1);
    return place === undefined ? null : write(place);
  };
  const head = (): string => dice.pick(['Simultaneously', 'Attempt all of the following']);
  const splitting = (): string => {
    const name = draft.fresh('split');
    draft.definitions.push(
      under(
        `## To ${name} (v: ${type}, depth: Int) -> Seq of ${type}`,
        'Return [v] if depth == 0.',
        cargo.change('v'),
        under(head(), `Let low be ${name}(v, depth - 1).`, `Let high be ${name}(v, depth / 2).`),
        'Return low followed by high.',
      ),
    );
    return name;
  };
  const mutator = (): string => helper(s, `(v: mutable ${type})`, cargo.change('v'));
  const branch = (): Lines =>
    dice.choose<Lines>([
      [3, () => bound(`${changer(s, cargo)}(${read})`)],
      [1, () => bound(dice.pick([read, `[${read}, ${cargo.make(n)}]`, `"{${read}}"`]))],
      [1, () => bound(`${splitting()}(${read}, ${n} % 4)`)],
      [results.length, () => bound(`(${dice.pick(results)}, ${read})`)],
      [2, placed((place) => [cargo.change(place)])],
      [1, placed((place) => [`Set ${place} to ${read}.`])],
      [1, placed((place) => [`${mutator()}(${place}).`])],
      [
        1,
        placed((place) =>
          under(`Repeat for ${draft.fresh('i')} from 1 to ${n}`, cargo.change(place)),
        ),
      ],
    ]);
  const block = [...under(head(), ...dice.several(2, 4, branch)), ...perhapsShown(s, ...results)];
  return [
    start(n),
    `Let ${read} be ${cargo.make(n)}.`,
    `Let ${own} be ${read}.`,
    `Let ${pair} be a new ${struct(s, { left: type, right: type })} with left ${read} and right ${cargo.make('1')}.`,
    `Let ${row} be [${read}, ${cargo.make('2')}].`,
    ...(dice.chance(0.3)
      ? under(`Repeat for ${round} from 1 to 3`, block, cargo.change(read))
      : block),
    ...perhapsShown(s, read),
    `Show (${own}, ${pair}, ${row}).`,
  ];
}

/** Values that go through a chain of tasks in order, or through a pool of them in any order. */
export function pipes(s: Scope): Lines {
  const { dice, draft } = s;
  const cargo = cargoOf(s);
  const pipe = `Pipe of (${cargo.type})`;
  const [n, seed, got, first, idle] = draft.names('n', 'seed', 'got', 'pipe', 'idle');
  const opened = (name: string): string =>
    `Let ${name} be a new ${pipe}${dice.pick(['', '', ' with capacity 1', ' with capacity 3'])}.`;
  const sending = (into: string): Lines =>
    dice.choose<Lines>([
      [2, () => [`Send v into ${into}.`]],
      [2, () => [cargo.change('v'), `Send v into ${into}.`]],
      [1, () => [`Send v into ${into}.`, cargo.change('v')]],
      [1, () => [`Send ${changer(s, cargo)}(v) into ${into}.`]],
    ]);
  const source = helper(
    s,
    `(v: ${cargo.type}, count: Int, out: ${pipe})`,
    under('Repeat for i from 1 to count', sending('out')),
  );
  const lines = [
    start(n),
    `Let ${seed} be ${cargo.make(n)}.`,
    opened(first),
    opened(idle),
    `Launch a task to ${source} with ${seed} and ${n} and ${first}.`,
    ...(dice.chance(0.5) ? [cargo.change(seed)] : []),
  ];
  const jobs: string[] = [];
  const workers = dice.pick([1, 1, 3]);
  let last = first;
  for (let stages = dice.between(0, 2); stages > 0; stages--) {
    const next = draft.fresh('pipe');
    const stage = helper(
      s,
      `(inlet: ${pipe}, out: ${pipe})`,
      under('Repeat forever', 'Receive v from inlet.', sending('out')),
    );
    lines.push(opened(next));
    for (let worker = 0; worker < workers; worker++) {
      jobs.push(draft.fresh('job'));
      lines.push(`Let ${jobs.at(-1)} be Launch a task to ${stage} with ${last} and ${next}.`);
    }
    last = next;
  }
  const keep = `Push "{v}" to ${got}.`;
  const receiving = dice.choose<Lines>([
    [2, () => [`Receive v from ${last}.`, keep]],
    [
      2,
      () =>
        under(
          'Await the first of',
          under(`Receive w from ${idle}`, 'Show w.'),
          under(`Receive v from ${last}`, keep),
          dice.chance(0.5) ? under('After 600 seconds', 'Show "late".') : [],
        ),
    ],
  ]);
  return [
    ...lines,
    `Let ${got} be a new Seq of Text.`,
    ...under(`Repeat for ${draft.fresh('i')} from 1 to ${n}`, receiving),
    ...jobs.filter(() => dice.chance(0.3)).map((job) => `Stop ${job}.`),
    `Show ${workers > 1 ? `sort(${got})` : got}.`,
    `Try to send ${seed} into ${idle}.`,
    `Try to receive left from ${idle}.`,
    'Show left.',
    ...perhapsShown(s, seed),
  ];
}

/** Agents that answer each message in turn, or that only keep them. */
export function agents(s: Scope): Lines {
  const { dice, draft } = s;
  const cargo = cargoOf(s);
  const [n, message, i] = draft.names('n', 'message', 'i');
  const type = struct(s, { count: 'Int', log: `Seq of (${cargo.type})` });
  if (dice.chance(0.8)) {
    const [result, answer] = dice.pick([
      ['Int', "keeper's count"],
      [cargo.type, 'v'],
      [`Seq of (${cargo.type})`, "keeper's log"],
    ]);
    draft.definitions.push(
      under(
        `## To handle (keeper: mutable ${type}, v: ${cargo.type}) -> ${result}`,
        "Increase keeper's count by 1.",
        "Push v to keeper's log.",
        dice.chance(0.5) ? cargo.change('v') : [],
        `Return ${answer}.`,
      ),
    );
  }
  const names = dice.several(1, 2, () => `"${draft.fresh('agent')}"`);
  const sends = names.flatMap((name) => [
    `Send ${dice.pick([message, cargo.make(i)])} to ${name}.`,
    ...(dice.chance(0.5) ? [cargo.change(message)] : []),
  ]);
  const answers = names.flatMap((name) => {
    const answer = draft.fresh('answer');
    return [`Await response from ${name} into ${answer}.`, `Show ${answer}.`];
  });
  const rounds = (...body: Lines[]): Lines => under(`Repeat for ${i} from 0 to ${n} % 4`, ...body);
  return [
    start(n),
    `Let ${message} be ${cargo.make(n)}.`,
    ...names.map((name) => `Spawn a ${type} called ${name}.`),
    ...(dice.chance(0.5) ? rounds(sends, answers) : [...rounds(sends), ...rounds(answers)]),
    ...perhapsShown(s, message),
  ];
}
