export type { Interval } from './interval.js';
export { type RangeOptions, Ranges, type SeqClass } from './ranges.js';
