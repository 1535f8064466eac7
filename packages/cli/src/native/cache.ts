import { createHash } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { Failure, reasonOf, Status } from '../failure.js';

const defaultLimit = 256 * 2 ** 20;
/** Another run may be about to start an entry that it found this recently. */
const inUseFor = 60_000;
/** A draft this old belongs to a run that was killed. */
const abandonedAfter = 6 * 3_600_000;
/** Crates that no build has needed for this long are removed. */
const cratesKeptFor = 30 * 24 * 3_600_000;

// The folder may be one that the user also keeps other things in, so only these are ever removed.
const entryName = /^[0-9a-f]{64}\.exe$/;
const draftName = /^draft-[0-9A-Za-z]{6}$/;
const cratesName = /^crates-[0-9a-f]{64}$/;

/**
 * Binaries, each named by a hash of all that went into it. An entry appears by one rename, whole,
 * so there are no locks: two runs at once build the same bytes, and a killed one leaves a draft.
 */
export class BinaryCache {
  constructor(
    readonly folder: string,
    private readonly limit = defaultLimit,
  ) {}

  /** Lends the user's cache, or a temporary one if that cannot be written. */
  static async using<T>(work: (cache: BinaryCache) => Promise<T>): Promise<T> {
    const folder = writableUserFolder();
    if (folder !== undefined) return work(new BinaryCache(folder));
    const temporary = scratchFolder(join(tmpdir(), 'tenure-'));
    try {
      return await work(new BinaryCache(temporary));
    } finally {
      rmSync(temporary, { recursive: true, force: true });
    }
  }

  /** The path of the binary for `inputs`. If there is none, `build` makes it in an empty folder. */
  async obtain(
    inputs: readonly string[],
    build: (folder: string) => Promise<string>,
  ): Promise<string> {
    const hash = createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
    const entry = join(this.folder, `${hash}.exe`);
    if (markUsed(entry)) return entry;

    await this.inDraft(async (draft) => publish(await build(draft), entry));
    this.evict();
    return entry;
  }

  /** Where Cargo builds the crates that have this hash. It may not exist yet. */
  crateFolder(hash: string): string {
    const folder = join(this.folder, `crates-${hash}`);
    markUsed(folder);
    return folder;
  }

  /** Lends an empty folder. */
  async inDraft<T>(work: (folder: string) => Promise<T>): Promise<T> {
    const draft = scratchFolder(join(this.folder, 'draft-'));
    try {
      return await work(draft);
    } finally {
      rmSync(draft, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  /** Removes every entry and all crates, and says whether there were any. */
  empty(): boolean {
    const names = readdirSync(this.folder).filter(
      (name) => entryName.test(name) || cratesName.test(name),
    );
    for (const path of names.map((name) => join(this.folder, name))) {
      try {
        rmSync(path, { recursive: true, force: true });
      } catch (error) {
        throw cannotWrite(path, error);
      }
    }
    return names.length > 0;
  }

  /** Removes abandoned drafts and crates, and the least recently used entries beyond the limit. */
  private evict(): void {
    const items = readdirSync(this.folder).flatMap((name) => {
      const isEntry = entryName.test(name);
      const path = join(this.folder, name);
      const keptFor = draftName.test(name)
        ? abandonedAfter
        : cratesName.test(name)
          ? cratesKeptFor
          : 0;
      const stats = (isEntry || keptFor > 0) && statSync(path, { throwIfNoEntry: false });
      return stats
        ? [{ path, isEntry, keptFor, size: stats.size, age: Date.now() - stats.mtimeMs }]
        : [];
    });
    let total = 0;
    for (const { path, isEntry, keptFor, size, age } of items.sort((a, b) => a.age - b.age)) {
      if (isEntry) total += size;
      if (isEntry ? total <= this.limit || age < inUseFor : age < keptFor) continue;
      try {
        rmSync(path, { recursive: true, force: true });
      } catch {
        // It is running, or it is not ours. A later build tries again.
      }
    }
  }
}

/** False if there is no usable entry. */
function markUsed(entry: string): boolean {
  try {
    accessSync(entry, constants.X_OK);
    utimesSync(entry, new Date(), new Date());
    return statSync(entry).size > 0;
  } catch {
    return false;
  }
}

function publish(binary: string, entry: string): void {
  try {
    // Without this, a power cut could leave the name on the disk and not the bytes.
    const descriptor = openSync(binary, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(binary, entry);
  } catch (error) {
    // Windows refuses to replace an entry that another run has just built and started.
    if (!markUsed(entry)) throw cannotWrite(entry, error);
  }
}

function scratchFolder(prefix: string): string {
  try {
    return mkdtempSync(prefix);
  } catch (error) {
    throw cannotWrite(prefix, error);
  }
}

function cannotWrite(path: string, error: unknown): Failure {
  return Failure.of(Status.error, 'cannot-write', `Cannot write ${path}: ${reasonOf(error)}.`, {
    hint: 'Set TENURE_CACHE_DIR to a folder that you can write to.',
  });
}

function writableUserFolder(): string | undefined {
  try {
    const folder = userFolder(process.env);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    return undefined;
  }
}

function userFolder({ TENURE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA }: NodeJS.ProcessEnv): string {
  if (TENURE_CACHE_DIR) return resolve(TENURE_CACHE_DIR);
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'tenure');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'tenure');
  return resolve(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'tenure');
}
