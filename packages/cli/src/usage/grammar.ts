import { Command, type Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import type { Options } from '../commands/context.js';
import { print, printError } from '../terminal/descriptors.js';
import type { Reporter } from '../terminal/reporter.js';
import { choice } from './options.js';
import { addProgramCommands } from './program-commands.js';
import { addToolCommands } from './tool-commands.js';

/** A command, once its arguments are read. */
interface Invocation {
  readonly options: Options;
  readonly perform: (reporter: Reporter) => Promise<number> | number;
}

/** What commands are added to. */
export interface Grammar {
  readonly root: Command;
  readonly argv: readonly string[];
  command(
    name: string,
    summary: string,
    examples: readonly string[],
    options?: readonly Option[],
  ): Command;
  /** A command's action calls this, and the work is done once the whole line is read. */
  invoke(
    chosen: Command,
    perform: (reporter: Reporter, options: Options) => Promise<number> | number,
  ): void;
}

export function parse(argv: readonly string[]): Invocation {
  let invocation: Invocation | undefined;
  const allExamples: string[] = [];
  const root = new Command('tenure')
    .description('Compiles LOGOS to safe, fast Rust that copies nothing needlessly.')
    .version(manifest.version)
    .option('-q, --quiet', 'print errors only')
    .option('-v, --verbose', 'print progress, and how rustc is started')
    .addOption(choice('--color <when>', 'when to use colour', ['auto', 'always', 'never']))
    .addHelpText('after', () => exampleSection(allExamples))
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: print, writeErr: printError })
    .showHelpAfterError('Try --help.')
    .exitOverride();
  const grammar: Grammar = {
    root,
    argv,
    command(name, summary, examples, options = []) {
      allExamples.push(...examples.slice(0, 1));
      const added = root.command(name).description(summary);
      for (const option of options) added.addOption(option);
      return added.addHelpText('after', exampleSection(examples));
    },
    invoke(chosen, perform) {
      const options = chosen.optsWithGlobals<Options>();
      invocation = { options, perform: (reporter) => perform(reporter, options) };
    },
  };
  addProgramCommands(grammar);
  addToolCommands(grammar);

  const [first = ''] = argv;
  if (/\.(lg|md)$/i.test(first))
    root.error(`error: a command comes first, as in: tenure run ${first}`);

  root.parse(argv, { from: 'user' });
  return invocation ?? root.help({ error: true });
}

function exampleSection(lines: readonly string[]): string {
  return ['', 'Examples:', ...lines.map((line) => `  tenure ${line}`)].join('\n');
}
