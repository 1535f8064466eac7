import type { Diagnostic } from '@tenure/ast';
import { describeCopy, type Mark } from '@tenure/compiler';
import { type Child, element, prose } from './dom.js';

export function explainMark(mark: Mark): Child[] {
  switch (mark.kind) {
    case 'copy':
      return [title(`${describeCopy(mark.copy)}.`), line(mark.reason), hint(mark.copy.hint)];
    case 'cause':
      return [title(mark.reason), line(mark.copy.reason)];
    default:
      return [line(mark.reason)];
  }
}

export function explainDiagnostic({ message, labels, hint: advice }: Diagnostic): Child[] {
  return [title(message), labels[0].text && line(labels[0].text), advice && hint(advice)];
}

function title(text: string): HTMLElement {
  return element('p', 'title', ...prose(text));
}

/** Reasons and labels are worded to follow a caret. Here each stands alone, as a sentence. */
function line(text: string): HTMLElement {
  const sentence = text.replace(
    /^[a-z]+(?= )/,
    (word) => word.charAt(0).toUpperCase() + word.slice(1),
  );
  return element('p', '', ...prose(/[.?]$/.test(text) ? sentence : `${sentence}.`));
}

function hint(text: string): HTMLElement {
  return element('p', 'soft', ...prose(text));
}
