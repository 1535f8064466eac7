export { AliasInfo, type Location } from './alias-info.js';
export { mayAlias, type OverlapOptions, overlapOf } from './overlap.js';
export type { AliasResult } from './subscripts.js';
