import { lineAt, type SourceFile, type Span } from '@tenure/ast';
import type { Note } from '@tenure/compiler';

/** One thing that an optimisation did, with a span for each line where it did it. */
export interface RepeatedNote extends Omit<Note, 'span'> {
  readonly spans: readonly Span[];
}

export function gatherNotes(notes: readonly Note[], files: readonly SourceFile[]): RepeatedNote[] {
  const gathered = new Map<string, { note: Note; lines: Map<string, Span> }>();
  for (const note of notes) {
    const key = `${note.optimization} ${note.message}`;
    if (!gathered.has(key)) gathered.set(key, { note, lines: new Map() });
    gathered.get(key)?.lines.set(describeLine(note.span, files), note.span);
  }
  return [...gathered.values()]
    .map(({ note: { optimization, message }, lines }) => ({
      optimization,
      message,
      spans: [...lines.values()],
    }))
    .sort((a, b) => a.optimization.localeCompare(b.optimization));
}

/** `line 7` in the entry file, and `lib.lg:7` in any other. */
export function describeLine(span: Span, files: readonly SourceFile[]): string {
  const file = files[span.file];
  return file ? `${span.file === 0 ? 'line ' : `${file.path}:`}${lineAt(file, span.start)}` : '';
}
