export { isLockstep } from './lockstep.js';
export { exclusiveEndOf, guardedLoopOf } from './loops.js';
export type { NarrowField } from './narrowing.js';
export { type Note, optimize, type Optimized, type OptimizeOptions } from './optimize.js';
export { type RewriteInfo, type RewriteName, rewrites } from './rewrites.js';
