import type { Work } from './protocol.js';

export interface Draft extends Work {
  readonly key: string;
  readonly savedAt: number;
}

const prefix = 'tenure-draft:';

/** What the user has written. Each draft has a key of its own, so that tabs never undo one another. */
export class Drafts {
  /** Those that the storage refused. They last as long as the page. */
  private readonly unstored = new Map<string, Draft>();

  /** Asking for the storage throws if the browser forbids it. */
  constructor(private readonly storage: () => Storage) {}

  get areStored(): boolean {
    return this.unstored.size === 0;
  }

  /** The newest first. */
  all(): Draft[] {
    const keys = new Set([...this.unstored.keys(), ...(this.tryStorage(Object.keys) ?? [])]);
    return [...keys]
      .flatMap((key) => (key.startsWith(prefix) ? (this.find(key) ?? []) : []))
      .sort((a, b) => b.savedAt - a.savedAt);
  }

  find(key: string): Draft | undefined {
    return this.unstored.get(key) ?? this.tryStorage((storage) => parse(key, storage.getItem(key)));
  }

  /** Replaces `earlier`, unless there is none or another tab has changed it since. */
  save({ source, input }: Work, earlier?: Draft): Draft {
    const stored = earlier && this.find(earlier.key);
    const isOurs = stored && stored.source === earlier.source && stored.input === earlier.input;
    const key = isOurs ? stored.key : prefix + Math.random().toString(36).slice(2);
    const draft = { key, source, input, savedAt: Date.now() };
    this.unstored.set(key, draft);
    this.tryStorage((storage) => {
      storage.setItem(key, JSON.stringify({ source, input, savedAt: draft.savedAt }));
      this.unstored.delete(key);
    });
    return draft;
  }

  remove({ key }: Draft): void {
    this.unstored.delete(key);
    this.tryStorage((storage) => storage.removeItem(key));
  }

  private tryStorage<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(this.storage());
    } catch {
      return undefined;
    }
  }
}

function parse(key: string, json: string | null): Draft | undefined {
  const { source, input, savedAt } = JSON.parse(json ?? '{}') as Record<string, unknown>;
  const isWhole =
    typeof source === 'string' && typeof input === 'string' && typeof savedAt === 'number';
  return isWhole ? { key, source, input, savedAt } : undefined;
}

/** A program's first line that tells it from others. */
export function titleOf(source: string): string {
  const lines = source
    .slice(0, 2000)
    .split('\n')
    .map((line) => line.replace(/^[#\s]+/, '').trim());
  const characters = [...(lines.find((line) => !/^(main:?)?$/i.test(line)) ?? 'Empty')];
  return characters.length > 32 ? `${characters.slice(0, 31).join('')}…` : characters.join('');
}
