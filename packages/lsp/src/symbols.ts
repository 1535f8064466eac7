import type { SourceFile } from '@tenure/ast';
import { holdsLogos, type OutlineItem, surveyLogos } from '@tenure/logos';
import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver';
import { symbolKinds } from './kinds.js';
import { rangeIn } from './positions.js';
import type { Sources } from './sources.js';
import { surveyOf } from './surveys.js';
import type { Workspace } from './workspace.js';

function asSymbol(item: OutlineItem, file: SourceFile): DocumentSymbol {
  return {
    name: item.name,
    detail: item.signature.split('\n')[0],
    kind: symbolKinds[item.kind],
    range: rangeIn(file, item),
    selectionRange: rangeIn(file, { start: item.nameStart, end: item.nameEnd }),
    children: item.children.map((child) => asSymbol(child, file)),
  };
}

export function documentSymbols(sources: Sources): DocumentSymbol[] {
  return surveyOf(sources)
    .outline()
    .map((item) => asSymbol(item, sources.entry));
}

export function flattened(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, selectionRange: range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

const outlines = new WeakMap<SourceFile, readonly DocumentSymbol[]>();

function definitionsIn(file: SourceFile): readonly DocumentSymbol[] {
  let symbols = outlines.get(file);
  if (symbols) return symbols;
  const items = holdsLogos(file.text) ? surveyLogos(file).outline() : [];
  symbols = items.filter(({ kind }) => kind !== 'main').map((item) => asSymbol(item, file));
  outlines.set(file, symbols);
  return symbols;
}

const mostSymbols = 1000;

/** The definitions whose names have the letters of `query`, in that order. */
export function workspaceSymbols(query: string, workspace: Workspace): SymbolInformation[] {
  const letters = Array.from(query.toLowerCase());
  const fits = ({ name }: SymbolInformation): boolean => {
    let matched = 0;
    for (const letter of name.toLowerCase()) if (letter === letters[matched]) matched++;
    return matched === letters.length;
  };
  const found: SymbolInformation[] = [];
  for (const file of workspace.filesIn(workspace.everywhere(''))) {
    for (const symbol of flattened(definitionsIn(file), workspace.uriOf(file.path)))
      if (fits(symbol)) found.push(symbol);
    if (found.length >= mostSymbols) break;
  }
  return found;
}
