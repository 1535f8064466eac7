import type { Program, SymbolId } from '@tenure/ast';

/** The functions and variables that code outside the program can name. */
export function publicSymbols(program: Program): SymbolId[] {
  if (program.entry !== null) return [program.entry];
  if (program.modules.length === 0) return program.functions.map((fn) => fn.symbol);
  return program.modules.flatMap((module) => [
    ...(module.initializer === null ? [] : [module.initializer]),
    ...module.exports.flatMap((item) => (item.kind === 'local' ? [item.symbol] : [])),
  ]);
}
