import type { Program, SymbolId } from './program.js';
import { TypeEnv } from './type-env.js';
import { allFunctions, walk } from './walk.js';

export interface ForeignCode {
  /** The functions that hold foreign code. */
  readonly holders: ReadonlySet<SymbolId>;
  /** The functions and types whose names appear in it, and which it may therefore use. */
  readonly named: ReadonlySet<SymbolId>;
}

const foreignCodeByProgram = new WeakMap<Program, ForeignCode>();

/** What the `code` of a program's opaque operations depends on. */
export function foreignCodeOf(program: Program): ForeignCode {
  const known = foreignCodeByProgram.get(program);
  if (known) return known;
  const holders = new Set<SymbolId>();
  const words = new Set<string>();
  for (const fn of allFunctions(program)) {
    walk(fn.body, (node) => {
      if (node.kind !== 'opaque' || node.code === null) return;
      holders.add(fn.symbol);
      for (const [word] of node.code.matchAll(/\p{XID_Continue}+/gu)) words.add(word);
    });
  }
  const env = TypeEnv.of(program);
  const named = [...program.functions, ...program.types]
    .map(({ symbol }) => symbol)
    .filter((symbol) => symbol !== program.entry && words.has(env.nameOf(symbol)));
  const found = { holders, named: new Set(named) };
  foreignCodeByProgram.set(program, found);
  return found;
}
