import { exactBuiltins } from './exact.js';
import { taskBuiltins } from './tasks.js';
import type { Signature } from './signature.js';

/**
 * The natives that the interpreter and the Rust back end provide. A program declares one by
 * giving a native its `nativeName`. Each takes its types from the call.
 */
export const builtins = {
  // Text. A part may have any type, and stands for the text that `show` prints for it.
  /** Prints its parts and a line break. */
  show: { params: [], rest: 'read', effects: ['io'] },
  /** The same without the line break. */
  print: { params: [], rest: 'read', effects: ['io'] },
  /** Prints its parts and a line break to standard error. */
  showError: { params: [], rest: 'read', effects: ['io'] },
  /** The text of its parts. */
  concat: { params: ['reused'], rest: 'read', effects: [] },
  /** `(text, ...parts)` */
  appendText: { params: ['mutated'], rest: 'read', effects: [] },
  /** `(float, digits)`: that many decimals of the exact value, ties to even. */
  fixed: { params: ['read', 'read'], effects: [] },
  /** `(text, width, alignment)`: spaces up to `width` characters; `<`, `>` or `^`, as a char. */
  pad: { params: ['read', 'read', 'read'], effects: [] },
  /** An optional sign and decimal digits, with any ASCII white space around them. */
  parseInt: { params: ['read'], effects: ['throws'] },
  parseFloat: { params: ['read'], effects: ['throws'] },
  // These two give an option, and so never fail.
  tryParseInt: { params: ['read'], effects: [] },
  tryParseFloat: { params: ['read'], effects: [] },
  // By Unicode's rules for no particular language.
  upper: { params: ['read'], effects: [] },
  lower: { params: ['read'], effects: [] },
  characterCount: { params: ['read'], effects: [] },
  /** `(text, part, from)`: the first position from there on where it starts, or else the one after the text. */
  find: { params: ['read', 'read', 'read'], effects: [] },
  /** Of the first character of a text, or -1 if it is empty. */
  codePoint: { params: ['read'], effects: [] },
  /** The character of a code point, as a text or as a char. */
  chr: { params: ['read'], effects: ['throws'] },
  /** The same for a byte, which is always a code point. */
  byteCharacter: { params: ['read'], effects: [] },
  /** The one-character text of a code point, or the empty text for any other number. */
  characterOrEmpty: { params: ['read'], effects: [] },
  /** The UTF-8 bytes of a text, as a sequence of ints. */
  encodeText: { params: ['read'], effects: [] },
  /** The text that a sequence of ints spells in UTF-8. */
  decodeText: { params: ['read'], effects: ['throws'] },

  // Collections.
  /** Of a sequence, set or map; of a text, in UTF-8 bytes. */
  length: { params: ['measured'], effects: [], law: 'length' },
  /** An empty sequence, set, map or text. The argument is advice, and may be anything. */
  withCapacity: { params: ['read'], effects: [], law: 'empty' },
  /** `(sequence, count)`: advice that so many more elements are coming. */
  reserve: { params: ['mutated', 'read'], effects: [], law: 'permute' },
  push: { params: ['mutated', 'kept'], effects: [], law: 'append' },
  /** `(sequence, element, count)` */
  pushMany: { params: ['mutated', 'kept', 'read'], effects: [], law: 'appendMany' },
  /** Removes and gives the last element. */
  pop: { params: ['mutated'], effects: ['throws'], law: 'removeLast' },
  /** Removes the last element, if there is one. */
  dropLast: { params: ['mutated'], effects: [], law: 'removeLast' },
  /** `(sequence, index, index)` */
  swap: { params: ['mutated', 'read', 'read'], effects: ['throws'], law: 'permute' },
  /** `(sequence, index, index, bool)`: a `swap` if the bool is true, and otherwise nothing. */
  swapWhen: { params: ['mutated', 'read', 'read', 'read'], effects: ['throws'], law: 'permute' },
  /** `(sequence, element, bool)`: a `push` if the bool is true, and otherwise nothing. */
  pushWhen: { params: ['mutated', 'kept', 'read'], effects: [], law: 'appendMany' },
  /** Stable, least first. Tuples and sequences order item by item, and NaN comes last. */
  sort: { params: ['mutated'], effects: [], law: 'permute' },
  /** `(sequence, keys)`: orders it as `sort` would the keys, of which there are as many. */
  sortWith: { params: ['mutated', 'read'], effects: [], law: 'permute' },
  /** Gives a sequence, and leaves an empty one in its place. */
  moveOut: { params: ['mutated'], effects: [] },
  /** Two sequences, end to end. */
  join: { params: ['reused', 'read'], effects: [], law: 'join' },
  /** `(sequence or text, count)`: empty if the count is below 1. */
  repeat: { params: ['read', 'read'], effects: [], law: 'repeat' },
  /** `(sequence, element)` or `(text, text or char)` */
  contains: { params: ['read', 'read'], effects: [] },
  /** `(set, element)` or `(map, key)` */
  has: { params: ['measured', 'read'], effects: [] },
  /** `(set, element)`: an element that is there already keeps its position. */
  add: { params: ['mutated', 'kept'], effects: [] },
  /** `(set, element)` or `(map, key)`, if it is there. The others keep their order. */
  remove: { params: ['mutated', 'read'], effects: [] },
  // These four give the elements from their first set, then those from their second.
  union: { params: ['reused', 'read'], effects: [] },
  intersection: { params: ['read', 'read'], effects: [] },
  difference: { params: ['read', 'read'], effects: [] },
  symmetricDifference: { params: ['read', 'read'], effects: [] },

  // Numbers.
  /** The float nearest to an int. */
  toFloat: { params: ['read'], effects: [] },
  /** Of a byte, or the code point of a char. */
  toInt: { params: ['read'], effects: [], law: 'convert' },
  /** Of an int from 0 to 255. */
  toByte: { params: ['read'], effects: ['throws'], law: 'convert' },
  // These three take a float to the nearest int that there is, and NaN to 0.
  floor: { params: ['read'], effects: [] },
  ceil: { params: ['read'], effects: [] },
  /** Halves go away from zero. */
  round: { params: ['read'], effects: [] },
  sqrt: { params: ['read'], effects: [] },
  // The last digit of these depends on the platform.
  sin: { params: ['read'], effects: [] },
  cos: { params: ['read'], effects: [] },
  tan: { params: ['read'], effects: [] },
  /** `(y, x)` */
  atan2: { params: ['read', 'read'], effects: [] },
  exp: { params: ['read'], effects: [] },
  /** Natural. */
  log: { params: ['read'], effects: [] },
  log2: { params: ['read'], effects: [] },
  log10: { params: ['read'], effects: [] },
  /** Of an int, which may overflow, or a float. */
  abs: { params: ['read'], effects: ['throws'], law: 'abs' },
  // Of two ints or two floats. A NaN gives way to the other, and of two equal the first wins.
  min: { params: ['read', 'read'], effects: [], law: 'min' },
  max: { params: ['read', 'read'], effects: [], law: 'max' },
  countOnes: { params: ['read'], effects: [] },
  ...exactBuiltins,
  ...taskBuiltins,

  // The outside world.
  /** The program's name, then its arguments. */
  args: { params: [], effects: ['environment'] },
  /** An environment variable, as an option. */
  environmentVariable: { params: ['read'], effects: ['environment'] },
  /** The next line of standard input without its line break; empty at the end. */
  readLine: { params: [], effects: ['io', 'throws'] },
  /** The same as an option, which has no value at the end. */
  nextLine: { params: [], effects: ['io', 'throws'] },
  /** The rest of standard input. */
  readAll: { params: [], effects: ['io', 'throws'] },
  /** `(path)`: a result of the text or a message. */
  readFile: { params: ['read'], effects: ['io'] },
  /** The same for its bytes. */
  readBytes: { params: ['read'], effects: ['io'] },
  /** `(path, text)`: a result of unit or a message. */
  writeFile: { params: ['read', 'read'], effects: ['io'] },
  /** The same, but the file is replaced whole or not at all. */
  replaceFile: { params: ['read', 'read'], effects: ['io'] },
  fileExists: { params: ['read'], effects: ['io'] },
  /** Milliseconds since 1970. */
  now: { params: [], effects: ['environment'] },
  /** `(milliseconds)` */
  sleep: { params: ['read'], effects: ['io'] },
  /** `(low, high)`, both included. */
  randomInt: { params: ['read', 'read'], effects: ['environment', 'throws'] },
  /** At least 0, and below 1. */
  randomFloat: { params: [], effects: ['environment'] },
  /** A number above every one that it has given in this run, from 1. */
  tick: { params: [], effects: ['io'] },
  /**
   * `(replica, steps)`: the replica to take one more step as. That is the same one if it has taken
   * exactly so many, and otherwise a new one, from 1, that has taken none. Either way it counts the step.
   */
  stepReplica: { params: ['read', 'read'], effects: ['io'] },
  /** `(name, text)`: keeps a text for the rest of the run. */
  setSetting: { params: ['read', 'read'], effects: ['io'] },
  /** `(name)`: that text, as an option. */
  setting: { params: ['read'], effects: ['environment'] },
  /** Ends the program with a status from 0 to 255. The call's type is `unit`. */
  exit: { params: ['read'], effects: ['io', 'throws', 'diverges'] },
  /** Stops the program with its parts as the message. The call's type is `unit`. */
  fail: { params: [], rest: 'read', effects: ['throws', 'diverges'] },
} as const satisfies Record<string, Signature>;

