export { type FileLink, linksOf } from './links.js';
