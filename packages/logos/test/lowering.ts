import { lineAt, printProgram, verify } from '@tenure/ast';
import { type ImportHost, lowerLogos } from '../src/index.js';

/** Puts `## Main` above statements that have no header. */
function sourceOf(text: string) {
  return { path: 'main.lg', text: /^[\ufeff ]*#/m.test(text) ? text : `## Main\n${text}` };
}

/** The verified core tree of a program that must be accepted. */
export function lower(text: string, host?: ImportHost) {
  const { program, diagnostics } = lowerLogos(sourceOf(text), host);
  if (!program) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  expect(verify(program)).toEqual([]);
  return program;
}

/** The printed tree, on one line. */
export function printed(text: string, host?: ImportHost) {
  return printProgram(lower(text, host)).replace(/\s+/g, ' ').trim();
}

/** The printed body of `main`. */
export function main(text: string) {
  return /fn main\(\) \{ (.*?) \}(?: fn |$)/.exec(printed(text))?.[1];
}

/** The diagnostics of a program that must be refused, each with the source that it points at. */
export function errors(text: string, host?: ImportHost) {
  const { program, diagnostics, files } = lowerLogos(sourceOf(text), host);
  expect(program).toBeNull();
  return diagnostics.map((diagnostic) => {
    const [at, related] = diagnostic.labels.map(({ span }) =>
      files[span.file].text.slice(span.start, span.end),
    );
    const { file, start } = diagnostic.labels[0].span;
    return { ...diagnostic, at, related, path: files[file].path, line: lineAt(files[file], start) };
  });
}
