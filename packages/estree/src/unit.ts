import { type Expr, type FunctionDecl, type Module, type Stmt, type SymbolId } from '@tenure/ast';
import { type Binding, Bindings, Frame } from './bindings.js';
import type { CheckedTypes } from './checked-types.js';
import { lowerMembers } from './classes.js';
import type { Context } from './context.js';
import { DeclaredClass, decoratorsOf } from './declared-class.js';
import type { Emitter } from './emitter.js';
import { lowerCondition, lowerEffect, lowerExpression } from './expressions.js';
import { arityOf, lowerFunction } from './functions.js';
import { type Declared, type Imported, Links } from './links.js';
import { ModuleValues } from './module-values.js';
import { isConstant, type Scope, Scopes, valueDefinitions } from './scopes.js';
import { lowerStatements } from './statements.js';
import {
  type ES,
  type FunctionNode,
  isFunction,
  keyName,
  type ParsedFile,
  unwrap,
  withoutExport,
} from './syntax.js';
import { settleImports } from './type-imports.js';
import { anyValue, isSettled } from './types.js';

/** What the files of one program share. */
export interface Project {
  readonly emit: Emitter;
  readonly units: readonly Unit[];
  readonly ownMethods: ReadonlySet<string>;
  readonly hasFullLibrary: boolean;
  readonly checker: CheckedTypes;
  resolve(importer: number, specifier: string, how: 'import' | 'require'): number | null;
  /** Whether an import that no expression uses still runs its module. */
  keepsImports(importer: number): boolean;
}

/** One file. Every unit is made before any is lowered, so that imports can be followed. */
export class Unit implements Context {
  readonly emit: Emitter;
  readonly ownMethods: ReadonlySet<string>;
  readonly hasFullLibrary: boolean;
  readonly modules: ModuleValues;
  readonly scopes: Scopes;
  readonly links: Links;
  readonly bindings: Bindings;
  readonly classes: DeclaredClass[] = [];
  private readonly ast: ES.Program;
  private readonly lifted = new Map<SymbolId, FunctionNode>();
  private readonly unnamedDefault = new Map<ES.Node, Binding>();

  constructor(
    private readonly project: Project,
    private readonly file: number,
    private readonly parsed: ParsedFile,
  ) {
    this.emit = project.emit;
    this.emit.file = file;
    this.ownMethods = project.ownMethods;
    this.ast = parsed.ast as ES.Program;
    this.scopes = new Scopes(parsed.scopeManager.scopes as readonly Scope[]);
    this.links = new Links(
      file,
      this.scopes,
      (to, how) => project.resolve(file, to, how),
      this.ast.body,
    );
    this.hasFullLibrary = project.hasFullLibrary;
    this.bindings = new Bindings(this.emit, this.scopes, (node) =>
      project.checker.typeOf(parsed, node),
    );
    this.modules = new ModuleValues(this, project.units, this.ast);
    this.declareClasses();
  }

  expression(node: ES.Node, name?: string): Expr {
    const inner = unwrap(node);
    const value = this.emit.from(inner, () => lowerExpression(this, inner, name));
    return inner.type === 'Identifier' ||
      inner.type === 'AwaitExpression' ||
      inner.type === 'ThisExpression'
      ? this.refine(inner, value)
      : value;
  }

  refine(node: ES.Node, value: Expr): Expr {
    const type = isSettled(value.type) ? undefined : this.project.checker.typeOf(this.parsed, node);
    return type && type !== value.type ? { ...value, type } : value;
  }

  condition(node: ES.Node): Expr {
    const inner = unwrap(node);
    return this.emit.from(inner, () => lowerCondition(this, inner));
  }

  effect(node: ES.Node, out: Stmt[]): void {
    const inner = unwrap(node);
    this.emit.from(inner, () => lowerEffect(this, inner, out));
  }

  statements(nodes: readonly ES.Node[], out: Stmt[]): void {
    lowerStatements(this, nodes, out);
  }

  bindingOf(node: ES.Node): Binding | undefined {
    if (node.type === 'ExportDefaultDeclaration') return this.unnamedDefault.get(node);
    const isMember = node.type === 'MemberExpression';
    const variable = this.scopes.variableOf(isMember ? node.object : node);
    if (!variable) return undefined;
    const imported = this.links.imported.get(variable);
    if (imported) this.links.running.add(imported.from);
    if (!isMember) return imported ? this.modules.bindingOf(imported) : this.bindings.of(variable);
    const name = keyName(node.property, node.computed);
    if (imported?.name !== null || name === undefined) return undefined;
    return this.modules.bindingOf({ from: imported.from, name });
  }

  linkClasses(): void {
    for (const declared of this.classes) {
      const { superClass } = declared.node;
      if (superClass) declared.parent = this.classNamed(unwrap(superClass)) ?? 'unknown';
    }
  }

