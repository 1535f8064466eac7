import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import type { Benchmark } from './catalog.js';
import type { Launcher } from './launcher.js';

const projectName = 'benchmark';
const manifest = `[package]\nname = "${projectName}"\nversion = "0.1.0"\nentry = "src/main.lg"\n`;

/** The first build also compiles largo's runtime crates. */
const buildLimitSeconds = 1800;

/** The reference compiler. All programs go through one project, which keeps those crates. */
export class Largo {
  private constructor(
    readonly executable: string,
    private readonly launcher: Launcher,
    private readonly scratch: string,
  ) {}

  static find(searchPath: string, launcher: Launcher, scratch: string): Largo | undefined {
    const executable = searchPath
      .split(delimiter)
      .filter((folder) => folder !== '')
      .map((folder) => resolve(folder, 'largo'))
      .find((path) => existsSync(path));
    return executable === undefined ? undefined : new Largo(executable, launcher, scratch);
  }

  /** Gives the path of the binary. */
  async build({ name, program }: Benchmark): Promise<string> {
    const project = join(this.scratch, 'largo');
    mkdirSync(join(project, 'src'), { recursive: true });
    mkdirSync(join(project, 'target'), { recursive: true });
    writeFileSync(join(project, 'Largo.toml'), manifest);
    copyFileSync(program, join(project, 'src/main.lg'));
    for (const stale of releaseBinaries(project)) rmSync(stale);
    await this.launcher.run({
      file: this.executable,
      args: ['build', '--release'],
      cwd: project,
      limitSeconds: buildLimitSeconds,
    });
    const [built] = releaseBinaries(project);
    if (built === undefined) throw new Error('largo left no release binary under target/');
    const binary = join(this.scratch, `${name}-largo`);
    copyFileSync(built, binary);
    return binary;
  }
}

/** Cargo builds the generated crate, so its own `target` folder may lie inside largo's. */
function releaseBinaries(project: string): string[] {
  const target = join(project, 'target');
  return readdirSync(target, { recursive: true, encoding: 'utf8' })
    .filter((path) => basename(path) === projectName && basename(dirname(path)) === 'release')
    .map((path) => join(target, path));
}
