import { type BuiltinName, type Expr, isOrdered, type Type, types } from '@tenure/ast';
import { refuse } from '../problems.js';
import { isHole, isNumeric, typeName } from '../types/structure.js';
import type { Draft } from './draft.js';
import { native, type Native, unary } from './natives.js';
import { writableRoot } from './places.js';

const { int, text, unit } = types;

function elementOf(cx: Draft, sequence: Expr): Type {
  const type = cx.shapeOf(sequence);
  return type.kind === 'seq' ? type.element : type;
}

function requireOrder(cx: Draft, sequence: Expr): void {
  const type = elementOf(cx, sequence);
  if (isHole(type) || isOrdered(type)) return;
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
      return cx.b.builtin(name, args, name === 'moveOut' && place ? place.type : unit);
    },
  };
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
    zeroFor: unary((cx, numbers) => {
      const type = elementOf(cx, numbers);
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
