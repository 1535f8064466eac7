import type { ExplainedCopy } from '@tenure/compiler';
import type { Message } from '../failure.js';
import { counted } from '../wording.js';

/** A copy that nobody asked for and that happens again and again is the one worth a look. */
export function isCostly(copy: ExplainedCopy): boolean {
  return copy.inLoop && !copy.explicit;
}

export function copyMessage(copy: ExplainedCopy): Message {
  const when = copy.inLoop ? ', in a loop or a recursion' : '';
  return {
    severity: isCostly(copy) ? 'warning' : 'note',
    code: isCostly(copy) ? 'copy-in-loop' : 'copy',
    message: copy.reason,
    labels: [
      { span: copy.span, text: `${copy.function} copies this ${copy.type}${when}` },
      ...(copy.cause ? [{ span: copy.cause, text: 'this forces the copy' }] : []),
    ],
    hint: copy.hint,
  };
}

export function summarizeCopies(copies: readonly ExplainedCopy[]): string {
  if (copies.length === 0) return 'Nothing is copied.';
  const costly = copies.filter(isCostly).length;
  const sites = counted(copies.length, 'copy remains', 'copies remain');
  return `${sites}; ${costly || 'none'} implicit and in a loop.`;
}
