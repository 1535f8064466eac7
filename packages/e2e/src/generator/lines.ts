export type Lines = readonly string[];

const indentation = '    ';

/** A line that ends in a colon, and the block under it. */
export function under(head: string, ...body: (string | Lines)[]): Lines {
  return [`${head}:`, ...body.flat().map((line) => indentation + line)];
}

export function outdented(line: string): string {
  return line.slice(indentation.length);
}
