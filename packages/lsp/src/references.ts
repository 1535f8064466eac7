import type { SourceFile } from '@tenure/ast';
import { isLocal, type Occurrence, type Origin, renameLogos } from '@tenure/logos';
import * as lsp from 'vscode-languageserver';
import { maxEntries } from './disk.js';
import { type Extent, rangeIn } from './positions.js';
import { importsOf, type Sources } from './sources.js';
import { surveyOf } from './surveys.js';
import type { Workspace } from './workspace.js';

function locationOf(file: SourceFile, span: Extent, workspace: Workspace): lsp.Location {
  return { uri: workspace.uriOf(file.path), range: rangeIn(file, span) };
}

/** Of a name; or of a link, the file that it imports. */
export function definitionAt(
  sources: Sources,
  offset: number,
  workspace: Workspace,
): lsp.Location | null {
  const { loaded } =
    sources.links.find(
      ({ importer, span }) =>
        importer === sources.entry && span.start <= offset && offset < span.end,
    ) ?? {};
  if (loaded && 'path' in loaded) return locationOf(loaded, { start: 0, end: 0 }, workspace);
  const survey = surveyOf(sources);
  const span = survey.occurrenceAt(offset)?.declaration?.span;
  const file = span && survey.files[span.file];
  return span && file ? locationOf(file, span, workspace) : null;
}

export function highlightsAt(sources: Sources, offset: number): lsp.DocumentHighlight[] {
  const survey = surveyOf(sources);
  const meant = survey.occurrenceAt(offset)?.declaration;
  const { Write, Text } = lsp.DocumentHighlightKind;
  return survey
    .occurrencesIn(0)
    .filter(({ declaration }) => meant && declaration === meant)
    .map(({ span, isDeclaration }) => ({
      range: rangeIn(sources.entry, span),
      kind: isDeclaration ? Write : Text,
    }));
}

interface Reach {
  readonly origin: Origin;
  /** Every program that may use it. */
  readonly programs: readonly Sources[];
  readonly isWhole: boolean;
}

function reachOf(
  sources: Sources,
  { declaration }: Occurrence,
  workspace: Workspace,
): Reach | undefined {
  const span = declaration?.span;
  const home = span && surveyOf(sources).files[span.file];
  if (!span || !home) return undefined;
  const origin = { path: home.path, start: span.start };
  if (isLocal(declaration)) return { origin, programs: [sources], isWhole: true };
  const listing = workspace.everywhere(home.path);
  const importers = workspace.importersOf(home.path, listing);
  const programs = [...new Set([sources, workspace.sourcesOf(home), ...importers])];
  return { origin, programs, isWhole: listing.isWhole };
}

export function referencesAt(
  sources: Sources,
  offset: number,
  withDeclaration: boolean,
  workspace: Workspace,
): lsp.Location[] {
  const occurrence = surveyOf(sources).occurrenceAt(offset);
  const reach = occurrence && reachOf(sources, occurrence, workspace);
  const inOrder = (a: Occurrence, b: Occurrence): number => a.span.start - b.span.start;
  // What is built in has no place, and is looked for in this file alone.
  const isMeant = ({ declaration }: Occurrence, files: readonly SourceFile[]): boolean =>
    reach
      ? declaration?.span?.start === reach.origin.start &&
        files[declaration.span.file]?.path === reach.origin.path
      : declaration !== null && declaration === occurrence?.declaration;
  const found = new Map<string, lsp.Location>();
  for (const program of reach?.programs ?? [sources]) {
    const survey = surveyOf(program);
    (reach ? survey.files : [program.entry]).forEach((file, index) => {
      const uses = survey.occurrencesIn(index).filter((one) => isMeant(one, survey.files));
      for (const { span, isDeclaration } of uses.sort(inOrder))
        if (withDeclaration || !isDeclaration)
          found.set(`${file.path}\0${span.start}`, locationOf(file, span, workspace));
    });
  }
  return [...found.values()];
}

function refusal(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);
}

function renamable(sources: Sources, offset: number): Occurrence {
  const occurrence = surveyOf(sources).occurrenceAt(offset);
  if (!occurrence?.declaration) throw refusal('There is no declared name here.');
  const { text, declaration } = occurrence;
  if (!declaration.span) throw refusal(`\`${text}\` belongs to the language or its library.`);
  if (text !== declaration.name)
    throw refusal(`\`${text}\` only stands for \`${declaration.name}\`, so it cannot be renamed.`);
  return occurrence;
}

export function prepareRename(
  sources: Sources,
  offset: number,
): { range: lsp.Range; placeholder: string } {
  const { span, text } = renamable(sources, offset);
  return { range: rangeIn(sources.entry, span), placeholder: text };
}

export function renameAt(
  sources: Sources,
  offset: number,
  name: string,
  workspace: Workspace,
): lsp.WorkspaceEdit {
  const reach = reachOf(sources, renamable(sources, offset), workspace);
  if (!reach?.isWhole)
    throw refusal(
      `The open folders hold over ${maxEntries} files, too many to find every use. Open a smaller one.`,
    );
  const roots = reach.programs.map((program) => ({
    source: program.entry,
    host: importsOf(program),
  }));
  const renaming = renameLogos(roots, reach.origin, name);
  if ('refusal' in renaming) throw refusal(renaming.refusal);
  const changes: Record<string, lsp.TextEdit[]> = {};
  for (const { file, text, ...span } of renaming.replacements)
    (changes[workspace.uriOf(file.path)] ??= []).push({
      range: rangeIn(file, span),
      newText: text,
    });
  return { changes };
}
