import { type Export, type Expr, objectModel, type Stmt, type SymbolId } from '@tenure/ast';
import type { Binding } from './bindings.js';
import type { Imported } from './links.js';
import type { ES } from './syntax.js';
import { anyValue, custom } from './types.js';
import type { Unit } from './unit.js';

/** Where an imported name leads. */
type Source =
  | { readonly binding: Binding }
  /** A whole module, or with a `name` a property of CommonJS exports. */
  | { readonly module: ModuleValues; readonly name: string | null }
  | 'type';

/** One file as a value: its CommonJS `module` and `exports`, or the object of its ES exports. */
export class ModuleValues {
  private readonly commonJs: { readonly module: SymbolId; readonly exports: SymbolId } | undefined;
  private namespace: SymbolId | undefined;
  private namespaceFields: { name: string; value: Expr }[] | undefined;

  constructor(
    private readonly unit: Unit,
    private readonly units: readonly Unit[],
    private readonly ast: ES.Program,
  ) {
    const { scopes, links, emit } = unit;
    const isCommonJs =
      ast.body.some(({ type }) => type === 'TSExportAssignment') ||
      (!links.isModule && (scopes.usesGlobal('module') || scopes.usesGlobal('exports')));
    const declare = (name: string): SymbolId => emit.declareAt(ast, name, custom, 'global');
    if (isCommonJs) this.commonJs = { module: declare('module'), exports: declare('exports') };
  }

  get isCommonJs(): boolean {
    return this.commonJs !== undefined;
  }

  /** The module that one of this file's imports names. */
  target(from: number): ModuleValues | undefined {
    return this.units[this.unit.links.imports[from]?.module ?? -1]?.modules;
  }

  /** The declaration that an import leads to, through any re-exports. */
  bindingOf(imported: Imported): Binding | undefined {
    const source = this.follow(imported, new Set());
    return typeof source === 'object' && 'binding' in source ? source.binding : undefined;
  }

  isType(imported: Imported): boolean {
    return this.follow(imported, new Set()) === 'type';
  }

  /** The value of an imported name that leads to no declaration. */
  importedBy(name: ES.Node): Expr | undefined {
    const variable = this.unit.scopes.variableOf(name);
    const imported = variable && this.unit.links.imported.get(variable);
    return imported && this.valueOf(this.follow(imported, new Set()));
  }

  commonJsVariable(node: ES.Node): Expr | undefined {
    if (!this.commonJs || node.type !== 'Identifier') return undefined;
    const { name } = node;
    return name === 'module' || name === 'exports'
      ? this.unit.emit.variable(this.commonJs[name])
      : undefined;
  }

  /** What `require` or `import()` gives. */
  whole(from: number, how: 'import' | 'require'): Expr | undefined {
    const module = this.target(from);
    return how === 'require' && module?.commonJs ? module.exports() : module?.asNamespace();
  }

  replaceExports(value: Expr): Stmt {
    return this.unit.emit.assign(this.exports(), value);
  }

  /** Gives the namespace object its fields, and likewise each namespace that is among them. */
  settle(): void {
    if (this.namespace === undefined || this.namespaceFields) return;
    const fields: { name: string; value: Expr }[] = [];
    this.namespaceFields = fields;
    const modules = new Set<ModuleValues>([this]);
    const names = new Set<string>();
    for (const module of modules) {
      const { exported, stars } = module.unit.links;
      for (const name of exported.keys()) names.add(name);
      for (const star of stars) {
        const target = module.target(star);
        if (target && !target.commonJs) modules.add(target);
        else
          fields.push({
            name: objectModel.parent,
            value: target?.exports() ?? this.unit.emit.external('exports'),
          });
      }
    }
    for (const name of names) {
      const source = this.exportNamed(name, new Set());
      if (source === 'type') continue;
      fields.push({ name, value: this.valueOf(source) ?? this.unit.emit.external(name) });
      if (source && 'module' in source) source.module.settle();
    }
  }

  /** What the file's top level does before and after its own statements, and what else it exports. */
  finish(): { before: Stmt[]; after: Stmt[]; exported: Export[] } {
    const { commonJs, namespace, namespaceFields = [], ast } = this;
    const { emit, links } = this.unit;
    const after =
      namespace === undefined ? [] : [emit.let(namespace, emit.object(namespaceFields))];
    if (!commonJs) return { before: [], after, exported: [] };
    const module = emit.object([
      { name: 'exports', value: emit.variable(commonJs.exports) },
      { name: objectModel.class, value: emit.external('Module') },
      { name: objectModel.parent, value: emit.external('Module.prototype') },
    ]);
    const before = [emit.let(commonJs.exports, emit.object([])), emit.let(commonJs.module, module)];
    const symbol = emit.declareAt(ast, 'module.exports', anyValue, 'global');
    const name = links.exported.has('default') ? 'module.exports' : 'default';
    return {
      before,
      after: [emit.let(symbol, this.exports())],
      exported: [{ kind: 'local', name, symbol }],
    };
  }

  private exports(): Expr {
    const { emit } = this.unit;
    return emit.field(
      this.commonJs ? emit.variable(this.commonJs.module) : emit.external('module'),
      'exports',
      custom,
    );
  }

  private asNamespace(): Expr {
    const { emit } = this.unit;
    if (this.commonJs)
      return emit.oneOf(
        this.exports(),
        emit.object([{ name: 'default', value: this.exports() }], custom),
      );
    return emit.variable((this.namespace ??= emit.declare('namespace', custom, 'global')));
  }

  private valueOf(source: Source | undefined): Expr | undefined {
    const { emit } = this.unit;
    if (typeof source !== 'object') return undefined;
    if ('binding' in source) {
      if (source.binding.class) source.binding.class.open = true;
      return emit.variable(source.binding.symbol);
    }
    const { module, name } = source;
    if (name === null) return module.asNamespace();
    const property = { ...emit.member(module.exports(), name), type: custom };
    return name === 'default' ? emit.oneOf(module.exports(), property) : property;
  }

  /** `seen` stops a cycle of re-exports. */
  private follow({ from, name }: Imported, seen: Set<string>): Source | undefined {
    const module = this.target(from);
    if (!module) return undefined;
    if (name === null || module.commonJs) return { module, name };
    const key = `${this.unit.links.imports[from]?.module} ${name}`;
    return seen.has(key) ? undefined : module.exportNamed(name, seen.add(key));
  }

  private exportNamed(name: string, seen: Set<string>): Source | undefined {
    const { links } = this.unit;
    const item = links.exported.get(name);
    if (item && 'from' in item) return this.follow(item, seen);
    const binding = item && this.unit.declared(item);
    if (item) return binding && { binding };
    if (links.exportedTypes.has(name)) return 'type';
    const sources = (name === 'default' ? [] : links.stars).map((from) =>
      this.follow({ from, name }, seen),
    );
    // CommonJS may have any name, so it counts only where nothing else does.
    return (
      sources.find((s) => s === 'type' || (s && ('binding' in s || s.name === null))) ??
      (sources.length === 1 ? sources[0] : undefined)
    );
  }
}
