import type { DeclarationKind, OutlineItem, TokenClass } from '@tenure/logos';
import { CompletionItemKind, SymbolKind } from 'vscode-languageserver';

export const symbolKinds: Readonly<Record<OutlineItem['kind'], SymbolKind>> = {
  variable: SymbolKind.Variable,
  parameter: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  function: SymbolKind.Function,
  struct: SymbolKind.Struct,
  enum: SymbolKind.Enum,
  typeParameter: SymbolKind.TypeParameter,
  field: SymbolKind.Field,
  variant: SymbolKind.EnumMember,
  main: SymbolKind.Function,
  test: SymbolKind.Method,
};

export const completionKinds: Readonly<Record<DeclarationKind, CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Variable,
  constant: CompletionItemKind.Constant,
  function: CompletionItemKind.Function,
  struct: CompletionItemKind.Struct,
  enum: CompletionItemKind.Enum,
  typeParameter: CompletionItemKind.TypeParameter,
  field: CompletionItemKind.Field,
  variant: CompletionItemKind.EnumMember,
};

export const tokenTypes: Readonly<Record<TokenClass, string>> = {
  variable: 'variable',
  parameter: 'parameter',
  constant: 'variable',
  function: 'function',
  struct: 'struct',
  enum: 'enum',
  typeParameter: 'typeParameter',
  field: 'property',
  variant: 'enumMember',
  keyword: 'keyword',
  namespace: 'namespace',
  number: 'number',
  string: 'string',
  comment: 'comment',
  operator: 'operator',
};
