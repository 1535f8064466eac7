/** The comment that a function of the library ends with if the reference has it too. */
const sharedMark = ' In the reference.';

const preface = `# The library

<!-- Made from packages/logos/library by \`npm run library-page\`. -->

Every program has these names, with no import, and pays only for those that it uses. A program's own
function, type, constant or variable hides one. \`x.f(y)\` is \`f(x, y)\`. No function changes its
argument, unless the parameter is \`mutable\`. † marks what the reference lacks.

The library is [LOGOS source](../packages/logos/library). A failure or a copy inside it is reported
at the line that calls it. A chain of \`map\`, \`filter\` and comprehensions builds no sequence in
between, and a loop over \`lines\`, \`words\` or \`split\` copies no text, as long as nobody could tell:
a step that prints, or that may fail ahead of a loop that prints, finishes first.
`;

/** The manual's page for the sources of the standard library, before it is formatted. */
export function libraryPage(sources: readonly string[]): string {
  return [preface, ...sources.map(sectionOf)].join('\n');
}

function sectionOf(source: string): string {
  const [introduction = '', ...definitions] = source.split(/^## /m);
  const rows = definitions.flatMap((definition) => {
    const [, header = '', comment] = /^(.*)\n {4}# (.*)/.exec(definition) ?? [];
    if (comment === undefined) return [];
    const mark = comment.endsWith(sharedMark) ? '' : ' †';
    return `| \`${signatureOf(header)}\`${mark} | ${comment.replace(sharedMark, '')} |\n`;
  });
  return `#${introduction.trim()}\n\n| Name | Meaning |\n| - | - |\n${rows.join('')}`;
}

function signatureOf(header: string): string {
  const type = /^A (\w+) of \[(\w+)\]/.exec(header);
  if (type) return `${type[1]} of ${type[2]}`;
  return header.replace(/^To (?:native )?(\w+) [^(]*/, '$1').replace(/:$/, '');
}
