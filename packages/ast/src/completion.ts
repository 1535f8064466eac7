import type { Stmt } from './statements.js';
import type { TypeEnv } from './type-env.js';
import { blocksOf, someNode } from './walk.js';

/** Whether control may run off the end of `body`. It looks at the shape of the code, not at values. */
export function mayComplete(body: readonly Stmt[], env: TypeEnv): boolean {
  return body.every((stmt) => {
    const isLeft = (): boolean =>
      someNode(stmt, (node) => node.kind === 'break' && node.target === stmt.id);
    switch (stmt.kind) {
      case 'return':
      case 'throw':
      case 'break':
      case 'continue':
        return false;
      case 'evaluate':
        return !(
          stmt.value.kind === 'call' &&
          env.signatureOf(stmt.value.callee)?.effects.includes('diverges')
        );
      case 'if':
      case 'match':
        return blocksOf(stmt).some((block) => mayComplete(block, env));
      case 'while':
        return stmt.condition.kind !== 'literal' || stmt.condition.value !== true || isLeft();
      case 'block':
        return mayComplete(stmt.body, env) || isLeft();
      case 'try': {
        const handled = stmt.handler !== null && mayComplete(stmt.handler.body, env);
        return (handled || mayComplete(stmt.body, env)) && mayComplete(stmt.finalizer, env);
      }
      default:
        return true;
    }
  });
}
