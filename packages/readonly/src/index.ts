export { ReadonlyParams } from './readonly-params.js';
export type { Usage } from './usage.js';
