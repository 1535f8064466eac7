// A renaming is made, and then checked twice: every name must stand for what it did, and every
// program must lower to the same core tree. So no rule about what hides what is repeated here.

import type { SourceFile } from '@tenure/ast';
import { lowerLogos } from '../lower-logos.js';
import type { ImportHost } from '../modules.js';
import { type Declaration, isLocal, type Occurrence } from './declaration.js';
import type { FileNames } from './file-names.js';
import type { Section } from './layout.js';
import { wordPattern } from './receiver.js';
import { isRenamed } from './same-program.js';
import { namesOf } from './survey.js';

/** A program, by its first file. */
export interface Root {
  readonly source: SourceFile;
  readonly host?: ImportHost;
}

/** A declaration, by the start of its name. */
export interface Origin {
  readonly path: string;
  readonly start: number;
}

export interface Replacement {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export type Renaming =
  | { readonly replacements: readonly Replacement[] }
  /** Why not, as a sentence. */
  | { readonly refusal: string };

const wholeWord = new RegExp(`^${wordPattern}$`, 'u');

/** Renames in every root, which between them should hold all the files that can see the name. */
export function renameLogos(roots: readonly Root[], origin: Origin, name: string): Renaming {
  if (!wholeWord.test(name)) return { refusal: `\`${name}\` is not a name.` };
  const programs = roots.map((root) => ({ root, names: allNames(root) }));
  const files = [
    ...new Map(
      programs.flatMap(({ names }) => names.map((one) => [one.module.file.path, one])),
    ).values(),
  ];
  const home = files.find(({ module }) => module.file.path === origin.path);
  const own = home?.occurrences.findLast(
    ({ span, isDeclaration }) => isDeclaration && span.start === origin.start,
  );
  const declaration = own?.declaration;
  if (!home || !declaration || own.text !== declaration.name)
    return { refusal: 'This name is implied, and is not written where it is declared.' };
  if (name.normalize() === declaration.name) return { replacements: [] };

  const section = isLocal(declaration) ? home.layout.lineAt(origin.start)?.section : undefined;
  const doubt = (section ? [home] : files)
    .map((names) => doubtIn(names, section, declaration, name))
    .find((reason) => reason !== undefined);
  if (doubt !== undefined) return { refusal: doubt };

  const byPlace = new Map<string, Replacement>();
  for (const { names } of programs) {
    const index = names.findIndex(({ module }) => module.file.path === origin.path);
    for (const { module, occurrences } of names) {
      for (const occurrence of occurrences) {
        const { span, text, declaration: meant } = occurrence;
        const isMeant = meant?.span?.file === index && meant.span.start === origin.start;
        if (!isMeant || text !== declaration.name) continue;
        const replacement = {
          file: module.file,
          start: span.start,
          end: span.end,
          text: spelling(occurrence, name),
        };
        byPlace.set(`${module.file.path}\0${span.start}`, replacement);
      }
    }
  }
  const replacements = [...byPlace.values()].sort((a, b) => a.start - b.start);
  for (const { root, names } of programs) {
    const refusal = changeIn(root, names, edited(root, replacements), declaration, name);
    if (refusal !== undefined) return { refusal };
  }
  return { replacements };
}

function allNames({ source, host }: Root): FileNames[] {
  const { files, namesIn } = namesOf(source, host);
  return files.map((_, file) => namesIn(file));
}

function spelling({ isShorthand, isDeclaration, text }: Occurrence, name: string): string {
  if (!isShorthand) return name;
  return isDeclaration ? `${text}: ${name}` : `${name}: ${text}`;
}

/** Why there may be a use that cannot be seen, in a file or in one section of it. */
function doubtIn(
  { layout, occurrences, module }: FileNames,
  section: Section | undefined,
  { name: old, kind }: Declaration,
  name: string,
): string | undefined {
  const where = module.file.path;
  for (const { tokens, isBroken, section: own } of layout.lines) {
    if (section && own !== section) continue;
    for (const token of tokens) {
      const written =
        token.kind === 'foreign'
          ? token.code
          : isBroken
            ? module.file.text.slice(token.start, token.end)
            : '';
      const found = written
        .split(/\P{ID_Continue}+/u)
        .find((word) => word === old || word === name);
      if (found === undefined) continue;
      return token.kind === 'foreign'
        ? `A block of Rust in ${where} mentions \`${found}\`.`
        : `Code in ${where} that does not parse mentions \`${found}\`. Mend it first.`;
    }
  }
  const isUnknown = ({ declaration, isMember, text }: Occurrence): boolean =>
    !declaration && isMember === true && text === old;
  return kind === 'field' && occurrences.some(isUnknown)
    ? `In ${where}, \`${old}\` is read from a value whose type is not known.`
    : undefined;
}

function edited({ source, host }: Root, replacements: readonly Replacement[]): Root {
  const apply = ({ path, text }: SourceFile): SourceFile => {
    let [result, from] = ['', 0];
    for (const { file, start, end, text: written } of replacements) {
      if (file.path !== path) continue;
      result += text.slice(from, start) + written;
      from = end;
    }
    return { path, text: result + text.slice(from) };
  };
  const load: ImportHost['load'] = (importer, target) => {
    const loaded = host?.load(importer, target) ?? { error: 'there are no files to import from' };
    return 'error' in loaded ? loaded : apply(loaded);
  };
  return { source: apply(source), host: { load } };
}

/** For each name in turn, what it stands for, in a form that does not depend on spelling. */
function bindings(names: readonly FileNames[]): string {
  const numbers = new Map<Declaration, number>();
  const label = ({ declaration }: Occurrence): string | number | undefined => {
    if (!declaration?.span) return declaration?.name;
    if (!numbers.has(declaration)) numbers.set(declaration, numbers.size);
    return numbers.get(declaration);
  };
  return names.flatMap(({ occurrences }) => occurrences.map(label)).join();
}

function changeIn(
  before: Root,
  names: readonly FileNames[],
  after: Root,
  declaration: Declaration,
  name: string,
): string | undefined {
  const change = `Renaming \`${declaration.name}\` to \`${name}\``;
  const differs = `${change} would change what ${before.source.path} means.`;
  const hasTests = (names[0]?.module.document.tests.length ?? 0) > 0;
  for (const tests of hasTests ? [false, true] : [false]) {
    const old = lowerLogos(before.source, before.host, { tests });
    const fresh = lowerLogos(after.source, after.host, { tests });
    const [error] = fresh.diagnostics;
    if (old.program && error) return `${change} would be an error: ${error.message}`;
    if (!old.program && !isLocal(declaration))
      return `${before.source.path} has errors, which may hide a use of \`${declaration.name}\`. Mend them first.`;
    const isSame =
      old.program && fresh.program
        ? isRenamed(old.program, fresh.program, declaration.name, name.normalize())
        : old.diagnostics.length === fresh.diagnostics.length;
    if (!isSame) return differs;
  }
  return bindings(names) === bindings(allNames(after)) ? undefined : differs;
}
