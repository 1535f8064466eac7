import type { Program, SymbolId } from '@tenure/ast';

/** The functions, classes and variables of a library that code outside it can name. */
export function publicSymbols(program: Program): SymbolId[] {
  if (program.entry !== null) return [];
  if (program.modules.length === 0) return program.functions.map((fn) => fn.symbol);
  return program.modules.flatMap(({ exports }) =>
    exports.flatMap((item) => (item.kind === 'local' ? [item.symbol] : [])),
  );
}

/** The functions that run once, with no call. */
export function startSymbols({ entry, modules }: Program): SymbolId[] {
  return [entry, ...modules.map((module) => module.initializer)].filter((fn) => fn !== null);
}
