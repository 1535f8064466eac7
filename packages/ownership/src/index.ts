export { placeholderVariant } from './placeholder.js';
export type { Action, Copy, FunctionPlan, OwnershipPlan, Passing, Storage } from './plan.js';
export { fitsStack, isConstant } from './places.js';
export { planOwnership } from './planner.js';
export { type InPlace, workInPlace } from './prepare/in-place.js';
export { type OwnershipOptions, type OwnershipStep, ownershipSteps } from './steps.js';
export { verifyPlan } from './verify.js';
