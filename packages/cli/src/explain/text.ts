import type { SourceFile, Span } from '@tenure/ast';
import { type Explanation, summarizeCopies } from '@tenure/compiler';
import type { Colors } from 'picocolors/types.js';
import { describeLocation, locate } from '../location.js';
import { printable } from '../terminal/cells.js';
import { messageAsText } from '../terminal/messages.js';
import { alignColumns } from '../terminal/table.js';
import { copyMessage } from './copies.js';
import { describeLine, gatherNotes } from './notes.js';

/** For one note. The other formats give them all. */
const maxLines = 4;

export function explanationAsText(
  { functions, copies, notes }: Explanation,
  files: readonly SourceFile[],
  colors: Colors,
): string {
  const place = (span: Span): string => {
    const location = locate(span, files);
    return location ? printable(describeLocation(location)) : '';
  };
  const section = (title: string, body: readonly string[]): string[] =>
    body.length === 0 ? [] : [`${colors.bold(title)}\n`, ...body];
  const table = (rows: readonly string[][]): string =>
    alignColumns(rows)
      .map((line) => `  ${line}\n`)
      .join('');

  const signatures = functions
    .filter(({ params }) => params.length > 0)
    .map(({ name, span, params }) => {
      const rows = params.map((param) => [param.name, param.type, param.modes.join(' or ')]);
      return `${printable(name)}  ${colors.dim(place(span))}\n${table(rows)}`;
    });
  const frames = copies.map((copy) => messageAsText(copyMessage(copy), files, colors));
  const rewrites = gatherNotes(notes, files).map(({ optimization, message, spans }) => {
    const lines = spans.slice(0, maxLines).map((span) => describeLine(span, files));
    if (spans.length > maxLines) lines.push(`and ${spans.length - maxLines} more`);
    return [optimization, `${message} (${lines.join(', ')})`];
  });
  return [
    ...section('Parameters', signatures),
    ...section('Optimisations', rewrites.length > 0 ? [table(rewrites)] : []),
    ...section('Copies', frames),
    `${summarizeCopies(copies)}\n`,
  ].join('\n');
}
