import {
  compile,
  type CompileOptions,
  type Mark,
  marksOf,
  type OptimizationName,
  optimizationNames,
} from '@tenure/compiler';
import { importsOf, type Sources } from './sources.js';

export interface Question {
  readonly sources: Sources;
  /** A draft takes about a third of the time, and may differ in a few marks. */
  readonly isDraft: boolean;
}

interface Explained {
  readonly marks: readonly Mark[];
  /** What the spans point into. */
  readonly paths: readonly string[];
}

/** Null if the program has an error, or nothing to run. */
export type Reply = Explained | null | { readonly error: string };

/** The steps that decide copies, and the few cheap rewrites that often remove one. */
const inDraft: readonly OptimizationName[] = [
  'move',
  'borrow-parameters',
  'in-place',
  'borrow',
  'take',
  'lend',
  'reorder-failures',
  'fusion',
  'direct-calls',
  'tail-calls',
  'swaps',
  'early-reads',
  'dead-bindings',
];

/** Of a file without `## Main`, the tests are compiled, or else what it exports. */
export function explain({ sources, isDraft }: Question): Reply {
  const { entry, overflow } = sources;
  const disable = isDraft ? optimizationNames.filter((name) => !inDraft.includes(name)) : [];
  const build = (options: CompileOptions) =>
    compile(entry, { imports: importsOf(sources), overflow, disable, print: false, ...options });
  try {
    let compiled = build({});
    if (compiled.diagnostics.some(({ code }) => code === 'no-main'))
      compiled = build(compiled.tests?.length ? { tests: true } : { library: true });
    if (!compiled.program) return null;
    return { marks: marksOf(compiled.explain()), paths: compiled.files.map(({ path }) => path) };
  } catch (error) {
    return { error: String((error as Error).stack) };
  }
}
