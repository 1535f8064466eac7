/**
 * rustc inlines by itself, but only after this optimiser has had its say. So a small function is
 * put in the place of its calls here, where they run again and again: a loop then shows the rows
 * that it reads through a getter, and each call gets ranges of its own.
 */
import {
  type Call,
  type Expr,
  foreignCodeOf,
  type FunctionDecl,
  Inliner,
  isLoop,
  type Node,
  pathOf,
  type Program,
  Rewriter,
  someNode,
  type Stmt,
  type SymbolId,
  writtenVariables,
} from '@tenure/ast';
import { Calls } from '../queries/calls.js';
import type { Context } from '../context.js';
import { liftSequences } from './lifting.js';
import { outlineOf } from '../queries/outline.js';
import { isScalar } from '../queries/values.js';

// In nodes. A function with one call costs nothing to move, so it may be larger.
const largestCopied = 70;
const largestMoved = 700;
/** What a program may grow by, besides a tenth of its size. */
const allowance = 3000;

export function inlining(context: Context): Program {
  const { program, env, builder } = context;
  const calls = new Calls(context);
  if (calls.repeated.size === 0) return program;
  const inliner = new Inliner(builder, env);
  const bodies = new Map<SymbolId, FunctionDecl>();
  const sizes = new Map<SymbolId, number>();
  let budget = allowance + program.nodeCount / 10;

  const expr = (call: Expr): Expr => {
    if (call.kind !== 'call' || !calls.repeated.has(call.id)) return call;
    const [callee, size] = [bodies.get(call.callee), sizes.get(call.callee)];
    if (!callee || size === undefined) return call;
    const isOnlyCall = calls.counts.get(call.callee) === 1;
    if (size > (isOnlyCall ? largestMoved : Math.min(largestCopied, budget))) return call;
    const prepared = withQuietArguments(call, context);
    if (!prepared) return call;
    if (!isOnlyCall) budget -= size;
    context.note(call.span, `the body of ${context.quote(call.callee)} stands in for this call`);
    const expansion = inliner.expression(prepared.call, callee);
    return builder.at(call.span).sequence(prepared.bindings, expansion);
  };
  for (const fn of calls.calleesFirst) {
    const { selfContained, callees } = outlineOf(fn, env);
    const mayGain = selfContained && [...callees].some((callee) => sizes.has(callee));
    const inlined = mayGain ? new Rewriter({ expr }).function(fn) : fn;
    const next = inlined === fn ? fn : liftSequences(inlined, context);
    bodies.set(fn.symbol, next);
    const size = selfContained ? sizeIfWorthInlining(next, context) : undefined;
    if (size !== undefined) sizes.set(fn.symbol, size);
  }
  const functions = program.functions.map((fn) => bodies.get(fn.symbol) ?? fn);
  if (functions.every((fn, i) => fn === program.functions[i])) return program;
  return builder.finish({ functions: stillCalled(functions, calls.counts, context) });
}

/** Undefined for a function with a loop, a call or output, or with nothing that a rewrite could use. */
function sizeIfWorthInlining(fn: FunctionDecl, { env, builder }: Context): number | undefined {
  let size = 0;
  let returns = 0;
  let isTelling =
    isScalar(fn.result) && fn.params.every(({ symbol }) => isScalar(builder.info(symbol).type));
  const isObstacle = (node: Node): boolean => {
    if (node.kind === 'return') returns++;
    isTelling ||=
      node.kind === 'index' || (node.kind === 'binary' && node.left.type.kind === 'int');
    if (node.kind === 'call') return env.signatureOf(node.callee)?.effects.includes('io') ?? true;
    return isLoop(node) || node.kind === 'closure' || node.kind === 'invoke';
  };
  if (someNode(fn.body, (node) => ++size > largestMoved || isObstacle(node))) return undefined;
  // Results from several paths would meet in a variable, which could turn a move into a copy.
  const isOneResult = returns === 1 && fn.body.at(-1)?.kind === 'return';
  return isTelling && (env.isCopy(fn.result) || isOneResult) ? size : undefined;
}

/** The call with arguments that write nothing, and what has to run before it for that. */
function withQuietArguments(
  call: Call,
  { env, builder }: Context,
): { bindings: Stmt[]; call: Call } | undefined {
  const mutated = call.args.filter((_, position) => env.mutatesArgument(call, position));
  const steps = mutated.flatMap(pathOf).filter((step) => step.kind !== 'field');
  // The callee would look the key up again at each use.
  if (steps.some((step) => step.object.type.kind === 'map')) return undefined;
  const written = writtenVariables(call.args, env);
  if (written.size === 0) return { bindings: [], call };
  if (steps.length > 0) return undefined;
  const bindings: Stmt[] = [];
  const args = call.args.map((arg) => {
    const isSteady =
      arg.kind === 'literal' || (arg.kind === 'variable' && !written.has(arg.symbol));
    if (isSteady || mutated.includes(arg)) return arg;
    const binding = builder.at(arg.span).temporary('argument', arg);
    bindings.push(binding);
    return builder.variable(binding.symbol);
  });
  return { bindings, call: { ...call, args } };
}

/** Drops the functions whose last call is gone, so that no later analysis pays for them. */
function stillCalled(
  functions: readonly FunctionDecl[],
  counts: ReadonlyMap<SymbolId, number>,
  context: Context,
): readonly FunctionDecl[] {
  const { program, env } = context;
  if (program.entry === null || foreignCodeOf(program).holders.size > 0) return functions;
  const named = new Set<SymbolId>();
  for (const fn of functions) for (const symbol of outlineOf(fn, env).named) named.add(symbol);
  return functions.filter(({ symbol }) => named.has(symbol) || !counts.has(symbol));
}
