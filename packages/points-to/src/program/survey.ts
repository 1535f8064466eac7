import {
  type Expr,
  type FunctionDecl,
  type MethodCall,
  type Node,
  objectModel,
  type Program,
  type SymbolId,
  type Type,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { type CallNode, callsReceiver } from '../constraints.js';
import { holding, mayBeReference } from '../tracking.js';
import { accessorKind } from './heap.js';

/** A call, and what has been found out about it so far. */
export interface OpenSite {
  readonly node: CallNode;
  readonly caller: SymbolId;
  readonly targets: SymbolId[];
  /** The types of the function values that it may take from unseen code. */
  unseen: Type[] | undefined;
  unresolved: boolean;
}

/** What one look at every node tells, before anything is followed. */
export class Survey {
  readonly env: TypeEnv;
  readonly tracks: (type: Type) => boolean;
  readonly sites: OpenSite[] = [];
  /** The functions that handle a function or an object. The others need no constraints. */
  readonly busy: FunctionDecl[] = [];
  /** The function that holds each closure. */
  readonly holders = new Map<SymbolId, SymbolId>();
  /** The fields that hold a getter or a setter, and the pseudo-fields for all of them. */
  readonly accessors = new Set<string>();
  /** The classes that a `variable` node names, with the static methods that are stored there. */
  readonly classValues = new Map<SymbolId, Set<string>>();
  /** The name of each function that is written as the value of a field, or as a method. */
  readonly methodNames = new Map<SymbolId, string>();
  /** The expressions and the variables whose values are called, or bound. */
  private readonly callees = new Set<Expr | SymbolId>();
  private readonly receivers = new Map<Expr, SymbolId>();
  /** Every function value is made by the program. */
  isClosed: boolean;

  constructor(program: Program, functions: readonly FunctionDecl[]) {
    const env = (this.env = TypeEnv.of(program));
    this.isClosed = program.entry !== null;
    this.tracks = holding(
      env,
      (type) =>
        mayBeReference(type) ||
        (type.kind === 'named' && env.declOf(type.symbol)?.kind === 'class'),
    );
    for (const decl of program.types)
      if (decl.kind === 'class')
        for (const method of decl.methods) {
          this.noteField(method.name);
          this.methodNames.set(method.function, method.name);
        }
    for (const fn of functions) {
      let isBusy = false;
      walk(fn.body, (node) => {
        isBusy ||= 'type' in node && this.tracks(node.type);
        if (this.note(node, fn.symbol)) isBusy = true;
      });
      if (isBusy) this.busy.push(fn);
    }
  }

  /** Whether a load's value is called at once, or by way of one variable. */
  isCalled(load: Expr): boolean {
    return this.callees.has(load) || this.callees.has(this.receivers.get(load) ?? -1);
  }

  /** Returns whether the node is a call whose targets have to be found. */
  private note(node: Node, caller: SymbolId): boolean {
    switch (node.kind) {
      case 'variable':
        this.staticsOf(node);
        return false;
      case 'closure':
        this.holders.set(node.function.symbol, caller);
        return false;
      case 'record':
        for (const { name, value } of node.fields) this.noteField(name, value);
        return false;
      case 'let':
        if (node.value?.kind === 'index') this.receivers.set(node.value, node.symbol);
        return false;
      case 'assign':
        if (node.target.kind === 'variable' && node.value.kind === 'index')
          this.receivers.set(node.value, node.target.symbol);
        if (node.target.kind !== 'field') return false;
        this.noteField(node.target.name, node.value);
        this.staticsOf(node.target.object)?.add(node.target.name);
        return false;
      case 'call':
      case 'invoke':
      case 'methodCall':
      case 'new':
      case 'opaque': {
        const callee =
          node.kind === 'invoke'
            ? node.callee
            : callsReceiver(node) || (node.kind === 'methodCall' && node.name === objectModel.bind)
              ? (node as MethodCall).receiver
              : undefined;
        if (callee) this.callees.add(callee.kind === 'variable' ? callee.symbol : callee);
        const targets = node.kind === 'call' ? [node.callee] : [];
        const unresolved = node.kind === 'opaque';
        this.sites.push({ node, caller, targets, unseen: undefined, unresolved });
        this.isClosed &&= !this.foreignTypes(node).some(this.tracks);
        return node.kind !== 'call';
      }
      default:
        return false;
    }
  }

  private staticsOf(node: Node): Set<string> | undefined {
    if (node.kind !== 'variable' || this.env.symbol(node.symbol).kind !== 'type') return undefined;
    if (!this.classValues.has(node.symbol)) this.classValues.set(node.symbol, new Set());
    return this.classValues.get(node.symbol);
  }

  private noteField(name: string, value?: Expr): void {
    if (value?.kind === 'closure') this.methodNames.set(value.function.symbol, name);
    const kind = accessorKind(name);
    if (kind) this.accessors.add(kind).add(name);
  }

  /** The types of the values that foreign code makes at this node. */
  private foreignTypes(node: CallNode): Type[] {
    const { env } = this;
    if (node.kind === 'opaque') return [node.type, ...node.writes.map((s) => env.lookup(s))];
    if (node.kind !== 'call' || !env.signatureOf(node.callee) || env.builtinOf(node.callee))
      return [];
    const written = node.args.filter((_, position) => env.mutatesArgument(node, position));
    return [node.type, ...written.map((arg) => arg.type)];
  }
}
