import { Argument, Command, CommanderError, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { analysisNames, reportFormats } from './analyze/names.js';
import { build } from './commands/build.js';
import { check } from './commands/check.js';
import type { Context, Options } from './commands/context.js';
import { analyze, emitRust, emitTree, explain } from './commands/reports.js';
import { run } from './commands/run.js';
import { test } from './commands/test.js';
import { Interruption, Status } from './failure.js';
import { findTarget, integerModes } from './files/project.js';
import { needsGuard, runGuarded } from './memory-guard.js';
import { print, printError } from './terminal/descriptors.js';
import { Reporter } from './terminal/reporter.js';

const examples = {
  run: ['tenure run main.lg -- 1000', 'tenure run --interpret main.lg'],
  test: ['tenure test main.lg --filter parse'],
  build: ['tenure build main.lg -o main'],
  emit: ['tenure emit rust main.lg -o main.rs', 'tenure emit tree main.lg -o main.json'],
  check: ['tenure check --deny-copies main.lg'],
  explain: ['tenure explain main.lg --format html -o main.html'],
  analyze: ['tenure analyze callgraph main.lg --format svg -o calls.svg'],
};

/** A command, once its arguments are read. */
interface Invocation {
  readonly file: string | undefined;
  readonly options: Options;
  readonly perform: (context: Context) => Promise<number>;
  /** Whether a folder with no manifest will do. */
  readonly takesFolder?: boolean;
}

/** Gives the status to exit with, or the signal to die by. */
export async function runCommandLine(argv: readonly string[]): Promise<number | NodeJS.Signals> {
  let reporter = new Reporter({});
  try {
    const { file, options, perform, takesFolder } = parse(argv);
    reporter = new Reporter(options);
    if (needsGuard()) return await runGuarded();
    return await perform({ target: await findTarget(file, takesFolder), options, reporter });
  } catch (error) {
    if (error instanceof Interruption) return error.signal;
    if (error instanceof CommanderError)
      return error.exitCode === 0 ? Status.success : Status.usage;
    return reporter.failure(error);
  }
}

function parse(argv: readonly string[]): Invocation {
  let invocation: Invocation | undefined;
  const tenure = new Command('tenure')
    .description('Compiles LOGOS to safe, fast Rust that copies nothing needlessly.')
    .version(manifest.version)
    .option('-q, --quiet', 'print errors only')
    .option('-v, --verbose', 'print progress, and how rustc is started')
    .addOption(choice('--color <when>', 'when to use colour', ['auto', 'always', 'never']))
    .addHelpText('after', exampleSection(Object.values(examples).flat()))
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: print, writeErr: printError })
    .showHelpAfterError('Try --help.')
    .exitOverride();

  const command = (name: keyof typeof examples, summary: string, options: Option[]): Command => {
    const added = tenure.command(name).description(summary);
    for (const option of options) added.addOption(option);
    return added.addHelpText('after', exampleSection(examples[name]));
  };
  const invoke = (
    chosen: Command,
    file: string | undefined,
    perform: Invocation['perform'],
  ): void => {
    invocation = { file, options: chosen.optsWithGlobals<Options>(), perform };
  };

  // Commander forgets where `--` stood, but `run -- 5` must not take 5 for the file.
  const afterDashes = argv.includes('--') ? argv.length - argv.indexOf('--') - 1 : 0;
  command('run', 'compile a program and run it', [
    ...compileOptions(),
    ...nativeOptions(),
    new Option('-i, --interpret', 'run it in the interpreter, without rustc').conflicts(
      'countCopies',
    ),
    diagnosticFormat(),
  ])
    .usage('[options] [file] [-- args...]')
    .addArgument(fileArgument())
    .allowExcessArguments()
    .action(function () {
      const own = this.args.slice(0, this.args.length - afterDashes);
      if (own.length > 1)
        this.error(`error: the program's arguments go after --, as in: ${examples.run[0]}`);
      invoke(this, own[0], (context) => run(context, this.args.slice(own.length)));
    });

  command('test', 'run the `## Test` sections of a file', [
    new Option('-f, --filter <text>', 'run only the tests that have this in their name'),
    new Option('-i, --interpret', 'run them in the interpreter, without rustc'),
    ...compileOptions(),
    diagnosticFormat(),
  ])
    .addArgument(fileArgument())
    .addArgument(new Argument('[filter]', 'the same as --filter'))
    .action(function (file?: string, filter?: string) {
      if (filter !== undefined) this.setOptionValue('filter', filter);
      invoke(this, file, test);
    });

  command('build', 'compile a program to a native binary', [
    outputOption("the binary (default: the file's name, or a project's target/release/NAME)"),
    ...compileOptions(),
    ...nativeOptions(),
    diagnosticFormat(),
  ])
    .addArgument(fileArgument())
    .action(function (file?: string) {
      invoke(this, file, build);
    });

  command('emit', 'print a program as Rust, or as the core tree in JSON', [
    outputOption(),
    new Option('--lib', 'print a module of the functions that are `exported`, without `Main`'),
    ...compileOptions(),
    diagnosticFormat(),
  ])
    .addArgument(new Argument('<form>', 'what to print').choices(['rust', 'tree']))
    .addArgument(fileArgument())
    .action(function (form: string, file?: string) {
      invoke(this, file, form === 'rust' ? emitRust : emitTree);
    });

  command('check', 'report errors, without building', [
    new Option('--deny-copies', 'fail on an implicit copy in a loop or a recursion'),
    ...compileOptions(),
    diagnosticFormat(),
  ])
    .addArgument(fileArgument())
    .action(function (file?: string) {
      invoke(this, file, check);
    });

  command('explain', 'show how parameters are passed, and why each copy remains', [
    outputOption(),
    choice('--format <format>', 'the form of the report', ['text', 'json', 'html']),
    ...compileOptions(),
  ])
    .addArgument(fileArgument())
    .action(function (file?: string) {
      invoke(this, file, explain);
    });

  command('analyze', 'print one analysis of LOGOS, JavaScript, TypeScript or a core tree', [
    outputOption(),
    choice('--format <format>', 'the form of the report', reportFormats),
    new Option('--only <name>', 'report on just this function, module or class'),
  ])
    .addArgument(new Argument('<kind>', 'the analysis').choices(analysisNames))
    .addArgument(
      fileArgument(
        'a .lg, .md, .js, .ts or core-tree .json file, a tsconfig.json or a folder of scripts',
      ),
    )
    .action(function (kind: (typeof analysisNames)[number], file?: string) {
      invoke(this, file, (context) => analyze(context, kind));
      invocation &&= { ...invocation, takesFolder: true };
    });

  const [first = ''] = argv;
  if (/\.(lg|md)$/i.test(first))
    tenure.error(`error: a command comes first, as in: tenure run ${first}`);

  tenure.parse(argv, { from: 'user' });
  return invocation ?? tenure.help({ error: true });
}

