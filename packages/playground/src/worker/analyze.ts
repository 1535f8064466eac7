import { lineAt } from '@tenure/ast';
import { compile, marksOf, ownLinesOf, summarizeCopies } from '@tenure/compiler';
import { type Analysis, programPath } from '../protocol.js';

export function analyze(source: string): Analysis {
  const file = { path: programPath, text: source };
  const { diagnostics, rust, lineOrigins, explain } = compile(file);
  if (rust === null) return { diagnostics, marks: [], summary: '', rust };
  const explanation = explain();
  const lines = rust.trimEnd().split('\n');
  return {
    diagnostics,
    marks: marksOf(explanation).filter(({ span }) => span.file === 0),
    summary: summarizeCopies(explanation.copies),
    rust: {
      lines,
      origins: lineOrigins.map((span) => (span?.file === 0 ? lineAt(file, span.start) : 0)),
      own: ownLinesOf(lines, lineOrigins),
    },
  };
}
