export { decodeSource, decodeText } from './decode.js';
export * from './format/index.js';
export { limits } from './limits.js';
export { librarySources } from './library.js';
export { testVariable } from './lower/tests.js';
export { lowerLogos, type LowerOptions, type LowerResult } from './lower-logos.js';
export type { ImportHost } from './modules.js';
export * from './navigation/index.js';
export type { Crate } from './syntax/requires.js';
