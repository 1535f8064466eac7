export { checkClaims, type ClaimObserver, type ClaimOptions, type ClaimReport } from './claims.js';
export type { Interval } from './interval.js';
export { type RangeOptions, Ranges, type SeqClass } from './ranges.js';
