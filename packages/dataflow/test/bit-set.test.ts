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
