export { serve, type ServeOptions, work } from './serve.js';
