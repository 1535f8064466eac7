import {
  type Call,
  constantInt,
  type Expr,
  isComparison,
  type Literal,
  type Node,
  type Overflow,
  someNode,
  type SymbolId,
  type Type,
  type TypeEnv,
} from '@tenure/ast';

export const leastInt = -(2n ** 63n);
export const greatestInt = 2n ** 63n - 1n;

const scalars: ReadonlySet<Type['kind']> = new Set(['int', 'byte', 'bool', 'char', 'float']);

export function isScalar(type: Type): boolean {
  return scalars.has(type.kind);
}

/** Whether a node, apart from its operands, only computes a value from them or fails. */
export function onlyComputes(node: Node, env: TypeEnv): boolean {
  switch (node.kind) {
    case 'literal':
    case 'variable':
    case 'field':
    case 'index':
    case 'slice':
    case 'unary':
    case 'binary':
    case 'conditional':
    case 'record':
    case 'list':
    case 'closure':
      return true;
    case 'call':
      return isPureNative(node, env);
    default:
      return false;
  }
}

/** Whether a node, apart from what is inside it, shows nothing and is sure to end. It may fail. */
export function isSilent(node: Node, env: TypeEnv): boolean {
  if (node.kind !== 'call') return !['invoke', 'opaque', 'while'].includes(node.kind);
  const effects = env.signatureOf(node.callee)?.effects;
  return effects !== undefined && !effects.includes('io');
}

function isPureNative(call: Call, env: TypeEnv): boolean {
  const signature = env.signatureOf(call.callee);
  if (!signature?.effects.every((effect) => effect === 'throws')) return false;
  return [...signature.params, signature.rest].every(
    (use) => use !== 'mutated' && use !== 'called',
  );
}

/** Whether a node that only computes may fail, apart from its operands and going by its shape. */
export function mayFail(node: Node, env: TypeEnv, overflow: Overflow): boolean {
  switch (node.kind) {
    case 'index':
    case 'slice':
      return true;
    case 'call':
      return env.signatureOf(node.callee)?.effects.includes('throws') ?? true;
    case 'unary':
      return node.operator === '-' && node.type.kind !== 'float' && overflow === 'check';
    case 'binary': {
      if (isComparison(node.operator) || node.type.kind === 'float') return false;
      switch (node.operator) {
        case '+':
        case '-':
        case '*':
          return overflow === 'check';
        case '/':
        case '%':
        case '//':
          return (constantInt(node.right) ?? 0n) <= 0n;
        default:
          return node.operator === '**';
      }
    }
    default:
      return false;
  }
}

/** Whether nobody can tell if `expr` ran: it changes nothing and cannot fail. */
export function isInert(expr: Expr, env: TypeEnv, overflow: Overflow): boolean {
  return !someNode(expr, (node) => !onlyComputes(node, env) || mayFail(node, env, overflow));
}

export function isVariable(expr: Expr | null | undefined, symbol: SymbolId): boolean {
  return expr?.kind === 'variable' && expr.symbol === symbol;
}

const inexact = ['sin', 'cos', 'tan', 'atan2', 'exp', 'log', 'log2', 'log10'];

/** Whether libraries differ in the last bit of its result. */
export function isInexact(node: Node, env: TypeEnv): boolean {
  if (node.kind === 'call') return inexact.includes(env.builtinOf(node.callee) ?? '');
  return node.kind === 'binary' && node.operator === '**' && node.type.kind === 'float';
}

/** Whether a back end can be expected to spell this value as a literal. */
export function isSpellable(value: Literal['value']): boolean {
  return typeof value !== 'number' || (Number.isFinite(value) && !Object.is(value, -0));
}

/** A literal as a note shows it. */
export function describeLiteral({ value }: Literal): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}
