/**
 * A function that only returns a part of its parameters, or chooses among them, would have to copy
 * its choice. With its body in place of each call, the caller can borrow, move or take that choice:
 *
 *     To rowAt (rows, k):                         let part
 *         If rows contains k: Return rows[k].     if rows contains k { part = rows[k] }
 *         Return [].                              else { part = [] }
 *
 * One that only wraps its parameters in a variant goes the same way, so that the caller can reuse a
 * box for it.
 */
import {
  Builder,
  type Call,
  defined,
  type Expr,
  type FunctionDecl,
  Inliner,
  isProjection,
  mentionedVariables,
  type Node,
  placeOf,
  type Program,
  Rewriter,
  rootOf,
  sameExpr,
  sameType,
  someNode,
  type Stmt,
  type SymbolId,
  TypeEnv,
  walk,
  writtenVariables,
} from '@tenure/ast';
import { isCharacter, isRepeatable, isStatic } from '../places.js';
import { Derivation } from './derivation.js';

const mostNodes = 80;

export function exposeChoices(program: Program): Program {
  const env = TypeEnv.of(program);
  const accessors = new Set(
    program.functions.filter((fn) => isGetter(fn, env) || isConstructor(fn, env)),
  );
  const lookups = new Set(
    program.functions.filter((fn) => !accessors.has(fn) && isLookup(fn, env)),
  );
  if (accessors.size + lookups.size === 0) return program;
  const builder = new Builder(program);
  const inliner = new Inliner(builder, env);
  const calleeOf = (call: Call): FunctionDecl => defined(env.functionOf(call.callee), 'callee');
  const isCallOf = (functions: ReadonlySet<FunctionDecl | undefined>, call: Call): boolean =>
    functions.has(env.functionOf(call.callee)) && writtenVariables(call, env).size === 0;
  const store = (symbol: SymbolId, value: Expr): Stmt[] => {
    const target = builder.variable(symbol);
    return sameExpr(target, value) ? [] : [builder.assign(target, value)];
  };

  /** In `x = f(…)` each `return` assigns `x`, which can then go on borrowing as a cursor does. */
  const stmt = (node: Stmt): Stmt | readonly Stmt[] => {
    if (node.kind !== 'assign' || node.target.kind !== 'variable') return node;
    if (node.value.kind !== 'call' || !isCallOf(lookups, node.value)) return node;
    const { symbol } = node.target;
    return inliner.statements(node.value, calleeOf(node.value), (value) => store(symbol, value));
  };
  const expr = (call: Expr): Expr => {
    if (call.kind !== 'call') return call;
    const { span, type, intent } = call;
    if (isCallOf(accessors, call)) return inliner.expression(call, calleeOf(call));
    if (!isCallOf(lookups, call)) return call;
    const part = builder.at(span).declare('part', type, 'temporary');
    const declarations = [builder.let(part, null)];
    const body = inliner.statements(call, calleeOf(call), (value) => {
      if (placeOf(value) || isStatic(value)) return store(part, value);
      // A default that is made on the spot has to outlive its branch, for `part` to borrow it.
      const made = builder.declare('fallback', type, 'temporary');
      declarations.unshift(builder.let(made, null));
      return [...store(made, value), ...store(part, builder.variable(made))];
    });
    const value = builder.at(span).variable(part);
    return builder.sequence([...declarations, ...body], intent ? { ...value, intent } : value);
  };
  const functions = program.functions.map((fn) =>
    new Rewriter({ expr }).function(new Rewriter({ stmt }).function(fn)),
  );
  return builder.finish({ functions });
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

function isLookup(fn: FunctionDecl, env: TypeEnv): boolean {
  const { params, result, body } = fn;
  if (env.isCopy(result) || result.kind === 'function' || params.some(({ mutable }) => mutable))
    return false;
  let size = 0;
  if (someNode(body, (node) => ++size > mostNodes || doesMore(node, fn, env))) return false;
  const results: Expr[] = [];
  walk(body, (node) => {
    if (node.kind === 'return' && node.value) results.push(node.value);
  });
  const derivation = new Derivation(fn, env);
  const isCostly = (symbol: SymbolId): boolean => !env.isCopy(env.lookup(symbol));
  const isChoice = (value: Expr): boolean => {
    const root = isCharacter(value) ? undefined : rootOf(value);
    return root !== undefined && params.some(({ symbol }) => derivation.lends(symbol, root));
  };
  const isDefault = (value: Expr): boolean => ![...mentionedVariables(value)].some(isCostly);
  return results.some(isChoice) && results.every((value) => isChoice(value) || isDefault(value));
}

function doesMore(node: Node, fn: FunctionDecl, env: TypeEnv): boolean {
  if (node.kind === 'assign') return node.target.kind !== 'variable';
  if (node.kind !== 'call') return node.kind === 'closure' || node.kind === 'opaque';
  return node.callee === fn.symbol || node.args.some((_, i) => env.mutatesArgument(node, i));
}
