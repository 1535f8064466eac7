import {
  bindingsOf,
  foreignCodeOf,
  type FunctionDecl,
  type Module,
  type Program,
  type SymbolId,
  type Type,
  typeArguments,
  type TypeDecl,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { ExportTables, type ModuleId } from './exports.js';
import { analyzeModules, type ModuleGraph } from './module-graph.js';

/** In the program's own order. Frozen plain data. */
export interface Definitions {
  readonly functions: readonly SymbolId[];
  readonly types: readonly SymbolId[];
  readonly natives: readonly SymbolId[];
}

/**
 * What is named by the entry, by the top level of a reachable module or, in a library, by the
 * exports of an entry module; and what those name in turn. A class names all its methods.
 */
export function reachableDefinitions(
  program: Program,
  graph = analyzeModules(program),
): Definitions {
  const reached = new Search(program).from(rootsOf(program, graph));
  const among = (decls: readonly { readonly symbol: SymbolId }[]): readonly SymbolId[] =>
    Object.freeze(decls.map(({ symbol }) => symbol).filter((symbol) => reached.has(symbol)));
  return Object.freeze({
    functions: among(program.functions),
    types: among(program.types),
    natives: among(program.natives),
  });
}

/** The program without the functions and types that nothing reaches. Ids keep their meaning. */
export function pruneDefinitions(program: Program, graph = analyzeModules(program)): Program {
  const { functions, types } = reachableDefinitions(program, graph);
  const dropped = new Set([...program.functions, ...program.types].map(({ symbol }) => symbol));
  for (const symbol of [...functions, ...types]) dropped.delete(symbol);
  if (dropped.size === 0) return program;

  const tables = new ExportTables(program.modules);
  const survives = (module: ModuleId | null, name: string): boolean => {
    const origin = module === null ? undefined : tables.resolve(module, name);
    return origin?.kind !== 'defined' || !dropped.has(origin.symbol);
  };
  const prune = ({ file, imports, exports, initializer }: Module, id: ModuleId): Module => ({
    file,
    imports: imports.map((item) =>
      item.names === 'all'
        ? item
        : { ...item, names: item.names.filter((name) => survives(item.module, name)) },
    ),
    exports: exports.filter((item) =>
      item.kind === 'local'
        ? !dropped.has(item.symbol)
        : item.kind === 'forwardAll' || survives(id, item.name),
    ),
    initializer: initializer !== null && dropped.has(initializer) ? null : initializer,
  });
  return {
    ...program,
    functions: program.functions.filter(({ symbol }) => !dropped.has(symbol)),
    types: program.types.filter(({ symbol }) => !dropped.has(symbol)),
    modules: program.modules.map(prune),
  };
}

function rootsOf(program: Program, graph: ModuleGraph): SymbolId[] {
  const initializers = graph.order.flatMap((id) => program.modules[id]?.initializer ?? []);
  if (program.entry !== null) return [program.entry, ...initializers];
  // With neither an entry nor exports to go by, anything may be wanted.
  if (program.modules.length === 0)
    return [...program.functions, ...program.types].map(({ symbol }) => symbol);

  // Code that is given a whole module can reach its exports without naming them.
  const whole = graph.order.flatMap((id) =>
    (program.modules[id]?.imports ?? []).flatMap((i) =>
      i.names === 'all' ? (i.module ?? []) : [],
    ),
  );
  const tables = new ExportTables(program.modules);
  const offered = [...new Set([...graph.entries, ...whole])]
    .flatMap((id) => tables.namesOf(id).map((name) => tables.resolve(id, name)))
    .flatMap((origin) => (origin.kind === 'defined' ? [origin.symbol] : []));
  return [...initializers, ...offered];
}

class Search {
  private readonly env: TypeEnv;
  private readonly reached = new Set<SymbolId>();
  private readonly seenTypes = new Set<Type>();

  constructor(private readonly program: Program) {
    this.env = TypeEnv.of(program);
  }

  from(roots: readonly SymbolId[]): ReadonlySet<SymbolId> {
    const named = new Map(this.program.functions.map((fn) => [fn.symbol, fn]));
    for (const root of roots) this.reached.add(root);
    // A set's iterator also visits what is added meanwhile.
    for (const symbol of this.reached) {
      this.type(this.env.lookup(symbol));
      const fn = named.get(symbol);
      if (fn) this.function(fn);
      const decl = this.env.declOf(symbol);
      if (decl) this.declaration(decl);
    }
    return this.reached;
  }

  private function(fn: FunctionDecl): void {
    const { reached } = this;
    this.type(fn.result);
    if (fn.receiver !== undefined) reached.add(fn.receiver);
    for (const { symbol } of fn.params) reached.add(symbol);
    walk(fn.body, (node) => {
      if ('type' in node) this.type(node.type);
      else for (const symbol of bindingsOf(node)) reached.add(symbol);

      if (node.kind === 'variable') reached.add(node.symbol);
      else if (node.kind === 'call') reached.add(node.callee);
      else if (node.kind === 'new') reached.add(node.class);
      else if (node.kind === 'closure') this.function(node.function);
      else if (node.kind === 'opaque' && node.code !== null)
        for (const symbol of foreignCodeOf(this.program).named) reached.add(symbol);
    });
  }

  private declaration(decl: TypeDecl): void {
    if (decl.kind !== 'class') {
      for (const part of this.env.partsOf({ kind: 'named', symbol: decl.symbol })) this.type(part);
      return;
    }
    for (const named of [decl.parent, decl.initializer, ...decl.methods.map((m) => m.function)])
      if (typeof named === 'number') this.reached.add(named);
  }

  private type(type: Type): void {
    if (this.seenTypes.has(type)) return;
    this.seenTypes.add(type);
    if (type.kind === 'named') this.reached.add(type.symbol);
    for (const inner of typeArguments(type)) this.type(inner);
  }
}
