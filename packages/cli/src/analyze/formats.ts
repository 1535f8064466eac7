import { Failure, Status } from '../failure.js';
import { toJson } from '../wording.js';
import type { AnalysisName, ReportFormat } from './names.js';
import { maxDrawn, type Picture, pictureAsDot, pictureAsSvg, sizeOf } from './picture.js';
import type { Report } from './report.js';
import { factLines, reportAsText } from './text.js';

export async function formatReport(
  analysis: AnalysisName,
  report: Report,
  format: ReportFormat,
): Promise<string> {
  if (format === 'text') return reportAsText(report);
  if (format === 'json') return toJson({ analysis, [report.of]: report.entries });
  const picture = pictureOf(report);
  if (format === 'dot') return pictureAsDot(picture);
  if (sizeOf(picture) <= maxDrawn) return pictureAsSvg(picture);
  throw Failure.of(
    Status.error,
    'too-large',
    `The picture has ${sizeOf(picture)} boxes and arrows, and the limit is ${maxDrawn}.`,
    { hint: 'Narrow it with --only NAME, or give --format dot to Graphviz yourself.' },
  );
}

export function pictureOf({ picture, entries }: Report): Picture {
  if (picture) return picture();
  const boxes = entries.map((entry, position) => ({
    id: `${position}`,
    title: entry.name,
    lines: factLines(entry),
  }));
  return { boxes, arrows: [] };
}
