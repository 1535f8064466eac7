import {
  Builder,
  type Call,
  Cloner,
  defined,
  type Expr,
  type FunctionDecl,
  isProjection,
  placeOf,
  type Program,
  Rewriter,
  sameType,
  type Stmt,
  type SymbolId,
  TypeEnv,
  writtenVariables,
} from '@tenure/ast';
import { isCharacter, isRepeatable } from '../places.js';

/**
 * A function that only returns a part of its parameter would have to copy that part. With its body
 * in place of each call, the caller can borrow, move or take the part like any other. One that only
 * wraps its parameters in a variant goes the same way, so that the caller can reuse a box for it.
 */
export function inlineAccessors(program: Program): Program {
  const env = TypeEnv.of(program);
  const accessors = new Map(
    program.functions
      .filter((fn) => isGetter(fn, env) || isConstructor(fn, env))
      .map((fn) => [fn.symbol, fn]),
  );
  if (accessors.size === 0) return program;
  const builder = new Builder(program);
  const rewriter = new Rewriter({
    expr: (expr) => {
      const accessor = expr.kind === 'call' ? accessors.get(expr.callee) : undefined;
      return expr.kind === 'call' && accessor && writtenVariables(expr, env).size === 0
        ? expansion(expr, accessor, builder)
        : expr;
    },
  });
  return builder.finish({ functions: program.functions.map((fn) => rewriter.function(fn)) });
}

/** Some bindings that only compute, and then `return` of a place. */
function isGetter({ params, body }: FunctionDecl, env: TypeEnv): boolean {
  const last = body.at(-1);
  const part = last?.kind === 'return' ? last.value : null;
  if (!part || !isProjection(part) || !placeOf(part) || env.isCopy(part.type) || isCharacter(part))
    return false;
  const isBinding = (stmt: Stmt): boolean => stmt.kind === 'let' && stmt.value?.kind !== 'closure';
  return (
    params.every(({ mutable }) => !mutable) &&
    body.slice(0, -1).every(isBinding) &&
    body.every((stmt) => isRepeatable(stmt, env))
  );
}

function isConstructor({ params, body, result }: FunctionDecl, env: TypeEnv): boolean {
  const [only] = body;
  const made = only?.kind === 'return' ? only.value : null;
  if (made?.kind !== 'record' || made.variant === null || params.some(({ mutable }) => mutable))
    return false;
  const isRecursive = made.fields.some(({ value }) => sameType(value.type, result));
  return (
    isRecursive &&
    made.fields.every(({ value }) => value.kind === 'variable') &&
    !env.isCopy(result)
  );
}

function expansion(call: Call, accessor: FunctionDecl, builder: Builder): Expr {
  const bindings: Stmt[] = [];
  const renames = call.args.map((arg, position): [SymbolId, SymbolId] => {
    const { symbol } = defined(accessor.params[position], 'parameter');
    if (arg.kind === 'variable') return [symbol, arg.symbol];
    const binding = builder.at(arg.span).temporary(builder.info(symbol).name, arg);
    bindings.push(binding);
    return [symbol, binding.symbol];
  });
  const body = new Cloner(builder, renames).block(accessor.body);
  const last = defined(body.at(-1), 'return');
  const result = defined(last.kind === 'return' ? last.value : null, 'result');
  if (result.kind === 'record') return builder.at(call.span).sequence(bindings, result);
  // A binding of its own keeps a getter's line for a failure.
  const part = builder.at(last.span).temporary('part', result);
  return builder
    .at(call.span)
    .sequence([...bindings, ...body.slice(0, -1), part], builder.variable(part.symbol));
}
