export interface CodeBlock {
  /** What follows the opening fence. */
  readonly language: string;
  readonly text: string;
  readonly line: number;
}

export function codeBlocks(markdown: string): CodeBlock[] {
  return Array.from(markdown.matchAll(/^(`{3,})(.*)\n([^]*?)^\1$/gm), (match) => ({
    language: match[2] ?? '',
    text: match[3] ?? '',
    line: markdown.slice(0, match.index).split('\n').length,
  }));
}

/** The output that an example promises, a line for each `// => text` comment. */
export function promisedOutput(example: string): string {
  return Array.from(
    example.matchAll(/\/\/ =>(?: (.*))?$/gm),
    (match) => `${match[1] ?? ''}\n`,
  ).join('');
}
