/** Stops the interpreted program. The machine adds the place. */
export class Failure extends Error {
  override name = 'Failure';
}

/** Ends the interpreted program, as it has asked. */
export class Exit extends Error {
  override name = 'Exit';

  constructor(readonly status: number) {
    super();
  }
}

/**
 * Every message that a program can stop with. Compiled programs print the same, but have no fuel
 * or host.
 */
export const messages = {
  overflow: 'integer overflow; with `--overflow grow`, an Int has no limit',
  notAWord: 'this integer does not fit in 64 bits, as it must here',
  deadlock: 'deadlock: every task is waiting, and none can go on',
  divisionByZero: 'division by zero',
  negativeExponent: 'negative exponent',
  emptyPop: 'cannot pop from an empty sequence',
  tooDeep: 'recursion is too deep',
  outOfFuel: 'out of fuel',
  outOfMemory: 'out of memory',
  badIndex: (index: bigint, length: number) =>
    `index ${index} is out of range for length ${length}`,
  badPosition: (index: bigint, characters: number, bytes: number) =>
    `index ${index} is out of range for ${characters} characters; \`length of\` counts their ${bytes} bytes`,
  notAStatus: (status: bigint) => `${status} is not an exit status from 0 to 255`,
  missingKey: (key: string) => `the map has no key ${key}`,
  notAnInt: (text: string) => `"${text}" is not an Int`,
  notAFloat: (text: string) => `"${text}" is not a Float`,
  notUtf8: 'the numbers are not UTF-8 bytes',
  notACharacter: (code: bigint) => `${code} is not a character`,
  notAByte: (value: bigint) => `${value} is not a Byte`,
  emptyRange: (low: bigint, high: bigint) => `there is no number from ${low} to ${high}`,
  unreadableConsole: (reason: string) => `cannot read the console: ${reason}`,
  hostLacks: (service: string) => `the host does not provide ${service}`,
} as const;
