import { defined, type Import, type Program, type Span } from '@tenure/ast';
import { type Components, Graph, postorder, stronglyConnectedComponents } from '@tenure/dataflow';
import { type ExportName, ExportTables, type ModuleId, type Origin } from './exports.js';
import { type ExportUse, followImports } from './export-use.js';

export interface Reexport extends ExportName {
  readonly origin: Origin;
}

/** Modules that all import each other, directly or not. */
export interface ImportCycle {
  readonly modules: readonly ModuleId[];
  /** A shortest way round from the first of them: each imports the next, and the last the first. */
  readonly path: readonly ModuleId[];
}

/** Frozen plain data, which survives `structuredClone` and JSON. */
export interface ModuleGraph extends ExportUse {
  readonly entries: readonly ModuleId[];
  /** For each module, the modules of the program that it imports. */
  readonly dependencies: readonly (readonly ModuleId[])[];
  readonly dependents: readonly (readonly ModuleId[])[];
  /** What the entries reach, each after its imports, as written, as far as cycles allow. */
  readonly order: readonly ModuleId[];
  readonly unreachable: readonly ModuleId[];
  /** Among the imports that run, which one of types alone does not. */
  readonly cycles: readonly ImportCycle[];
  /** The exports that pass on one name. */
  readonly reexports: readonly Reexport[];
}

export interface ModuleOptions {
  /**
   * The modules that are used from outside. By default, the one with the program's entry; in a
   * library, those that nothing imports, except from a cycle that they are on.
   */
  readonly entries?: readonly ModuleId[];
}

export function analyzeModules(program: Program, options: ModuleOptions = {}): ModuleGraph {
  const dependencies = program.modules.map(({ imports }) => [
    ...new Set(imports.flatMap(({ module }) => module ?? [])),
  ]);
  const graph = Graph.of(dependencies);
  const components = stronglyConnectedComponents(graph);
  const isErased = erasedImports(program);
  const running = Graph.of(
    program.modules.map(({ imports }) => [
      ...new Set(imports.flatMap((item) => (isErased(item) ? [] : (item.module ?? [])))),
    ]),
  );
  const entries = [...(options.entries ?? defaultEntries(program, graph, components))];
  const order = postorder(graph, entries);
  const reached = new Set(order);
  const tables = new ExportTables(program.modules);

  return deepFreeze({
    entries,
    dependencies,
    dependents: dependencies.map((_, id) => graph.predecessorsOf(id)),
    order,
    unreachable: [...dependencies.keys()].filter((id) => !reached.has(id)),
    cycles: findCycles(running, stronglyConnectedComponents(running)),
    reexports: program.modules.flatMap(({ exports }, module) =>
      exports
        .filter((item) => item.kind === 'forward')
        .map(({ name }) => ({ module, name, origin: tables.resolve(module, name) })),
    ),
    ...followImports(program, tables, entries, reached),
  });
}

/** A front end marks an import that never runs with a symbol of kind `type` that has its span. */
function erasedImports({ symbols }: Program): (item: Import) => boolean {
  const keyOf = ({ file, start, end }: Span): string => `${file} ${start} ${end}`;
  const marked = new Set(
    symbols
      .filter(({ kind, span }) => kind === 'type' && span.file >= 0)
      .map(({ span }) => keyOf(span)),
  );
  return ({ span }) => marked.has(keyOf(span));
}

function defaultEntries(program: Program, graph: Graph, found: Components): ModuleId[] {
  const { entry, modules, symbols } = program;
  if (entry !== null) {
    const byInitializer = modules.findIndex(({ initializer }) => initializer === entry);
    const byFile = modules.findIndex(({ file }) => file === symbols[entry]?.span.file);
    if (byInitializer >= 0 || byFile >= 0) return [byInitializer >= 0 ? byInitializer : byFile];
  }
  const isInternal = (importer: ModuleId, id: ModuleId): boolean =>
    found.componentOf[importer] === found.componentOf[id];
  return found.components
    .filter((ids) => ids.every((id) => graph.predecessorsOf(id).every((i) => isInternal(i, id))))
    .flat()
    .sort((a, b) => a - b);
}

function findCycles(graph: Graph, { components, onCycle }: Components): ImportCycle[] {
  return components
    .filter((ids) => ids.some((id) => onCycle[id]))
    .map((ids) => ids.toSorted((a, b) => a - b))
    .sort(([a = 0], [b = 0]) => a - b)
    .map((modules) => ({ modules, path: shortestCycle(graph, modules) }));
}

/** Searches breadth first from the first module of a component, until it is imported again. */
function shortestCycle(graph: Graph, component: readonly ModuleId[]): ModuleId[] {
  const start = defined(component[0], 'module of a cycle');
  const members = new Set(component);
  const importers = new Map<ModuleId, ModuleId | undefined>([[start, undefined]]);
  let last: ModuleId | undefined;
  for (last of importers.keys()) {
    if (graph.successorsOf(last).includes(start)) break;
    for (const next of graph.successorsOf(last))
      if (members.has(next) && !importers.has(next)) importers.set(next, last);
  }
  const path: ModuleId[] = [];
  for (; last !== undefined; last = importers.get(last)) path.push(last);
  return path.reverse();
}

function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}
