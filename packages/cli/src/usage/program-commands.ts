import { Argument, type Command, Option } from 'commander';
import { type AnalysisName, analysisNames, reportFormats } from '../analyze/names.js';
import { build } from '../commands/build.js';
import { check } from '../commands/check.js';
import type { Context } from '../commands/context.js';
import { analyze, emitRust, emitTree, explain } from '../commands/reports.js';
import { run } from '../commands/run.js';
import { test } from '../commands/test.js';
import { takeWatchedMark, watch } from '../commands/watch.js';
import { findTarget } from '../files/project.js';
import { wasiTriple } from '../native/triple.js';
import type { Grammar } from './grammar.js';
import {
  compileOptions,
  choice,
  diagnosticFormat,
  fileArgument,
  nativeOptions,
  outputOption,
  targetOption,
  watchOption,
} from './options.js';
import { namesProgram } from './program-word.js';

/** The commands that work on one program. */
export function addProgramCommands({ argv, command, invoke }: Grammar): void {
  const onProgram = (
    chosen: Command,
    file: string | undefined,
    perform: (context: Context) => Promise<number>,
    takesFolder = false,
  ): void =>
    invoke(chosen, async (reporter, options) =>
      options.watch && !takeWatchedMark()
        ? watch(file, reporter)
        : perform({ target: await findTarget(file, { takesFolder }), options, reporter }),
    );

  // Commander forgets where `--` stood, but `run -- a.lg` must not take a.lg for the file.
  const afterDashes = argv.includes('--') ? argv.length - argv.indexOf('--') - 1 : 0;
  command(
    'run',
    'compile a program and run it',
    [
      'run main.lg 1000',
      'run --interpret --watch main.lg',
      'run --target wasm main.lg',
      'run main.lg -- --flag-of-the-program',
    ],
    [
      ...compileOptions(),
      ...nativeOptions(),
      new Option('-i, --interpret', 'run it in the interpreter, without rustc').conflicts([
        'countCopies',
        'target',
      ]),
      targetOption('wasm runs it as WebAssembly, under Node'),
      watchOption(),
      diagnosticFormat(),
    ],
  )
    .addArgument(fileArgument())
    .argument('[args...]', "the program's arguments; put -- before any that start with -")
    .showHelpAfterError("Try --help. The program's own flags go after --.")
    .action(function () {
      const { target = wasiTriple } = this.opts<{ target?: string }>();
      if (target !== wasiTriple)
        this.error(`error: only the target wasm can be run; use: tenure build --target ${target}`);
      const [first] = this.args.slice(0, this.args.length - afterDashes);
      const file = first !== undefined && namesProgram(first) ? first : undefined;
      onProgram(this, file, (context) => run(context, this.args.slice(file === undefined ? 0 : 1)));
    });

  command(
    'test',
    'run the `## Test` sections of a file',
    ['test main.lg --filter parse'],
    [
      new Option('-f, --filter <text>', 'run only the tests that have this in their name'),
      new Option('-i, --interpret', 'run them in the interpreter, without rustc'),
      ...compileOptions(),
      watchOption(),
      diagnosticFormat(),
    ],
  )
    .addArgument(fileArgument())
    .addArgument(new Argument('[filter]', 'the same as --filter'))
    .action(function (file?: string, filter?: string) {
      if (filter !== undefined) this.setOptionValue('filter', filter);
      onProgram(this, file, test);
    });

  command(
    'build',
    'compile a program to a native binary, or to WebAssembly',
    ['build main.lg -o main', 'build main.lg --target wasm'],
    [
      outputOption("the binary (default: the file's name, or a project's target/release/NAME)"),
      ...compileOptions(),
      ...nativeOptions(),
      targetOption(`build for this target of rustc; wasm is ${wasiTriple}`),
      diagnosticFormat(),
    ],
  )
    .addArgument(fileArgument())
    .action(function (file?: string) {
      onProgram(this, file, build);
    });

  command(
    'emit',
    'print a program as Rust, or as the core tree in JSON',
    ['emit rust main.lg -o main.rs', 'emit tree main.lg -o main.json'],
    [
      outputOption(),
      new Option('--lib', 'print a module of the functions that are `exported`, without `Main`'),
      ...compileOptions(),
      targetOption('print the Rust for this target of rustc, or for wasm'),
      diagnosticFormat(),
    ],
  )
    .addArgument(new Argument('<form>', 'what to print').choices(['rust', 'tree']))
    .addArgument(fileArgument())
    .action(function (form: string, file?: string) {
      onProgram(this, file, form === 'rust' ? emitRust : emitTree);
    });

  command(
    'check',
    'report errors, without building',
    ['check --deny-copies main.lg', 'check --watch'],
    [
      new Option('--deny-copies', 'fail on an implicit copy in a loop or a recursion'),
      ...compileOptions(),
      watchOption(),
      diagnosticFormat(),
    ],
  )
    .addArgument(fileArgument())
    .action(function (file?: string) {
      onProgram(this, file, check);
    });

  command(
    'explain',
    'show how parameters are passed, and why each copy remains',
    ['explain main.lg --format html -o main.html'],
    [
      outputOption(),
      choice('--format <format>', 'the form of the report', ['text', 'json', 'html']),
      ...compileOptions(),
    ],
  )
    .addArgument(fileArgument())
    .action(function (file?: string) {
      onProgram(this, file, explain);
    });

  command(
    'analyze',
    'print one analysis of LOGOS, JavaScript, TypeScript or a core tree',
    ['analyze callgraph main.lg --format svg -o calls.svg'],
    [
      outputOption(),
      choice('--format <format>', 'the form of the report', reportFormats),
      new Option('--only <name>', 'report on just this function, module or class'),
    ],
  )
    .addArgument(new Argument('<kind>', 'the analysis').choices(analysisNames))
    .addArgument(
      fileArgument(
        'a .lg, .md, .js, .ts or core-tree .json file, a tsconfig.json or a folder of scripts',
      ),
    )
    .action(function (kind: AnalysisName, file?: string) {
      onProgram(this, file, (context) => analyze(context, kind), true);
    });
}
