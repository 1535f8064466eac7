import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: 'keyword' },
  { tag: [tags.string, tags.character], class: 'string' },
  { tag: [tags.number, tags.bool], class: 'number' },
  { tag: [tags.typeName, tags.namespace], class: 'type' },
  { tag: [tags.function(tags.variableName), tags.macroName], class: 'function' },
  { tag: [tags.comment, tags.meta, tags.content], class: 'comment' },
  { tag: tags.heading, class: 'heading' },
]);

/** What the two panes of code have in common. Their colours are in the style sheet. */
export function codeView(label: string): Extension {
  return [
    highlightSpecialChars(),
    syntaxHighlighting(colours),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
  ];
}
