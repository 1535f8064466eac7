import type { Export, Import, SymbolId } from '@tenure/ast';
import type { Scopes, Variable } from './scopes.js';
import { declaredNames, type ES, stringOf } from './syntax.js';

/** An export `name` of the import number `from`; null names the whole module. */
export interface Imported {
  readonly from: number;
  readonly name: string | null;
}

/** What a file itself declares: a variable, or an unnamed default export. */
export type Declared = Variable | ES.ExportDefaultDeclaration;

export type Resolve = (specifier: string, how: 'import' | 'require') => number | null;

/** One file's imports and exports. */
export class Links {
  readonly imports: Import[] = [];
  readonly imported = new Map<Variable, Imported>();
  readonly exported = new Map<string, Declared | Imported>();
  /** The imports that `export *` passes on. */
  readonly stars: number[] = [];
  /** The exports that exist only for the checker, with their declarations. */
  readonly exportedTypes = new Map<string, ES.Node>();
  /** The imports that are marked as being of types. */
  readonly typeImports = new Set<number>();
  /** The imports that some expression uses, or that are there for their effects. */
  readonly running = new Set<number>();
  /** Whether it has an `export` statement. */
  isModule = false;

  constructor(
    private readonly file: number,
    private readonly scopes: Scopes,
    private readonly resolve: Resolve,
    body: readonly ES.ProgramStatement[],
  ) {
    for (const node of body) if (node.type === 'ImportDeclaration') this.readImport(node);
    for (const node of body) this.readExport(node);
    for (const variable of scopes.topLevel) {
      // Other scripts see a script's top level.
      if (variable.scope.type === 'global') this.exported.set(variable.name, variable);
    }
  }

  /** Returns the number of the import. */
  addImport(source: ES.Node, names: Import['names'], how: 'import' | 'require' = 'import'): number {
    const from = this.link(source, names, how);
    this.running.add(from);
    return from;
  }

  addTypeImport(source: ES.Node, names: Import['names']): number {
    const from = this.link(source, names, 'import');
    this.typeImports.add(from);
    return from;
  }

  private link(source: ES.Node, names: Import['names'], how: 'import' | 'require'): number {
    const specifier = stringOf(source) ?? '';
    const span = { file: this.file, start: source.range[0], end: source.range[1] };
    return this.imports.push({ specifier, span, module: this.resolve(specifier, how), names }) - 1;
  }

  exports(
    symbolOf: (name: string, item: Declared | Imported) => SymbolId,
    typeSymbolOf: (name: string, at: ES.Node) => SymbolId,
  ): Export[] {
    const types = [...this.exportedTypes]
      .filter(([name]) => !this.exported.has(name))
      .map(([name, at]): Export => ({ kind: 'local', name, symbol: typeSymbolOf(name, at) }));
    const named = Array.from(this.exported, ([name, item]): Export => {
      if ('from' in item && item.name !== null)
        return { kind: 'forward', name, from: item.from, imported: item.name };
      return { kind: 'local', name, symbol: symbolOf(name, item) };
    });
    return [
      ...named,
      ...types,
      ...this.stars.map((from) => ({ kind: 'forwardAll', from }) as const),
    ];
  }

  private readImport(node: ES.ImportDeclaration): void {
    const items = node.specifiers.map((specifier) => ({
      variable: this.scopes.variableOf(specifier.local),
      name:
        specifier.type === 'ImportSpecifier'
          ? nameOf(specifier.imported)
          : specifier.type === 'ImportDefaultSpecifier'
            ? 'default'
            : null,
    }));
    const names = items.flatMap(({ name }) => name ?? []);
    const from = this.link(node.source, names.length < items.length ? 'all' : names, 'import');
    if (node.importKind === 'type') this.typeImports.add(from);
    else if (items.length === 0) this.running.add(from);
    for (const { variable, name } of items)
      if (variable) this.imported.set(variable, { from, name });
  }

  private readExport(node: ES.ProgramStatement): void {
    if (!node.type.startsWith('Export')) return;
    this.isModule = true;
    const isType = 'exportKind' in node && node.exportKind === 'type';
    if (node.type === 'ExportAllDeclaration') {
      const names = node.exported ? 'all' : [];
      const from = isType
        ? this.addTypeImport(node.source, names)
        : this.addImport(node.source, names);
      if (node.exported) this.exported.set(nameOf(node.exported), { from, name: null });
      else this.stars.push(from);
    } else if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const isNamed =
        declaration.type.endsWith('Declaration') || declaration.type === 'TSDeclareFunction';
      const id = isNamed && 'id' in declaration ? declaration.id : declaration;
      const isDeclared = id?.type === 'Identifier' && this.scopes.declarationOf(id) !== undefined;
      if (isDeclared) this.exportName('default', id, false);
      else this.exported.set('default', node);
    } else if (node.type === 'ExportNamedDeclaration') {
      const { source, specifiers } = node;
      const from =
        source &&
        this.link(
          source,
          specifiers.map((s) => nameOf(s.local)),
          'import',
        );
      const areTypes =
        isType || (specifiers.length > 0 && specifiers.every((s) => s.exportKind === 'type'));
      if (typeof from === 'number' && areTypes) this.typeImports.add(from);
      for (const { local, exported, exportKind } of specifiers) {
        if (typeof from === 'number')
          this.exported.set(nameOf(exported), { from, name: nameOf(local) });
        else this.exportName(nameOf(exported), local, isType || exportKind === 'type');
      }
      for (const id of declaredNames(node.declaration)) this.exportName(id.name, id, false);
    }
  }

  private exportName(name: string, id: ES.Node, isType: boolean): void {
    const variable = this.scopes.variableOf(id);
    if (!variable) return void this.exportedTypes.set(name, id);
    let imported = this.imported.get(variable);
    const original = imported && this.imports[imported.from];
    // A type that the file also uses is imported twice, so that one import is more than passed on.
    if (
      imported?.name &&
      original &&
      (isType || variable.references.some((use) => !use.isValueReference && use.isTypeReference))
    ) {
      const from = this.imports.push({ ...original, names: [imported.name] }) - 1;
      if (isType || this.typeImports.has(imported.from)) this.typeImports.add(from);
      imported = { from, name: imported.name };
    }
    this.exported.set(name, imported ?? variable);
  }
}

function nameOf(node: ES.Identifier | ES.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}
