import {
  type ClassDecl,
  defined,
  type MethodDecl,
  type Program,
  type SymbolId,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { publicSymbols, startSymbols } from '@tenure/points-to';

/** Plain data, which survives `structuredClone` and JSON. */
export interface ClassHierarchyData {
  readonly classes: readonly ClassDecl[];
  /** Each class that may have instances, with the number of reachable `new` nodes that name it. */
  readonly instantiations: readonly (readonly [SymbolId, number])[];
}

/** Class hierarchy analysis, and rapid type analysis after Bacon and Sweeney (1996). */
export class ClassHierarchy {
  private readonly decls: ReadonlyMap<SymbolId, ClassDecl>;
  private readonly children = new Map<SymbolId, SymbolId[]>();
  private readonly tables = new Map<SymbolId, ReadonlyMap<string, MethodDecl>>();
  private readonly counts: ReadonlyMap<SymbolId, number>;

  private constructor(private readonly data: ClassHierarchyData) {
    this.decls = new Map(data.classes.map((decl) => [decl.symbol, decl]));
    this.counts = new Map(data.instantiations);
    for (const { symbol } of data.classes) this.children.set(symbol, []);
    for (const { symbol, parent } of data.classes) {
      if (typeof parent === 'number') this.children.get(parent)?.push(symbol);
    }
    Object.freeze(this);
  }

  static build(program: Program): ClassHierarchy {
    const classes = program.types.filter((decl) => decl.kind === 'class');
    const instantiations = classes.length === 0 ? [] : [...countInstantiations(program, classes)];
    return new ClassHierarchy({ classes, instantiations });
  }

  static fromData(data: ClassHierarchyData): ClassHierarchy {
    return new ClassHierarchy(data);
  }

  /** A copy of the result, to post to a worker or to store. */
  toData(): ClassHierarchyData {
    return JSON.parse(JSON.stringify(this.data)) as ClassHierarchyData;
  }

  get classes(): SymbolId[] {
    return [...this.decls.keys()];
  }

  isClass(symbol: SymbolId): boolean {
    return this.decls.has(symbol);
  }

  /** `unknown` if it extends something that the program does not declare. */
  parentOf(type: SymbolId): SymbolId | 'unknown' | null {
    return this.decl(type).parent;
  }

  childrenOf(type: SymbolId): SymbolId[] {
    return [...(this.children.get(type) ?? [])];
  }

  /** The class, then everything below it. */
  subclassesOf(type: SymbolId): SymbolId[] {
    const found = new Set([type]);
    for (const next of found) for (const child of this.childrenOf(next)) found.add(child);
    return [...found];
  }

  /** Whether unseen code may extend or instantiate the class, or one below it. */
  isOpen(type: SymbolId): boolean {
    return this.subclassesOf(type).some((subclass) => this.decl(subclass).open === true);
  }

  /** Declared final, or extended by nothing. */
  isFinal(type: SymbolId): boolean {
    return this.decl(type).final || (this.childrenOf(type).length === 0 && !this.isOpen(type));
  }

  /** Whether the class has the method, and nothing below it can override it. */
  isFinalMethod(type: SymbolId, name: string): boolean {
    const method = this.tableOf(type).get(name);
    if (!method) return false;
    if (method.final || this.decl(type).final) return true;
    const below = this.subclassesOf(type).slice(1);
    return !this.isOpen(type) && !below.some((subclass) => this.declaresMethod(subclass, name));
  }

  /** Whether the class itself has the method, rather than inheriting it. */
  declaresMethod(type: SymbolId, name: string): boolean {
    return this.decl(type).methods.some((method) => method.name === name);
  }

  /** The names of its own and inherited methods. */
  methodNames(type: SymbolId): string[] {
    return [...this.tableOf(type).keys()];
  }

  /** The function that `name` runs on an instance of exactly this class. */
  resolveMethod(type: SymbolId, name: string): SymbolId | undefined {
    return this.tableOf(type).get(name)?.function;
  }

  /** The function that `new` runs: null for none, `unknown` for one outside the program. */
  initializerOf(type: SymbolId): SymbolId | 'unknown' | null {
    for (const decl of lineageOf(type, this.decls)) {
      if (decl.initializer !== null) return decl.initializer;
      if (decl.parent === 'unknown') return 'unknown';
    }
    return null;
  }

  /** Whether reachable code, or unseen code, may make an instance of exactly this class. */
  isInstantiated(type: SymbolId): boolean {
    return this.counts.has(type);
  }

  /** The number of `new` nodes in reachable code that name the class. */
  instantiationCount(type: SymbolId): number {
    return this.counts.get(type) ?? 0;
  }

  instantiatedSubclasses(type: SymbolId): SymbolId[] {
    return this.subclassesOf(type).filter((subclass) => this.isInstantiated(subclass));
  }

  /** The only function that `name` can run on an instance of the class or of one below it. */
  singleTarget(type: SymbolId, name: string): SymbolId | undefined {
    if (this.isFinalMethod(type, name)) return this.resolveMethod(type, name);
    if (this.isOpen(type)) return undefined;
    const instantiated = this.instantiatedSubclasses(type);
    const targets = new Set(instantiated.map((subclass) => this.resolveMethod(subclass, name)));
    return targets.size === 1 ? [...targets][0] : undefined;
  }

  /** Own and inherited methods, by name. */
  private tableOf(type: SymbolId): ReadonlyMap<string, MethodDecl> {
    let table = this.tables.get(type);
    if (!table) {
      const methods = [...lineageOf(type, this.decls)].reverse().flatMap((decl) => decl.methods);
      this.tables.set(type, (table = new Map(methods.map((method) => [method.name, method]))));
    }
    return table;
  }

  private decl(type: SymbolId): ClassDecl {
    return defined(this.decls.get(type), `class ${type}`);
  }
}

/** The class, then its declared ancestors. A class that extends itself ends the line. */
function lineageOf(type: SymbolId, decls: ReadonlyMap<SymbolId, ClassDecl>): Set<ClassDecl> {
  const lineage = new Set([defined(decls.get(type), `class ${type}`)]);
  for (const { parent } of lineage) {
    const next = typeof parent === 'number' ? decls.get(parent) : undefined;
    if (next) lineage.add(next);
  }
  return lineage;
}

/**
 * Grows the reachable functions and the instantiated classes together. An instance may be handed
 * to unseen code, so every method of an instantiated class counts as reachable.
 */
function countInstantiations(
  program: Program,
  classes: readonly ClassDecl[],
): Map<SymbolId, number> {
  const env = TypeEnv.of(program);
  const decls = new Map(classes.map((decl) => [decl.symbol, decl]));
  const counts = new Map<SymbolId, number>();
  const reachable = new Set([...startSymbols(program), ...publicSymbols(program)]);
  const instantiate = (type: SymbolId, times: number): void => {
    const before = counts.get(type);
    counts.set(type, (before ?? 0) + times);
    if (before !== undefined) return;
    for (const decl of lineageOf(type, decls)) {
      if (decl.initializer !== null) reachable.add(decl.initializer);
      for (const method of decl.methods) reachable.add(method.function);
    }
  };
  for (const decl of classes)
    if (decl.open || reachable.has(decl.symbol)) instantiate(decl.symbol, 0);
  for (const symbol of reachable) {
    walk(env.functionOf(symbol)?.body ?? [], (node) => {
      if (node.kind === 'new') instantiate(node.class, 1);
      else if (node.kind === 'call') reachable.add(node.callee);
      else if (node.kind === 'closure') reachable.add(node.function.symbol);
      else if (node.kind === 'variable' && env.symbol(node.symbol).kind === 'function')
        reachable.add(node.symbol);
    });
  }
  return counts;
}
