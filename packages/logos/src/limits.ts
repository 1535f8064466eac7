/** What the front end refuses to go past, so that every later pass may recurse over its tree. */
export const limits = {
  /** UTF-16 code units in one file. */
  sourceLength: 32 * 1024 * 1024,
  /** Blocks, brackets and prefix or postfix operators inside one another. */
  nesting: 256,
  /** The parts of one type: `Map of Text to (Seq of Int)` has four. */
  typeSize: 256,
  /** Instances of one generic function or type. */
  instances: 500,
  /** Functions that wait for one another's inferred result. */
  inferenceDepth: 64,
  /** The fields that `a new T` fills in by default, at all depths. */
  defaultFields: 10_000,
  /** The width or precision in a format specifier. */
  formatWidth: 1000,
  /** Errors reported in one run. */
  errors: 100,
} as const;
