import { printable } from '../terminal/cells.js';

export interface Box {
  readonly id: string;
  readonly title: string;
  readonly lines?: readonly string[];
  /** Boxes of one group are drawn inside one frame, under this name. */
  readonly group?: string;
  readonly tone?: 'marked' | 'faint';
}

export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
  readonly dashed?: boolean;
}

/** A graph to draw. An arrow to or from a box that is not there is left out. */
export interface Picture {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

/** Beyond this many boxes and arrows, layout takes minutes and nobody could read the result. */
export const maxDrawn = 2000;

const tones = {
  plain: '',
  marked: ', fillcolor="#fef3c7", color="#b45309"',
  faint: ', style="rounded,dashed", color="#94a3b8", fontcolor="#64748b"',
};

export function sizeOf({ boxes, arrows }: Picture): number {
  return boxes.length + arrows.length;
}

export function pictureAsDot({ boxes, arrows }: Picture): string {
  const names = new Map(boxes.map((box, position) => [box.id, `n${position}`]));
  const groups = new Map<string | undefined, string[]>();
  for (const { id, title, lines = [], group, tone = 'plain' } of boxes) {
    const label = `${escaped(title)}\\n${lines.map((line) => `${escaped(line)}\\l`).join('')}`;
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)?.push(`${names.get(id)} [label="${label}"${tones[tone]}];`);
  }

  const nodes = [...groups].flatMap(([group, members], position) => {
    if (group === undefined) return members;
    const inside = [`label="${escaped(group)}";`, ...members].map((line) => `  ${line}`);
    return [`subgraph cluster${position} {`, ...inside, '}'];
  });
  const edges = arrows
    .filter(({ from, to }) => names.has(from) && names.has(to))
    .map(({ from, to, label, dashed }) => {
      const attributes = [label && `label="${escaped(label)}"`, dashed && 'style=dashed'];
      const list = attributes.filter(Boolean).join(', ');
      return `${names.get(from)} -> ${names.get(to)}${list && ` [${list}]`};`;
    });
  const statements = [
    'graph [fontname="Courier", fontsize=13, color="#cbd5e1", style=rounded, labeljust=l];',
    'node [fontname="Courier", fontsize=11, shape=box, style="rounded,filled", fillcolor="#f1f5f9", color="#475569"];',
    'edge [fontname="Courier", fontsize=10, color="#475569", arrowsize=0.7];',
    ...nodes,
    ...edges,
  ];
  return `digraph tenure {\n${statements.map((line) => `  ${line}\n`).join('')}}\n`;
}

export async function pictureAsSvg(picture: Picture): Promise<string> {
  const graphviz = await (await import('@viz-js/viz')).instance();
  return graphviz.renderString(pictureAsDot(picture), { format: 'svg' });
}

/** In a label, Graphviz gives a meaning to `\N` and its kind, and to HTML's entities. */
function escaped(text: string): string {
  return printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}
