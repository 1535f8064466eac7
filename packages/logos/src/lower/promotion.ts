// The conversions that LOGOS makes unasked to and from the library's types. `asRational` says what
// becomes a `Rational`, and `floatRational` that one becomes a `Float`.

import { constantInt, defined, type Expr, someNode, type Type, types } from '@tenure/ast';
import { libraryFunctions } from '../library.js';
import { familyOf, hasOwnOperators, isReplica, widthOf } from '../types/library-types.js';
import { toBig } from './big.js';
import { defaultOf } from './defaults.js';
import type { Draft } from './draft.js';

/** An `Int` becomes a `BigInt`, that a `Rational`, and that a `Complex`. */
const longestChain = 3;

export function isAlike(a: Type, b: Type): boolean {
  return a.kind === b.kind && familyOf(a) === familyOf(b) && widthOf(a) === widthOf(b);
}

export function hasMethod(type: Type, verb: string): boolean {
  const family = familyOf(type);
  return family !== undefined && libraryFunctions(verb + family, true).length > 0;
}

/** The type from which a value of `from` takes its last step to `to`. */
function lastStep(cx: Draft, from: Type, to: Type, steps = longestChain): Type | undefined {
  const isInteger = from.kind === 'int' || from.kind === 'byte';
  if (to.kind === 'bigint') return isInteger ? from : undefined;
  const family = familyOf(to);
  if (family === 'Word') return isInteger || from.kind === 'bigint' ? from : undefined;
  if (family === undefined || steps === 0) return undefined;
  const sources = libraryFunctions(`as${family}`, true).map((definition) =>
    defined(cx.program.paramTypes(definition, [])[0], 'parameter'),
  );
  return (
    sources.find((source) => isAlike(from, source)) ??
    sources.find((source) => lastStep(cx, from, source, steps - 1))
  );
}

/** Whether an operand may become the other's type. */
export function canPromote(cx: Draft, from: Type, to: Type): boolean {
  return !isAlike(from, to) && lastStep(cx, from, to) !== undefined;
}

export function becomesFloat(type: Type): boolean {
  return type.kind === 'bigint' || hasMethod(type, 'float');
}

/** The word of `type` with the low bits of an int. */
export function wordOf(cx: Draft, bits: Expr, type: Type): Expr {
  const { b } = cx;
  const width = defined(widthOf(type), 'width');
  const mask = BigInt.asIntN(64, (1n << BigInt(width)) - 1n);
  const constant = constantInt(bits);
  const value =
    constant !== undefined
      ? b.int(constant & mask)
      : cx.resolve(bits.type).kind === 'bigint'
        ? b.builtin('bigMask', [bits, b.int(mask)], types.int)
        : width < 64
          ? b.binary('&', bits, b.int(mask))
          : b.builtin('wrappingAdd', [bits, b.int(0)], types.int);
  return b.node({ kind: 'record', variant: null, fields: [{ name: 'bits', value }], type });
}

const exactVerbs: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'over',
};

/** Where a `Rational` is wanted, `/` does not truncate. */
function exactly(cx: Draft, expr: Expr): Expr {
  const divides = someNode(expr, (node) => node.kind === 'binary' && node.operator === '/');
  if (divides && expr.kind === 'unary') return cx.callLibrary('negate', exactly(cx, expr.operand));
  const verb = divides && expr.kind === 'binary' ? exactVerbs[expr.operator] : undefined;
  if (!verb || expr.kind !== 'binary') return cx.callLibrary('asRational', toBig(cx, expr));
  return cx.callLibrary(verb, exactly(cx, expr.left), exactly(cx, expr.right));
}

function replicaFrom(cx: Draft, plain: Expr, type: Type): Expr {
  const { b } = cx;
  const symbol = b.declare('replica', type);
  const start = b.let(symbol, defaultOf(cx, type));
  return b.sequence(
    [start, b.evaluate(cx.callLibrary('load', b.variable(symbol), plain))],
    b.variable(symbol),
  );
}

/** Undefined if there is no such conversion. `expr` is no byte. */
export function promote(cx: Draft, expr: Expr, from: Type, to: Type): Expr | undefined {
  if (isAlike(from, to) || !(hasOwnOperators(from) || hasOwnOperators(to))) return undefined;
  const { b } = cx;
  if (isReplica(to)) return replicaFrom(cx, expr, to);
  if (to.kind === 'int' && from.kind === 'bigint') return b.builtin('narrow', [expr], to);
  if (to.kind === 'float' && becomesFloat(from))
    return from.kind === 'bigint'
      ? b.builtin('bigToFloat', [expr], to)
      : cx.callLibrary('float', expr);
  const source = lastStep(cx, from, to);
  if (!source) return undefined;
  if (to.kind === 'bigint') return toBig(cx, expr);
  const family = familyOf(to);
  if (family === 'Word') return wordOf(cx, expr, to);
  if (family === 'Rational' && from.kind === 'int') return exactly(cx, expr);
  return cx.callLibrary(`as${family}`, promote(cx, expr, from, source) ?? expr);
}
