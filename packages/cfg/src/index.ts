export type { BasicBlock, BlockId, PointRange, Terminator } from './blocks.js';
export { Cfg } from './cfg.js';
export type { Define, Event, Leave, Mutate, Operate, Point, Store, Use } from './events.js';
