import { type EditorState, type Range, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  hoverTooltip,
  WidgetType,
} from '@codemirror/view';
import type { Mark } from '@tenure/compiler';
import { element } from './dom.js';
import { explainMark } from './wording.js';

export const setMarks = StateEffect.define<readonly Mark[]>();

/** A mark's label, after its span. A click or a tap on it puts the cursor on the mark. */
class Label extends WidgetType {
  constructor(private readonly mark: Mark) {
    super();
  }

  override eq({ mark }: Label): boolean {
    return mark.kind === this.mark.kind && mark.label === this.mark.label;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    // The style sheet draws the text, so that it is never selected or read as code.
    const label = element('span', `label label-${this.mark.kind}`);
    label.dataset.text = this.mark.label;
    return label;
  }
}

function decorate(mark: Mark): Range<Decoration>[] {
  const { kind, span } = mark;
  if (span.start === span.end || (kind === 'parameter' && mark.label === 'value')) return [];
  const text = Decoration.mark({ class: `mark mark-${kind}`, mark }).range(span.start, span.end);
  if (kind !== 'copy' && kind !== 'parameter') return [text];
  return [text, Decoration.widget({ widget: new Label(mark), side: 1 }).range(span.end)];
}

/** Of marks on one span, the last. */
function topmost(marks: readonly Mark[]): Mark[] {
  return [...new Map(marks.map((mark) => [`${mark.span.start} ${mark.span.end}`, mark])).values()];
}

/** The marks follow their text through edits, until the next analysis replaces them. */
const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes }) {
    const fresh = effects.find((effect) => effect.is(setMarks));
    return fresh ? Decoration.set(topmost(fresh.value).flatMap(decorate), true) : old.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

interface Placed {
  readonly mark: Mark;
  readonly from: number;
  readonly to: number;
}

/** Of the marks that touch a position, a copy if there is one, and the shortest. */
export function markAt(state: EditorState, position: number): Placed | undefined {
  const found: Placed[] = [];
  state.field(decorations).between(position, position, (from, to, { spec }) => {
    const { mark } = spec as { mark?: Mark };
    if (mark) found.push({ mark, from, to });
  });
  const rank = ({ mark }: Placed): number => Number(mark.kind !== 'copy');
  return found.sort((a, b) => rank(a) - rank(b) || a.to - a.from - (b.to - b.from))[0];
}

const tooltips = hoverTooltip(
  ({ state }, position) => {
    const placed = markAt(state, position);
    if (!placed) return null;
    const dom = element('div', 'reason', ...explainMark(placed.mark));
    return { pos: placed.from, end: placed.to, above: true, create: () => ({ dom }) };
  },
  { hideOnChange: true },
);

export const marks = [decorations, tooltips];
