import type { Analysis, Work } from '../protocol.js';
import { Analyzer } from './analyzer.js';
import { byId, fill } from './dom.js';
import { Editor } from './editor.js';
import { showFindings } from './findings.js';
import { Programs } from './programs.js';
import { RunPane } from './run-pane.js';
import { RustPane } from './rust-pane.js';

const input = byId('input', HTMLTextAreaElement);
const showsUses = byId('uses', HTMLInputElement);
const rustPane = new RustPane();
const editor = new Editor({ onEdit, onLine: (line) => rustPane.follow(line) });
const runPane = new RunPane(editor);
const analyzer = new Analyzer(onAnalysis);
const programs = new Programs(onOpen);

function currentWork(): Work {
  return { source: editor.source, input: input.value };
}

/** Only an example runs unasked: a link's program may not be one that the user wants to run. */
function onOpen(work: Work, isExample: boolean): void {
  editor.load(work.source);
  input.value = work.input;
  byId('console', HTMLDetailsElement).open = work.input !== '';
  fill(byId('findings', HTMLElement));
  fill(byId('summary', HTMLElement), 'Compiling…');
  rustPane.clear();
  runPane.clear();
  analyzer.request(editor.source);
  if (isExample) runPane.run(work);
}

function onEdit(): void {
  analyzer.request(editor.source);
  onChange();
}

function onChange(): void {
  programs.edited(currentWork());
  runPane.outdate();
}

function onAnalysis(analysis: Analysis): void {
  const marks = analysis.marks.filter(
    ({ kind }) => showsUses.checked || !['move', 'borrow', 'take'].includes(kind),
  );
  editor.annotate(analysis.diagnostics, marks);
  showFindings(analysis, editor);
  rustPane.show(analysis.rust);
}

function run(): void {
  runPane.run(currentWork());
  byId('output', HTMLElement).scrollIntoView({ block: 'nearest' });
}

input.addEventListener('input', onChange);
showsUses.addEventListener('change', () => analyzer.request(editor.source));
byId('run', HTMLElement).addEventListener('click', run);
byId('share', HTMLElement).addEventListener('click', () => void programs.share(currentWork()));
addEventListener(
  'keydown',
  (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    run();
  },
  { capture: true },
);
void programs.start();
