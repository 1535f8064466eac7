import { statSync } from 'node:fs';
import { programFromJson, type SourceFile } from '@tenure/ast';
import { limits, lowerLogos } from '@tenure/logos';
import { Failure, Status } from '../failure.js';
import { languageOf } from '../files/languages.js';
import { fileImports, readSource } from '../files/sources.js';
import { accept, type Checked } from '../tasks/front-end.js';
import type { MissingImport } from './subject.js';

export interface Loaded extends Checked {
  /** The imports that name no file. */
  readonly missing?: readonly MissingImport[];
}

/** The core tree of a folder of scripts, or of a file in the language that its name tells. */
export async function loadProgram(path: string): Promise<Loaded> {
  const source = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? undefined
    : readSource(path);
  const language = languageOf(path);
  if (!source || language === 'script' || (language === 'tree' && isProjectFile(source))) {
    const project = (await import('@tenure/estree')).lowerProject(path);
    return { ...accept(project), missing: project.missing };
  }
  if (language === 'tree') return readTree(source);
  // Not the compiler's `check`: ownership errors, and code that nothing calls, are worth a report.
  return accept(lowerLogos(source, fileImports(source)));
}

/** A core tree has a `nodeCount`, whatever its file is called. */
function isProjectFile({ path, text }: SourceFile): boolean {
  return /(^|[\\/])[jt]sconfig[^\\/]*$/.test(path) && !text.includes('"nodeCount"');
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
