import { defined, type IntegerMode, type SourceFile, type Span } from '@tenure/ast';
import type { ImportHost } from '@tenure/logos';

export type Loaded = ReturnType<ImportHost['load']>;

export interface Link {
  readonly importer: SourceFile;
  readonly target: string;
  readonly span: Span;
  readonly loaded: Loaded;
}

/** All that one program is made from, at one moment. It is plain data, so a thread can take it. */
export interface Sources {
  readonly entry: SourceFile;
  /** Those of the entry, and of each file that it reaches. */
  readonly links: readonly Link[];
  readonly overflow: IntegerMode | undefined;
  /** What is wrong with the project's manifest. */
  readonly manifestError: string | undefined;
}

export function importsOf({ links }: Sources): ImportHost {
  const byKey = new Map(links.map((link) => [`${link.importer.path}\0${link.target}`, link]));
  return {
    load: (importer, target) => defined(byKey.get(`${importer}\0${target}`), 'link').loaded,
  };
}

/** The paths of `start` and of every file that it imports, at any depth. */
export function reachedFrom({ links }: Sources, start: SourceFile): Set<string> {
  const imports = new Map<string, string[]>();
  for (const { importer, loaded } of links) {
    if (!imports.has(importer.path)) imports.set(importer.path, []);
    if ('path' in loaded) imports.get(importer.path)?.push(loaded.path);
  }
  const reached = new Set([start.path]);
  for (const path of reached) for (const next of imports.get(path) ?? []) reached.add(next);
  return reached;
}

/** A file that has not changed is the same object each time that it is read. */
export function areSame(a: Sources, b: Sources): boolean {
  const outcome = (link?: Link): unknown =>
    link && 'error' in link.loaded ? link.loaded.error : link?.loaded;
  return (
    a.entry === b.entry &&
    a.overflow === b.overflow &&
    a.manifestError === b.manifestError &&
    a.links.length === b.links.length &&
    a.links.every((link, i) => outcome(link) === outcome(b.links[i]))
  );
}
