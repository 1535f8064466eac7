import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentService, indentUnit } from '@codemirror/language';
import { type Diagnostic as Lint, setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  tooltips,
} from '@codemirror/view';
import type { Diagnostic, Span } from '@tenure/ast';
import type { Mark } from '@tenure/compiler';
import { logosLanguage } from '../logos-language.js';
import { codeView } from './code-view.js';
import { byId, element, fill } from './dom.js';
import { markAt, marks, setMarks } from './marks.js';
import { explainDiagnostic, explainMark } from './wording.js';

interface Listeners {
  readonly onEdit: () => void;
  readonly onLine: (line: number) => void;
}

/** A new line is indented as the one before it, and further after a colon. */
const indentation = indentService.of((context, position) => {
  const { text, from } = context.lineAt(position, -1);
  return context.lineIndent(from, -1) + (/:\s*$/.test(text) ? context.unit : 0);
});

/** The source, and under it the reason for the mark at the cursor. */
export class Editor {
  private readonly view = new EditorView({ parent: byId('source', HTMLElement) });
  private readonly reason = byId('reason', HTMLElement);
  private explained: Mark | undefined;

  constructor(private readonly listeners: Listeners) {}

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** Starts a new history, and does not count as an edit. */
  load(source: string): void {
    const extensions = [
      codeView('LOGOS source'),
      logosLanguage,
      indentation,
      indentUnit.of('    '),
      lineNumbers(),
      highlightActiveLineGutter(),
      bracketMatching(),
      history(),
      marks,
      tooltips({ parent: byId('tooltips', HTMLElement) }),
      keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) this.listeners.onEdit();
        if (docChanged || selectionSet)
          this.listeners.onLine(state.doc.lineAt(state.selection.main.head).number);
        this.explainCursor();
      }),
    ];
    this.view.setState(EditorState.create({ doc: source, extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
    this.explainCursor();
  }

  annotate(diagnostics: readonly Diagnostic[], shown: readonly Mark[]): void {
    const { state } = this.view;
    const lints = diagnostics.flatMap((diagnostic): Lint[] => {
      const { severity, message, labels } = diagnostic;
      if (labels[0].span.file !== 0) return [];
      const renderMessage = (): Node => element('div', 'reason', ...explainDiagnostic(diagnostic));
      return [{ ...this.rangeOf(labels[0].span), severity, message, renderMessage }];
    });
    this.view.dispatch(setDiagnostics(state, lints), { effects: setMarks.of(shown) });
  }

  lineOf(span: Span): number {
    return this.view.state.doc.lineAt(this.rangeOf(span).from).number;
  }

  reveal(span: Span): void {
    const { from, to } = this.rangeOf(span);
    this.view.dispatch({
      selection: { anchor: to, head: from },
      effects: EditorView.scrollIntoView(from, { yMargin: 80 }),
    });
    this.view.focus();
  }

  /** The text may have become shorter since the span was made. */
  private rangeOf({ start, end }: Span): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(start, length), to: Math.min(end, length) };
  }

  private explainCursor(): void {
    const { state } = this.view;
    const mark = markAt(state, state.selection.main.head)?.mark;
    if (mark === this.explained) return;
    this.explained = mark;
    fill(this.reason, ...(mark ? explainMark(mark).slice(0, 2) : []));
  }
}
