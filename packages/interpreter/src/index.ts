export { type Evaluation, Evaluator, type EvaluatorOptions } from './evaluator.js';
export { messages as failureMessages } from './failure.js';
export type { FileResult, Host, Observer } from './host.js';
export {
  describeFailure,
  type Failed,
  interpret,
  type InterpretOptions,
  type Outcome,
} from './interpret.js';
export type { Unsupported } from './support.js';
