import { formatReport } from '../analyze/formats.js';
import { analyses } from '../analyze/kinds/index.js';
import { loadProgram } from '../analyze/load.js';
import type { AnalysisName, ReportFormat } from '../analyze/names.js';
import { Subject } from '../analyze/subject.js';
import { Failure, Status } from '../failure.js';
import type { Document } from './front-end.js';

interface Input {
  readonly path: string;
  readonly analysis: AnalysisName;
  readonly format: ReportFormat;
  readonly only: string | undefined;
}

export default async function analyze({ path, analysis, format, only }: Input): Promise<Document> {
  const { program, findings, missing } = await loadProgram(path);
  const report = analyses[analysis](new Subject(program, only, missing));
  if (only !== undefined && report.entries.length === 0)
    throw Failure.of(Status.usage, 'no-match', `None of the ${report.of} is named ${only}.`);
  return { ...findings, text: await formatReport(analysis, report, format) };
}