function exampleSection(lines: readonly string[]): string {
  return ['', 'Examples:', ...lines.map((line) => `  ${line}`)].join('\n');
}

function fileArgument(what = 'a .lg or .md file'): Argument {
  return new Argument('[file]', `${what} (default: the entry of the nearest Largo.toml)`);
}

/** The first choice is the default. */
function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).default(choices[0]);
}

function outputOption(description = 'write to a file, not to stdout'): Option {
  return new Option('-o, --output <path>', description);
}

function diagnosticFormat(): Option {
  return choice('--format <format>', 'the form of diagnostics', ['text', 'json']);
}

function compileOptions(): Option[] {
  return [
    new Option('--no-opt', "turn off Tenure's optimisations, and copy every value"),
    new Option('--disable <names>', 'turn off these optimisations, separated by commas').argParser(
      (names, earlier: string[] = []) => [...earlier, ...names.split(/[, ]/).filter(Boolean)],
    ),
    choice('--overflow <mode>', 'what an Int that overflows does', integerModes),
  ];
}

function nativeOptions(): Option[] {
  return [
    new Option('--portable', 'build for any CPU of this architecture, not just this one'),
    new Option('--count-copies', 'make the program report its copies on stderr as it ends'),
    new Option('-r, --release', 'no effect: builds are optimised by default'),
  ];
}
