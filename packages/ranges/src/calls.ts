import type { Call, Expr, FunctionDecl, NativeLaw } from '@tenure/ast';
import type { Expressions } from './expressions.js';
import { bytes, interval, ints, lengths } from './interval.js';
import { lawOf, limitsOf } from './laws.js';
import { elements } from './shape.js';
import type { Value } from './value.js';

/** The measures that a call leaves behind. */
export interface Outcome {
  readonly result: Value | undefined;
  /** Of an argument that it mutates. */
  after(argument: Expr): Value | undefined;
}

export function translateCall(call: Call, code: Expressions): Outcome {
  const { env } = code.model;
  const callee = env.functionOf(call.callee);
  if (callee) return callFunction(call, callee, code);
  const law = lawOf(call, env);
  const { result, subject } = law ? applyLaw(law, call, code) : applyBuiltin(call, code);
  return {
    result: result ?? code.unknown(call.type),
    after: (argument) => (argument === call.args[0] && subject) || code.unknown(argument.type),
  };
}

function callFunction(call: Call, callee: FunctionDecl, code: Expressions): Outcome {
  const { model } = code;
  model.routineOf(callee).callers.push(code.region);
  callee.params.forEach(({ symbol }, position) => code.pass(symbol, call.args[position]));
  return {
    result:
      call.type.kind === callee.result.kind
        ? code.draw(call.type, () => model.returnedFor(callee.symbol))
        : code.unknown(call.type),
    after(argument) {
      const param = callee.params[call.args.indexOf(argument)];
      return param && model.env.lookup(param.symbol).kind === argument.type.kind
        ? code.draw(argument.type, () => model.returnedFor(param.symbol))
        : code.unknown(argument.type);
    },
  };
}

/** What is known of the built-ins that no law describes. */
function applyBuiltin(call: Call, code: Expressions): { result?: Value; subject?: Value } {
  const { graph, model } = code;
  const [first, second] = call.args;
  if (!first) return {};
  switch (model.env.builtinOf(call.callee)) {
    case 'moveOut':
      return { result: code.number(first), subject: graph.constant(0n) };
    case 'encodeText':
      model.store(model.shapes.of(call).part(elements), graph.unknown(bytes));
      return { result: code.number(first) };
    case 'add':
      model.store(model.shapes.of(first).part(elements), second && code.evaluated(second));
      return {};
    case 'toInt':
      return { result: graph.unknown(interval(0n, 0x10ffffn)) };
    case 'bigResidue':
      return { result: code.compute('%', graph.unknown(ints), code.number(second)) };
    case 'bigMask':
      return { result: code.compute('&', graph.unknown(ints), code.number(second)) };
    case 'countOnes':
      return { result: graph.unknown(interval(0n, 64n)) };
    default:
      return {};
  }
}

/** `subject` is the new length of the first argument. */
function applyLaw(
  law: NativeLaw,
  call: Call,
  code: Expressions,
): { result?: Value | undefined; subject?: Value } {
  const { graph, model } = code;
  const [first, second, third] = call.args;
  if (law === 'empty' || !first) return { result: graph.constant(0n) };
  const a = code.number(first);
  const natural = (value: Value): Value => code.compute('max', value, graph.constant(0n));
  const element = () => model.shapes.of(first).part(elements);
  switch (law) {
    case 'length':
      return { result: a };
    case 'append':
    case 'appendMany': {
      model.store(element(), second && code.evaluated(second));
      const count =
        law === 'append'
          ? graph.constant(1n)
          : third?.type.kind === 'bool'
            ? graph.unknown(interval(0n, 1n))
            : natural(code.number(third));
      return { subject: code.compute('+', a, count, lengths) };
    }
    case 'removeLast':
      return {
        result: code.draw(call.type, () => model.contentsOf(element())),
        subject: natural(code.compute('-', a, graph.constant(1n))),
      };
    case 'permute':
      return { subject: a };
    case 'join':
      return { result: code.compute('+', a, code.number(second), lengths) };
    case 'repeat':
      return { result: code.compute('*', a, natural(code.number(second)), lengths) };
    case 'convert':
      return { result: code.compute('+', a, graph.constant(0n), limitsOf(call.type) ?? undefined) };
    case 'min':
    case 'max':
      return { result: code.perform(law, a, code.number(second)) };
    case 'abs':
      return { result: code.perform('abs', a, a) };
  }
}