  /** The function that holds the file's top-level statements. */
  lowerTopLevel(): FunctionDecl {
    const { emit, ast } = this;
    emit.file = this.file;
    return emit.from(ast, () => {
      const symbol = emit.declareAt(ast, `(${this.parsed.file.path})`, anyValue, 'function');
      const body = this.bindings.region(ast, (out) => this.statements(ast.body, out));
      return emit.function(symbol, [], anyValue, body);
    });
  }

  lowerFunctions(): FunctionDecl[] {
    this.emit.file = this.file;
    const functions = Array.from(this.lifted, ([symbol, node]) => {
      const frame = new Frame(null, node.type !== 'ArrowFunctionExpression');
      return lowerFunction(this, { node, symbol, frame });
    });
    return [...functions, ...this.classes.flatMap((declared) => lowerMembers(this, declared))];
  }

  /** Must come last, since `require` adds imports wherever it stands. */
  finish(topLevel: FunctionDecl): { module: Module; initializer: FunctionDecl } {
    const { emit, links, ast, file } = this;
    emit.file = file;
    const exports = links.exports(
      (name, item) => {
        const binding = 'from' in item ? undefined : this.declared(item);
        if (binding?.class) binding.class.isExported = true;
        // `export * as name` is an object that no statement makes.
        return (
          binding?.class?.symbol ?? binding?.symbol ?? emit.declareAt(ast, name, anyValue, 'global')
        );
      },
      (name, at) => emit.declareAt(at, name, anyValue, 'type'),
    );
    const { before, after, exported } = emit.from(ast, () => this.modules.finish());
    const imports = settleImports(this, this.parsed, this.project.keepsImports(file));
    return {
      module: { file, imports, exports: [...exports, ...exported], initializer: topLevel.symbol },
      initializer: { ...topLevel, body: [...before, ...topLevel.body, ...after] },
    };
  }

  private classNamed(node: ES.Node): DeclaredClass | undefined {
    const variable = this.scopes.variableOf(node);
    if (variable && !this.links.imported.has(variable)) return this.bindings.find(variable)?.class;
    return this.bindingOf(node)?.class;
  }

  declared(item: Declared): Binding | undefined {
    return 'type' in item ? this.unnamedDefault.get(item) : this.bindings.find(item);
  }

  /** Classes come before all else in the project, since a variable's type may name any of them. */
  private declareClasses(): void {
    const { emit, parsed } = this;
    for (const variable of this.scopes.topLevel) {
      const node = isConstant(variable) ? valueDefinitions(variable)[0]?.node : undefined;
      if (node?.type !== 'ClassDeclaration' || decoratorsOf(node).length > 0) continue;
      const symbol = emit.declareAt(node.id ?? node, variable.name, anyValue, 'global');
      const declared = new DeclaredClass(emit, node, variable.name, !!parsed.services?.program);
      this.classes.push(declared);
      this.bindings.set(variable, { symbol, frame: null, class: declared });
      this.project.checker.addClass(parsed, node, declared.symbol);
    }
  }

  declareTopLevel(): void {
    this.emit.file = this.file;
    const { emit, bindings, links } = this;
    const exported = new Set<Declared | Imported>(links.exported.values());
    // A function inside a block may use the block's variables, which only a closure can.
    const statements = new Set(this.ast.body.map(withoutExport));
    for (const variable of this.scopes.topLevel) {
      if (links.imported.has(variable) || bindings.find(variable)) continue;
      const [definition] = valueDefinitions(variable);
      const node = isConstant(variable) ? definition?.node : undefined;
      const statement = definition?.type === 'Variable' ? definition.parent : node;
      const fn = node && statement && statements.has(statement) && functionDeclaredBy(node);
      if (fn) bindings.set(variable, this.lift(fn, definition?.name ?? fn, variable.name));
      else if (
        definition?.type === 'ClassName' ||
        exported.has(variable) ||
        this.scopes.isUsedInFunctions(variable)
      )
        bindings.set(variable, { symbol: bindings.newSymbol(variable, 'global'), frame: null });
    }

    const node = links.exported.get('default');
    if (!node || !('type' in node)) return;
    const fn = functionDeclaredBy(node.declaration);
    const binding = fn
      ? this.lift(fn, node, 'default')
      : { symbol: emit.declareAt(node, 'default', anyValue, 'global'), frame: null };
    this.unnamedDefault.set(node, binding);
  }

  private lift(fn: FunctionNode, at: ES.Node, name: string): Binding {
    const symbol = this.emit.declareAt(at, name, anyValue, 'function');
    this.lifted.set(symbol, fn);
    return { symbol, frame: null, arity: arityOf(fn) };
  }
}

/** `function f() {}`, or the same as the value of a name. */
function functionDeclaredBy(node: ES.Node): FunctionNode | undefined {
  if (node.type === 'FunctionDeclaration') return node;
  const value =
    node.type === 'VariableDeclarator' && node.id.type === 'Identifier' ? node.init : node;
  const inner = value && unwrap(value);
  return isFunction(inner) && !inner.id ? inner : undefined;
}
