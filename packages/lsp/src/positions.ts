import type { SourceFile } from '@tenure/ast';
import type { Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';

// Spans count UTF-16 code units, as the protocol's columns do, so only lines need converting.

export interface Extent {
  readonly start: number;
  readonly end: number;
}

const documents = new WeakMap<SourceFile, TextDocument>();

function linesOf(file: SourceFile): TextDocument {
  let document = documents.get(file);
  if (!document) documents.set(file, (document = TextDocument.create('', '', 0, file.text)));
  return document;
}

export function offsetIn(file: SourceFile, position: Position): number {
  return linesOf(file).offsetAt(position);
}

export function positionIn(file: SourceFile, offset: number): Position {
  return linesOf(file).positionAt(offset);
}

export function rangeIn(file: SourceFile, { start, end }: Extent): Range {
  return { start: positionIn(file, start), end: positionIn(file, end) };
}

export function extentIn(file: SourceFile, { start, end }: Range): Extent {
  return { start: offsetIn(file, start), end: offsetIn(file, end) };
}

/** Whether they share an offset, their ends included. */
export function touches(a: Extent, b: Extent): boolean {
  return a.start <= b.end && b.start <= a.end;
}
