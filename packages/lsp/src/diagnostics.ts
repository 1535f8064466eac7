import { basename } from 'node:path';
import type { Diagnostic, Label, SourceFile } from '@tenure/ast';
import { check } from '@tenure/compiler';
import * as lsp from 'vscode-languageserver';
import { manifestName } from './manifest.js';
import { type Extent, rangeIn } from './positions.js';
import { importsOf, reachedFrom, type Sources } from './sources.js';
import type { Workspace } from './workspace.js';

export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  /** What their spans point into. The entry is first. */
  readonly files: readonly SourceFile[];
  /** Whether it compiles, its tests aside. */
  readonly isSound: boolean;
  readonly hasMain: boolean;
}

const known = new WeakMap<Sources, Findings>();

/** What `tenure check` reports, and what `tenure test` would add. */
export function findingsOf(sources: Sources): Findings {
  let findings = known.get(sources);
  if (findings) return findings;
  const options = { imports: importsOf(sources), overflow: sources.overflow };
  const { program, diagnostics, files, tests = [] } = check(sources.entry, options);
  const inTests = tests.length > 0 ? check(sources.entry, { ...options, tests: true }) : undefined;
  const distinct = new Map(
    [...diagnostics, ...(inTests?.diagnostics ?? [])].map((diagnostic) => {
      const { file, start } = diagnostic.labels[0].span;
      return [`${file} ${start} ${diagnostic.code}`, diagnostic];
    }),
  );
  const [isSound, hasMain] = [program !== null, typeof program?.entry === 'number'];
  known.set(sources, (findings = { diagnostics: [...distinct.values()], files, isSound, hasMain }));
  return findings;
}

function relatedTo(
  labels: readonly Label[],
  files: readonly SourceFile[],
  workspace: Workspace,
): lsp.DiagnosticRelatedInformation[] {
  return labels.flatMap(({ span, text: message }) => {
    const file = files[span.file];
    if (!file) return [];
    return { location: { uri: workspace.uriOf(file.path), range: rangeIn(file, span) }, message };
  });
}

export function asProtocol(
  { severity, code, message, hint, labels: [first, ...others] }: Diagnostic,
  { entry }: Sources,
  workspace: Workspace,
  files: readonly SourceFile[],
  place: Extent = first.span,
): lsp.Diagnostic {
  return {
    range: rangeIn(entry, place),
    severity: severity === 'error' ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    code,
    source: 'tenure',
    message: hint === undefined ? message : `${message}\n${hint}`,
    relatedInformation: relatedTo(others, files, workspace),
  };
}

/** The entry's diagnostics. The first one of each imported file shows on the link that leads to it. */
export function diagnosticsOf(sources: Sources, workspace: Workspace): lsp.Diagnostic[] {
  const { entry, links, manifestError } = sources;
  const { diagnostics, files } = findingsOf(sources);
  const reported = new Set<SourceFile>();
  const own = diagnostics.flatMap((diagnostic) => {
    const [{ span }] = diagnostic.labels;
    const file = files[span.file];
    if (span.file === 0) return asProtocol(diagnostic, sources, workspace, files);
    if (!file || reported.has(file)) return [];
    reported.add(file);
    const direct = links.filter(({ importer }) => importer === entry);
    const link =
      direct.find(({ loaded }) => loaded === file) ??
      direct.find(({ loaded }) => 'path' in loaded && reachedFrom(sources, loaded).has(file.path));
    const cause = { span, text: diagnostic.message };
    const summary: Diagnostic = {
      ...diagnostic,
      message: `In ${basename(file.path)}: ${diagnostic.message}`,
      labels: [cause, cause],
    };
    return asProtocol(summary, sources, workspace, files, link?.span ?? { start: 0, end: 0 });
  });
  if (manifestError === undefined) return own;
  return [...own, atStart('bad-manifest', `${manifestName}: ${manifestError}.`)];
}

/** A warning about the file as a whole. */
export function atStart(code: string, message: string): lsp.Diagnostic {
  const range = lsp.Range.create(0, 0, 0, 0);
  return { range, severity: lsp.DiagnosticSeverity.Warning, code, source: 'tenure', message };
}
