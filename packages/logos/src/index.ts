export { decodeSource, decodeText } from './decode.js';
export { limits } from './limits.js';
export { type LowerResult, lowerLogos } from './lower-logos.js';
export type { ImportHost } from './modules.js';
