export { BitSet } from './bit-set.js';
export { Buckets } from './buckets.js';
export { type Components, stronglyConnectedComponents } from './components.js';
export { Dominators } from './dominators.js';
export { Graph } from './graph.js';
export { postorder, preorder, reversePostorder } from './orders.js';
export {
  type Analysis,
  type Lattice,
  type Solution,
  solve,
  type SolverStatistics,
  unionLattice,
} from './solver.js';
