export { rustcFlags } from './native/flags.js';
