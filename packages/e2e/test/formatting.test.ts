import { formatLogos } from '@tenure/logos';
import { disturbed } from '../src/fuzz/disturbance.js';
import { formattingFault } from '../src/fuzz/formatting.js';
import { programOfSeed } from '../src/generator/programs.js';

const seeds = Array.from({ length: 100 }, (_, seed) => seed);

test('formatting a generated program is idempotent and keeps its core tree, however it is spaced', () => {
  const faults = seeds.map((seed) => [seed, formattingFault(programOfSeed(seed), seed)]);
  expect(faults.filter(([, fault]) => fault !== null)).toEqual([]);
});

test('formatting undoes a disturbance, apart from blank lines and line ends', () => {
  const codeOf = (text) =>
    formatLogos(text)
      .text?.split(/\r?\n/)
      // Links are prose, and the spaces in a condition that a failure quotes are part of the program.
      .filter((line) => line !== '' && !/Assert|Trust|Check| where |file:/.test(line));
  for (const seed of seeds) {
    const { source } = programOfSeed(seed);
    expect(disturbed(source, seed)).not.toBe(source);
    expect(codeOf(disturbed(source, seed))).toEqual(codeOf(source));
  }
});
