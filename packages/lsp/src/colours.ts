import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import { tokenTypes } from './kinds.js';
import { positionIn } from './positions.js';
import type { Sources } from './sources.js';
import { surveyOf } from './surveys.js';

export const legend = {
  tokenTypes: [...new Set(Object.values(tokenTypes))],
  tokenModifiers: ['declaration', 'defaultLibrary', 'readonly'],
};

export function semanticTokens(sources: Sources): SemanticTokens {
  const { entry } = sources;
  const builder = new SemanticTokensBuilder();
  for (const { start, end, kind, isDeclaration, isBuiltIn } of surveyOf(sources).tokenClasses()) {
    const type = legend.tokenTypes.indexOf(tokenTypes[kind]);
    const modifiers = (isDeclaration ? 1 : 0) | (isBuiltIn ? 2 : 0) | (kind === 'constant' ? 4 : 0);
    // Few editors take a token of several lines.
    for (const { 0: piece, index } of entry.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = positionIn(entry, start + index);
      builder.push(line, character, piece.length, type, modifiers);
    }
  }
  return { data: builder.build().data };
}
