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
  type Stmt,
  type SymbolId,
  TypeEnv,
  writtenVariables,
} from '@tenure/ast';
import { isCharacter, isRepeatable } from '../places.js';

/**
 * A function that only returns a part of its parameter would have to copy that part. With its body
 * in place of each call, the caller can borrow, move or take the part like any other.
 */
export function inlineGetters(program: Program): Program {
  const env = TypeEnv.of(program);
  const getters = new Map(
    program.functions.filter((fn) => isGetter(fn, env)).map((fn) => [fn.symbol, fn]),
  );
  if (getters.size === 0) return program;
  const builder = new Builder(program);
  const rewriter = new Rewriter({
    expr: (expr) => {
      const getter = expr.kind === 'call' ? getters.get(expr.callee) : undefined;
      return expr.kind === 'call' && getter && writtenVariables(expr, env).size === 0
        ? expansion(expr, getter, builder)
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

function expansion(call: Call, getter: FunctionDecl, builder: Builder): Expr {
  const bindings: Stmt[] = [];
  const renames = call.args.map((arg, position): [SymbolId, SymbolId] => {
    const { symbol } = defined(getter.params[position], 'parameter');
    if (arg.kind === 'variable') return [symbol, arg.symbol];
    const binding = builder.at(arg.span).temporary(builder.info(symbol).name, arg);
    bindings.push(binding);
    return [symbol, binding.symbol];
  });
  const body = new Cloner(builder, renames).block(getter.body);
  const last = defined(body.at(-1), 'return');
  // A binding of its own keeps the getter's line for a failure.
  const part = builder
    .at(last.span)
    .temporary('part', defined(last.kind === 'return' ? last.value : null, 'result'));
  return builder
    .at(call.span)
    .sequence([...bindings, ...body.slice(0, -1), part], builder.variable(part.symbol));
}
