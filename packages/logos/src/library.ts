// The standard library. It is LOGOS source, and a file of it is parsed only when a program names
// something in it. Programs see the definitions that start with a comment; the rest are helpers.

// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- no import can load it
/// <reference path="./logos-files.d.ts" />
import { type Diagnostic, InternalError, noSpan, type Span } from '@tenure/ast';
import containers from '../library/containers.lg';
import conversions from '../library/conversions.lg';
import maps from '../library/maps.lg';
import maths from '../library/maths.lg';
import sequences from '../library/sequences.lg';
import system from '../library/system.lg';
import text from '../library/text.lg';
import exact from '../library/exact.lg';
import money from '../library/money.lg';
import quantities from '../library/quantities.lg';
import time from '../library/time.lg';
import words from '../library/words.lg';
import uuids from '../library/uuids.lg';
import shared from '../library/shared.lg';
import values from '../library/values.lg';
import { type Defined, SourceModule } from './modules.js';
import { parseDocument } from './syntax/document.js';
import {
  type Document,
  emptyDocument,
  type FunctionSyntax,
  type TypeDefinition,
} from './syntax/tree.js';

/** In the order of the manual. */
export const librarySources: readonly string[] = [
  text,
  conversions,
  sequences,
  maps,
  containers,
  maths,
  exact,
  money,
  quantities,
  time,
  words,
  uuids,
  shared,
  values,
  system,
];

const header = /^## (?:To|A) (?!native )(\w+).*\r?\n( +#)?/gm;

/** One copy of each function after this line serves the whole program, since no failure needs its place. */
const sharedMark = '# What follows cannot fail';

class LibraryFile {
  /** Whether programs see each name. */
  readonly names = new Map<string, boolean>();
  private parsed: { readonly document: Document; readonly module: SourceModule } | undefined;

  constructor(private readonly text: string) {
    for (const [, name = '', comment] of text.matchAll(header))
      this.names.set(name, comment !== undefined || (this.names.get(name) ?? false));
  }

  definitions<Syntax extends FunctionSyntax | TypeDefinition>(
    name: string,
    among: (document: Document) => readonly Syntax[],
  ): Defined<Syntax>[] {
    if (!this.names.has(name)) return [];
    const { document, module } = (this.parsed ??= this.parse());
    return among(document).flatMap((syntax) =>
      syntax.name.text === name ? { syntax, module } : [],
    );
  }

  /** Its module defines nothing, so that its own names are looked up here too, with their overloads. */
  private parse(): NonNullable<LibraryFile['parsed']> {
    const { text } = this;
    const errors: Diagnostic[] = [];
    const document = parseDocument({ file: noSpan.file, text }, errors);
    if (errors[0]) throw new InternalError(`the library has an error: ${errors[0].message}`);
    const module = new SourceModule(
      noSpan.file,
      { path: 'library', text },
      emptyDocument(),
      errors,
    );
    return { document, module };
  }
}

let indexed: readonly LibraryFile[] | undefined;
const files = (): readonly LibraryFile[] =>
  (indexed ??= librarySources.map((source) => new LibraryFile(source)));

export function isLibrary({ index }: SourceModule): boolean {
  return index === noSpan.file;
}

export function isSharedByCallers({ syntax, module }: Defined<FunctionSyntax>): boolean {
  return module.file.text.lastIndexOf(sharedMark, syntax.name.span.start) >= 0;
}

export function isInLibrary({ file }: Span): boolean {
  return file === noSpan.file;
}

/** The names that programs see. */
export function libraryNames(): string[] {
  return files().flatMap(({ names }) => [...names.keys()].filter((name) => names.get(name)));
}

/** The functions of this name. They differ in the type of their first parameter. */
export function libraryFunctions(name: string, withHelpers: boolean): Defined<FunctionSyntax>[] {
  if (!withHelpers && !files().some(({ names }) => names.get(name))) return [];
  return files().flatMap((file) => file.definitions(name, ({ functions }) => functions));
}

/** Types are compared by the identity of their definitions. */
const typesByName = new Map<string, Defined<TypeDefinition>>();

export function libraryType(name: string): Defined<TypeDefinition> | undefined {
  if (!typesByName.has(name))
    for (const file of files())
      for (const type of file.definitions(name, ({ types }) => types)) typesByName.set(name, type);
  return typesByName.get(name);
}
