import { programFromJson, type SourceFile } from '@tenure/ast';
import { limits, lowerLogos } from '@tenure/logos';
import { Failure, Status } from '../failure.js';
import { languageOf } from '../files/languages.js';
import { fileImports, readModule, readSource } from '../files/sources.js';
import { accept, type Checked } from '../tasks/front-end.js';

/** The core tree of a file, in the language that its extension names. */
export async function loadProgram(path: string): Promise<Checked> {
  const source = readSource(path);
  const language = languageOf(path);
  if (language === 'tree') return readTree(source);
  if (language === 'script') {
    const { lowerSources } = await import('@tenure/estree');
    return accept(lowerSources([source], { read: readModule }));
  }
  // Not the compiler's `check`: ownership errors, and code that nothing calls, are worth a report.
  return accept(lowerLogos(source, fileImports(source)));
}

function readTree({ path, text }: SourceFile): Checked {
  const { program, problems } = programFromJson(text);
  if (program) return { program, findings: { messages: [], files: program.files } };
  const messages = problems.slice(0, limits.errors).map((problem) => ({
    severity: 'error' as const,
    code: 'bad-tree',
    message: `${path}: ${problem}`,
    labels: [],
  }));
  throw new Failure(Status.error, { messages, files: [] });
}
