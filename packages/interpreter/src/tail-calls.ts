import type { Expr, FunctionDecl, NodeId, Stmt, TypeEnv } from '@tenure/ast';

/** The calls after which `fn` has nothing left to do, so that the callee can take its frame. */
export function tailCallsOf(fn: FunctionDecl, env: TypeEnv): Set<NodeId> {
  const found = new Set<NodeId>();
  // The caller of `fn` finds what was mutated by position, among the locals of the last callee.
  const handsOn = (call: Expr & { args: readonly Expr[] }): boolean =>
    Array.from({ length: Math.max(fn.params.length, call.args.length) }).every((_, i) => {
      const [param, arg] = [fn.params[i], call.args[i]];
      const isMutated = call.kind === 'call' && arg && env.mutatesArgument(call, i);
      if (!param?.mutable) return !isMutated;
      return isMutated && arg.kind === 'variable' && arg.symbol === param.symbol;
    });
  const consider = (value: Expr): void => {
    if ((value.kind === 'call' || value.kind === 'invoke') && handsOn(value)) found.add(value.id);
  };

  const blocks: [body: readonly Stmt[], endsFunction: boolean][] = [[fn.body, true]];
  for (const [body, endsFunction] of blocks) {
    body.forEach((stmt, i) => {
      const next = body[i + 1];
      const isLast = next ? next.kind === 'return' && !next.value : endsFunction;
      if (stmt.kind === 'return' && stmt.value) consider(stmt.value);
      else if (stmt.kind === 'evaluate') {
        if (isLast && stmt.value.type.kind === 'unit') consider(stmt.value);
      } else if (stmt.kind === 'if') blocks.push([stmt.then, isLast], [stmt.otherwise, isLast]);
      else if (stmt.kind === 'match') {
        for (const arm of stmt.arms) blocks.push([arm.body, isLast]);
        blocks.push([stmt.otherwise ?? [], isLast]);
      } else if ('body' in stmt) blocks.push([stmt.body, isLast && stmt.kind === 'block']);
    });
  }
  return found;
}
