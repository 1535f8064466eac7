import { defined, type SourceFile } from '@tenure/ast';
import { limits } from '../limits.js';
import { type ImportHost, loadModules } from '../modules.js';
import { type ClassedToken, classesOf } from './colours.js';
import { type Completions, completionsIn } from './completion.js';
import type { Occurrence } from './declaration.js';
import { Definitions } from './definitions.js';
import { FileNames } from './file-names.js';
import { Inference } from './inference.js';
import { Layout } from './layout.js';
import { type OutlineItem, outlineOf } from './outline.js';
import { recoverNames } from './recovery.js';
import { resolveNames } from './resolver.js';

/** What an editor asks of a source, which need not parse. Offsets are into that source. */
export interface Survey {
  /** What spans point into: the source, then the files that it imports. */
  readonly files: readonly SourceFile[];
  /** The names in one of `files`. */
  occurrencesIn(file: number): readonly Occurrence[];
  /** A name's end counts as part of it. */
  occurrenceAt(offset: number): Occurrence | undefined;
  completionsAt(offset: number): Completions;
  outline(): OutlineItem[];
  tokenClasses(): ClassedToken[];
}

/** A function that gives the names of each file, and finds them when it is first asked. */
export function namesOf(
  source: SourceFile,
  host: ImportHost | undefined,
): { files: SourceFile[]; namesIn(file: number): FileNames } {
  const modules = loadModules(source, host, []);
  const inference = new Inference(modules);
  const definitions = new Definitions(inference);
  const known: FileNames[] = [];
  const find = (file: number): FileNames => {
    const module = defined(modules[file], 'file');
    const { text } = module.file;
    const layout = new Layout({ file, text: text.length > limits.sourceLength ? '' : text });
    const names = new FileNames(module, layout, inference, definitions);
    resolveNames(names);
    recoverNames(names);
    return names;
  };
  return {
    files: modules.map(({ file }) => file),
    namesIn: (file) => (known[file] ??= find(file)),
  };
}

export function surveyLogos(source: SourceFile, host?: ImportHost): Survey {
  const { files, namesIn } = namesOf(source, host);
  return {
    files,
    occurrencesIn: (file) => namesIn(file).occurrences,
    occurrenceAt: (offset) =>
      namesIn(0).occurrences.findLast(({ span }) => span.start <= offset && offset <= span.end),
    completionsAt: (offset) => completionsIn(namesIn(0), offset),
    outline: () => outlineOf(namesIn(0)),
    tokenClasses: () => classesOf(namesIn(0)),
  };
}
