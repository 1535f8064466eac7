export { type DeadStore, FunctionLiveness } from './function-liveness.js';
export { KeyLiveness, Mentions } from './key-liveness.js';
export { Liveness } from './liveness.js';
