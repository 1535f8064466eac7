import type { Location } from '../location.js';
import type { Picture } from './picture.js';

export type Value = string | number | boolean | null | Location | readonly string[];
export type Row = Readonly<Record<string, Value>>;

/** One function, module or class: single facts, and tables whose rows have the same keys. */
export interface Entry {
  readonly name: string;
  readonly location: Location | null;
  readonly [fact: string]: Value | readonly Row[];
}

/** What every analysis produces and every format prints. */
export interface Report {
  /** What the entries are, and their key in JSON. */
  readonly of: 'functions' | 'modules' | 'classes';
  readonly entries: readonly Entry[];
  /** An entry as the text format should have it, if not as JSON does. */
  readonly inWords?: (entry: Entry) => Entry;
  /** Without one, each entry is drawn as a box of its text. */
  readonly picture?: () => Picture;
}
