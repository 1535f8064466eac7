import { allFunctions, type Program, someNode, type SymbolId, TypeEnv, walk } from '@tenure/ast';
import { writesOf } from './operations.js';

/** The variables whose reads or writes matter more, or less, than a plain local's. */
export interface VariableFacts {
  /** Locals that a closure reads or writes directly. */
  readonly shared: readonly SymbolId[];
  /** Globals and shared locals whose value is the same at every read. */
  readonly constant: readonly SymbolId[];
  /** Locals that only ever name an object that their own function has just made. */
  readonly fresh: readonly SymbolId[];
}

export function findVariableFacts(program: Program): VariableFacts {
  const env = TypeEnv.of(program);
  const shared = new Set<SymbolId>();
  const rebound = new Set<SymbolId | undefined>();
  const unchanging: SymbolId[] = [];
  const fresh: SymbolId[] = [];
  const isNewFresh = !program.types.some(
    (decl) => decl.kind === 'class' && returnsValue(decl.initializer, env),
  );
  for (const fn of allFunctions(program)) {
    walk(fn.body, (node) => {
      if (node.kind === 'closure') for (const symbol of node.shares) shared.add(symbol);
      for (const write of writesOf(node, env))
        if (write.indirections === 0) rebound.add(write.root);
      if (node.kind !== 'let' || !node.value) return;
      const { kind, type } = node.value;
      if (kind === 'closure' || !env.holds(type, (part) => env.isShared(part)))
        unchanging.push(node.symbol);
      else if (kind === 'list' || kind === 'record' || (kind === 'new' && isNewFresh))
        fresh.push(node.symbol);
    });
  }
  const isGlobal = (symbol: SymbolId): boolean => env.symbol(symbol).kind === 'global';
  return {
    shared: [...shared],
    constant: unchanging.filter((s) => !rebound.has(s) && (isGlobal(s) || shared.has(s))),
    fresh: fresh.filter((s) => !rebound.has(s) && !isGlobal(s)),
  };
}

/** An initializer that does may give another object in place of the new one. */
function returnsValue(fn: SymbolId | null, env: TypeEnv): boolean {
  const body = fn === null ? undefined : env.functionOf(fn)?.body;
  return someNode(body ?? [], (node) => node.kind === 'return' && node.value !== null);
}
