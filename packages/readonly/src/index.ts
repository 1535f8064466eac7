export {
  type Mutation,
  ReadonlyParams,
  type ReadonlyParamsData,
  type Verdict,
} from './readonly-params.js';
export type { Step } from './references/chain.js';
export type { Depth } from './references/points-to.js';
export type { Usage } from './usage.js';
