import { type BuiltinName, constantInt, type Expr, type Type, types } from '@tenure/ast';
import { coerce, variant } from './coercion.js';
import type { Draft } from './draft.js';
import { numberOf, numbersOf } from './operators.js';
import { lengthOf } from './projections.js';
import { concatenate, show } from './text.js';

/** A call of a library function. */
export interface Site {
  readonly cx: Draft;
  /** The piece of syntax that owns any holes. */
  readonly node: object;
  readonly hint: Type | undefined;
}

interface LibraryFunction {
  readonly arity: number;
  lower(site: Site, ...args: Expr[]): Expr;
}

const { int, float, text, unit } = types;

function native(name: BuiltinName, params: readonly Type[], result: Type): LibraryFunction {
  return {
    arity: params.length,
    lower: ({ cx }, ...args) =>
      cx.b.builtin(
        name,
        args.map((arg, i) => coerce(cx, arg, params[i] ?? unit)),
        result,
      ),
  };
}

function unary(lower: (cx: Draft, arg: Expr) => Expr): LibraryFunction {
  return { arity: 1, lower: ({ cx }, arg) => lower(cx, arg) };
}

function binary(lower: (cx: Draft, first: Expr, second: Expr) => Expr): LibraryFunction {
  return { arity: 2, lower: ({ cx }, first, second) => lower(cx, first, second) };
}

function rounding(name: BuiltinName): LibraryFunction {
  return unary((cx, arg) => {
    const number = numberOf(cx, arg);
    return cx.shapeOf(number).kind === 'int' ? number : cx.b.builtin(name, [number], int);
  });
}

function extremum(name: BuiltinName): LibraryFunction {
  return binary((cx, first, second) => {
    const args = numbersOf(cx, first, second);
    return cx.b.builtin(name, args, args[0].type);
  });
}

/** A literal negative exponent makes a Float of the power. */
function power(cx: Draft, base: Expr, exponent: Expr): Expr {
  const isFraction = (constantInt(exponent) ?? 0n) < 0n;
  return cx.b.binary('**', ...numbersOf(cx, isFraction ? coerce(cx, base, float) : base, exponent));
}

function outcome(name: 'Ok' | 'Err'): LibraryFunction {
  return {
    arity: 1,
    lower({ cx, node, hint }, arg) {
      const known = hint?.kind === 'result' ? hint : undefined;
      const value = known?.value ?? (name === 'Ok' ? arg.type : cx.hole(node));
      const error = known?.error ?? (name === 'Err' ? arg.type : cx.hole(node, 0, text));
      const held = coerce(cx, arg, name === 'Ok' ? value : error);
      return variant(cx, types.result(value, error), name, name === 'Ok' ? 'value' : 'error', held);
    },
  };
}

export function some(cx: Draft, value: Expr): Expr {
  return variant(cx, types.option(value.type), 'Some', 'value', value);
}

/** The functions that every program has, unless it defines their names itself. */
export const library: ReadonlyMap<string, LibraryFunction> = new Map(
  Object.entries({
    length: unary(lengthOf),
    copy: unary((_, arg) => ({ ...arg, intent: 'copy' })),
    show: unary(show),
    display: unary(show),
    format: unary((cx, arg) => concatenate(cx, [arg])),
    parseInt: native('parseInt', [text], int),
    parseFloat: native('parseFloat', [text], float),
    chr: native('chr', [int], text),
    text_bytes: native('encodeText', [text], types.seq(int)),
    text_from_bytes: native('decodeText', [types.seq(int)], text),

    sqrt: native('sqrt', [float], float),
    abs: unary((cx, arg) => {
      const number = numberOf(cx, arg);
      return cx.b.builtin('abs', [number], number.type);
    }),
    floor: rounding('floor'),
    ceil: rounding('ceil'),
    round: rounding('round'),
    min: extremum('min'),
    max: extremum('max'),
    pow: binary(power),
    count_ones: native('countOnes', [int], int),

    Some: unary(some),
    Ok: outcome('Ok'),
    Err: outcome('Err'),

    args: native('args', [], types.seq(text)),
    get: native('environmentVariable', [text], types.option(text)),
    read_line: native('readLine', [], text),
    read: native('readFile', [text], types.result(text, text)),
    write: native('writeFile', [text, text], types.result(unit, text)),
    now: native('now', [], int),
    sleep: native('sleep', [int], unit),
    randomInt: native('randomInt', [int, int], int),
    randomFloat: native('randomFloat', [], float),
  }),
);
