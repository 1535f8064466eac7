import { blocksOf, type Expr, type Stmt, type SymbolId, type TypeEnv, walk } from '@tenure/ast';
import type { FunctionPlan } from '@tenure/ownership';

/** The variables that are popped, emptied, or given room that they may not fill. */
export function roomyVariables(plan: FunctionPlan, env: TypeEnv): Set<SymbolId> {
  const roomy = new Set<SymbolId>();
  const add = (place: Expr | undefined): void => {
    if (place?.kind === 'variable') roomy.add(place.symbol);
  };
  const argumentsOf = (value: Expr | null, builtin: string): readonly Expr[] | undefined =>
    value?.kind === 'call' && env.builtinOf(value.callee) === builtin ? value.args : undefined;
  // Only a counted loop is sure to fill what is reserved for it.
  const noteGuesses = (block: readonly Stmt[]): void => {
    let reserved: (Expr | undefined)[] = [];
    for (const stmt of block) {
      const args = stmt.kind === 'evaluate' ? argumentsOf(stmt.value, 'reserve') : undefined;
      if (args) reserved.push(args[0]);
      else if (stmt.kind === 'while') reserved.forEach(add);
      else if (stmt.kind === 'forRange' || stmt.kind === 'forEach') reserved = [];
    }
  };
  noteGuesses(plan.fn.body);
  walk(plan.fn.body, (node) => {
    blocksOf(node).forEach(noteGuesses);
    if (node.kind === 'let' && argumentsOf(node.value, 'withCapacity')) roomy.add(node.symbol);
    if (node.kind === 'assign' && (plan.clears(node) || argumentsOf(node.value, 'withCapacity')))
      add(node.target);
    if (node.kind === 'call' && env.signatureOf(node.callee)?.law === 'removeLast')
      add(node.args[0]);
  });
  return roomy;
}
