export { cycleWarnings } from './cycle-warnings.js';
export { type Definitions, pruneDefinitions, reachableDefinitions } from './definitions.js';
export { exportsOf, type ModuleId, type Origin } from './exports.js';
export {
  analyzeModules,
  type ExportName,
  type ImportCycle,
  type ModuleGraph,
  type ModuleOptions,
  type Reexport,
} from './module-graph.js';
