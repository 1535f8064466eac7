import picocolors from 'picocolors';
import { pictureOf } from '../analyze/formats.js';
import { callgraph } from '../analyze/kinds/callgraph.js';
import { maxDrawn, pictureAsSvg, sizeOf } from '../analyze/picture.js';
import { Subject } from '../analyze/subject.js';
import { explanationAsJson } from '../explain/json.js';
import { explanationAsHtml } from '../explain/page.js';
import { explanationAsText } from '../explain/text.js';
import { compileFile, type Document, type Job } from './front-end.js';

interface Input extends Job {
  readonly format: string | undefined;
  readonly color: boolean;
}

export default async function explain(input: Input): Promise<Document> {
  const { explain, rust, lineOrigins, program, findings } = compileFile(input);
  const { files } = findings;
  const explanation = explain();
  switch (input.format) {
    case 'json':
      return { ...findings, text: explanationAsJson(explanation, files) };
    case 'html': {
      const picture = pictureOf(callgraph(new Subject(program)));
      const callGraph = sizeOf(picture) <= maxDrawn ? await pictureAsSvg(picture) : null;
      return {
        ...findings,
        text: explanationAsHtml({ explanation, files, rust, lineOrigins, callGraph }),
      };
    }
    default:
      return {
        ...findings,
        text: explanationAsText(explanation, files, picocolors.createColors(input.color)),
      };
  }
}
