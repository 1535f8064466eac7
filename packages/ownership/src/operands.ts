import { argumentUse, type Expr, type TypeEnv } from '@tenure/ast';

/** What an operation may do with an operand, whatever the plan turns out to be. */
export type Role = 'look' | 'consume' | 'mutate';

export function roleOfOperand(operation: Expr, position: number, env: TypeEnv): Role {
  switch (operation.kind) {
    case 'call': {
      if (env.mutatesArgument(operation, position)) return 'mutate';
      const signature = env.signatureOf(operation.callee);
      const use = signature ? argumentUse(signature, position) : 'kept';
      return use === 'kept' || use === 'reused' ? 'consume' : 'look';
    }
    case 'invoke':
      return position === 0 ? 'look' : 'consume';
    case 'record':
    case 'list':
    case 'closure':
    case 'conditional':
      return 'consume';
    default:
      return 'look';
  }
}
