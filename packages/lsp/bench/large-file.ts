import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { surveyLogos } from '@tenure/logos';

const suites = ['everyday', 'untuned'].map((name) =>
  join(import.meta.dirname, '../../../benchmarks', name),
);

/** A program with `suffix` after each name that it defines, and its `Main` as the function `run`. */
function asPart(text: string, suffix: string): string {
  const ends = surveyLogos({ path: 'part.lg', text })
    .occurrencesIn(0)
    .flatMap(({ declaration, span }) =>
      declaration?.span &&
      ['function', 'constant', 'struct', 'enum', 'variant'].includes(declaration.kind)
        ? span.end
        : [],
    )
    .sort((a, b) => b - a);
  return ends
    .reduce((all, end) => all.slice(0, end) + suffix + all.slice(end), text)
    .replace(
      /^## Main\n([^]*?)(?=^## |(?![^]))/m,
      (_, body: string) => `## To run${suffix} ():\n${body.replace(/^(?=.)/gm, '    ')}`,
    );
}

/** The benchmarks' programs as one, of at least `lines` lines. Its `Main` runs them all, so none is dropped. */
export function largeFile(lines: number): string {
  const paths = suites.flatMap((suite) =>
    readdirSync(suite)
      .sort()
      .map((name) => join(suite, name, 'main.lg')),
  );
  const parts: string[] = [];
  for (const path of paths.filter(existsSync)) {
    parts.push(asPart(readFileSync(path, 'utf8'), `${parts.length}`));
    const text = [...parts, '## Main', ...parts.map((_, i) => `run${i}().`), ''].join('\n');
    if (text.split('\n').length > lines) return text;
  }
  throw new Error(`The benchmarks have fewer than ${lines} lines.`);
}
