import { join } from 'node:path';
import { Argument, Option } from 'commander';
import { clean } from '../commands/clean.js';
import { initProject, newProject } from '../commands/new.js';
import { Status } from '../failure.js';
import { loadBundle } from '../load-bundle.js';
import { print } from '../terminal/descriptors.js';
import { completionScripts } from './completions.js';
import type { Grammar } from './grammar.js';

/** Each is a bundle of its own, so that no other command pays for it. */
interface Bundled {
  fmt: typeof import('../commands/fmt.js');
  lsp: typeof import('../commands/lsp.js');
}

function load<Name extends keyof Bundled>(name: Name): Bundled[Name] {
  return loadBundle(join(import.meta.dirname, `${name}.cjs`)) as Bundled[Name];
}

/** The commands for projects, editors and shells. */
export function addToolCommands({ root, command, invoke }: Grammar): void {
  const nameOption = (): Option =>
    new Option('--name <name>', "the project's name (default: the folder's)");

  command('new', 'create a project in a new folder', ['new greeter'], [nameOption()])
    .argument('<folder>', 'the folder to create')
    .action(function (folder: string) {
      invoke(this, (_, options) => newProject(folder, options));
    });

  command(
    'init',
    'create a project in the current folder',
    ['init --name greeter'],
    [nameOption()],
  ).action(function () {
    invoke(this, (_, options) => initProject(options));
  });

  command(
    'clean',
    "remove a project's binaries from its target folder",
    ['clean'],
    [new Option('--all', 'also empty the cache of binaries, which all projects share')],
  ).action(function () {
    invoke(this, (reporter, options) => clean(options, reporter));
  });

  command(
    'fmt',
    'format LOGOS files in place',
    ['fmt', 'fmt --check src'],
    [new Option('--check', 'change nothing, and fail if a file would change')],
  )
    .argument(
      '[paths...]',
      'files, or folders to search; - is stdin (default: the project, or this folder)',
    )
    .action(function (paths: string[]) {
      invoke(this, (reporter, options) => load('fmt').formatFiles(paths, options, reporter));
    });

  command(
    'lsp',
    'serve an editor, by the Language Server Protocol',
    ['lsp --stdio'],
    [
      new Option('--stdio', 'talk over stdin and stdout, which is the only way'),
      new Option('--clientProcessId <id>', 'some editors pass this').hideHelp(),
    ],
  ).action(function () {
    invoke(this, () => load('lsp').serveLanguage());
  });

  command('completions', 'print a script that completes this command in a shell', [
    'completions bash > ~/.local/share/bash-completion/completions/tenure',
    'completions zsh > ~/.zfunc/_tenure',
    'completions fish > ~/.config/fish/completions/tenure.fish',
  ])
    .addArgument(new Argument('<shell>', 'the shell').choices(Object.keys(completionScripts)))
    .action(function (shell: keyof typeof completionScripts) {
      invoke(this, () => {
        print(completionScripts[shell](root));
        return Status.success;
      });
    });
}
