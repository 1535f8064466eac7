import { setFlagsFromString } from 'node:v8';
import {
  defined,
  type Diagnostic,
  type IntegerMode,
  type Program,
  type SourceFile,
} from '@tenure/ast';
import {
  check,
  type CheckOptions,
  compile,
  type CompileOptions,
  type OptimizationName,
  optimizationNames,
  type Platform,
} from '@tenure/compiler';
import { Failure, type Findings, Status } from '../failure.js';
import { languageOf } from '../files/languages.js';
import { fileImports, readSource } from '../files/sources.js';

/** A LOGOS file, and how to compile it. */
export interface Job {
  readonly path: string;
  readonly optimize?: boolean;
  readonly disable?: readonly string[];
  readonly overflow?: IntegerMode;
  readonly countCopies?: boolean;
  /** Whether to make a program that runs one of its tests. */
  readonly tests?: boolean;
  readonly library?: boolean;
  readonly platform?: Platform;
}

/** What any front end gives. */
interface Outcome {
  readonly program: Program | null;
  readonly diagnostics: readonly Diagnostic[];
  readonly files: readonly SourceFile[];
}

/** A program without errors, and its warnings. */
export interface Checked {
  readonly program: Program;
  readonly findings: Findings;
}

/** What a task has written about a program, with the program's warnings. */
export interface Document extends Findings {
  readonly text: string;
}

/** Fails with the diagnostics if the program has errors. */
export function accept({ program, diagnostics, files }: Outcome): Checked {
  const findings = { messages: diagnostics, files };
  if (!program) throw new Failure(Status.error, findings);
  return { program, findings };
}

export function checkFile(
  job: Job,
  more: CheckOptions = {},
): Checked & { readonly tests: string[]; readonly overflow: IntegerMode | undefined } {
  const [source, options] = argumentsFor(job);
  const result = check(source, { ...options, ...more });
  return {
    ...accept(result),
    tests: result.tests?.map(({ name }) => name) ?? [],
    overflow: result.overflow,
  };
}

/**
 * Each pass runs once, so V8's optimiser has little time to pay for itself. Inlining doubles its
 * work, and code that it swaps into a long loop is then abandoned again on every later call.
 * Set these only once the bundle is loaded, since V8 refuses a code cache under other flags.
 */
const engineFlags = '--no-turbo-inlining --no-use-osr';

export function compileFile(job: Job) {
  setFlagsFromString(engineFlags);
  const result = compile(...argumentsFor(job));
  const checked = accept(result);
  return { ...result, ...checked, rust: defined(result.rust, 'Rust') };
}

function argumentsFor(job: Job): [SourceFile, CompileOptions] {
  const { path, optimize, overflow, countCopies, tests, library, platform } = job;
  const disable = job.disable?.map(optimizationNamed);
  const source = readSource(path);
  if (languageOf(path) !== 'logos') {
    throw Failure.of(Status.usage, 'not-logos', `${path} is not a LOGOS file.`, {
      hint: 'Only `tenure analyze` reads JavaScript, TypeScript and core trees.',
    });
  }
  return [
    source,
    {
      imports: fileImports(source),
      optimize,
      disable,
      overflow,
      countCopies,
      tests,
      library,
      platform,
    },
  ];
}

function optimizationNamed(name: string): OptimizationName {
  const found = optimizationNames.find((known) => known === name);
  if (found) return found;
  throw Failure.of(
    Status.usage,
    'unknown-optimization',
    `There is no optimisation named ${name}.`,
    {
      hint: `--disable takes ${optimizationNames.join(', ')}.`,
    },
  );
}
