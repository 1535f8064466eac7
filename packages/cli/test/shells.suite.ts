// Needs bash, zsh and fish.
import { Sandbox } from './sandbox.js';

/** Each prints, one on a line, what its shell offers at the end of the line `$1`. */
const drivers = {
  bash: `source tenure.bash
read -ra COMP_WORDS <<< "$1"
[[ $1 == *' ' ]] && COMP_WORDS+=('')
COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
_tenure
printf '%s\\n' "\${COMPREPLY[@]}"`,
  fish: `function tenure; end
source tenure.fish
complete -C $argv[1] | cut -f1`,
  // Zsh completes only in its line editor, which needs a terminal.
  zsh: `zmodload zsh/zpty
: > offers
zpty shell zsh -fi
zpty -w shell 'source setup.zsh'
zpty -r shell text '*READY*'
zpty -wn shell "$1"$'\\t'
zpty -r shell text '*FINISHED*'
zpty -d shell
sort -u offers`,
};

const setup = `fpath=($PWD/functions $fpath)
autoload -U compinit && compinit -uD
compadd() {
  if [[ " $* " != *' -'[ODA]' '* ]]; then
    local -a found
    builtin compadd -O found "$@"
    print -l -- $found >> offers
  fi
  builtin compadd "$@"
}
finish() { _main_complete; print FINISHED }
zle -C finish complete-word finish
bindkey '^I' finish
print READY`;

const box = new Sandbox({ 'setup.zsh': setup });
beforeAll(async () => {
  const files = { bash: 'tenure.bash', fish: 'tenure.fish', zsh: 'functions/_tenure' };
  for (const [shell, file] of Object.entries(files)) {
    box.write(file, (await box.tenure(`completions ${shell}`)).stdout);
    box.write(`drive.${shell}`, drivers[shell]);
  }
});

describe.each(Object.keys(drivers))('%s', (shell) => {
  test.each([
    ['tenure c', ['check', 'clean', 'completions']],
    ['tenure --color never b', ['build']],
    ['tenure run --wa', ['--watch']],
    ['tenure check --overflow ', ['check', 'grow', 'wrap']],
    ['tenure explain main.lg --format ', ['html', 'json', 'text']],
    ['tenure build --target wasm3', ['wasm32-wasip1']],
    ['tenure build -o mai', ['main.lg']],
    ['tenure emit ', ['rust', 'tree']],
    ['tenure emit rust mai', ['main.lg']],
    ['tenure run -i mai', ['main.lg']],
  ])('completes `%s`', async (line, offers) => {
    const { stdout, stderr } = await box.start([line], { command: [shell, `drive.${shell}`] })
      .ended;
    expect({ offers: stdout.split('\n').filter(Boolean).sort(), stderr }).toEqual({
      offers,
      stderr: '',
    });
  });
});
