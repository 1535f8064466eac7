import type { Declaration, DeclarationKind } from './declaration.js';
import type { FileNames } from './file-names.js';
import type { Extent } from './layout.js';

export interface OutlineItem {
  readonly kind: DeclarationKind | 'main' | 'test';
  readonly name: string;
  readonly signature: string;
  /** All of its code. */
  readonly start: number;
  readonly end: number;
  readonly nameStart: number;
  readonly nameEnd: number;
  readonly children: OutlineItem[];
}

/** What each kind may be listed under. */
const parents: Partial<Record<OutlineItem['kind'], readonly OutlineItem['kind'][]>> = {
  field: ['struct', 'variant'],
  variant: ['enum'],
  variable: ['main'],
};

/** A file's definitions and tests, and `Main` with its outermost variables, in order. */
export function outlineOf({ layout, occurrences, module }: FileNames): OutlineItem[] {
  const item = (
    { kind, name, signature }: Pick<OutlineItem, 'kind' | 'name' | 'signature'>,
    { start: nameStart, end: nameEnd }: Extent,
  ): OutlineItem => {
    const line = layout.lineAt(nameStart);
    // Several fields, variants or variables may share a line.
    const start = line && !parents[kind] ? line.start : nameStart;
    const end = Math.max(nameEnd, line && kind !== 'field' ? layout.codeEnd(line) : 0);
    return { kind, name, signature, start, end, nameStart, nameEnd, children: [] };
  };
  const { main, tests } = module.document;
  const outermost = new Set(
    main?.body.flatMap((node) =>
      node.kind === 'let' || node.kind === 'set' ? node.span.start : [],
    ),
  );
  const isListed = ({ kind }: Declaration, { start }: Extent): boolean => {
    const line = layout.lineAt(start);
    const isAssigned = ['be', '=', ':'].includes(
      line?.tokens.find((token) => token.start > start)?.key ?? '',
    );
    return kind === 'variable'
      ? isAssigned && outermost.has(line?.start ?? -1)
      : kind !== 'parameter' && kind !== 'typeParameter';
  };
  const items = [
    ...(main ? [item({ kind: 'main', name: 'Main', signature: '' }, main.name.span)] : []),
    ...tests.map(({ name, syntax }) =>
      item({ kind: 'test', name, signature: '' }, syntax.name.span),
    ),
    ...occurrences.flatMap(({ declaration, isDeclaration, span }) =>
      declaration && isDeclaration && isListed(declaration, span) ? item(declaration, span) : [],
    ),
  ].sort((a, b) => a.nameStart - b.nameStart);

  const roots: OutlineItem[] = [];
  const latest = new Map<OutlineItem['kind'], OutlineItem>();
  for (const next of items) {
    const [parent] = (parents[next.kind] ?? [])
      .flatMap((kind) => latest.get(kind) ?? [])
      .filter(({ end }) => next.end <= end)
      .sort((a, b) => b.nameStart - a.nameStart);
    (parent?.children ?? roots).push(next);
    latest.set(next.kind, next);
  }
  return roots;
}
