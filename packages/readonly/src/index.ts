export {
  type Mutation,
  ReadonlyParams,
  type ReadonlyParamsData,
  type Verdict,
} from './readonly-params.js';
export type { Depth, FollowOptions, Step } from '@tenure/points-to';
export type { Usage } from './usage.js';
