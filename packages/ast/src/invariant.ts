/** A fault in a pass or in the tree handed to it, never in the program's source. */
export class InternalError extends Error {
  override name = 'InternalError';
}

/** Returns a value that an invariant guarantees; `what` names it if the invariant is broken. */
export function defined<T>(value: T | null | undefined, what: string): T {
  if (value === undefined || value === null) throw new InternalError(`missing ${what}`);
  return value;
}
