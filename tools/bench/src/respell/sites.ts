import {
  blocksOf,
  type FunctionDecl,
  isLoop,
  type Loop,
  type Stmt,
  type SymbolId,
  walk,
} from '@tenure/ast';
import { reachedFrom } from './calls.js';
import type { Source } from './source.js';

/** A statement, and where it stands. */
export interface Site {
  readonly stmt: Stmt;
  readonly fn: FunctionDecl;
  /** The innermost loop around it. */
  readonly loop: Loop | undefined;
  /** The statements after it in its block. */
  readonly following: readonly Stmt[];
  /** Whether it is in a loop, or in a function that a loop or a recursion calls. */
  readonly repeats: boolean;
  /** Whether it starts its line and is all that the line says, so that lines can go around it. */
  readonly ownsLine: boolean;
}

/** Every statement outside closures, in the order of each function's source. */
export function sitesOf(source: Source): Site[] {
  const repeated = repeatedFunctions(source);
  const lineOf = ({ span }: Stmt): number => source.lineAt(span.start).start;
  const inBlock = (block: readonly Stmt[], fn: FunctionDecl, parent?: Stmt, loop?: Loop): Site[] =>
    block.flatMap((stmt, index) => {
      const neighbours = [parent, block[index - 1], block[index + 1]];
      const ownsLine =
        source.startsLine(stmt.span.start) &&
        neighbours.every((other) => other === undefined || lineOf(other) !== lineOf(stmt));
      const repeats = loop !== undefined || repeated.has(fn.symbol);
      return [
        { stmt, fn, loop, following: block.slice(index + 1), repeats, ownsLine },
        ...blocksOf(stmt).flatMap((inner) => inBlock(inner, fn, stmt, isLoop(stmt) ? stmt : loop)),
      ];
    });
  // The instances of a generic function share one text.
  const { functions } = source.program;
  return functions
    .filter((fn) => functions.find(({ span }) => span.start === fn.span.start) === fn)
    .flatMap((fn) => inBlock(fn.body, fn));
}

function repeatedFunctions({ program, env }: Source): Set<SymbolId> {
  const repeating: Stmt[] = [];
  for (const { symbol, body } of program.functions) {
    if (reachedFrom(body, env).has(symbol)) repeating.push(...body);
    walk(body, (node) => {
      if (isLoop(node)) repeating.push(...(node.kind === 'while' ? [node] : node.body));
    });
  }
  return reachedFrom(repeating, env);
}
