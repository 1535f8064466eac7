import { constantInt, defined, type Expr, sameType, type Type, types } from '@tenure/ast';
import { isLibrary, libraryNames } from '../library.js';
import { didYouMean, plural, quotedList, refuse } from '../problems.js';
import type { Expression, Name } from '../syntax/tree.js';
import { itemNames } from '../types/built-in.js';
import { familyOf, isContainer } from '../types/library-types.js';
import { argumentsOf, typeName } from '../types/structure.js';
import { coerce, coerceSought, refuseOperand } from './coercion.js';
import type { Draft } from './draft.js';
import { operandsOf, Prelude, repeated } from './order.js';
import { sharedEntries } from './replicas.js';

// A projection keeps the temporaries of its object outside itself, so that it is still a place.

export function lowerField(cx: Draft, { object, name }: Expression<'field'>): Expr {
  const prelude = new Prelude(cx);
  return prelude.around(fieldOf(cx, prelude.unwrap(cx.expression(object)), name));
}

export function fieldOf(cx: Draft, record: Expr, name: Name): Expr {
  const type = cx.shapeOf(record);
  const isHidden = familyOf(type) !== undefined && !isLibrary(cx.scope.module);
  const fields = isHidden ? [] : cx.program.table.fieldsOf(type);
  const field = fields.find((one) => one.name === name.text);
  if (field) return cx.b.field(record, field.name, field.type);
  const position = itemNames.indexOf(name.text);
  const item = type.kind === 'tuple' ? type.elements[position] : undefined;
  if (item) return cx.b.field(record, `${position}`, item);
  if (name.text === 'length' && (type.kind !== 'named' || isHidden)) return lengthOf(cx, record);
  const names = fields.map((one) => one.name);
  const isEnum = cx.program.table.variantsOf(type).length > 0;
  return refuse(
    'unknown-field',
    name.span,
    `\`${typeName(type)}\` has no field \`${name.text}\`.`,
    {
      hint: isEnum
        ? 'Reach the fields of a variant with `Inspect`.'
        : (fieldHint(type, name.text) ??
          didYouMean(name.text, names) ??
          (names.length > 0 ? `Its fields are ${quotedList(names)}.` : undefined)),
    },
  );
}

function fieldHint({ kind }: Type, name: string): string | undefined {
  if (kind === 'option') return `It may have no value. Write \`?.${name}\`, or use \`Inspect\`.`;
  if (kind === 'named' || kind === 'tuple') return undefined;
  if (['size', 'count', 'len'].includes(name)) return 'Write `length of x`, or `x.length`.';
  if (libraryNames().includes(name)) return `It is a function: \`x.${name}()\`.`;
  return kind === 'map' ? `The value of a key is \`m["${name}"]\`.` : undefined;
}

export function lengthOf(cx: Draft, collection: Expr): Expr {
  const { b } = cx;
  const type = cx.shapeOf(collection);
  if (isContainer(type)) return cx.callLibrary('size', collection);
  if (type.kind === 'tuple') {
    return b.sequence(
      collection.kind === 'variable' ? [] : [b.evaluate(collection)],
      b.int(type.elements.length),
    );
  }
  if (!['seq', 'set', 'map', 'text', 'unknown'].includes(type.kind))
    refuseOperand(collection, 'a collection or a Text');
  return b.builtin('length', [collection], types.int);
}

/** `length` counts the bytes of a text, and positions count its characters. */
function positionCount(cx: Draft, collection: Expr): Expr {
  if (cx.shapeOf(collection).kind !== 'text') return lengthOf(cx, collection);
  return cx.b.builtin('characterCount', [collection], types.int);
}

function isFromEnd(position: Expr): boolean {
  return (constantInt(position) ?? 0n) < 0n;
}

/** A negative literal counts from the end of `collection`, which must be pinned. */
function fromStart(cx: Draft, collection: Expr, position: Expr): Expr {
  const back = -(constantInt(position) ?? 0n);
  if (back <= 0n) return position;
  const count = positionCount(cx, repeated(cx, collection));
  return back === 1n ? count : cx.b.binary('-', count, cx.b.int(back - 1n));
}

function lowerPosition(cx: Draft, node: Expression): Expr {
  const position = cx.check(node, types.int);
  if (constantInt(position) !== 0n) return position;
  return refuse('bad-index', node.span, 'There is no item 0.', {
    hint: 'The first item is item 1.',
  });
}

/** The object of a projection, and its subscripts, which `item i of xs` runs first. */
function inOrder(prelude: Prelude, lowered: Expr, subscripts: Expr[]): [Expr, ...Expr[]] {
  const isFirst = subscripts.every(({ span }) => span.start < lowered.span.start);
  const operands = isFirst ? operandsOf(lowered) : [];
  const mustBind = subscripts.some((subscript) => prelude.interferes(subscript, operands));
  const bound = mustBind
    ? subscripts.map((subscript) => prelude.bind(subscript, 'index'))
    : subscripts;
  return [prelude.unwrap(lowered), ...bound];
}

