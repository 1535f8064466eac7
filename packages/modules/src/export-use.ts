import { allFunctions, type Export, type Program, type SymbolId, walk } from '@tenure/ast';
import type { ExportName, ExportTables, ModuleId } from './exports.js';

export interface BrokenImport extends ExportName {
  readonly from: ModuleId;
}

export interface ExportUse {
  /** Those that no reachable module asks for, and that no entry offers. */
  readonly unusedExports: readonly ExportName[];
  /** Names that `module` imports from `from`, which has no one definition for them. */
  readonly brokenImports: readonly BrokenImport[];
}

/** A name that is imported only to be passed on is used only if someone uses the re-export. */
export function followImports(
  program: Program,
  tables: ExportTables,
  entries: readonly ModuleId[],
  reached: ReadonlySet<ModuleId>,
): ExportUse {
  const used = new Set<Export>();
  const markUsed = (item: Export): void => void used.add(item);
  const usedWhole = new Set(entries);
  const brokenImports: BrokenImport[] = [];
  let mentions: ReadonlyMap<number, ReadonlySet<SymbolId>> | undefined;

  program.modules.forEach(({ file, imports, exports }, module) => {
    const passedOn = new Set(exports.map(forwardingKey));
    imports.forEach(({ module: from, names }, position) => {
      if (from === null) return;
      if (names === 'all') {
        if (reached.has(module) && !passedOn.has(`${position}`)) usedWhole.add(from);
        return;
      }
      for (const name of names) {
        const origin = tables.resolve(from, name);
        if (origin.kind === 'missing' || origin.kind === 'ambiguous')
          brokenImports.push({ module, name, from });
        const isUse =
          !passedOn.has(`${position} ${name}`) ||
          (origin.kind === 'defined' &&
            (mentions ??= mentionsByFile(program)).get(file)?.has(origin.symbol));
        if (isUse && reached.has(module)) tables.resolve(from, name, markUsed);
      }
    });
  });
  for (const module of usedWhole)
    for (const name of tables.namesOf(module)) tables.resolve(module, name, markUsed);

  const unusedExports = program.modules.flatMap(({ exports }, module) =>
    exports.flatMap((item) =>
      item.kind === 'forwardAll' || used.has(item) ? [] : [{ module, name: item.name }],
    ),
  );
  return { unusedExports, brokenImports };
}

/** The number of the import that an export passes on, and the name if it passes on only one. */
function forwardingKey(item: Export): string | undefined {
  if (item.kind === 'local') return undefined;
  return item.kind === 'forward' ? `${item.from} ${item.imported}` : `${item.from}`;
}

/** The symbols that the code in each file names. */
function mentionsByFile(program: Program): Map<number, Set<SymbolId>> {
  const byFile = new Map<number, Set<SymbolId>>();
  const mention = (file: number, symbol: SymbolId): void =>
    void byFile.set(file, (byFile.get(file) ?? new Set<SymbolId>()).add(symbol));
  for (const { body } of allFunctions(program)) {
    walk(body, (node) => {
      if (node.kind === 'variable') mention(node.span.file, node.symbol);
      if (node.kind === 'call') mention(node.span.file, node.callee);
      if (node.kind === 'new') mention(node.span.file, node.class);
    });
  }
  for (const decl of program.types) {
    if (decl.kind === 'class' && typeof decl.parent === 'number')
      mention(program.symbols[decl.symbol]?.span.file ?? -1, decl.parent);
  }
  return byFile;
}
