export { type Lowered, lowerEstree } from './lower.js';
export { type LoweredSources, lowerSources, type SourceHost } from './parse.js';
export type { ParsedFile } from './syntax.js';
