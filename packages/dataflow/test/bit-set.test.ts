import fc from 'fast-check';
import { BitSet } from '../src/index.js';
import { sorted } from './graphs.js';

const member = fc.oneof(fc.nat(70), fc.nat(3000), fc.nat(2 ** 29 - 1));
const members = fc.array(member, { maxLength: 40 });

test('union, intersection and difference', () => {
  const a = BitSet.of([1, 31, 32, 500]);
  const b = BitSet.of([31, 64, 500]);
  expect([...a.union(b)]).toEqual([1, 31, 32, 64, 500]);
  expect([...a.intersection(b)]).toEqual([31, 500]);
  expect([...a.difference(b)]).toEqual([1, 32]);
});

test('a change makes a new set, and no change gives the same one', () => {
  const set = BitSet.of([3, 4000]);
  expect([...set.with(5).without(3)]).toEqual([5, 4000]);
  expect([...set]).toEqual([3, 4000]);
  expect(set.with(3)).toBe(set);
  expect(set.without(9)).toBe(set);
  expect(set.union(BitSet.of([4000]))).toBe(set);
});

test.each([-1, 1.5, NaN, 2 ** 29, 2 ** 32])('%p can be no member', (value) => {
  expect(() => BitSet.empty.with(value)).toThrow(RangeError);
  expect(BitSet.of([0, 1, 31]).has(value)).toBe(false);
});

test('every operation agrees with Set', () => {
  fc.assert(
    fc.property(members, members, members, member, member, (left, right, both, from, to) => {
      const a = new Set([...left, ...both]);
      const b = new Set([...right, ...both]);
      const [x, y] = [BitSet.of(a), BitSet.of(b)];
      expect([...x.union(y)]).toEqual(sorted(new Set([...a, ...b])));
      expect([...x.intersection(y)]).toEqual(sorted(a).filter((m) => b.has(m)));
      expect([...x.difference(y)]).toEqual(sorted(a).filter((m) => !b.has(m)));
      expect(x.members(from, to)).toEqual(sorted(a).filter((m) => m >= from && m < to));
      expect(right.map((m) => x.has(m))).toEqual(right.map((m) => a.has(m)));
      expect(x.size).toBe(a.size);
      expect(x.equals(y)).toBe(sorted(a).join() === sorted(b).join());
    }),
    { numRuns: 300 },
  );
});

test('sets are equal however they were made', () => {
  fc.assert(
    fc.property(members, members, (kept, others) => {
      const passing = others.filter((m) => !kept.includes(m));
      const grown = BitSet.of([...passing, ...kept]);
      const shrunk = passing.reduce((set, m) => set.without(m), grown);
      expect(shrunk.equals(BitSet.of(kept))).toBe(true);
      expect(grown.difference(BitSet.of(passing)).equals(shrunk)).toBe(true);
      expect(shrunk.isEmpty).toBe(kept.length === 0);
    }),
  );
});

test('sets that are made from one another agree with Set', () => {
  const near = fc.oneof(fc.nat(100), fc.constantFrom(255, 256, 2047, 2048, 2079, 70_000));
  const kind = fc.constantFrom('with', 'without', 'union', 'intersection', 'difference');
  const steps = fc.array(fc.tuple(kind, fc.nat(), fc.nat(), near), { minLength: 60 });
  const model = {
    with: (a, _, m) => sorted(new Set([...a, m])),
    without: (a, _, m) => a.filter((other) => other !== m),
    union: (a, b) => sorted(new Set([...a, ...b])),
    intersection: (a, b) => a.filter((m) => b.includes(m)),
    difference: (a, b) => a.filter((m) => !b.includes(m)),
  };
  fc.assert(
    fc.property(steps, (steps) => {
      const made = [{ set: BitSet.empty, list: [] }];
      for (const [kind, recent, any, fresh] of steps) {
        const a = made.at(-1 - (recent % Math.min(made.length, 3)));
        const b = made[any % made.length];
        const m = kind === 'without' ? (a.list[any % a.list.length] ?? fresh) : fresh;
        const set = a.set[kind](kind.startsWith('with') ? m : b.set);
        const list = model[kind](a.list, b.list, m);
        expect([[...set], set.size, set.isEmpty]).toEqual([list, list.length, list.length === 0]);
        expect(made.map((other) => other.set.equals(set))).toEqual(
          made.map((other) => other.list.join() === list.join()),
        );
        made.push({ set, list });
      }
    }),
  );
});
