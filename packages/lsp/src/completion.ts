import * as lsp from 'vscode-languageserver';
import { markdown } from './hints.js';
import { completionKinds } from './kinds.js';
import { rangeIn } from './positions.js';
import type { Sources } from './sources.js';
import { surveyOf } from './surveys.js';

/** A period is not among them, since it ends every statement. */
export const triggerCharacters = [' ', ':'];
/** The only places where one of those opens the list unasked. */
const inviting = /(?:['’ʼ]s |::|\bnew |\bwhen )$/i;

export function completionsAt(
  sources: Sources,
  offset: number,
  context?: lsp.CompletionContext,
): lsp.CompletionItem[] {
  const { entry } = sources;
  const isUnasked = context?.triggerKind === lsp.CompletionTriggerKind.TriggerCharacter;
  if (isUnasked && !inviting.test(entry.text.slice(Math.max(0, offset - 8), offset))) return [];
  const { start, declarations, keywords } = surveyOf(sources).completionsAt(offset);
  const range = rangeIn(entry, { start, end: offset });
  const named = declarations.map(({ kind, name, signature, documentation, span }) => ({
    label: name,
    kind: completionKinds[kind],
    detail: signature.split('\n')[0],
    documentation: documentation ? markdown(documentation) : undefined,
    isOwn: span !== null,
  }));
  const phrases = keywords.map((label) => ({
    label,
    kind: lsp.CompletionItemKind.Keyword,
    isOwn: false,
  }));
  return [...phrases, ...named]
    .sort((a, b) => Number(b.isOwn) - Number(a.isOwn))
    .map(({ isOwn, ...item }, rank) => ({
      ...item,
      sortText: `${isOwn ? 0 : 1}${String(rank).padStart(5, '0')}`,
      textEdit: { range, newText: item.label },
    }));
}
