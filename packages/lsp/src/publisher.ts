import type { SourceFile } from '@tenure/ast';
import type * as lsp from 'vscode-languageserver';
import { atStart, diagnosticsOf } from './diagnostics.js';
import { copiesAsDiagnostics } from './hints.js';
import { isLarge, type Marks } from './marks.js';
import type { Sources } from './sources.js';
import type { Workspace } from './workspace.js';

/** Keys that are typed within this time of one another are checked together. */
const pauseMs = 10;
/** Not every editor tells of changes on disk, so what the open files import is looked at this often. */
const pollMs = 1000;

interface Published {
  readonly sources: Sources;
  /** The program that its hints are from. */
  readonly program: Sources;
  readonly version: number;
}

/** Keeps the diagnostics of the open files up to date, whichever file a change is in. */
export class Publisher {
  private readonly published = new Map<string, Published>();
  /** The one that was edited last comes last. */
  private readonly versions = new Map<string, number>();
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;
  private isBehind = false;
  private readonly awaitingTurn: (() => void)[] = [];
  private sent: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly connection: lsp.Connection,
    private readonly workspace: Workspace,
    private readonly marks: Marks,
    private readonly client: lsp.ClientCapabilities,
  ) {}

  edited(uri: string, version: number): void {
    this.versions.delete(uri);
    this.versions.set(uri, version);
    this.isBehind = true;
    this.schedule();
  }

  closed(uri: string): void {
    this.versions.delete(uri);
    this.published.delete(uri);
    this.send({ uri, diagnostics: [] });
    this.schedule();
  }

  schedule(delayMs = pauseMs): void {
    clearTimeout(this.timer);
    if (!this.isStopped) this.timer = setTimeout(() => this.publishNext(), delayMs);
  }

  /** Lets the diagnostics of the last edit go first. It is for what an editor asks after every edit. */
  async turn(): Promise<void> {
    if (this.isBehind && !this.isStopped)
      await new Promise<void>((go) => this.awaitingTurn.push(go));
    await this.sent;
  }

  stop(): void {
    this.isStopped = true;
    for (const go of this.awaitingTurn.splice(0)) go();
    clearTimeout(this.timer);
  }

  /** One file at a time, so that requests and further edits get their turn. */
  private publishNext(): void {
    this.isBehind = false;
    for (const go of this.awaitingTurn.splice(0)) go();
    for (const [uri, version] of [...this.versions].reverse()) {
      const file = this.workspace.buffer(uri);
      try {
        if (file && this.publish(uri, version, file)) return this.schedule(0);
      } catch (error) {
        this.connection.console.error(`Checking ${uri} failed: ${(error as Error).stack}`);
        const message = `Tenure failed on this file, which is a bug: ${String(error)}`;
        this.send({ uri, version, diagnostics: [atStart('internal-error', message)] });
        // It is tried again once it is edited.
        this.versions.delete(uri);
      }
    }
    if (this.versions.size > 0) this.schedule(pollMs);
  }

  /** False if there is no news. */
  private publish(uri: string, version: number, file: SourceFile): boolean {
    const sources = this.workspace.sourcesOf(file);
    const before = this.published.get(uri);
    const isChanged = before?.sources !== sources || before.version !== version;
    this.marks.anticipate(sources);
    if (isChanged) this.send({ uri, version, diagnostics: diagnosticsOf(sources, this.workspace) });
    const program = this.marks.programOf(file);
    if (!isChanged && before.program === program) return false;
    const current = { sources, program, version };
    this.published.set(uri, current);

    // An editor asks again by itself only about a file that it has changed.
    const { inlayHint, semanticTokens } = this.client.workspace ?? {};
    const { languages } = this.connection;
    if (before?.version === version) {
      if (inlayHint?.refreshSupport) this.quietly(() => languages.inlayHint.refresh());
      if (isChanged && semanticTokens?.refreshSupport)
        this.quietly(() => languages.semanticTokens.refresh());
    }
    this.quietly(async () => {
      const isCurrent = (): boolean =>
        !this.isStopped &&
        this.published.get(uri) === current &&
        this.workspace.buffer(uri) === file;
      const marks = await this.marks.exact(file, program, isCurrent);
      if (!isCurrent()) return;
      if (isLarge(program) && inlayHint?.refreshSupport) await languages.inlayHint.refresh();
      if (this.client.textDocument?.inlayHint) return;
      const copies = copiesAsDiagnostics(file, marks);
      if (copies.length > 0 || !isChanged)
        this.send({
          uri,
          version,
          diagnostics: [...diagnosticsOf(sources, this.workspace), ...copies],
        });
    });
    return true;
  }

  private send(params: lsp.PublishDiagnosticsParams): void {
    if (!this.isStopped) this.sent = this.quietly(() => this.connection.sendDiagnostics(params));
  }

  /** Nobody waits for these, and the editor may have gone. */
  private quietly(action: () => unknown): Promise<unknown> {
    return new Promise((resolve) => resolve(action())).catch((error: unknown) => {
      if (!this.isStopped) this.connection.console.error(String(error));
    });
  }
}
