import type { NodeId } from '@tenure/ast';

/** What a file operation gives, or why it could not be done. */
export type FileResult<T> = { readonly value: T } | { readonly error: string };

/**
 * The outside world. A program that needs a service that its host leaves out fails with a message.
 * What a service throws passes through `interpret`, which is how a host stops a program.
 */
export interface Host {
  /** Standard output. */
  write?(text: string): void;
  writeError?(text: string): void;
  /** The program's name, then its arguments. */
  readonly args?: readonly string[];
  environmentVariable?(name: string): string | undefined;
  /** The next line without its line break; empty at the end of the input. An error stops the program. */
  readLine?(): string | { readonly error: string };
  /** The same, but null at the end. */
  nextLine?(): string | null | { readonly error: string };
  /** All that is left of standard input. */
  readAll?(): string | { readonly error: string };
  readFile?(path: string): FileResult<string>;
  readBytes?(path: string): FileResult<Uint8Array>;
  writeFile?(path: string, text: string): FileResult<null>;
  /** Leaves the old file as it was if it fails. */
  replaceFile?(path: string, text: string): FileResult<null>;
  fileExists?(path: string): boolean;
  /** Milliseconds since 1970. */
  now?(): number;
  sleep?(milliseconds: number): void;
  /** At least 0, and below 1. */
  random?(): number;
}

/** Watches a run, so that what an analysis claims can be held against what happens. */
export interface Observer {
  /** An expression of type `int` gave `value`. Targets of writes give none. */
  int?(node: NodeId, value: bigint): void;
  /** The result of an operator or of `abs` did not fit, in either overflow mode. */
  overflow?(node: NodeId): void;
  /** An `index` node, read or written, is about to check `index` against a sequence or text. */
  index?(node: NodeId, index: bigint, length: number): void;
}
