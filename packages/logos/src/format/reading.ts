import { defined, type Diagnostic } from '@tenure/ast';
import { loadModules } from '../modules.js';
import type { Document } from '../syntax/tree.js';

/** What the parser makes of one text. */
export interface Reading {
  readonly text: string;
  readonly document: Document;
  /** Why it does not parse. */
  readonly errors: readonly Diagnostic[];
}

export function read(text: string): Reading {
  const diagnostics: Diagnostic[] = [];
  const [entry] = loadModules({ path: '', text }, undefined, diagnostics);
  const errors = diagnostics.filter(
    ({ code }) => code !== 'bad-import' && code !== 'duplicate-definition',
  );
  return { text, document: defined(entry, 'module').document, errors };
}

/**
 * Whether Markdown is meant as LOGOS: it has a statement, or a type with members, that parses.
 * A header alone does not tell, since any README may have `## To install:`.
 */
export function holdsLogos(text: string): boolean {
  const { main, functions, constants, tests, types } = read(text).document;
  const tested = tests.filter(({ errors }) => errors.length === 0).map(({ syntax }) => syntax);
  return (
    [main, ...functions, ...constants, ...tested].some((syntax) => syntax?.body.length) ||
    types.some(
      ({ name, fields, variants }) =>
        /^\p{Lu}/u.test(name.text) && fields.length + variants.length > 0,
    )
  );
}
