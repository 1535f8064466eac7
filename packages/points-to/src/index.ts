export type { Chain, Step } from './frames/chain.js';
export { type Finding, followParameters, type FollowOptions } from './frames/findings.js';
export type { Depth } from './frames/heap.js';
export { LocalHeap, type Targets } from './frames/local-heap.js';
export type { CallTargets } from './frames/outline.js';
export { publicSymbols, startSymbols } from './program/entry-points.js';
export { type CallSite, PointsTo } from './program/points-to.js';
export { mayBeReference } from './tracking.js';
