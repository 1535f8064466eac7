import type { Span } from '@tenure/ast';

/** Text with structure, so that indentation and each line's origin are worked out once, at the end. */
export type Doc = string | readonly Doc[] | Line | Indented | Attributed;

/** Starts a new line, which comes from `origin`. */
interface Line {
  readonly line: Doc;
  readonly origin: Span | null;
}

interface Indented {
  readonly indented: Doc;
  readonly closing: string;
}

/** Gives the current line, and what follows on it, another origin. */
interface Attributed {
  readonly attributed: Doc;
  readonly origin: Span;
}

export function from(origin: Span, content: Doc): Doc {
  return { attributed: content, origin };
}

export function line(content: Doc, origin: Span | null = null): Doc {
  return { line: content, origin };
}

export const blankLine = line('');

export function braces(lines: readonly Doc[]): Doc {
  return lines.length === 0 ? '{}' : ['{', { indented: lines, closing: '}' }];
}

/** Most code has no structure, and stays a string. */
function concat(first: Doc, second: Doc): Doc {
  return typeof first === 'string' && typeof second === 'string' ? first + second : [first, second];
}

export function join(items: readonly Doc[], separator = ', '): Doc {
  const parts: Doc[] = [];
  for (const item of items) {
    if (parts.length > 0) parts.push(separator);
    parts.push(item);
  }
  return parts;
}

export function doc(pieces: TemplateStringsArray, ...holes: readonly Doc[]): Doc {
  let whole: Doc = pieces[0] ?? '';
  for (let i = 0; i < holes.length; i++)
    whole = concat(concat(whole, holes[i] ?? ''), pieces[i + 1] ?? '');
  return whole;
}

const isList: (part: Doc) => part is readonly Doc[] = Array.isArray;

export interface Rendered {
  readonly lines: string[];
  readonly origins: (Span | null)[];
}

/** `root` must start with a `line`. */
export function render(root: Doc): Rendered {
  const lines: string[] = [];
  const origins: (Span | null)[] = [];
  const start = (depth: number, origin: Span | null): void => {
    lines.push('    '.repeat(depth));
    origins.push(origin);
  };
  const write = (part: Doc, depth: number, origin: Span | null): void => {
    if (typeof part === 'string') lines[lines.length - 1] += part;
    else if (isList(part)) for (const item of part) write(item, depth, origin);
    else if ('line' in part) {
      start(part.line === '' ? 0 : depth, part.origin ?? origin);
      write(part.line, depth, part.origin ?? origin);
    } else if ('indented' in part) {
      write(part.indented, depth + 1, origin);
      start(depth, origin);
      write(part.closing, depth, origin);
    } else {
      origins[origins.length - 1] = part.origin;
      write(part.attributed, depth, part.origin);
    }
  };
  write(root, 0, null);
  return { lines, origins };
}
