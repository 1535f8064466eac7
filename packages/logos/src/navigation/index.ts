export type { ClassedToken, TokenClass } from './colours.js';
export type { Completions } from './completion.js';
export { type Declaration, type DeclarationKind, isLocal, type Occurrence } from './declaration.js';
export { type FileLink, linksOf } from './links.js';
export type { OutlineItem } from './outline.js';
export { type Origin, renameLogos, type Renaming, type Replacement, type Root } from './rename.js';
export { type Survey, surveyLogos } from './survey.js';
