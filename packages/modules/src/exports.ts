import { defined, type Export, type Module, type Program, type SymbolId } from '@tenure/ast';

/** An index into `Program.modules`. */
export type ModuleId = number;

export interface ExportName {
  readonly module: ModuleId;
  readonly name: string;
}

/** Where an exported name comes from. */
export type Origin =
  | { readonly kind: 'defined'; readonly module: ModuleId; readonly symbol: SymbolId }
  /** It is, or may be, passed on from a module that the program does not hold. */
  | { readonly kind: 'outside' }
  /** Modules that are passed on whole give it different definitions. */
  | { readonly kind: 'ambiguous' }
  | { readonly kind: 'missing' };

type NamedExport = Exclude<Export, { kind: 'forwardAll' }>;

interface Table {
  readonly named: ReadonlyMap<string, NamedExport>;
  /** The modules that are passed on whole; null for one outside the program. */
  readonly whole: readonly (ModuleId | null)[];
}

/** Follows names through re-exports, cycles of them included. */
export class ExportTables {
  private readonly tables: readonly Table[];

  constructor(private readonly modules: readonly Module[]) {
    this.tables = modules.map(({ exports }, id) => ({
      named: new Map(exports.flatMap((e) => (e.kind === 'forwardAll' ? [] : [[e.name, e]]))),
      whole: exports.flatMap((e) => (e.kind === 'forwardAll' ? [this.source(id, e.from)] : [])),
    }));
  }

  /** `visit` sees every export by name that the search passes through. */
  resolve(module: ModuleId, name: string, visit?: (through: NamedExport) => void): Origin {
    let found: Origin = { kind: 'missing' };
    const seen = new Set<string>();
    const pending: [ModuleId | null, string][] = [[module, name]];
    for (const [id, wanted] of pending) {
      if (id === null) {
        if (found.kind === 'missing') found = { kind: 'outside' };
        continue;
      }
      if (seen.has(`${id} ${wanted}`)) continue;
      seen.add(`${id} ${wanted}`);

      const { named, whole } = this.table(id);
      const item = named.get(wanted);
      if (item) visit?.(item);
      if (!item) for (const source of whole) pending.push([source, wanted]);
      else if (item.kind === 'forward') pending.push([this.source(id, item.from), item.imported]);
      else if (found.kind === 'defined' && found.symbol !== item.symbol)
        found = { kind: 'ambiguous' };
      else if (found.kind !== 'ambiguous')
        found = { kind: 'defined', module: id, symbol: item.symbol };
    }
    return found;
  }

  /** Every name that a module is known to export, its own first. */
  namesOf(module: ModuleId): string[] {
    const names = new Set<string>();
    const sources = new Set([module]);
    for (const id of sources) {
      const { named, whole } = this.table(id);
      for (const name of named.keys()) names.add(name);
      for (const source of whole) if (source !== null) sources.add(source);
    }
    return [...names];
  }

  private table(module: ModuleId): Table {
    return defined(this.tables[module], `module ${module}`);
  }

  private source(module: ModuleId, from: number): ModuleId | null {
    return defined(this.modules[module]?.imports[from], 'import of a re-export').module;
  }
}

/** Every name that a module is known to export, with re-exports followed to their definitions. */
export function exportsOf(program: Program, module: ModuleId): Map<string, Origin> {
  const tables = new ExportTables(program.modules);
  return new Map(tables.namesOf(module).map((name) => [name, tables.resolve(module, name)]));
}
