import { type BuiltinName, type Expr, isOrdered, type Type, types } from '@tenure/ast';
import { currencyCodes } from '../catalogues/currencies.js';
import { refuse } from '../problems.js';
import { widthOf } from '../types/library-types.js';
import { isHole, isNumeric, typeName } from '../types/structure.js';
import { coerce, refuseOperand } from './coercion.js';
import { defaultOf } from './defaults.js';
import { partsText } from './description.js';
import type { Draft } from './draft.js';
import { measureNamed, unitTable, zoneTable } from './measures.js';
import { hasOrder } from './methods.js';
import { binary, native, type Native, unary } from './natives.js';
import { repeated } from './order.js';
import { writableRoot } from './places.js';
import { canPromote, hasMethod, wordOf } from './promotion.js';
import { eachField, mergeParts, pack, unpack } from './shared.js';
import { concatenate } from './text.js';

const { bigint, bool, int, text, unit } = types;

function elementOf(cx: Draft, sequence: Expr): Type {
  const type = cx.shapeOf(sequence);
  return type.kind === 'seq' ? type.element : type;
}

function requireOrder(cx: Draft, sequence: Expr): void {
  const type = elementOf(cx, sequence);
  if (isHole(type) || hasOrder(type)) return;
  refuse('type-mismatch', sequence.span, `Values of type \`${typeName(type)}\` have no order.`, {
    hint: "Order them by a number, a text or a tuple of those: `sortBy(xs, (x) -> x's name)`.",
  });
}

/** A built-in that changes its first argument. The one at `ordered` must have an order. */
function changing(name: BuiltinName, arity: number, ordered?: number): Native {
  return {
    arity,
    lower({ cx }, ...args) {
      const [place] = args;
      const root = place && writableRoot(cx, place);
      if (root !== undefined) cx.written.add(root);
      const keys = ordered === undefined ? undefined : args[ordered];
      if (keys) requireOrder(cx, keys);
      const keyType = keys && elementOf(cx, keys);
      // The core cannot order the library's types, so it is given their ranks.
      if (place && keys && keyType && !isHole(keyType) && !isOrdered(keyType))
        return cx.b.builtin('sortWith', [place, cx.callLibrary('ranksOf', repeated(cx, keys))]);
      return cx.b.builtin(name, args, name === 'moveOut' && place ? place.type : unit);
    },
  };
}

function constant(lower: (cx: Draft) => Expr): Native {
  return { arity: 0, lower: ({ cx }) => lower(cx) };
}

function requireWord(cx: Draft, word: Expr): number {
  return widthOf(cx.shapeOf(word)) ?? refuseOperand(word, 'a machine word');
}

/** What only the library may call. */
export const primitives: ReadonlyMap<string, Native> = new Map(
  Object.entries({
    find: native('find', [text, text, int], int),
    codePoint: native('codePoint', [text], int),
    repeatText: native('repeat', [text, int], text),
    swap: changing('swap', 3),
    moveOut: changing('moveOut', 1),
    sortInPlace: changing('sort', 1, 0),
    sortWith: changing('sortWith', 2, 1),
    fail: unary((cx, message) => cx.b.call(cx.program.declareDiverging('fail'), [message])),
    parseBig: native('parseBig', [text], types.option(bigint)),
    clamp: native('clamp', [bigint], int),
    bigGcd: native('bigGcd', [bigint, bigint], bigint),
    bigCompare: native('bigCompare', [bigint, bigint], int),
    bigMask: native('bigMask', [bigint, int], int),
    wrappingAdd: native('wrappingAdd', [int, int], int),
    wrappingSubtract: native('wrappingSubtract', [int, int], int),
    wrappingMultiply: native('wrappingMultiply', [int, int], int),
    shiftRightUnsigned: native('shiftRightUnsigned', [int, int], int),
    rotateLeft: native('rotateLeft', [int, int, int], int),
    widthOf: unary((cx, word) => cx.b.int(requireWord(cx, word))),
    wordLike: binary((cx, like, bits) => wordOf(cx, bits, cx.shapeOf(like))),

    currencyCodes: constant((cx) => cx.b.text(currencyCodes)),
    measureNamed: unary(measureNamed),
    unitTable: constant(unitTable),
    timeZones: constant(zoneTable),
    setSetting: native('setSetting', [text, text], unit),
    setting: native('setting', [text], types.option(text)),

    tick: native('tick', [], int),
    stepReplica: native('stepReplica', [int, int], int),
    mergeParts: binary(mergeParts),
    mergeEachField: binary((cx, whole, other) =>
      eachField(cx, [whole, other], (a = whole, b = other) => mergeParts(cx, a, b)),
    ),
    currentOf: unary((cx, replica) => cx.callLibrary('current', replica)),
    pack: binary(pack),
    unpack: binary(unpack),
    packEachField: binary((cx, tokens, whole) =>
      eachField(cx, [whole], (field = whole) => pack(cx, repeated(cx, tokens), field)),
    ),
    unpackEachField: binary((cx, tokens, whole) =>
      eachField(cx, [whole], (field = whole) => unpack(cx, repeated(cx, tokens), field)),
    ),
    fileExists: native('fileExists', [text], bool),
    replaceFile: native('replaceFile', [text, text], types.result(unit, text)),
    namePipe: binary((cx, pipe, name) => cx.b.builtin('namePipe', [pipe, name], bool)),

    partsText: unary((cx, whole) => partsText(cx, whole, (parts) => concatenate(cx, parts))),
    // These take only a type from an argument that they do not give.
    orderedOr: binary((cx, wanted, otherwise) =>
      hasOrder(cx.shapeOf(wanted)) ? wanted : otherwise,
    ),
    defaultFor: unary((cx, sequence) => defaultOf(cx, elementOf(cx, sequence))),
    zeroFor: unary((cx, numbers) => {
      const type = elementOf(cx, numbers);
      if (canPromote(cx, int, type)) return coerce(cx, cx.b.int(0), type);
      if (hasMethod(type, 'plus')) return cx.callLibrary('zeroAmong', numbers);
      if (!isNumeric(type)) {
        refuse(
          'type-mismatch',
          numbers.span,
          `Expected numbers, but these are \`${typeName(type)}\`.`,
          {
            hint:
              type.kind === 'text'
                ? 'Put texts together with `join`.'
                : '`map` them to numbers first.',
          },
        );
      }
      return type.kind === 'float' ? cx.b.literal(0, type) : cx.b.int(0);
    }),
  }),
);
