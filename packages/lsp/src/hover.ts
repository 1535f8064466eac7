import type { Mark } from '@tenure/compiler';
import type { Declaration } from '@tenure/logos';
import type { Hover } from 'vscode-languageserver';
import { markdown, reasonFor } from './hints.js';
import { type Extent, rangeIn, touches } from './positions.js';
import type { Sources } from './sources.js';
import { surveyOf } from './surveys.js';

function described({ signature, documentation }: Declaration): string[] {
  return [`\`\`\`logos\n${signature}\n\`\`\``, ...(documentation ? [documentation] : [])];
}

const length = ({ start, end }: Extent): number => end - start;

/** The type of the name at `offset`, and what happens to the value there. */
export function hoverAt(sources: Sources, marks: readonly Mark[], offset: number): Hover | null {
  const occurrence = surveyOf(sources).occurrenceAt(offset);
  const around = marks
    .filter(({ span }) => touches(span, { start: offset, end: offset }))
    .sort((a, b) => length(a.span) - length(b.span));
  const innermost = (...kinds: readonly Mark['kind'][]): Mark[] => {
    const fitting = around.filter(({ kind }) => kinds.includes(kind));
    return fitting.filter(({ span }) => length(span) === length(fitting[0]?.span ?? span));
  };
  const copies = innermost('copy');
  const shown =
    copies.length > 0
      ? copies
      : [...innermost('parameter', 'move', 'borrow', 'take'), ...innermost('cause')];
  const paragraphs = new Set([
    ...(occurrence?.declaration ? described(occurrence.declaration) : []),
    ...shown.map(reasonFor),
  ]);
  const span = occurrence?.span ?? shown[0]?.span;
  if (!span || paragraphs.size === 0) return null;
  return { contents: markdown([...paragraphs].join('\n\n')), range: rangeIn(sources.entry, span) };
}
