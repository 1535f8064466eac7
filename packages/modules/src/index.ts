export { cycleWarnings } from './cycle-warnings.js';
export { type Definitions, pruneDefinitions, reachableDefinitions } from './definitions.js';
export type { BrokenImport } from './export-use.js';
export { type ExportName, exportsOf, type ModuleId, type Origin } from './exports.js';
export {
  analyzeModules,
  type ImportCycle,
  type ModuleGraph,
  type ModuleOptions,
  type Reexport,
} from './module-graph.js';
