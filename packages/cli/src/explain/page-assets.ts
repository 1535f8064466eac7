export const style = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f6f7f9, #14171c);
  --card: light-dark(#fff, #1c2128);
  --ink: light-dark(#1c2430, #dde3ea);
  --soft: light-dark(#5d6877, #97a3b2);
  --rule: light-dark(#dde1e7, #323a45);
  --focus: light-dark(#eef2f8, #29313c);
  --code: 13px/1.6 ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
* { box-sizing: border-box; }
body {
  max-width: 1500px; margin: 0 auto; padding: 20px 24px 40px;
  font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--page);
}
header { display: flex; flex-wrap: wrap; gap: 8px 24px; align-items: end; justify-content: space-between; }
h1 { margin: 0; font-size: 22px; overflow-wrap: anywhere; }
h2 { margin: 22px 0 8px; font-size: 16px; }
h3 { margin: 0; padding: 7px 14px; font-size: 13px; color: var(--soft); border-bottom: 1px solid var(--rule); }
p { margin: 0; }
a { white-space: nowrap; color: inherit; text-decoration-color: var(--soft); }
code { font: var(--code); }
.soft { color: var(--soft); }
.card { background: var(--card); border: 1px solid var(--rule); border-radius: 8px; overflow: auto; }
.columns { display: grid; gap: 0 16px; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); }
.columns > * { min-width: 0; }

mark { padding: 1px 0; border-radius: 3px; color: inherit; background: color-mix(in srgb, var(--hue) 20%, transparent); }
mark { text-decoration: underline var(--line, solid) var(--hue) 1.5px; text-underline-offset: 3px; }
.move, .owned { --hue: #16a34a; }
.borrow, .borrowed { --hue: #3b82f6; --line: dotted; }
.take, .in-place, .mutable { --hue: #a855f7; --line: dashed; }
.copy { --hue: #ef4444; --line: double; }
.cause { --hue: #f59e0b; --line: wavy; }
.value { --hue: #94a3b8; }
mark.tag { margin-right: 4px; padding: 2px 8px; font-size: 13px; white-space: nowrap; }

.listings section { display: flex; flex-direction: column; }
.pane { position: relative; flex: auto; max-height: 72vh; }
.pane ol { width: max-content; min-width: 100%; margin: 0; padding: 8px 0; list-style: none; font: var(--code); }
.pane li { padding-right: 14px; white-space: pre; tab-size: 4; scroll-margin: 80px; }
.pane li::before { content: attr(value); display: inline-block; width: 6ch; margin-right: 2ch; text-align: right; color: var(--soft); opacity: 0.7; }
details { color: var(--soft); }
summary { padding: 4px 14px; font-size: 13px; cursor: pointer; }
.pane li.focus, .pane li:target { background: var(--focus); box-shadow: inset 3px 0 #3b82f6; }

article.card { margin-bottom: 8px; padding: 10px 14px; border-left: 4px solid var(--soft); }
article.costly { border-left-color: #ef4444; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 14px; margin: 6px 0 0; }
dt { color: var(--soft); }
dd { margin: 0; min-width: 0; overflow-wrap: anywhere; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 6px 14px; text-align: left; vertical-align: baseline; }
th { font-size: 13px; color: var(--soft); }
td { border-top: 1px solid var(--rule); }
td:first-child { white-space: nowrap; }
.graph { padding: 12px; text-align: center; background: #fff; color: #1c2430; }
.graph svg { max-width: 100%; height: auto; }
`;

/** Pointing at a line marks its counterparts in the other pane, and a click scrolls to them. */
export const script = `
const counterparts = (event) => {
  const line = event.target.closest('[data-line]')?.dataset.line;
  return line ? [...document.querySelectorAll('[data-line="' + line + '"]')] : [];
};
let marked = [];
addEventListener('mouseover', (event) => {
  for (const row of marked) row.classList.remove('focus');
  marked = counterparts(event);
  for (const row of marked) row.classList.add('focus');
});
addEventListener('click', (event) => {
  const pane = event.target.closest('.pane');
  const row = counterparts(event).find((row) => !pane.contains(row));
  const other = row?.closest('.pane');
  other?.scrollTo({ top: row.offsetTop - other.clientHeight / 3, behavior: 'smooth' });
});
`;
