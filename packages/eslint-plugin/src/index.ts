export { plugin as default, rules } from './plugin.js';
