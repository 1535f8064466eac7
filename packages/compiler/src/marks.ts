import type { Span } from '@tenure/ast';
import type { Action } from '@tenure/ownership';
import type { ExplainedCopy, ExplainedParameter, Explanation, ParameterMode } from './explain.js';

interface Marked {
  readonly span: Span;
  /** A few words, to stand beside the span. */
  readonly label: string;
  /** Code in it stands in backquotes. */
  readonly reason: string;
}

/** A place in the source with something to say about it, for a page, a terminal or an editor. */
export type Mark = Marked &
  (
    | { readonly kind: Exclude<Action, 'copy'> }
    /** A `cause` is the later use or write that forces `copy`. */
    | { readonly kind: 'copy' | 'cause'; readonly copy: ExplainedCopy }
    | { readonly kind: 'parameter'; readonly parameter: ExplainedParameter }
  );

/** For a legend. */
export const markMeanings = {
  move: 'Moved: this is the last use, so the value is handed over.',
  borrow: 'Borrowed: the value is used where it lies.',
  take: 'Taken: the value leaves its place, which is written again before any read.',
  copy: 'Copied.',
  cause: 'This forces a copy.',
} as const;

const modeMeanings: Readonly<Record<ParameterMode, string>> = {
  value: 'Passed by value: its type is free to copy.',
  borrowed: 'Borrowed: the function uses the value where it lies, so the call copies nothing.',
  owned: 'Owned: the function is handed the value, so a caller that still needs it makes a copy.',
  mutable: "Mutable: the function changes the caller's variable.",
  'in place': 'In place: the function returns this parameter, so it changes it where it lies.',
};
const lent =
  'Owned or borrowed: callers that can spare the value hand it over. The others lend it, and it is copied only on the paths that keep or change it.';

/**
 * Every mark of a program, the least important first: parameters, uses, causes, then copies. So of
 * two with one span, show the later.
 */
export function marksOf({ functions, uses, copies }: Explanation): Mark[] {
  return [
    ...functions.flatMap(({ params }) => params.map(parameterMark)),
    ...uses.flatMap(({ span, action: kind }) =>
      kind === 'copy' ? [] : { kind, span, label: kind, reason: markMeanings[kind] },
    ),
    ...copies.flatMap(causeMark),
    ...copies.map(copyMark),
  ];
}

function parameterMark(parameter: ExplainedParameter): Mark {
  const { span, modes } = parameter;
  const isLent = modes.includes('owned') && modes.includes('borrowed');
  const reason = isLent ? lent : modes.map((mode) => modeMeanings[mode]).join(' ');
  return { kind: 'parameter', span, label: modes.join(' or '), reason, parameter };
}

function causeMark(copy: ExplainedCopy): Mark[] {
  if (!copy.cause) return [];
  return [
    { kind: 'cause', span: copy.cause, label: 'forces a copy', reason: markMeanings.cause, copy },
  ];
}

function copyMark(copy: ExplainedCopy): Mark {
  const label = copy.inLoop ? 'copy in a loop' : 'copy';
  return { kind: 'copy', span: copy.span, label, reason: copy.reason, copy };
}

/** A copy that nobody asked for and that happens again and again is the one worth a look. */
export function isCostly(copy: ExplainedCopy): boolean {
  return copy.inLoop && !copy.explicit;
}

/** `Main copies this Seq of Int` */
export function describeCopy(copy: ExplainedCopy): string {
  const when = copy.inLoop ? ', in a loop or a recursion' : '';
  return `${copy.function} copies this ${copy.type}${when}`;
}

export function summarizeCopies(copies: readonly ExplainedCopy[]): string {
  if (copies.length === 0) return 'Nothing is copied.';
  const costly = copies.filter(isCostly).length;
  const sites = copies.length === 1 ? '1 copy remains' : `${copies.length} copies remain`;
  return `${sites}; ${costly || 'none'} implicit and in a loop.`;
}
