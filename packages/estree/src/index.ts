export { type Lowered, lowerEstree, type LowerOptions } from './lower.js';
export { type LoweredSources, lowerSources, type SourceHost } from './parse.js';
export {
  type LoweredProject,
  lowerProject,
  lowerTypeScriptProgram,
  type ProjectOptions,
} from './project.js';
export type { ParsedFile } from './syntax.js';
