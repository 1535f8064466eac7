const { Argument, Command, Option } = require('./package/index.js');

function make() {
  const program = new Command('tool').version('1.0.0').description('A tool').exitOverride();
  program.configureOutput({ writeOut() {}, writeErr() {} }).showHelpAfterError();
  program.option('-v, --verbose', 'say more', (_, count) => count + 1, 0);
  program.addOption(new Option('--size <size>').choices(['s', 'l']).default('s').env('SIZE'));
  program.addOption(new Option('--fast').conflicts('size').implies({ verbose: 1 }));
  program.hook('preAction', (command) => command.opts());
  program
    .command('copy <from> [to...]')
    .alias('cp')
    .requiredOption('-m, --mode <mode>', 'the mode', parseInt)
    .option('--no-color')
    .action((from, to, options, command) => command.optsWithGlobals());
  program
    .command('wait')
    .addArgument(new Argument('[time]').argParser(Number).default(1))
    .addHelpText('after', () => 'More.')
    .action(async () => {});
  return program;
}

const lines = ['-vv copy a b -m 7', 'cp a', 'wait 3', '--help', 'help wait', 'cpy', '--size x'];
for (const line of [...lines, '--fast --size l wait', 'wait --tim', '--version']) {
  make()
    .parseAsync(line.split(' '), { from: 'user' })
    .catch(() => {});
}
