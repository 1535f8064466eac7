import {
  allFunctions,
  defined,
  type NodeId,
  type Program,
  type SymbolId,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { Cfg } from '@tenure/cfg';
import { type DeadStore, FunctionLiveness } from './function-liveness.js';

/** Liveness for a whole program. A function is solved when it is first asked about. */
export class Liveness {
  private readonly functions = new Map<SymbolId, FunctionLiveness>();
  private owners: ReadonlyMap<NodeId, SymbolId> | undefined;

  private constructor(private readonly program: Program) {}

  static analyze(program: Program): Liveness {
    return new Liveness(program);
  }

  /** For a named function or a closure. */
  of(fn: SymbolId): FunctionLiveness {
    let liveness = this.functions.get(fn);
    if (!liveness) {
      const decl = defined(TypeEnv.of(this.program).functionOf(fn), 'function');
      liveness = FunctionLiveness.analyze(Cfg.build(this.program, decl));
      this.functions.set(fn, liveness);
    }
    return liveness;
  }

  isLiveBefore(stmt: NodeId, symbol: SymbolId): boolean {
    return this.around(stmt).isLiveBefore(stmt, symbol);
  }

  isLiveAfter(stmt: NodeId, symbol: SymbolId): boolean {
    return this.around(stmt).isLiveAfter(stmt, symbol);
  }

  liveBefore(stmt: NodeId): Set<SymbolId> {
    return this.around(stmt).liveBefore(stmt);
  }

  liveAfter(stmt: NodeId): Set<SymbolId> {
    return this.around(stmt).liveAfter(stmt);
  }

  isLastUse(node: NodeId): boolean {
    return this.around(node).isLastUse(node);
  }

  deadStores(): DeadStore[] {
    return allFunctions(this.program).flatMap((fn) => this.of(fn.symbol).deadStores());
  }

  private around(node: NodeId): FunctionLiveness {
    this.owners ??= findOwners(this.program);
    return this.of(defined(this.owners.get(node), 'node in this program'));
  }
}

function findOwners(program: Program): Map<NodeId, SymbolId> {
  const owners = new Map<NodeId, SymbolId>();
  for (const fn of allFunctions(program)) walk(fn.body, (node) => owners.set(node.id, fn.symbol));
  return owners;
}
