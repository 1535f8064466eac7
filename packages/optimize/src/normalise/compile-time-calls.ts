import {
  type Call,
  childrenOf,
  type Expr,
  type Node,
  type Program,
  Rewriter,
  type SymbolId,
} from '@tenure/ast';
import { CallGraph } from '@tenure/callgraph';
import { Evaluator } from '@tenure/interpreter';
import type { Context } from '../context.js';
import { outlineOf } from '../queries/outline.js';
import { describeLiteral, isScalar, isSpellable } from '../queries/values.js';

/** In the interpreter's steps. One call gets a share, so that it cannot starve the others. */
const fuelPerProgram = 120_000;
const fuelPerCall = 40_000;
const longestText = 200;

/** Replaces a call of a pure function on constants by its result. */
export function compileTimeCalls(context: Context): Program {
  const { program, env, builder, overflow } = context;
  const isPure = (fn: SymbolId): boolean => context.effects().isPure(fn);
  const isReproducible = reproducibility(context);
  let evaluator: Evaluator | undefined;
  let fuel = fuelPerProgram;

  const isCandidate = (call: Call): boolean =>
    (isScalar(call.type) || call.type.kind === 'text') &&
    env.signatureOf(call.callee) === undefined &&
    call.args.every(isConstant) &&
    isPure(call.callee) &&
    isReproducible(call.callee);

  const expr = (call: Expr): Expr => {
    if (call.kind !== 'call' || fuel === 0 || !isCandidate(call)) return call;
    evaluator ??= new Evaluator(program, { fuel, overflow, remember: isPure });
    const share = Math.min(fuel, fuelPerCall);
    evaluator.fuel = share;
    const result = evaluator.evaluate(call);
    fuel -= share - evaluator.fuel;
    if (result.kind !== 'returned' || !isSpellable(result.value)) return call;
    if (typeof result.value === 'string' && result.value.length > longestText) return call;
    const literal = builder.at(call.span).literal(result.value, call.type);
    const name = context.quote(call.callee);
    context.note(call.span, `${name} ran at compile time, and gave ${describeLiteral(literal)}`);
    return literal;
  };
  const rewriter = new Rewriter({ expr });
  return context.mapFunctions(
    ({ callees }) => [...callees].some((callee) => env.signatureOf(callee) === undefined),
    (fn) => rewriter.function(fn),
  );
}

function isConstant(node: Node): boolean {
  if (node.kind === 'list' || node.kind === 'record') return childrenOf(node).every(isConstant);
  return node.kind === 'literal';
}

/** Tells whether the interpreter and the compiled program would agree on a result, to the bit. */
function reproducibility({ program, env }: Context): (fn: SymbolId) => boolean {
  const inexact = new Set(
    program.functions.filter((fn) => outlineOf(fn, env).isInexact).map((fn) => fn.symbol),
  );
  if (inexact.size > 0) {
    const graph = CallGraph.build(program);
    for (const fn of inexact) for (const caller of graph.callersOf(fn)) inexact.add(caller);
  }
  return (fn) => !inexact.has(fn);
}
