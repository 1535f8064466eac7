import { failureMessages as messages } from '@tenure/interpreter';
import { modes, runInMode } from '../src/modes.js';

// `zero` comes from the arguments, so nothing here is known at compile time.
const prelude = `## To descend (n: Int) -> Int:
    Return descend(n + 1) + descend(n + 2).

## Main
Let zero be parseInt(item 2 of args()).
Let most be 9223372036854775807 + zero.
Let least be zero - most - 1.
Let xs be [1, 2, 3].
Show "before".
`;
const line = prelude.split('\n').length;

const failures = [
  ['Show most + 1.', messages.overflow],
  ['Show least - 1.', messages.overflow],
  ['Show most * 2.', messages.overflow],
  ['Show -least.', messages.overflow],
  ['Show abs(least).', messages.overflow],
  ['Show least / (zero - 1).', messages.overflow],
  ['Show least // (zero - 1).', messages.overflow],
  ['Show 2 ** (zero + 63).', messages.overflow],
  ['Let unused be most + 1.', messages.overflow],
  ['Show 1 / zero.', messages.divisionByZero],
  ['Show 1 % zero.', messages.divisionByZero],
  ['Show 2 ** (zero - 1).', messages.negativeExponent],
  ['Show item zero of xs.', messages.badIndex(0n, 3)],
  ['Show item least of xs.', messages.badIndex(-(2n ** 63n), 3)],
  ['Set item (zero + 4) of xs to 0.', messages.badIndex(4n, 3)],
  ['Show items 2 through (zero + 5) of xs.', messages.badIndex(5n, 3)],
  ['Show item (zero + 3) of "é😀".', messages.badPosition(3n, 2, 6)],
  ['Show items zero through 1 of "abc".', messages.badIndex(0n, 3)],
  ['Show item "k{zero}" of {"a": 1}.', messages.missingKey('k0')],
  ['Show item zero of {1: 1}.', messages.missingKey('0')],
  ['Repeat for i from zero to 3: Pop from xs into last.', messages.emptyPop],
  ['Show parseInt("{zero}x").', messages.notAnInt('0x')],
  ['Show parseFloat("{zero}x").', messages.notAFloat('0x')],
  ['Show chr(zero + 55296).', messages.notACharacter(55296n)],
  ['Show text_from_bytes([zero + 195]).', messages.notUtf8],
  ['Show text_from_bytes([zero + 256]).', messages.notUtf8],
  ['Let small: Byte be zero + 256.', messages.notAByte(256n)],
];

const caseOf = (statement) => ({
  source: `${prelude}${statement}\n`,
  args: ['0'],
  overflow: 'check',
});
const exhaustions = [
  ['Show descend(zero).', messages.tooDeep],
  ['Show length of (xs * most).', messages.outOfMemory],
];

describe.each(modes)('%s', (mode) => {
  const statements = [...failures, ...exhaustions].map(([statement]) => statement);
  let behaviourOf;
  beforeAll(async () => {
    const behaviours = await runInMode(statements.map(caseOf), mode);
    behaviourOf = (statement) => behaviours[statements.indexOf(statement)];
  });

  test.each(failures)('%s fails on its line with "%s"', (statement, message) => {
    const stderr = `error: ${message}\n  at main.lg:${line}\n`;
    expect(behaviourOf(statement)).toEqual({ stdout: 'before\n', stderr, status: 1 });
  });

  test.each(exhaustions)('%s fails with "%s"', (statement, message) => {
    const stderr = expect.stringContaining(`error: ${message}\n`);
    expect(behaviourOf(statement)).toEqual({ stdout: 'before\n', stderr, status: 1 });
  });
});
