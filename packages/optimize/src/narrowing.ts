import {
  type FunctionDecl,
  type IntStorage,
  type Program,
  Rewriter,
  type Type,
  walk,
} from '@tenure/ast';
import type { SeqClass } from '@tenure/ranges';
import type { Context } from './context.js';
import { outlineOf } from './outline.js';

/** A sequence this short stays in the nearest cache at any width. */
const shortLength = 256n;

/** Narrowest first. */
const storages: readonly (readonly [IntStorage, min: bigint, max: bigint])[] = [
  ['u8', 0n, 2n ** 8n - 1n],
  ['i8', -(2n ** 7n), 2n ** 7n - 1n],
  ['u16', 0n, 2n ** 16n - 1n],
  ['i16', -(2n ** 15n), 2n ** 15n - 1n],
  ['u32', 0n, 2n ** 32n - 1n],
  ['i32', -(2n ** 31n), 2n ** 31n - 1n],
];

/** Sets `storage` wherever a type stands for a sequence of ints that all fit a narrower type. */
export function narrowing(context: Context): Program {
  const { program, env, builder } = context;
  const holders = program.functions.filter((fn) => outlineOf(fn, env).hasIntSequence);
  if (holders.length === 0) return program;
  const ranges = context.ranges();
  const fixed = classesOfUntouchedCode(holders, context);

  const storageOf = (seqClass: SeqClass | undefined): IntStorage | undefined => {
    if (!seqClass?.closed || seqClass.maxLength <= shortLength || fixed.has(seqClass))
      return undefined;
    const { elements } = seqClass;
    return storages.find(([, min, max]) => min <= elements.min && elements.max <= max)?.[0];
  };
  const narrowed = (type: Type, seqClass: SeqClass | undefined): Type => {
    const storage = storageOf(seqClass);
    return type.kind === 'seq' && storage !== type.storage && storage ? { ...type, storage } : type;
  };

  program.symbols.forEach(({ type, kind, span }, symbol) => {
    const seqClass = ranges.classOfVariable(symbol);
    const next = narrowed(type, seqClass);
    if (!seqClass || next === type) return;
    builder.redeclare(symbol, { type: next });
    if (kind === 'temporary') return;
    const { min, max } = seqClass.elements;
    const holds = `${context.quote(symbol)} holds only ${min} to ${max}`;
    context.note(span, `${holds}, so it stores each element as ${storageOf(seqClass)}`);
  });

  const rewriter = new Rewriter({
    expr: (expr) => {
      const type = narrowed(expr.type, ranges.classOf(expr));
      return type === expr.type ? expr : { ...expr, type };
    },
    function: (fn) => {
      const result = narrowed(fn.result, ranges.classOfResult(fn));
      const isRetyped = fn.params.some(({ symbol }) => builder.info(symbol) !== env.symbol(symbol));
      if (result === fn.result && !isRetyped) return fn;
      return { ...fn, ...builder.function(fn.symbol, fn.params, result, fn.body), span: fn.span };
    },
  });
  return context.mapFunctions(
    ({ hasIntSequence }) => hasIntSequence,
    (fn) => rewriter.function(fn),
  );
}

/** A function that no rewrite touches keeps its types, and so must whatever flows through it. */
function classesOfUntouchedCode(
  functions: readonly FunctionDecl[],
  context: Context,
): Set<SeqClass | undefined> {
  const ranges = context.ranges();
  const classes = new Set<SeqClass | undefined>();
  for (const root of functions) {
    if (outlineOf(root, context.env).selfContained) continue;
    for (const fn of context.withClosures(root)) {
      classes.add(ranges.classOfResult(fn));
      for (const { symbol } of fn.params) classes.add(ranges.classOfVariable(symbol));
    }
    walk(context.codeOf(root), (node) => {
      if ('type' in node) classes.add(ranges.classOf(node));
    });
  }
  return classes;
}