function literalText(node: Expression): string | undefined {
  const only = node.kind === 'text' && node.parts.length === 1 ? node.parts[0] : undefined;
  return typeof only === 'string' ? only : undefined;
}

export function lowerIndex(cx: Draft, node: Expression<'index'>): Expr {
  const lowered = cx.foreignExpression(node.object);
  const type = cx.shapeOf(lowered);
  const family = familyOf(type);
  if (family === 'Date') return cx.callLibrary('element', lowered, cx.expression(node.index));
  if (family === 'SharedMap') {
    const key = cx.check(node.index, defined(argumentsOf(type)[0], 'key'));
    const entry = cx.callLibrary('element', lowered, key);
    sharedEntries.set(entry, [lowered, key]);
    return entry;
  }
  if (family === 'Deque' || family === 'SharedSequence') {
    const prelude = new Prelude(cx);
    const position = lowerPosition(cx, node.index);
    const [reached, index = position] = inOrder(prelude, lowered, [position]);
    const deque = isFromEnd(index) ? prelude.pin(reached) : reached;
    return prelude.around(cx.callLibrary('element', deque, fromStart(cx, deque, index)));
  }
  const label = literalText(node.index);
  if (type.kind === 'named' && label !== undefined) {
    const prelude = new Prelude(cx);
    const name = { text: label, span: node.index.span };
    return prelude.around(fieldOf(cx, prelude.unwrap(lowered), name));
  }
  if (!['seq', 'text', 'map', 'tuple', 'unknown'].includes(type.kind)) {
    const hint =
      type.kind === 'set' ? 'Test a Set with `contains`, or walk it with `Repeat for`.' : undefined;
    refuseOperand(lowered, 'a Seq, a Map, a tuple or a Text', hint);
  }
  const subscript =
    type.kind === 'map'
      ? coerceSought(cx, cx.expression(node.index, type.key), type.key)
      : type.kind === 'unknown'
        ? cx.expression(node.index)
        : lowerPosition(cx, node.index);
  const prelude = new Prelude(cx);
  const [reached, index = subscript] = inOrder(prelude, lowered, [subscript]);
  if (type.kind === 'tuple' && constantInt(index) !== undefined) {
    return prelude.around(tupleElement(cx, reached, type.elements, index));
  }
  let object =
    type.kind === 'tuple' ? tupleAsSeq(cx, reached, type.elements) : { ...reached, type };
  if (type.kind === 'map' || !isFromEnd(index)) return prelude.around(cx.b.index(object, index));
  object = prelude.pin(object);
  return prelude.around(cx.b.index(object, fromStart(cx, object, index)));
}

function tupleElement(cx: Draft, tuple: Expr, elements: readonly Type[], index: Expr): Expr {
  const written = Number(constantInt(index));
  const position = written < 0 ? elements.length + written : written - 1;
  const type = elements[position];
  if (type) return cx.b.field(tuple, `${position}`, type);
  return refuse(
    'bad-index',
    index.span,
    `This tuple has ${plural(elements.length, 'item')}, so no item ${written}.`,
  );
}

/** A tuple whose elements have one type can be walked, and indexed by a computed position. */
export function tupleAsSeq(cx: Draft, tuple: Expr, elements: readonly Type[]): Expr {
  const type = defined(elements[0], 'tuple element');
  if (!elements.every((element) => sameType(cx.resolve(element), cx.resolve(type)))) {
    refuseOperand(
      tuple,
      'items of one type',
      'Reach the items of a mixed tuple by literal positions.',
    );
  }
  const prelude = new Prelude(cx);
  const shared = prelude.share(tuple);
  const fields = elements.map((_, i) => cx.b.field(repeated(cx, shared), `${i}`, type));
  return prelude.around(cx.b.list(types.seq(type), fields));
}

export function lowerSlice(cx: Draft, node: Expression<'slice'>): Expr {
  const first = lowerPosition(cx, node.from);
  const last = node.to ? coerce(cx, cx.expression(node.to), types.int) : cx.b.int(-1);
  const lowered = cx.expression(node.object);
  const type = cx.shapeOf(lowered);
  if (type.kind !== 'seq' && type.kind !== 'text') refuseOperand(lowered, 'a Seq or a Text');
  const prelude = new Prelude(cx);
  const [reached, from = first, to = last] = inOrder(prelude, lowered, [first, last]);
  const object = isFromEnd(from) || isFromEnd(to) ? prelude.pin(reached) : reached;
  const bounds = { from: fromStart(cx, object, from), to: fromStart(cx, object, to) };
  return prelude.around(cx.b.node({ kind: 'slice', object, ...bounds, type }));
}
