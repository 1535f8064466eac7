import { allFunctions, type FunctionDecl, type Program, type SymbolId, walk } from '@tenure/ast';

interface CaptureIndex {
  readonly named: ReadonlySet<SymbolId>;
  /** Found only when a closure is asked about, since that takes a walk of the whole program. */
  closures?: ReadonlyMap<SymbolId, readonly SymbolId[]>;
}

const indexes = new WeakMap<Program, CaptureIndex>();

/** The variables that the closure expression around `fn` binds for it; none for a named function. */
export function capturesOf(program: Program, fn: FunctionDecl): readonly SymbolId[] {
  let index = indexes.get(program);
  if (!index) {
    index = { named: new Set(program.functions.map(({ symbol }) => symbol)) };
    indexes.set(program, index);
  }
  if (index.named.has(fn.symbol)) return [];
  index.closures ??= findCaptures(program);
  return index.closures.get(fn.symbol) ?? [];
}

function findCaptures(program: Program): Map<SymbolId, SymbolId[]> {
  const captures = new Map<SymbolId, SymbolId[]>();
  for (const { body } of allFunctions(program)) {
    walk(body, (node) => {
      if (node.kind !== 'closure') return;
      const symbols = node.captures.map(({ symbol }) => symbol);
      captures.set(node.function.symbol, symbols);
    });
  }
  return captures;
}
