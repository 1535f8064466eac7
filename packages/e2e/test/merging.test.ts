import fc from 'fast-check';
import { modes, runInMode } from '../src/modes.js';

const writes = [
  "Increase r's count by x",
  "Increase r's tally by x",
  "Decrease r's tally by x",
  "Set r's latest to x",
  "Set r's divergent to x",
  "Add x to r's added",
  "Remove x from r's added",
  "Add x to r's removed",
  "Remove x from r's removed",
  "Set r's plain[x % 2] to x",
  "Remove x % 2 from r's plain",
  "Increase r's nested[x % 2] by x",
  "Remove x % 2 from r's nested",
  "Append x to r's items",
  "insertAt(r's items, 1 + x % (1 + length of r's items), x)",
  "If length of r's items > 0: removeAt(r's items, 1 + x % length of r's items)",
];

// Each argument is a history of three replicas. A step is a replica, an action and an operand.
const source = `## Definition
A State is Shared and has:
    A count: ConvergentCount.
    A tally: Tally.
    A latest: LastWriteWins of Int.
    A divergent: Divergent Int.
    An added: SharedSet of Int.
    A removed: SharedSet (RemoveWins) of Int.
    A plain: SharedMap from Int to Int.
    A nested: SharedMap from Int to Tally.
    An items: SharedSequence of Int.

## To write (r: mutable State, action: Int, x: Int):
${writes.map((write, i) => `    If action == ${i}:\n        ${write}.`).join('\n')}

## To joined (a: State, b: State) -> State:
    Let both be a.
    Merge b into both.
    Return both.

## Main
Repeat for history in args()[2:]:
    Let rs be 3 copies of (a new State).
    Repeat for step in split(history, ";"):
        Let ns be map(split(step, ","), parseInt).
        If ns[2] < ${writes.length}: write(rs[ns[1]], ns[2], ns[3]).
        Otherwise: Set rs[ns[1]] to joined(rs[ns[1]], rs[1 + ns[3] % 3]).
    Let (a, b, c) be (rs[1], rs[2], rs[3]).
    Let all be joined(joined(a, b), c).
    Show "{joined(a, b)}|{joined(b, a)}|{all}|{joined(a, joined(b, c))}|{a}|{joined(a, a)}|{joined(all, b)}|{all's count} {all's tally}".
`;

const step = fc.tuple(
  fc.integer({ min: 1, max: 3 }),
  fc.integer({ min: 0, max: writes.length + 4 }),
  fc.integer({ min: 1, max: 4 }),
);
const histories = fc.sample(fc.array(step, { minLength: 5, maxLength: 60, size: 'max' }), {
  seed: 1,
  numRuns: 300,
});

describe.each(modes)('%s', (mode) => {
  let rows;
  beforeAll(async () => {
    const args = histories.map((steps) => steps.join(';'));
    const [{ stdout, stderr }] = await runInMode([{ source, args }], mode);
    expect(stderr).toBe('');
    rows = stdout
      .trimEnd()
      .split('\n')
      .map((row) => row.split('|'));
    expect(new Set(rows.map(([state]) => state)).size).toBeGreaterThan(histories.length * 0.9);
  });
  const column = (i) => rows.map((row) => row[i]);

  test('merging is commutative', () => expect(column(0)).toEqual(column(1)));
  test('merging is associative', () => expect(column(2)).toEqual(column(3)));
  test('merging is idempotent', () => {
    expect(column(5)).toEqual(column(4));
    expect(column(6)).toEqual(column(2));
  });
  test('no count is lost or doubled', () => {
    const total = (steps, wanted) =>
      steps.reduce((sum, [, action, x]) => sum + (action === wanted ? x : 0), 0);
    expect(column(7)).toEqual(
      histories.map((steps) => `${total(steps, 0)} ${total(steps, 1) - total(steps, 2)}`),
    );
  });
});
