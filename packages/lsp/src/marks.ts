import { setTimeout as sleep } from 'node:timers/promises';
import type { SourceFile } from '@tenure/ast';
import type { Mark } from '@tenure/compiler';
import { findingsOf } from './diagnostics.js';
import type { Listing } from './disk.js';
import type { Reply } from './explain.js';
import { Explainer } from './explainer.js';
import type { Sources } from './sources.js';
import type { Workspace } from './workspace.js';

/** Looking through all folders for a file's importers is not done more often. */
const searchPauseMs = 10_000;

/** In characters, with imports. Up to this size, the whole optimiser is quick enough. */
const largestWithoutDraft = 12_000;
/** It starts on a larger program once that has not changed for this long. */
const restMs = 1000;

export function isLarge({ entry, links }: Sources): boolean {
  const files = new Set([
    entry,
    ...links.flatMap(({ loaded }) => ('text' in loaded ? loaded : [])),
  ]);
  return [...files].reduce((size, { text }) => size + text.length, 0) > largestWithoutDraft;
}

/**
 * Finds the moves, borrows, copies and passing modes of each open file. For a large program it gives
 * a draft first, and the exact ones come from a second thread, so that they delay no later draft.
 */
export class Marks {
  /** By path, those of the last version that compiled. */
  private readonly latest = new Map<string, { file: SourceFile; marks: readonly Mark[] }>();
  private readonly searches = new Map<string, { time: number; importers: Listing }>();
  private readonly finished = new WeakMap<Sources, Reply>();
  /** The open files that had a `Main` when they last compiled. */
  private readonly programs = new Set<string>();
  private readonly prompt: Explainer;
  private readonly patient: Explainer;

  constructor(
    private readonly workspace: Workspace,
    workerModule: string | undefined,
    private readonly onFault: (description: string) => void,
  ) {
    this.prompt = new Explainer(workerModule);
    this.patient = new Explainer(workerModule, true);
    this.prompt.prepare();
  }

  /** Starts on what is likely to be asked for, so that it is worked on while the file is checked. */
  anticipate(sources: Sources): void {
    if (this.programs.has(sources.entry.path)) void this.prompt.explain(sources, isLarge(sources));
  }

  /**
   * The program that speaks for a file. How a function takes its arguments depends on its callers,
   * so a file without `Main` is shown as part of a program that imports it, if there is one.
   */
  programOf(file: SourceFile): Sources {
    const { workspace } = this;
    const own = workspace.sourcesOf(file);
    this.anticipate(own);
    const { isSound, hasMain } = findingsOf(own);
    if (hasMain) this.programs.add(file.path);
    else if (isSound) this.programs.delete(file.path);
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
    const reply =
      this.finished.get(sources) ?? (await this.prompt.explain(sources, isLarge(sources)));
    return this.marksIn(file, reply);
  }

  /** Those that `tenure explain` gives, for which `of` does not wait. None if there is an error. */
  async exact(
    file: SourceFile,
    program: Sources,
    isWanted: () => boolean,
  ): Promise<readonly Mark[]> {
    if (!findingsOf(program).isSound) return [];
    if (!isLarge(program)) return this.marksIn(file, await this.prompt.explain(program, false));
    await sleep(restMs, undefined, { ref: false });
    if (!isWanted()) return [];
    const reply = await this.patient.explain(program, false);
    this.finished.set(program, reply);
    return this.marksIn(file, reply);
  }

  forget(path: string): void {
    this.latest.delete(path);
    this.searches.delete(path);
    this.programs.delete(path);
  }

  stop(): void {
    this.prompt.stop();
    this.patient.stop();
  }

  private marksIn(file: SourceFile, reply: Reply): readonly Mark[] {
    const { path } = file;
    if (reply && 'error' in reply) this.onFault(`No hints for ${path}: ${reply.error}`);
    if (!reply || 'error' in reply) return [];
    const index = reply.paths.indexOf(path);
    const marks = reply.marks.filter((mark) => mark.span.file === index && isWritten(mark, file));
    this.latest.set(path, { file, marks });
    return marks;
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
