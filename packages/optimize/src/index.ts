export { type Counter, isLockstep, type Lanes, lanesOf, type Sum } from './lockstep.js';
export { exclusiveEndOf, guardedLoopOf } from './loops.js';
export type { NarrowField } from './narrowing.js';
export { type Note, optimize, type Optimized, type OptimizeOptions } from './optimize.js';
export { type RewriteInfo, type RewriteName, rewrites } from './rewrites.js';
export { type Sweep, sweepsOf } from './sweeps.js';
