import { createHash } from 'node:crypto';
import { lineAt, lineText, type SourceFile, type Span } from '@tenure/ast';
import {
  type ExplainedCopy,
  type Explanation,
  isCostly,
  markMeanings,
  marksOf,
  summarizeCopies,
} from '@tenure/compiler';
import { lineId, rustListing, sourceListing } from './listing.js';
import { type Content, Markup, markup } from './markup.js';
import { describeLine, gatherNotes } from './notes.js';
import { script, style } from './page-assets.js';

export interface Page {
  readonly explanation: Explanation;
  readonly files: readonly SourceFile[];
  readonly rust: string;
  readonly lineOrigins: readonly (Span | null)[];
  /** Graphviz's SVG, or null if the graph is too large to draw. */
  readonly callGraph: string | null;
}

/** One file that asks for nothing else. Its policy lets only our own script and style take effect. */
export function explanationAsHtml(page: Page): string {
  const { explanation, files } = page;
  const title = files[0]?.path;
  const policy = `default-src 'none'; style-src '${digest(style)}'; script-src '${digest(script)}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · tenure explain</title>
<style>${new Markup(style)}</style>
</head>
<body>
<header>
<div><h1>${title}</h1><p class="soft">${summarizeCopies(explanation.copies)}</p></div>
<p>${legend(explanation)}</p>
</header>
${listings(page)}
${explanation.copies.length > 0 && markup`<h2>Copies</h2>`}
${explanation.copies.map((copy) => copyCard(copy, files))}
<div class="columns">
${parameters(page)}
<section><h2>Call graph</h2><div class="card graph">${callGraph(page)}</div></section>
</div>
${optimizations(page)}
<script>${new Markup(script)}</script>
</body>
</html>
`.html;
}

function digest(text: string): string {
  return `sha256-${createHash('sha256').update(text).digest('base64')}`;
}

function legend({ uses, copies }: Explanation): Content {
  const count = (action: string): number => uses.filter((use) => use.action === action).length;
  const tag = (kind: keyof typeof markMeanings, text: string): Markup =>
    markup`<mark class="tag ${kind}" title="${markMeanings[kind]}">${text}</mark> `;
  return [
    tag('move', `${count('move')} moved`),
    tag('borrow', `${count('borrow')} borrowed`),
    tag('take', `${count('take')} taken`),
    tag('copy', `${copies.length} copied`),
    tag('cause', 'forces a copy'),
  ];
}

function listings({ explanation, files, rust, lineOrigins }: Page): Markup {
  // Parameters have a table of their own.
  const highlights = marksOf(explanation).flatMap(({ span, kind, reason }) =>
    kind === 'parameter' ? [] : { span, kind, title: reason },
  );
  const sources = files.map((file, index) => [
    files.length > 1 && markup`<h3>${file.path}</h3>`,
    markup`<ol>${sourceListing(file, index, highlights)}</ol>`,
  ]);
  return markup`<div class="columns listings">
<section><h2>LOGOS</h2><div class="card pane">${sources}</div></section>
<section><h2>Rust</h2><div class="card pane">${rustListing(rust, lineOrigins, files)}</div></section>
</div>`;
}

function copyCard(copy: ExplainedCopy, files: readonly SourceFile[]): Markup {
  const quote = (span: Span): Content => {
    const file = files[span.file];
    const line = file && lineText(file, lineAt(file, span.start)).trim().slice(0, 200);
    return markup`${link(span, files)} &ensp;<code>${line}</code>`;
  };
  const traits = [copy.inLoop ? 'in a loop' : 'not in a loop', copy.explicit && 'asked for'];
  return markup`<article class="card ${isCostly(copy) && 'costly'}">
<p><strong>${copy.function}</strong> copies a value of type <code>${copy.type}</code>
<span class="soft">· ${traits.filter(Boolean).join(' · ')}</span></p>
<dl>
<dt>Where</dt><dd>${quote(copy.span)}</dd>
<dt>Why</dt><dd>${prose(copy.reason)}</dd>
${copy.cause && markup`<dt>Forced by</dt><dd>${quote(copy.cause)}</dd>`}
<dt>To avoid it</dt><dd>${prose(copy.hint)}</dd>
</dl>
</article>
`;
}

function parameters({ explanation, files }: Page): Content {
  const rows = explanation.functions.flatMap(({ name, span, params }) =>
    params.map((param, position) => [
      position === 0 && link(span, files, name),
      markup`<code>${param.name}</code>`,
      markup`<code>${param.type}</code>`,
      param.modes.map(
        (mode) => markup`<mark class="tag ${mode.replace(' ', '-')}">${mode}</mark> `,
      ),
    ]),
  );
  return table('Parameters', ['Function', 'Parameter', 'Type', 'Passed as'], rows);
}

function optimizations({ explanation, files }: Page): Content {
  const rows = gatherNotes(explanation.notes, files).map(({ optimization, message, spans }) => [
    markup`<code>${optimization}</code>`,
    prose(message),
    spans.map((span, position) => [position > 0 && ', ', link(span, files)]),
  ]);
  return table('Optimisations', ['Name', 'What it did', 'Where'], rows);
}

function callGraph({ callGraph: svg }: Page): Content {
  if (svg === null) return prose('Too large to draw. `tenure analyze callgraph` lists it.');
  // A title would show Graphviz's name for a box as its tooltip.
  return new Markup(svg.slice(svg.indexOf('<svg')).replace(/<title>[^<]*<\/title>/g, ''));
}

function table(title: string, heads: readonly string[], rows: readonly Content[][]): Content {
  if (rows.length === 0) return null;
  return markup`<section><h2>${title}</h2><div class="card"><table>
<tr>${heads.map((head) => markup`<th>${head}</th>`)}</tr>
${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</table></div></section>`;
}

function link(span: Span, files: readonly SourceFile[], text = describeLine(span, files)): Content {
  const id = lineId(span, files);
  return id ? markup`<a href="#${id}">${text}</a>` : text;
}

/** A message, with what stands in backquotes set as code. */
function prose(text: string): Content {
  return text
    .split(/`([^`]*)`/)
    .map((part, position) => (position % 2 === 1 ? markup`<code>${part}</code>` : part));
}
