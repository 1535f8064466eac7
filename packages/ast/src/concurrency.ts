import type { Program, SymbolId } from './program.js';
import { taskBuiltins } from './tasks.js';
import { TypeEnv } from './type-env.js';
import { walk } from './walk.js';

/** The functions whose form says what runs side by side. A pass must keep that form. */
export interface Concurrency {
  /** Those that start with `detach`. */
  readonly tasks: ReadonlySet<SymbolId>;
  /** Those that start with `fork`. */
  readonly forks: ReadonlySet<SymbolId>;
  /** Those that a fork calls. */
  readonly branches: ReadonlySet<SymbolId>;
}

const known = new WeakMap<Program, Concurrency | undefined>();

/** Undefined for a program that declares no built-in on tasks or pipes. */
export function concurrencyOf(program: Program): Concurrency | undefined {
  if (!known.has(program)) known.set(program, find(program));
  return known.get(program);
}

function find(program: Program): Concurrency | undefined {
  const env = TypeEnv.of(program);
  if (!program.natives.some(({ symbol }) => (env.builtinOf(symbol) ?? '') in taskBuiltins))
    return undefined;
  const [tasks, forks, branches] = [new Set<SymbolId>(), new Set<SymbolId>(), new Set<SymbolId>()];
  for (const { symbol, body } of program.functions) {
    const [first] = body;
    if (first?.kind !== 'evaluate' || first.value.kind !== 'call') continue;
    const marker = env.builtinOf(first.value.callee);
    if (marker === 'detach') tasks.add(symbol);
    if (marker !== 'fork') continue;
    forks.add(symbol);
    walk(body.slice(1), (node) => node.kind === 'call' && branches.add(node.callee));
  }
  return { tasks, forks, branches };
}
