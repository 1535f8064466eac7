import {
  type Call,
  Cloner,
  defined,
  type Expr,
  type ForRange,
  type FunctionDecl,
  type Program,
  Rewriter,
  someNode,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import type { Context } from './context.js';
import { isLockstep } from './lockstep.js';
import { outlineOf } from './outline.js';
import { isScalar, onlyComputes } from './values.js';

const mostNodes = 60;

/**
 * rustc inlines by itself. This inlines only where that lets the loop rewrites see a whole loop:
 * the callee is a formula of scalars, and with it in place the loop can run in lockstep.
 */
export function inlining(context: Context): Program {
  const formulas = new Map(
    context.program.functions.filter((fn) => isFormula(fn, context)).map((fn) => [fn.symbol, fn]),
  );
  if (formulas.size === 0) return context.program;
  return context.mapFunctions(
    ({ kinds, callees }) =>
      kinds.has('forRange') && [...callees].some((callee) => formulas.has(callee)),
    (fn) =>
      new Rewriter({
        stmt: (stmt) => (stmt.kind === 'forRange' ? inlineIn(stmt, formulas, context) : stmt),
      }).function(fn),
  );
}

/** Some bindings and a `return`, which only compute. */
function isFormula(fn: FunctionDecl, { env }: Context): boolean {
  const { params, result, body } = fn;
  if (!outlineOf(fn, env).selfContained) return false;
  if (
    !isScalar(result) ||
    params.some(({ symbol, mutable }) => mutable || !isScalar(env.lookup(symbol)))
  )
    return false;
  if (body.at(-1)?.kind !== 'return' || body.slice(0, -1).some((stmt) => stmt.kind !== 'let'))
    return false;
  let size = 0;
  return !someNode(
    body,
    (node) =>
      ++size > mostNodes || ('type' in node && !(onlyComputes(node, env) && isScalar(node.type))),
  );
}

function inlineIn(
  loop: ForRange,
  formulas: ReadonlyMap<SymbolId, FunctionDecl>,
  context: Context,
): Stmt {
  const calls: Call[] = [];
  if (someNode(loop.body, (node) => node.kind === 'forRange')) return loop;
  const body = new Rewriter({
    expr: (expr) => {
      const callee = expr.kind === 'call' ? formulas.get(expr.callee) : undefined;
      if (expr.kind !== 'call' || !callee) return expr;
      calls.push(expr);
      return expansion(expr, callee, context);
    },
  }).block(loop.body);
  const inlined = { ...loop, body };
  if (calls.length === 0 || !isLockstep(inlined, context.env)) return loop;
  for (const call of calls)
    context.note(call.span, `the body of ${context.quote(call.callee)} stands in for this call`);
  return inlined;
}

function expansion(call: Call, callee: FunctionDecl, { builder }: Context): Expr {
  const bindings = call.args.map((arg, position) => {
    const param = defined(callee.params[position], 'parameter').symbol;
    return [param, builder.at(arg.span).temporary(builder.info(param).name, arg)] as const;
  });
  const copy = new Cloner(
    builder,
    bindings.map(([param, binding]) => [param, binding.symbol] as const),
  ).block(callee.body);
  builder.adopt(copy);
  const last = copy.at(-1);
  const result = defined(last?.kind === 'return' ? last.value : null, 'result');
  // A binding of its own keeps the callee's line for a failure in the result.
  const value = builder.at(result.span).temporary(builder.info(callee.symbol).name, result);
  return builder.sequence(
    [...bindings.map(([, binding]) => binding), ...copy.slice(0, -1), value],
    builder.variable(value.symbol),
  );
}
