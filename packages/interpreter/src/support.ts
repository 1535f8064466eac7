import {
  type FunctionDecl,
  type Node,
  type Nodes,
  type Span,
  type TypeEnv,
  walk,
} from '@tenure/ast';

/** The program holds something that has no meaning here, and none of it was run. */
export interface Unsupported {
  readonly kind: 'unsupported';
  readonly message: string;
  readonly span: Span;
}

function obstacleIn(node: Node, env: TypeEnv): string | null {
  switch (node.kind) {
    case 'opaque':
      return node.code === null
        ? `the opaque operation "${node.label}"`
        : `foreign code (${node.label})`;
    case 'call':
      if (env.functionOf(node.callee)?.params.some((param) => param.rest))
        return 'a rest parameter';
      if (!env.signatureOf(node.callee) || env.builtinOf(node.callee)) break;
      return `the native function "${env.nameOf(node.callee)}"`;
    case 'variable': {
      const { kind, name } = env.symbol(node.symbol);
      if (kind === 'native' || kind === 'type') return `the ${kind} "${name}" as a value`;
      break;
    }
    case 'closure':
      if (node.shares.length > 0) return 'a closure that shares variables';
      break;
    case 'new':
    case 'methodCall':
      return 'a class';
    case 'throw':
    case 'try':
      return 'an exception';
  }
  return 'type' in node && node.type.kind === 'reference' ? 'a shared reference' : null;
}

/** Finds what cannot be interpreted in some code, or in any function that it may reach. */
export class SupportCheck {
  private readonly supported = new Set<FunctionDecl>();

  constructor(private readonly env: TypeEnv) {}

  find(roots: Nodes): Unsupported | null {
    const reached = new Set<FunctionDecl>();
    let found: Unsupported | null = null;
    const visit = (node: Node): void => {
      const obstacle = obstacleIn(node, this.env);
      if (obstacle !== null) {
        found ??= {
          kind: 'unsupported',
          message: `${obstacle} cannot be interpreted`,
          span: node.span,
        };
      }
      const fn = this.functionNamedBy(node);
      if (fn && !this.supported.has(fn)) reached.add(fn);
    };
    walk(roots, visit);
    for (const fn of reached) walk(fn.body, visit);
    if (!found) for (const fn of reached) this.supported.add(fn);
    return found;
  }

  private functionNamedBy(node: Node): FunctionDecl | undefined {
    if (node.kind === 'closure') return node.function;
    if (node.kind === 'call') return this.env.functionOf(node.callee);
    const isFunction = node.kind === 'variable' && this.env.symbol(node.symbol).kind === 'function';
    return isFunction ? this.env.functionOf(node.symbol) : undefined;
  }
}
