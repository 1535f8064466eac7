import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Crate } from '@tenure/logos';
import { errorCode, Failure, Interruption, reasonOf, Status } from '../failure.js';
import { cannotWrite } from '../files/output.js';
import type { Translation } from '../tasks/compile.js';
import type { Reporter } from '../terminal/reporter.js';
import type { BinaryCache } from './cache.js';
import { runChild } from './child.js';

interface Metadata {
  readonly resolve: {
    readonly root: string;
    readonly nodes: readonly {
      readonly id: string;
      readonly deps: readonly { name: string; pkg: string }[];
    }[];
  };
}

interface Message {
  readonly reason: string;
  readonly package_id?: string;
  readonly target?: { readonly kind: readonly string[] };
  readonly profile?: { readonly opt_level: string };
  readonly filenames?: readonly string[];
  readonly linked_paths?: readonly string[];
}

/** A package that has nothing but these dependencies. Where files name one crate twice, both hold. */
export function manifestOf(crates: readonly Crate[]): string {
  const names = [...new Set(crates.map(({ name }) => name))].sort();
  const dependencies = names.map((name) => {
    const own = crates.filter((crate) => crate.name === name);
    const version = [...new Set(own.map((crate) => crate.version))].join(', ');
    const features = [...new Set(own.flatMap((crate) => crate.features))];
    return `${name} = { version = ${JSON.stringify(version)}, features = ${JSON.stringify(features)} }\n`;
  });
  const head = '[package]\nname = "tenure-crates"\nversion = "0.0.0"\nedition = "2021"\n';
  return `${head}\n[lib]\npath = "lib.rs"\n\n[workspace]\n\n[dependencies]\n${dependencies.join('')}`;
}

/**
 * Has Cargo build a program's crates, and gives the arguments by which rustc finds them. Programs
 * that require the same crates share a folder of the cache, and so its lock file and its builds.
 */
export async function buildCrates(
  translation: Translation,
  place: {
    readonly cache: BinaryCache;
    readonly home: string | undefined;
    readonly rustc: string;
    readonly triple: string | undefined;
  },
  reporter: Reporter,
): Promise<string[]> {
  const manifest = manifestOf(translation.crates);
  const folder = place.cache.crateFolder(createHash('sha256').update(manifest).digest('hex'));
  const cargo = async (...args: string[]): Promise<string> => {
    const command = process.env.CARGO || 'cargo';
    const all = [...args, '--manifest-path', join(folder, 'Cargo.toml')];
    reporter.trace([command, ...all].join(' '));
    const env = { ...process.env, RUSTC: place.rustc, CARGO_TARGET_DIR: join(folder, 'target') };
    const exit = await runChild(command, all, { cwd: place.home ?? folder, env }).catch(
      (error: unknown) => {
        if (error instanceof Interruption) throw error;
        const problem =
          errorCode(error) === 'ENOENT' ? 'was not found' : `cannot be started: ${reasonOf(error)}`;
        throw Failure.of(
          Status.error,
          'no-cargo',
          `${command} ${problem}, and \`## Requires\` needs it.`,
          {
            hint: 'Install Rust from https://rustup.rs.',
          },
        );
      },
    );
    if (exit.status === 0) return exit.stdout;
    throw refusal(translation, exit.stderr);
  };
  prepare(folder, { 'lib.rs': '', 'Cargo.toml': manifest });
  reporter.progress(`Building ${translation.crates.map(({ name }) => name).join(', ')}`);
  const { resolve } = JSON.parse(await cargo('metadata', '--format-version=1')) as Metadata;
  const target = place.triple === undefined ? [] : [`--target=${place.triple}`];
  const output = await cargo(
    'build',
    '--release',
    ...target,
    '--message-format=json-render-diagnostics',
  );
  const messages = output
    .split('\n')
    .flatMap((line) => (line.startsWith('{') ? (JSON.parse(line) as Message) : []));
  const direct = resolve.nodes.find(({ id }) => id === resolve.root)?.deps ?? [];
  return [
    // Macros are built for this machine, whatever the target.
    ...Array.from(
      new Set([place.triple ?? '', '']),
      (triple) => `-Ldependency=${join(folder, 'target', triple, 'release', 'deps')}`,
    ),
    ...messages.flatMap(({ linked_paths: paths = [] }) => paths.map((path) => `-L${path}`)),
    ...direct.flatMap(({ name, pkg }) =>
      libraryOf(pkg, messages).map((file) => `--extern=${name}=${file}`),
    ),
  ];
}

/** A crate that a build script also needs is built twice, and for the script without optimising. */
function libraryOf(id: string, messages: readonly Message[]): string[] {
  const built = messages.filter(
    ({ package_id: own, target }) => own === id && target && !target.kind.includes('custom-build'),
  );
  const { filenames = [] } =
    built.find(({ profile }) => profile?.opt_level !== '0') ?? built[0] ?? {};
  const archives = filenames.filter((file) => file.endsWith('.rlib'));
  return (archives.length > 0 ? archives : filenames).slice(0, 1);
}

/** Another run may be doing the same. */
function prepare(folder: string, files: Readonly<Record<string, string>>): void {
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) {
      const [path, draft] = [join(folder, name), join(folder, `${name}.${process.pid}`)];
      if (existsSync(path)) continue;
      writeFileSync(draft, text);
      renameSync(draft, path);
    }
  } catch (error) {
    throw cannotWrite(folder, error);
  }
}

function refusal({ crates, files }: Translation, detail: string): Failure {
  const complaint = detail.slice(Math.max(0, detail.search(/^error/m)));
  const culprit = crates.find(({ name }) => complaint.includes(`\`${name}`)) ?? crates[0];
  const labels = culprit ? [{ span: culprit.span, text: 'required here' }] : [];
  const message = 'Cargo could not fetch or build the required crates.';
  return new Failure(Status.error, {
    messages: [{ severity: 'error', code: 'bad-crate', message, labels, detail: complaint }],
    files,
  });
}
