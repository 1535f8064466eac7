export { type Platform, runtimeSource } from '@tenure/codegen-rust';
export { check, type Checked, type CheckOptions } from './check.js';
export { compile, type Compiled, type CompileOptions } from './compile.js';
export type {
  ExplainedCopy,
  ExplainedParameter,
  Explanation,
  Note,
  ParameterMode,
} from './explain.js';
export {
  describeCopy,
  isCostly,
  type Mark,
  markMeanings,
  marksOf,
  summarizeCopies,
} from './marks.js';
export { ownLinesOf } from './marks-rust.js';
export { type OptimizationName, optimizationNames, optimizations } from './optimizations.js';
