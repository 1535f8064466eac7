import type { Command } from 'commander';
import { wasiTriple } from '../native/triple.js';

/** What may be typed at some place: one of these words, or a path. No words means anything. */
type Values = readonly string[] | 'path';

interface Flag {
  readonly names: readonly string[];
  readonly summary: string;
  /** Undefined if it takes none. */
  readonly value: Values | undefined;
}

interface Outline {
  readonly name: string;
  readonly summary: string;
  /** With those that every command has. */
  readonly flags: readonly Flag[];
  /** The choices for its first argument, if that has any. */
  readonly first: readonly string[];
  /** Whether the other arguments may be paths. */
  readonly takesPaths: boolean;
}

const valuesByPlaceholder: Readonly<Record<string, Values>> = {
  '<path>': 'path',
  '<triple>': ['wasm', wasiTriple],
};

function outlineOf(command: Command): Outline {
  const help = command.createHelp();
  const options = [...help.visibleOptions(command), ...(command.parent?.options ?? [])];
  const subcommands = help.visibleCommands(command).map((each) => each.name());
  return {
    name: command.name(),
    summary: command.description(),
    flags: options.map(({ short, long, description, required, argChoices, flags }) => ({
      names: [short, long].filter((name) => name !== undefined),
      summary: description,
      value: required
        ? (argChoices ?? valuesByPlaceholder[flags.replace(/.* /, '')] ?? [])
        : undefined,
    })),
    first: command.registeredArguments[0]?.argChoices ?? subcommands,
    takesPaths: command.registeredArguments.some(({ argChoices }) => !argChoices),
  };
}

function bash(root: Command): string {
  const outlines = [{ ...outlineOf(root), name: '' }, ...root.commands.map(outlineOf)];
  const offer = (values: Values): string =>
    values === 'path' ? 'paths=1' : `words='${values.join(' ')}'`;
  const valued = outlines.flatMap(({ name, flags }) =>
    flags.flatMap(({ names, value }) =>
      value ? { pattern: names.map((flag) => `${name}:${flag}`).join('|'), value } : [],
    ),
  );
  const commands = outlines.map(
    ({ name, flags, first, takesPaths }) =>
      `        '${name}') flags='${flags.flatMap(({ names }) => names).join(' ')}' first='${first.join(' ')}' paths=${takesPaths ? 1 : ''} ;;`,
  );
  return `_tenure() {
  local word=\${COMP_WORDS[COMP_CWORD]} command= flag= count=0 words= paths= flags= first= each
  # Bash makes three words of --flag=value.
  [[ $word == = ]] && word=
  for each in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ $flag ]]; then [[ $each == = ]] || flag=; continue; fi
    case $command:$each in
      *:--) command=--; break ;;
      ${valued.map(({ pattern }) => pattern).join('|')}) flag=$each ;;
      *:-*) ;;
      :*) command=$each ;;
      *) count=$((count + 1)) ;;
    esac
  done
  case $command:$flag in
    --:) paths=1 ;;
${valued.map(({ pattern, value }) => `    ${pattern}) ${offer(value)} ;;`).join('\n')}
    *)
      case $command in
${commands.join('\n')}
      esac
      if [[ $word == -* ]]; then words=$flags paths=
      elif [[ $first && $count == 0 ]]; then words=$first paths=
      fi ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
  if [[ $paths ]]; then
    compopt -o filenames 2>/dev/null
    while IFS= read -r each; do COMPREPLY+=("$each"); done < <(compgen -f -- "$word")
  fi
}
complete -F _tenure tenure
`;
}

function zsh(root: Command): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const action = (values: Values): string =>
    values === 'path' ? '_files' : values.length > 0 ? `(${values.join(' ')})` : ' ';
  const flagSpecs = ({ flags }: Outline): string[] =>
    flags.flatMap(({ names, summary, value }) =>
      names.map((name) => {
        const described = `[${summary.replace(/[[\]:\\]/g, '\\$&')}]`;
        if (!value) return name + described;
        return `${name}${name.startsWith('--') ? '=' : '+'}${described}:value:${action(value)}`;
      }),
    );
  const continued = (specs: readonly string[], indent: string): string =>
    specs.map((spec) => ` \\\n${indent}${quoted(spec)}`).join('');
  const outlines = root.commands.map(outlineOf);
  const cases = outlines.map((outline) => {
    const specs = [
      ...flagSpecs(outline),
      ...(outline.first.length > 0 ? [`1:choice:${action(outline.first)}`] : []),
      ...(outline.takesPaths ? ['*:file:_files'] : []),
    ];
    return `    args:${outline.name}) _arguments -s -S${continued(specs, '      ')} ;;`;
  });
  return `#compdef tenure

_tenure() {
  local curcontext=$curcontext state state_descr line
  local -A opt_args
  local -a subcommands=(${continued(
    outlines.map(({ name, summary }) => `${name}:${summary}`),
    '    ',
  )})
  _arguments -C${continued([...flagSpecs(outlineOf(root)), '1: :->command', '*:: :->args'], '    ')} && return
  case $state:$line[1] in
    command:*) _describe command subcommands ;;
${cases.join('\n')}
  esac
}

# It is either loaded from the fpath, or sourced.
if [[ $funcstack[1] == _tenure ]]; then _tenure "$@"; else compdef _tenure tenure; fi
`;
}

function fish(root: Command): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const rule = (condition: string, rest: string): string =>
    `complete -c tenure -n ${quoted(condition)} ${rest}\n`;
  const flagRules = (condition: string, { flags }: Outline): string[] =>
    flags.map(({ names, summary, value }) => {
      const spelled = names.map((name) =>
        name.startsWith('--') ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`,
      );
      const takes =
        value === 'path' ? ['-r -F'] : value ? [`-x -a ${quoted(value.join(' '))}`] : [];
      return rule(condition, [...spelled, ...takes, `-d ${quoted(summary)}`].join(' '));
    });
  const outlines = root.commands.map(outlineOf);
  const atStart = `not __fish_seen_subcommand_from ${outlines.map(({ name }) => name).join(' ')}`;
  const rules = outlines.flatMap((outline) => {
    const { name, summary, first, takesPaths } = outline;
    const inside = `__fish_seen_subcommand_from ${name}`;
    const chosen = `__fish_seen_subcommand_from ${first.join(' ')}`;
    return [
      rule(atStart, `-a ${name} -d ${quoted(summary)}`),
      ...flagRules(inside, outline),
      ...(first.length > 0
        ? [rule(`${inside}; and not ${chosen}`, `-a ${quoted(first.join(' '))}`)]
        : []),
      ...(takesPaths ? [rule(first.length > 0 ? `${inside}; and ${chosen}` : inside, '-F')] : []),
    ];
  });
  return ['complete -c tenure -f\n', ...flagRules(atStart, outlineOf(root)), ...rules].join('');
}

/** Each script is made from the commands themselves, so it cannot fall behind them. */
export const completionScripts = { bash, zsh, fish };
