import { type BuiltinName, constantInt, type Expr, type Type, types } from '@tenure/ast';
import { hasOwnOperators } from '../types/library-types.js';
import { coerce, commonType, variant } from './coercion.js';
import type { Draft } from './draft.js';
import { measureNamed } from './measures.js';
import { operateOn } from './methods.js';
import { applyOperator, numberOf, numbersOf } from './operators.js';
import { lengthOf } from './projections.js';
import { concatenate, show } from './text.js';

/** A call of a function that is not written in LOGOS. */
export interface Site {
  readonly cx: Draft;
  /** The piece of syntax that owns any holes. */
  readonly node: object;
  readonly hint: Type | undefined;
}

export interface Native {
  readonly arity: number;
  lower(site: Site, ...args: Expr[]): Expr;
}

const { int, float, text, unit } = types;

export function native(name: BuiltinName, params: readonly Type[], result: Type): Native {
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

export function unary(lower: (cx: Draft, arg: Expr) => Expr): Native {
  return { arity: 1, lower: ({ cx }, arg) => lower(cx, arg) };
}

export function binary(lower: (cx: Draft, first: Expr, second: Expr) => Expr): Native {
  return { arity: 2, lower: ({ cx }, first, second) => lower(cx, first, second) };
}

function rounding(name: BuiltinName): Native {
  return unary((cx, arg) => {
    const own = operateOn(cx, name, arg);
    if (own) return own;
    const number = numberOf(cx, arg);
    return cx.shapeOf(number).kind === 'int' ? number : cx.b.builtin(name, [number], int);
  });
}

function extremum(name: BuiltinName): Native {
  return binary((cx, first, second) => {
    if ([first, second].some(({ type }) => hasOwnOperators(cx.resolve(type)))) {
      const type = commonType(cx, first.type, second.type);
      return cx.callLibrary(
        name === 'min' ? 'lesser' : 'greater',
        coerce(cx, first, type),
        coerce(cx, second, type),
      );
    }
    const args = numbersOf(cx, first, second);
    return cx.b.builtin(name, args, args[0].type);
  });
}

/** A literal negative exponent makes a Float of the power. */
function power(cx: Draft, base: Expr, exponent: Expr): Expr {
  if ([base, exponent].some(({ type }) => hasOwnOperators(cx.resolve(type))))
    return applyOperator(cx, '**', base, exponent);
  const isFraction = (constantInt(exponent) ?? 0n) < 0n;
  return cx.b.binary('**', ...numbersOf(cx, isFraction ? coerce(cx, base, float) : base, exponent));
}

function outcome(name: 'Ok' | 'Err'): Native {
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
export const natives: ReadonlyMap<string, Native> = new Map(
  Object.entries({
    length: unary(lengthOf),
    copy: unary((_, arg) => ({ ...arg, intent: 'copy' })),
    show: unary(show),
    display: unary(show),
    print: unary((cx, arg) => show(cx, arg, 'print')),
    eprintln: unary((cx, arg) => show(cx, arg, 'showError')),
    format: unary((cx, arg) => concatenate(cx, [arg])),
    parseInt: native('parseInt', [text], int),
    parseFloat: native('parseFloat', [text], float),
    tryParseInt: native('tryParseInt', [text], types.option(int)),
    tryParseFloat: native('tryParseFloat', [text], types.option(float)),
    upper: native('upper', [text], text),
    lower: native('lower', [text], text),
    characterCount: native('characterCount', [text], int),
    chr: native('chr', [int], text),
    text_bytes: native('encodeText', [text], types.seq(int)),
    text_from_bytes: native('decodeText', [types.seq(int)], text),

    sqrt: native('sqrt', [float], float),
    sin: native('sin', [float], float),
    cos: native('cos', [float], float),
    tan: native('tan', [float], float),
    exp: native('exp', [float], float),
    log: native('log', [float], float),
    log2: native('log2', [float], float),
    log10: native('log10', [float], float),
    atan2: native('atan2', [float, float], float),
    abs: unary((cx, arg) => {
      const own = operateOn(cx, 'abs', arg);
      if (own) return own;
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
    quantity: binary((cx, amount, name) =>
      cx.callLibrary('measured', amount, measureNamed(cx, coerce(cx, name, text))),
    ),
    convert: binary((cx, value, name) =>
      cx.callLibrary('shownAs', value, measureNamed(cx, coerce(cx, name, text))),
    ),

    Some: unary(some),
    Ok: outcome('Ok'),
    Err: outcome('Err'),

    args: native('args', [], types.seq(text)),
    get: native('environmentVariable', [text], types.option(text)),
    read_line: native('readLine', [], text),
    readLine: native('nextLine', [], types.option(text)),
    readAll: native('readAll', [], text),
    exit: unary((cx, status) =>
      cx.b.call(cx.program.declareDiverging('exit'), [coerce(cx, status, int)]),
    ),
    read: native('readFile', [text], types.result(text, text)),
    write: native('writeFile', [text, text], types.result(unit, text)),
    now: native('now', [], int),
    sleep: native('sleep', [int], unit),
    randomInt: native('randomInt', [int, int], int),
    randomFloat: native('randomFloat', [], float),
  }),
);
