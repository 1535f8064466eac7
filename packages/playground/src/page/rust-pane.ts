import { standardKeymap } from '@codemirror/commands';
import { rustLanguage } from '@codemirror/lang-rust';
import { forceParsing } from '@codemirror/language';
import { Compartment, EditorState } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers } from '@codemirror/view';
import type { Rust } from '../protocol.js';
import { codeView } from './code-view.js';
import { byId } from './dom.js';

const counterpart = Decoration.line({ class: 'counterpart' });

/** The generated Rust, with the lines that come from the cursor's line marked. */
export class RustPane {
  private readonly numbers = new Compartment();
  private readonly counterparts = new Compartment();
  private readonly view = new EditorView({
    parent: byId('rust', HTMLElement),
    extensions: [
      codeView('Generated Rust'),
      rustLanguage,
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      keymap.of(standardKeymap.filter(({ key }) => key === 'Mod-a')),
      this.numbers.of([]),
      this.counterparts.of([]),
    ],
  });
  private readonly whole = byId('whole', HTMLInputElement);
  private readonly download = byId('download', HTMLAnchorElement);
  private rust: Rust | null = null;
  private sourceLine = 0;

  constructor() {
    this.whole.addEventListener('change', () => this.render());
  }

  /** After an error the last Rust stays, dimmed, so that the pane does not flash during typing. */
  show(rust: Rust | null): void {
    byId('rust', HTMLElement).classList.toggle('outdated', !rust);
    byId('rust-status', HTMLElement).textContent = rust ? '' : 'Does not compile.';
    this.download.hidden = !rust;
    if (!rust) return;
    this.rust = rust;
    URL.revokeObjectURL(this.download.href);
    this.download.href = URL.createObjectURL(new Blob([rust.lines.join('\n'), '\n']));
    this.render();
  }

  clear(): void {
    this.rust = null;
    byId('rust-status', HTMLElement).textContent = '';
    this.sourceLine = 0;
    this.download.hidden = true;
    this.render();
  }

  follow(sourceLine: number): void {
    if (sourceLine === this.sourceLine) return;
    this.sourceLine = sourceLine;
    const first = this.markCounterparts();
    if (first === undefined) return;
    // CodeMirror's own way would scroll the page too, away from the editor on a narrow screen.
    const { top, bottom } = this.view.lineBlockAt(first);
    const { scrollDOM: pane } = this.view;
    if (top < pane.scrollTop || bottom > pane.scrollTop + pane.clientHeight - 20)
      pane.scrollTop = top - pane.clientHeight / 3;
  }

  private get range(): { start: number; end?: number } {
    return this.rust && !this.whole.checked ? this.rust.own : { start: 0 };
  }

  private render(): void {
    const { start, end } = this.range;
    const insert = this.rust?.lines.slice(start, end).join('\n') ?? '';
    const { scrollTop } = this.view.scrollDOM;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      effects: [
        this.numbers.reconfigure(lineNumbers({ formatNumber: (line) => `${line + start}` })),
        this.counterparts.reconfigure([]),
      ],
    });
    this.view.scrollDOM.scrollTop = scrollTop;
    forceParsing(this.view);
    this.markCounterparts();
  }

  /** Gives the offset of the first. */
  private markCounterparts(): number | undefined {
    const { start, end } = this.range;
    const { doc } = this.view.state;
    const starts = (this.rust?.origins.slice(start, end) ?? []).flatMap((origin, index) =>
      origin > 0 && origin === this.sourceLine ? doc.line(index + 1).from : [],
    );
    const lines = Decoration.set(starts.map((from) => counterpart.range(from)));
    this.view.dispatch({
      effects: this.counterparts.reconfigure(EditorView.decorations.of(lines)),
    });
    return starts[0];
  }
}
