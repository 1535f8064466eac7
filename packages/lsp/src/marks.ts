import type { SourceFile } from '@tenure/ast';
import type { Mark } from '@tenure/compiler';
import { findingsOf } from './diagnostics.js';
import type { Listing } from './disk.js';
import type { Explainer } from './explainer.js';
import type { Sources } from './sources.js';
import type { Workspace } from './workspace.js';

/** Looking through all folders for a file's importers is not done more often. */
const searchPauseMs = 10_000;

/** Finds the moves, borrows, copies and passing modes of each open file. */
export class Marks {
  /** By path, those of the last version that compiled. */
  private readonly latest = new Map<string, { file: SourceFile; marks: readonly Mark[] }>();
  private readonly searches = new Map<string, { time: number; importers: Listing }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly explainer: Explainer,
    private readonly onFault: (description: string) => void,
  ) {}

  /**
   * The program that speaks for a file. How a function takes its arguments depends on its callers,
   * so a file without `Main` is shown as part of a program that imports it, if there is one.
   */
  programOf(file: SourceFile): Sources {
    const { workspace } = this;
    const own = workspace.sourcesOf(file);
    const { isSound, hasMain } = findingsOf(own);
    if (hasMain || !isSound) return own;
    const among = (listing: Listing): Sources | undefined =>
      workspace.importersOf(file.path, listing).find((sources) => findingsOf(sources).hasMain);
    return among(workspace.nearby(file.path)) ?? among(this.importersOnDisk(file.path)) ?? own;
  }

  /** While the file has errors, the lines that have not changed keep the marks that they had. */
  async of(file: SourceFile): Promise<readonly Mark[]> {
    const { path } = file;
    const sources = this.programOf(file);
    if (!findingsOf(sources).isSound) {
      const before = this.latest.get(path);
      return before ? carried(before.marks, before.file.text, file.text) : [];
    }
    const reply = await this.explainer.explain(sources);
    if (reply && 'error' in reply) this.onFault(`No hints for ${path}: ${reply.error}`);
    if (!reply || 'error' in reply) return [];
    const index = reply.paths.indexOf(path);
    const marks = reply.marks.filter((mark) => mark.span.file === index && isWritten(mark, file));
    this.latest.set(path, { file, marks });
    return marks;
  }

  forget(path: string): void {
    this.latest.delete(path);
    this.searches.delete(path);
  }

  private importersOnDisk(path: string): Listing {
    const known = this.searches.get(path);
    if (known && Date.now() - known.time < searchPauseMs) return known.importers;
    const found = this.workspace.importersOf(path, this.workspace.everywhere(path));
    const importers = { paths: found.map(({ entry }) => entry.path), isWhole: false };
    this.searches.set(path, { time: Date.now(), importers });
    return importers;
  }
}

/** The compiler adds parameters of its own, such as one for each constant that a function uses. */
function isWritten({ kind, span: { start, end } }: Mark, { text }: SourceFile): boolean {
  if (kind !== 'parameter') return true;
  const before = text.slice(Math.max(0, start - 200), start);
  return /[(,]\s*(mut(able)?\s+)?$/i.test(before) && /^\s*:/.test(text.slice(end, end + 200));
}

function carried(marks: readonly Mark[], before: string, after: string): Mark[] {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const shift = after.length - before.length;
  return marks.flatMap((mark) => {
    const { file, start, end } = mark.span;
    if (end < head) return mark;
    if (start <= before.length - tail) return [];
    return { ...mark, span: { file, start: start + shift, end: end + shift } };
  });
}
