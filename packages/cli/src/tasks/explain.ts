import { defined, type SourceFile } from '@tenure/ast';
import { check } from '@tenure/compiler';
import picocolors from 'picocolors';
import { pictureOf } from '../analyze/formats.js';
import { callgraph } from '../analyze/kinds/callgraph.js';
import { maxDrawn, pictureAsSvg, sizeOf } from '../analyze/picture.js';
import { Subject } from '../analyze/subject.js';
import { explanationAsJson } from '../explain/json.js';
import { explanationAsHtml } from '../explain/page.js';
import { explanationAsText } from '../explain/text.js';
import { fileImports } from '../files/sources.js';
import { accept, compileFile, type Document, type Job } from './front-end.js';

interface Input extends Job {
  readonly format: string | undefined;
  readonly color: boolean;
}

export default async function explain({ format, color, ...job }: Input): Promise<Document> {
  const compiled = compileFile(job);
  const { files, findings } = compiled;
  const explanation = compiled.explain();
  if (format === 'json') return { ...findings, text: explanationAsJson(explanation, files) };
  if (format === 'html') {
    const callGraph = await drawCalls(defined(files[0], 'entry file'));
    return { ...findings, text: explanationAsHtml({ ...compiled, explanation, callGraph }) };
  }
  const colors = picocolors.createColors(color);
  return { ...findings, text: explanationAsText(explanation, files, colors) };
}

/** The calls as the author wrote them, and so not those of the optimised tree. */
async function drawCalls(source: SourceFile): Promise<string | null> {
  const { program } = accept(check(source, { imports: fileImports(source) }));
  const picture = pictureOf(callgraph(new Subject(program)));
  return sizeOf(picture) <= maxDrawn ? pictureAsSvg(picture) : null;
}
