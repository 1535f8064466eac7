import { type PrinterChoice, printerChoices } from '@tenure/codegen-rust';
import { type RewriteName, rewrites } from '@tenure/optimize';
import { type OwnershipStep, ownershipSteps } from '@tenure/ownership';

export type OptimizationName = OwnershipStep | RewriteName | PrinterChoice;

/** What each optimisation does, in one sentence. */
export const optimizations = {
  ...ownershipSteps,
  ...Object.fromEntries(rewrites.map(({ name, description }) => [name, description])),
  ...printerChoices,
} as Readonly<Record<OptimizationName, string>>;

export const optimizationNames = Object.keys(optimizations) as readonly OptimizationName[];
