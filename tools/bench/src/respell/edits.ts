export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Range {
  readonly text: string;
}

/** Edits that keep a program's meaning if all of them are made. */
export type Change = readonly Edit[];

export function replace({ start, end }: Range, text: string): Edit {
  return { start, end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function overlap(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

export function sameRange(a: Range, b: Range): boolean {
  return a.start === b.start && a.end === b.end;
}

/** The first of the items at each span. The tree repeats a node where the source is read twice. */
export function distinct<Item extends { readonly span: Range }>(items: readonly Item[]): Item[] {
  return items.filter(
    (item, index) => items.findIndex(({ span }) => sameRange(span, item.span)) === index,
  );
}

/** Makes each change that overlaps no earlier one. Insertions at one offset keep their order. */
export function applyChanges(text: string, changes: readonly Change[]): string {
  const accepted: Edit[] = [];
  for (const change of changes) {
    if (!change.some((edit) => accepted.some((other) => overlap(edit, other))))
      accepted.push(...change);
  }
  let result = '';
  let copied = 0;
  for (const edit of accepted.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
