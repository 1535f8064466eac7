import { array, assert, nat, property, record } from 'fast-check';
import { Meter } from '../src/meter.js';
import { Seq, Table } from '../src/values.js';
import { run } from './run.js';

/** Each step starts from some earlier version, most often the newest. */
const steps = array(record({ back: nat(40), action: nat(3), n: nat(7) }), {
  maxLength: 400,
  size: 'max',
});

/** Applies each step to a version and to a plain copy, and compares old versions on the way. */
function agreesWithCopying(first, apply, contentsOf) {
  assert(
    property(steps, (script) => {
      const history = [first()];
      for (const { back, action, n } of script) {
        const [version, model] = history.at(-1 - (back > 35 ? (back * n) % history.length : 0));
        history.push(apply(version, model, action, n));
      }
      for (const [version, model] of history) expect(contentsOf(version)).toEqual([...model]);
    }),
    { seed: 1, numRuns: 30 },
  );
}

test('every version of a sequence keeps its value', () => {
  agreesWithCopying(
    () => [Seq.of([], new Meter(Infinity)), []],
    (seq, items, action, n) => {
      if (action === 0) return [seq.withoutLast(), items.slice(0, -1)];
      if (action > 1 && n < items.length) return [seq.with(n, -n), items.with(n, -n)];
      return [seq.extended(n % 3, () => n), [...items, ...Array(n % 3).fill(n)]];
    },
    (seq) => seq.items,
  );
});

test('every version of a map keeps its entries and their order', () => {
  agreesWithCopying(
    () => [Table.empty('map', new Meter(Infinity)), new Map()],
    (table, model, action, n) =>
      action === 0
        ? [table.without(n), new Map([...model].filter(([key]) => key !== n))]
        : [table.with(n, n, action), new Map(model).set(n, action)],
    (table) => [...table.entries.values()].map(({ key, value }) => [key, value]),
  );
});

test.each([
  ['passed and returned', 'Set xs to appended(xs, i).'],
  ['taken and put back', 'Let row be rows[1].\n    Push i to row.\n    Set rows[1] to row.'],
  ['joined', 'Set xs to xs followed by [i].'],
  ['read and written in turn with its copy', 'Set xs[i] to original[i] + 1.'],
])('a sequence that is %s costs linear work', (_, statement) => {
  const source = `## To appended (xs: Seq of Int, x: Int) -> Seq of Int:
    Let longer be xs.
    Push x to longer.
    Return longer.
## Main
Let original be [0] * 10000.
Let xs be original.
Let rows be {1: xs}.
Repeat for i from 1 to 10000:
    ${statement}
Show "done".`;
  expect(run(source, { fuel: 50 * 10_000 })).toEqual(['done']);
});
