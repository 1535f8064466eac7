import type { Token } from '../syntax/tokens.js';
import type { DeclarationKind } from './declaration.js';
import type { FileNames } from './file-names.js';
import { keywords } from './keywords.js';
import type { Extent, Section } from './layout.js';

export type TokenClass =
  DeclarationKind | 'keyword' | 'namespace' | 'number' | 'string' | 'comment' | 'operator';

export interface ClassedToken {
  readonly start: number;
  readonly end: number;
  readonly kind: TokenClass;
  readonly isDeclaration?: boolean;
  readonly isBuiltIn?: boolean;
}

/** In order, and none overlaps another. Prose, blocks of Rust and punctuation have no class. */
export function classesOf({ layout, occurrences }: FileNames): ClassedToken[] {
  const named = new Map(occurrences.map((occurrence) => [occurrence.span.start, occurrence]));
  const classify = (token: Token, next: Token | undefined): ClassedToken[] => {
    const { start, end, key } = token;
    const whole = (kind: TokenClass): ClassedToken[] => [{ start, end, kind }];
    switch (token.kind) {
      case 'word': {
        if (next?.key === '::') return whole('namespace');
        const occurrence = named.get(start);
        if (!occurrence?.declaration)
          return !occurrence || keywords.has(key) ? whole('keyword') : [];
        const { declaration, isDeclaration } = occurrence;
        return [
          { start, end, kind: declaration.kind, isDeclaration, isBuiltIn: !declaration.span },
        ];
      }
      case 'symbol':
        return /^[-+*/%&|^~<>=!]/.test(key) ? whole('operator') : [];
      case 'int':
      case 'float':
      case 'measure':
        return whole('number');
      case 'char':
      case 'text':
        return literalParts(token).map((part) => ({ ...part, kind: 'string' }));
      default:
        return [];
    }
  };
  return [
    ...layout.lines.flatMap(({ tokens }) =>
      tokens.flatMap((token, i) => classify(token, tokens[i + 1])),
    ),
    ...layout.sections.flatMap((section) => commentsIn(section, layout.source.text)),
  ].sort((a, b) => a.start - b.start);
}

/** A literal without its interpolations. */
function literalParts(token: Token): Extent[] {
  const parts: Extent[] = [];
  let { start } = token;
  for (const part of token.kind === 'text' ? token.parts : []) {
    if (typeof part === 'string') continue;
    if (start < part.start - 1) parts.push({ start, end: part.start - 1 });
    start = part.end + 1;
  }
  return [...parts, { start, end: token.end }];
}

/** The lexer skips them, so they are what lies between its tokens. */
function commentsIn({ tokens, header, end }: Section, text: string): ClassedToken[] {
  const comments: ClassedToken[] = [];
  let from = header.first + 2;
  let isRust = false;
  const scanTo = (to: number): void => {
    if (isRust || to - from < 2) return;
    for (const { 0: comment, index } of text.slice(from, to).matchAll(/#[^\r\n]*/g))
      comments.push({ start: from + index, end: from + index + comment.length, kind: 'comment' });
  };
  for (const token of tokens) {
    if (token.kind === 'newline') continue;
    scanTo(token.start);
    from = token.end;
    isRust = token.kind === 'foreign';
  }
  scanTo(end);
  return comments;
}
