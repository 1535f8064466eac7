import { describeCopy, type ExplainedCopy, isCostly } from '@tenure/compiler';
import type { Message } from '../failure.js';

export function copyMessage(copy: ExplainedCopy): Message {
  return {
    severity: isCostly(copy) ? 'warning' : 'note',
    code: isCostly(copy) ? 'copy-in-loop' : 'copy',
    message: copy.reason,
    labels: [
      { span: copy.span, text: describeCopy(copy) },
      ...(copy.cause ? [{ span: copy.cause, text: 'this forces the copy' }] : []),
    ],
    hint: copy.hint,
  };
}
