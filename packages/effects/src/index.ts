export { Effects, type EffectsData, type EffectsOptions } from './effects.js';
export type { EffectSummary } from './summary.js';
