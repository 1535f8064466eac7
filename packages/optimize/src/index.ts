export { type Counter, isLockstep, type Lanes, lanesOf, type Sum } from './queries/lockstep.js';
export { exclusiveEndOf, guardedLoopOf } from './queries/loops.js';
export type { NarrowField } from './layout/narrowing.js';
export { type Note, optimize, type Optimized, type OptimizeOptions } from './optimize.js';
export { type RewriteInfo, type RewriteName, rewrites } from './rewrites.js';
export { type Sweep, sweepsOf } from './queries/sweeps.js';
export { growIntegers } from './grow/grow-integers.js';
