export { Escape, type EscapeOptions, type Policy } from './escape.js';
export type { EscapeReason, Exit, Site, SiteKind } from './sites.js';
export { zoneErrors } from './zone-errors.js';
