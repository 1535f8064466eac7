import {
  allFunctions,
  type Assign,
  bindingsOf,
  type Block,
  childrenOf,
  type Diagnostic,
  type Expr,
  type Node,
  placeOf,
  type Program,
  type Return,
  type SymbolId,
  TypeEnv,
  walk,
} from '@tenure/ast';
import { Escape } from './escape.js';
import { isScalar } from './value-graph.js';

/**
 * What a `let` makes in a zone (a block with a `region`) ends with the zone. It is an error to
 * return it, or to assign it to a variable from outside, whole or in part, alone or inside a new
 * value. Numbers and explicit copies may leave, and a collection outside takes a copy.
 */
export function zoneErrors(program: Program, escape?: Escape): Diagnostic[] {
  const env = TypeEnv.of(program);
  const returns = (param: SymbolId): boolean => (escape ??= Escape.analyze(program)).returns(param);
  // A statement that leaves several zones is reported for the innermost.
  const errors = new Map<Node, Diagnostic>();

  const check = (zone: Block): void => {
    const declared = new Set<SymbolId>();
    const made = new Set<SymbolId>();
    walk(zone.body, (node) => {
      for (const symbol of bindingsOf(node)) declared.add(symbol);
      if (node.kind === 'let' && env.symbol(node.symbol).kind !== 'temporary')
        made.add(node.symbol);
    });
    walk(zone.body, (node) => {
      if (!leavesZone(node, declared) || !node.value) return;
      for (const part of carriedBy(node.value, env, returns)) {
        const place = placeOf(part);
        if (!place || !made.has(place.root) || place.path.at(-1)?.kind === 'slice') continue;
        errors.set(node, zoneError(zone, node, part, place.root, env));
        return;
      }
    });
  };
  for (const { body } of allFunctions(program)) {
    walk(body, (node) => {
      if (node.kind === 'block' && node.region !== null) check(node);
    });
  }
  return [...errors.values()];
}

function leavesZone(node: Node, declared: ReadonlySet<SymbolId>): node is Return | Assign {
  return (
    node.kind === 'return' ||
    (node.kind === 'assign' && node.target.kind === 'variable' && !declared.has(node.target.symbol))
  );
}

/** `value`, and the operands that may be inside it as they are. */
function carriedBy(value: Expr, env: TypeEnv, returns: (param: SymbolId) => boolean): Expr[] {
  const operandsOf = (expr: Expr): readonly Expr[] => {
    switch (expr.kind) {
      case 'record':
      case 'list':
      case 'closure':
        return childrenOf(expr) as readonly Expr[];
      case 'conditional':
        return [expr.whenTrue, expr.whenFalse];
      case 'sequence':
        return [expr.value];
      case 'call': {
        const params = env.functionOf(expr.callee)?.params ?? [];
        return params.flatMap(({ symbol }, i) => (returns(symbol) ? (expr.args[i] ?? []) : []));
      }
      default:
        return [];
    }
  };
  const isCarried = (expr: Expr): boolean => !isScalar(expr.type) && expr.intent !== 'copy';
  const carried = [value].filter(isCarried);
  for (const expr of carried)
    for (const operand of operandsOf(expr)) if (isCarried(operand)) carried.push(operand);
  return carried;
}

function zoneError(
  zone: Block,
  stmt: Return | Assign,
  part: Expr,
  variable: SymbolId,
  env: TypeEnv,
): Diagnostic {
  const { name, span } = env.symbol(variable);
  const how =
    stmt.kind === 'assign' && stmt.target.kind === 'variable'
      ? `assigned to \`${env.nameOf(stmt.target.symbol)}\`, which is outside the zone`
      : 'returned from inside the zone';
  return {
    severity: 'error',
    code: 'zone-escape',
    message: `\`${name}\` cannot leave the zone "${zone.region}".`,
    labels: [
      { span: part.span, text: how },
      { span, text: 'made here, and gone when the zone ends' },
    ],
    hint: `Use a copy of \`${name}\`, or make \`${name}\` before the zone starts.`,
  };
}
