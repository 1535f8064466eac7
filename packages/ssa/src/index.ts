export { Ssa } from './ssa.js';
export { type SsaForm, verifySsa } from './verify.js';
export type { Definition, Phi, Uses, Version } from './versions.js';
