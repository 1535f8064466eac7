import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { suiteNames, timedSuites, type Suite } from './measure.js';

export interface Options {
  readonly names: readonly string[];
  readonly suite?: readonly Suite[];
  readonly runs: number;
  readonly size: 'test' | 'bench';
  readonly quick?: true;
  readonly grow?: true;
  readonly programs?: string;
  readonly everyday?: string;
  readonly tenure?: string;
  readonly keep?: string;
  readonly json?: string;
  readonly from?: string;
  readonly writeDocs?: true;
}

export function parseOptions(argv: readonly string[]): Options {
  const command = new Command('npm run bench --')
    .description('Times Tenure against C and hand-tuned Rust, and times the compiler itself.')
    .argument('[names...]', 'only these benchmarks')
    .option(
      '--suite <names>',
      `any of ${suiteNames.join(',')}; all is all but respell (default: everyday)`,
      parseSuites,
    )
    .option('--runs <count>', 'runs of each side, of which the median counts', parseRuns, 5)
    .addOption(
      new Option('--size <size>', 'the size to time').choices(['bench', 'test']).default('bench'),
    )
    .option('--quick', 'leave out --no-opt, largo and the 100,000-line programs')
    .option('--grow', 'build our programs with `--overflow grow`')
    .option('--programs <folder>', "time the folder's NAME.lg files in place of ours", parsePath)
    .addOption(
      new Option(
        '--everyday <folder>',
        'take the benchmarks from a folder like benchmarks/everyday',
      )
        .argParser(parsePath)
        .conflicts('programs'),
    )
    .option('--tenure <file>', "measure this command in place of the checkout's", parsePath)
    .option('--keep <folder>', 'write the respelled sources there, as NAME/WAY.lg', parsePath)
    .option('--json <file>', 'also write the results to this file', parsePath)
    .addOption(
      new Option('--from <file>', 'report saved results, and measure nothing')
        .argParser(parsePath)
        .conflicts([
          'suite',
          'runs',
          'size',
          'quick',
          'grow',
          'programs',
          'everyday',
          'tenure',
          'keep',
        ]),
    )
    .addOption(
      new Option(
        '--write-docs',
        'rewrite the figures in docs/performance.md (default suite: all)',
      ).conflicts(['size', 'grow', 'programs', 'everyday']),
    )
    .exitOverride()
    .parse(argv, { from: 'user' });
  const options = { names: command.args, ...command.opts<Omit<Options, 'names'>>() };
  if (options.from !== undefined && options.names.length > 0) {
    command.error("error: option '--from <file>' cannot be used with names");
  }
  return options;
}

function parseSuites(list: string): readonly Suite[] {
  return list.split(',').flatMap((name): readonly Suite[] => {
    if (name === 'all') return timedSuites;
    const suite = suiteNames.find((known) => known === name);
    if (suite === undefined) throw new InvalidArgumentError(`Use ${suiteNames.join(', ')} or all.`);
    return [suite];
  });
}

function parseRuns(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Use a whole number from 1 up.');
  return Number(text);
}

/** npm runs a script from the root, and keeps the user's folder in `INIT_CWD`. */
function parsePath(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}
