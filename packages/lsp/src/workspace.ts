import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { SourceFile } from '@tenure/ast';
import { type FileLink, linksOf } from '@tenure/logos';
import { URI } from 'vscode-uri';
import { Disk, identityOf, type Listing, sourcesUnder } from './disk.js';
import { manifestName, type Project, projectOf } from './manifest.js';
import { areSame, type Link, type Loaded, type Sources } from './sources.js';

/** A buffer that is not a file has its URI for a path. */
export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : uri;
}

/** The files as the editor sees them: its buffers, and behind those the disk. */
export class Workspace {
  readonly folders = new Set<string>();
  private readonly buffers = new Map<string, SourceFile>();
  private readonly uris = new Map<string, string>();
  /** The one path that stands for each file, by the file's identity. */
  private readonly paths = new Map<string, string>();
  private readonly disk = new Disk();
  private readonly links = new WeakMap<SourceFile, readonly FileLink[]>();
  private readonly latest = new WeakMap<SourceFile, Sources>();

  setBuffer(uri: string, text: string): void {
    const path = pathOf(uri);
    if (this.buffers.get(path)?.text !== text) this.buffers.set(path, { path, text });
    this.uris.set(path, uri);
    this.paths.set(identityOf(path), path);
  }

  closeBuffer(uri: string): void {
    this.buffers.delete(pathOf(uri));
  }

  buffer(uri: string): SourceFile | undefined {
    return this.buffers.get(pathOf(uri));
  }

  /** As the editor spells it, if it ever has. */
  uriOf(path: string): string {
    return this.uris.get(path) ?? URI.file(path).toString();
  }

  read(path: string): Loaded {
    const identity = identityOf(path);
    const known = this.paths.get(identity);
    const own = known !== undefined && identityOf(known) === identity ? known : path;
    this.paths.set(identity, own);
    return this.buffers.get(own) ?? this.disk.read(own);
  }

  /** The same object for as long as nothing in it changes, so results can be kept beside it. */
  sourcesOf(entry: SourceFile): Sources {
    const links: Link[] = [];
    const files = new Map([[entry.path, entry]]);
    for (const importer of files.values()) {
      for (const { target, span } of this.linksIn(importer)) {
        const loaded = this.follow(importer, target);
        if ('path' in loaded && !files.has(loaded.path)) files.set(loaded.path, loaded);
        links.push({ importer, target, span, loaded });
      }
    }
    const project = this.projectAround(entry.path);
    const sources = { entry, links, overflow: project?.overflow, manifestError: project?.error };
    const before = this.latest.get(entry);
    if (before && areSame(before, sources)) return before;
    this.latest.set(entry, sources);
    return sources;
  }

  /** The buffers, and the entry of the project around `path`: the likeliest to import it. */
  nearby(path: string): Listing {
    const entries = this.projectAround(path)?.entries ?? [];
    return { paths: [...entries, ...this.buffers.keys()], isWhole: false };
  }

  /** Those, and every source in the editor's folders, and in the project or the folder of `path`. */
  everywhere(path: string): Listing {
    const own = isAbsolute(path) ? [this.projectAround(path)?.root ?? dirname(path)] : [];
    const { paths, isWhole } = sourcesUnder([...own, ...this.folders]);
    return { paths: [...this.nearby(path).paths, ...paths], isWhole };
  }

  filesIn({ paths }: Listing): SourceFile[] {
    return [...new Set(paths.map((path) => this.read(path)))].filter((file) => 'text' in file);
  }

  /** The programs among some files that import `path`, at any depth. */
  importersOf(path: string, listing: Listing): Sources[] {
    return this.filesIn(listing)
      .filter((file) => file.path !== path && this.linksIn(file).length > 0)
      .map((file) => this.sourcesOf(file))
      .filter(({ links }) => links.some(({ loaded }) => 'path' in loaded && loaded.path === path));
  }

  private linksIn(file: SourceFile): readonly FileLink[] {
    let links = this.links.get(file);
    if (!links) this.links.set(file, (links = linksOf(file.text)));
    return links;
  }

  private follow(importer: SourceFile, target: string): Loaded {
    const path = target.replace(/^\/\/(?=[/.])/, '');
    if (/^[/\\]{2}/.test(path)) return { error: 'only files on this machine can be imported' };
    if (!isAbsolute(importer.path) && !isAbsolute(path))
      return { error: 'this buffer is not saved in a folder' };
    return this.read(resolve(dirname(importer.path), path));
  }

  private projectAround(path: string): Project | undefined {
    if (!isAbsolute(path)) return undefined;
    for (let root = dirname(path); ; root = dirname(root)) {
      const manifest = this.disk.read(join(root, manifestName));
      if ('text' in manifest) return projectOf(root, manifest.text);
      if (root === dirname(root)) return undefined;
    }
  }
}
