import type { SourceFile } from '@tenure/ast';
import { describeCopy, isCostly, type Mark } from '@tenure/compiler';
import * as lsp from 'vscode-languageserver';
import { type Extent, positionIn, rangeIn, touches } from './positions.js';

export function markdown(value: string): lsp.MarkupContent {
  return { kind: lsp.MarkupKind.Markdown, value };
}

/** The reason, in Markdown. */
export function reasonFor(mark: Mark): string {
  if (mark.kind !== 'copy' && mark.kind !== 'cause') return mark.reason;
  const { copy } = mark;
  const title = mark.kind === 'copy' ? `${describeCopy(copy)}.` : mark.reason;
  return `**${title}**\n\n${copy.reason}\n\nTo avoid it: ${copy.hint}`;
}

/** A place has several marks if it is in a generic function, or is copied more than once. */
export function inlayHints(
  file: SourceFile,
  marks: readonly Mark[],
  within: Extent,
): lsp.InlayHint[] {
  const byPlace = new Map<number, Mark[]>();
  for (const mark of marks) {
    const { start } = mark.span;
    if (
      (mark.kind === 'copy' || mark.kind === 'parameter') &&
      touches({ start, end: start }, within)
    )
      byPlace.set(start, [...(byPlace.get(start) ?? []), mark]);
  }
  return [...byPlace]
    .sort(([a], [b]) => a - b)
    .map(([offset, all]) => ({
      position: positionIn(file, offset),
      label: [...new Set(all.flatMap(({ label }) => label.split(' or ')))].join(' or '),
      kind: all[0]?.kind === 'parameter' ? lsp.InlayHintKind.Parameter : undefined,
      tooltip: markdown([...new Set(all.map(reasonFor))].join('\n\n')),
      paddingRight: true,
    }));
}

/** For an editor that has no inlay hints. */
export function copiesAsDiagnostics(file: SourceFile, marks: readonly Mark[]): lsp.Diagnostic[] {
  return marks.flatMap((mark) => {
    if (mark.kind !== 'copy') return [];
    const { copy } = mark;
    return {
      range: rangeIn(file, mark.span),
      severity: isCostly(copy) ? lsp.DiagnosticSeverity.Information : lsp.DiagnosticSeverity.Hint,
      code: isCostly(copy) ? 'copy-in-loop' : 'copy',
      source: 'tenure',
      message: `${describeCopy(copy)}: ${copy.reason}\n${copy.hint}`,
    };
  });
}
