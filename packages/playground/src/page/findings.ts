import type { Span } from '@tenure/ast';
import { isCostly } from '@tenure/compiler';
import type { Analysis } from '../protocol.js';
import { button, byId, type Child, element, fill, prose } from './dom.js';
import type { Editor } from './editor.js';
import { explainDiagnostic, explainMark } from './wording.js';

/** A button that shows a place in the source, if the span has one. */
export function placeButton(editor: Editor, span: Span | null): Child {
  return (
    span?.file === 0 && button('link', `line ${editor.lineOf(span)}`, () => editor.reveal(span))
  );
}

/** Lists the problems and the copies, so that none needs a pointer to be read. */
export function showFindings(
  { diagnostics, marks, summary, rust }: Analysis,
  editor: Editor,
): void {
  const card = (kind: string, span: Span, body: readonly Child[]): HTMLElement =>
    element('li', kind, element('div', '', placeButton(editor, span)), element('div', '', ...body));
  const related = (span: Span | null, text: string): Child =>
    span?.file === 0 && element('p', 'soft', placeButton(editor, span), ': ', ...prose(text));

  const problems = diagnostics.map((diagnostic) => {
    const [{ span }, ...others] = diagnostic.labels;
    return card(diagnostic.severity, span, [
      ...explainDiagnostic(diagnostic),
      ...others.map((label) => related(label.span, label.text)),
    ]);
  });
  const copies = marks.flatMap((mark) =>
    mark.kind === 'copy'
      ? card(isCostly(mark.copy) ? 'copy costly' : 'copy', mark.span, [
          ...explainMark(mark),
          related(mark.copy.cause, 'this forces the copy'),
        ])
      : [],
  );
  const count = problems.length === 1 ? '1 problem' : `${problems.length} problems`;
  fill(byId('findings-title', HTMLElement), rust ? 'Copies' : 'Problems');
  fill(byId('summary', HTMLElement), rust ? summary : count);
  fill(byId('findings', HTMLElement), ...problems, ...copies);
}
