/** What some code may do, itself or through what it calls. */
export interface EffectSummary {
  /** Reads a global that may change, or a local that it shares with an enclosing function. */
  readonly readsOuter: boolean;
  /** Assigns or changes a global, or a local that it shares with an enclosing function. */
  readonly writesOuter: boolean;
  /**
   * For a function: changes a `mutable` parameter. For a node: assigns or changes any variable of
   * its own function.
   */
  readonly writesVariables: boolean;
  /** Changes an object through a reference that others may hold. */
  readonly mutatesObjects: boolean;
  readonly hasIo: boolean;
  /** Depends on the clock, the process's arguments or the like. */
  readonly accessesEnvironment: boolean;
  /** Runs an opaque operation or an unresolved call. Whatever that could do is also set. */
  readonly callsUnknown: boolean;
  readonly mayThrow: boolean;
  /** Has a loop that is not counted, or recurses. */
  readonly mayNotTerminate: boolean;
}

/** An `EffectSummary` as bits. */
export type EffectBits = number;

export const effect = {
  readsOuter: 1,
  writesOuter: 2,
  writesVariables: 4,
  mutatesObjects: 8,
  hasIo: 16,
  accessesEnvironment: 32,
  callsUnknown: 64,
  mayThrow: 128,
  mayNotTerminate: 256,
} as const satisfies Record<keyof EffectSummary, EffectBits>;

/** Unseen code may do everything but reach the caller's own variables. */
export const unknownCall: EffectBits = (effect.mayNotTerminate * 2 - 1) & ~effect.writesVariables;

export const changes: EffectBits =
  effect.writesOuter | effect.writesVariables | effect.mutatesObjects | effect.hasIo;

export const hiddenInputs: EffectBits = effect.readsOuter | effect.accessesEnvironment;

export function summaryFromBits(bits: EffectBits): EffectSummary {
  const has = (name: keyof EffectSummary): boolean => (bits & effect[name]) !== 0;
  return {
    readsOuter: has('readsOuter'),
    writesOuter: has('writesOuter'),
    writesVariables: has('writesVariables'),
    mutatesObjects: has('mutatesObjects'),
    hasIo: has('hasIo'),
    accessesEnvironment: has('accessesEnvironment'),
    callsUnknown: has('callsUnknown'),
    mayThrow: has('mayThrow'),
    mayNotTerminate: has('mayNotTerminate'),
  };
}
