export { formatLogos } from './format-logos.js';
export { holdsLogos } from './reading.js';
