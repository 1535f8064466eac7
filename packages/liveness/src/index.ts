export { type DeadStore, FunctionLiveness } from './function-liveness.js';
export { KeyLiveness } from './key-liveness.js';
export { Liveness } from './liveness.js';
export { Mentions } from './mentions.js';