export type BuiltinName = keyof typeof builtins;

export function isBuiltinName(name: string): name is BuiltinName {
  return Object.hasOwn(builtins, name);
}

/** A stored tree may have its own native of such a name, so the built-in's starts with `core.`. */
const qualified = new Set<BuiltinName>([
  ...(['print', 'showError', 'nextLine', 'readAll', 'exit', 'sort', 'sortWith'] as const),
  ...(['tryParseInt', 'tryParseFloat', 'upper', 'lower', 'find'] as const),
  ...(['characterCount', 'codePoint'] as const),
  ...(['sin', 'cos', 'tan', 'atan2', 'exp', 'log', 'log2', 'log10'] as const),
  ...([
    'readBytes',
    'replaceFile',
    'fileExists',
    'tick',
    'stepReplica',
    'setSetting',
    'setting',
  ] as const),
  ...(Object.keys({ ...exactBuiltins, ...taskBuiltins }) as BuiltinName[]),
]);

/** The name under which a program declares a built-in. */
export function nativeName(builtin: BuiltinName): string {
  return qualified.has(builtin) ? `core.${builtin}` : builtin;
}

const byNativeName = new Map(
  Object.keys(builtins)
    .filter(isBuiltinName)
    .map((builtin) => [nativeName(builtin), builtin]),
);

/** The built-in that a native of this name is. */
export function builtinNamed(name: string): BuiltinName | undefined {
  return byNativeName.get(name);
}
