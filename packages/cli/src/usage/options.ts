import { Argument, InvalidArgumentError, Option } from 'commander';
import { integerModes } from '../files/project.js';
import { wasiTriple } from '../native/triple.js';

export function fileArgument(what = 'a .lg or .md file'): Argument {
  return new Argument('[file]', `${what} (default: the entry of the nearest Largo.toml)`);
}

/** The first choice is the default. */
export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).default(choices[0]);
}

export function outputOption(description = 'write to a file, not to stdout'): Option {
  return new Option('-o, --output <path>', description);
}

export function diagnosticFormat(): Option {
  return choice('--format <format>', 'the form of diagnostics', ['text', 'json']);
}

export function watchOption(): Option {
  return new Option('-w, --watch', 'start again whenever a source file or the manifest changes');
}

export function targetOption(description: string): Option {
  return new Option('--target <triple>', description).argParser((triple) => {
    if (!/^\w[\w.-]*$/.test(triple) || triple.endsWith('.json'))
      throw new InvalidArgumentError('Name a target of rustc, or wasm.');
    return triple === 'wasm' ? wasiTriple : triple;
  });
}

export function compileOptions(): Option[] {
  return [
    new Option('--no-opt', "turn off Tenure's optimisations, and copy every value"),
    new Option('--disable <names>', 'turn off these optimisations, separated by commas').argParser(
      (names, earlier: string[] = []) => [...earlier, ...names.split(/[, ]/).filter(Boolean)],
    ),
    // It has no default, which would hide the manifest's setting.
    new Option('--overflow <mode>', 'what an Int that overflows does (default: check)').choices(
      integerModes,
    ),
  ];
}

export function nativeOptions(): Option[] {
  return [
    new Option('--portable', 'build for any CPU of this architecture, not just this one'),
    new Option('--count-copies', 'make the program report its copies on stderr as it ends'),
    new Option('-r, --release', 'no effect: builds are optimised by default'),
  ];
}
