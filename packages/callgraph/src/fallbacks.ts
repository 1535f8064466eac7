import {
  defined,
  type FunctionDecl,
  type Node,
  type Program,
  type SymbolId,
  type Type,
  typeArguments,
  TypeEnv,
  typeKey,
  types,
} from '@tenure/ast';
import type { ClassHierarchy } from './class-hierarchy.js';

export interface Candidates {
  readonly targets: readonly SymbolId[];
  /** Nothing else can run. */
  readonly complete: boolean;
}

/** What types and names alone say about a call whose callee was not followed. */
export class Fallbacks {
  private readonly env: TypeEnv;
  private readonly functionsByType = new Map<string, SymbolId[]>();
  private readonly methodsByName = new Map<string, Set<SymbolId>>();
  private readonly assignedFields = new Set<string>();
  /** Every function value is made by the program, and has a known type. */
  private closed: boolean;

  constructor(
    program: Program,
    private readonly classes: ClassHierarchy,
  ) {
    this.env = TypeEnv.of(program);
    this.closed = program.entry !== null;
    for (const type of classes.classes.filter((symbol) => classes.isInstantiated(symbol))) {
      for (const name of classes.methodNames(type)) {
        const methods = this.methodsByName.get(name) ?? new Set();
        this.methodsByName.set(name, methods.add(defined(classes.resolveMethod(type, name), name)));
      }
    }
  }

  /** Must see every node before the first query. */
  note(node: Node): void {
    if (node.kind === 'assign' && node.target.kind === 'field')
      this.assignedFields.add(node.target.name);
    if (this.closed && this.foreignTypes(node).some((type) => this.mayHoldFunction(type)))
      this.closed = false;
  }

  index(escaping: readonly FunctionDecl[]): void {
    for (const fn of escaping) {
      const params = fn.params.map((param) => this.env.lookup(param.symbol));
      const type = types.function(params, fn.result);
      if (!isExact(type)) this.closed = false;
      const group = this.functionsByType.get(typeKey(type));
      if (group) group.push(fn.symbol);
      else this.functionsByType.set(typeKey(type), [fn.symbol]);
    }
  }

  /** Whether a field of this name is written anywhere, and so may hide a method. */
  isAssigned(name: string): boolean {
    return this.assignedFields.has(name);
  }

  /** The escaped functions of this type. */
  functions(type: Type): Candidates {
    if (type.kind !== 'function') return { targets: [], complete: false };
    const targets = this.functionsByType.get(typeKey(type)) ?? [];
    return { targets, complete: this.closed && isExact(type) };
  }

  /** The methods of this name in the instantiated classes that the receiver's type allows. */
  methods(receiver: Type, name: string): Candidates {
    const { classes } = this;
    const type = receiver.kind === 'reference' ? receiver.target : receiver;
    if (type.kind === 'named' && classes.isClass(type.symbol)) {
      const instantiated = classes.instantiatedSubclasses(type.symbol);
      const found = instantiated.map((subclass) => classes.resolveMethod(subclass, name));
      return {
        targets: found.filter((method) => method !== undefined),
        complete: !classes.isOpen(type.symbol) && !found.includes(undefined),
      };
    }
    return { targets: [...(this.methodsByName.get(name) ?? [])], complete: false };
  }

  /** The types of the values that foreign code makes at this node. */
  private foreignTypes(node: Node): Type[] {
    if (node.kind === 'opaque') return [node.type, ...node.writes.map((s) => this.env.lookup(s))];
    if (node.kind !== 'call' || !this.env.signatureOf(node.callee)) return [];
    if (this.env.builtinOf(node.callee)) return [];
    const written = node.args.filter((_, position) => this.env.mutatesArgument(node, position));
    return [node.type, ...written.map((arg) => arg.type)];
  }

  private mayHoldFunction(type: Type): boolean {
    return this.env.holds(type, (part) => part.kind === 'function' || part.kind === 'unknown');
  }
}

function isExact(type: Type): boolean {
  return type.kind !== 'unknown' && typeArguments(type).every(isExact);
}
