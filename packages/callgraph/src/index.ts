export { CallGraph, type CallGraphData } from './call-graph.js';
export { ClassHierarchy, type ClassHierarchyData } from './class-hierarchy.js';
export type { CallSite } from '@tenure/points-to';
