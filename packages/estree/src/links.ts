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

/** One file's imports and exports. Those that are only types are left out. */
export class Links {
  readonly imports: Import[] = [];
  readonly imported = new Map<Variable, Imported>();
  readonly exported = new Map<string, Declared | Imported>();
  /** The imports that `export *` passes on. */
  readonly stars: number[] = [];

  constructor(
    private readonly file: number,
    private readonly scopes: Scopes,
    private readonly resolve: (specifier: string) => number | null,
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
  addImport(source: ES.Node, names: Import['names']): number {
    const specifier = stringOf(source) ?? '';
    const span = { file: this.file, start: source.range[0], end: source.range[1] };
    return this.imports.push({ specifier, span, module: this.resolve(specifier), names }) - 1;
  }

  exports(symbolOf: (name: string, item: Declared | Imported) => SymbolId): Export[] {
    const named = Array.from(this.exported, ([name, item]): Export => {
      if ('from' in item && item.name !== null)
        return { kind: 'forward', name, from: item.from, imported: item.name };
      return { kind: 'local', name, symbol: symbolOf(name, item) };
    });
    return [...named, ...this.stars.map((from) => ({ kind: 'forwardAll', from }) as const)];
  }

  private readImport(node: ES.ImportDeclaration): void {
    if (node.importKind === 'type') return;
    const items = node.specifiers.flatMap((specifier) => {
      const variable = this.scopes.variableOf(specifier.local);
      if (!variable) return [];
      if (specifier.type !== 'ImportSpecifier')
        return [{ variable, name: specifier.type === 'ImportDefaultSpecifier' ? 'default' : null }];
      return specifier.importKind === 'type'
        ? []
        : [{ variable, name: nameOf(specifier.imported) }];
    });
    const names = items.flatMap(({ name }) => name ?? []);
    const from = this.addImport(node.source, names.length < items.length ? 'all' : names);
    for (const { variable, name } of items) this.imported.set(variable, { from, name });
  }

  private readExport(node: ES.ProgramStatement): void {
    if ('exportKind' in node && node.exportKind === 'type') return;
    if (node.type === 'ExportAllDeclaration') {
      const from = this.addImport(node.source, node.exported ? 'all' : []);
      if (node.exported) this.exported.set(nameOf(node.exported), { from, name: null });
      else this.stars.push(from);
    } else if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const isNamed =
        declaration.type.endsWith('Declaration') || declaration.type === 'TSDeclareFunction';
      const id = isNamed && 'id' in declaration ? declaration.id : declaration;
      if (!id || !this.exportVariable('default', id)) this.exported.set('default', node);
    } else if (node.type === 'ExportNamedDeclaration') {
      const specifiers = node.specifiers.filter((specifier) => specifier.exportKind !== 'type');
      const from =
        node.source &&
        this.addImport(
          node.source,
          specifiers.map((s) => nameOf(s.local)),
        );
      for (const { local, exported } of specifiers) {
        if (typeof from === 'number')
          this.exported.set(nameOf(exported), { from, name: nameOf(local) });
        else this.exportVariable(nameOf(exported), local);
      }
      if (node.declaration) {
        for (const id of declaredNames(node.declaration)) this.exportVariable(id.name, id);
      }
    }
  }

  private exportVariable(name: string, id: ES.Node): boolean {
    const variable = this.scopes.variableOf(id);
    if (variable) this.exported.set(name, this.imported.get(variable) ?? variable);
    return variable !== undefined;
  }
}

function nameOf(node: ES.Identifier | ES.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}
