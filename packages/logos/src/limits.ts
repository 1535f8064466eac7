/** What the front end refuses to go past, so that every later pass may recurse over its tree. */
export const limits = {
  /** UTF-16 code units in one file. */
  sourceLength: 32 * 1024 * 1024,
  /** Brackets, operands and blocks inside one another. A block counts as two. */
  nesting: 512,
  /** The items of a tuple: Rust compares and prints no longer ones. */
  tupleItems: 12,
  /** The parts of one type: `Map of Text to (Seq of Int)` has four. */
  typeSize: 256,
  /** The fields that one value holds in itself, at all depths. More would not fit on the stack. */
  valueFields: 2 ** 26,
  /** Instances of one generic function or type. */
  instances: 500,
  /** The nesting, added up, of functions that wait for the inferred result of a later one. */
  inferenceDepth: 512,
  /** The fields that `a new T` fills in by default, at all depths. */
  defaultFields: 10_000,
  /** The width or precision in a format specifier. */
  formatWidth: 1000,
  /** Errors reported in one run. */
  errors: 100,
  /** The digits of one number. */
  literalDigits: 100_000,
} as const;
