import type { BuiltinName, Expr, Stmt, Type } from '@tenure/ast';
import type { Expression, Name, Statement } from '../syntax/tree.js';
import { argumentsOf, isContainer } from '../types/structure.js';
import { coerce, refuseOperand, truthOf } from './coercion.js';
import type { Draft } from './draft.js';
import { applyOperator } from './operators.js';
import { operandsOf, Prelude, repeated, writes } from './order.js';
import { lowerTarget, recheck } from './places.js';

export function lowerAssignment(cx: Draft, node: Statement<'set'>): Stmt[] {
  const prelude = new Prelude(cx);
  const target = lowerTarget(cx, node.target, prelude);
  const origin = target.kind === 'variable' ? cx.b.info(target.symbol).span : undefined;
  const value = cx.check(node.value, target.type, origin);
  return [...prelude.body, cx.b.assign(target, value), ...recheck(cx, target)];
}

export function lowerUpdate(cx: Draft, node: Statement<'update'>): Stmt[] {
  const prelude = new Prelude(cx);
  const place = lowerTarget(cx, node.target, prelude);
  const operand = cx.expression(node.value);
  const target = prelude.pin(place, writes(cx, operand));
  const value = coerce(
    cx,
    applyOperator(cx, node.operator, repeated(cx, target), operand),
    target.type,
  );
  return [...prelude.body, cx.b.assign(target, value), ...recheck(cx, target)];
}

/** `Push v to xs` and its like, which name the value before the collection. */
function lowerChange(
  cx: Draft,
  valueNode: Expression,
  targetNode: Expression,
  choose: (target: Expr, type: Type) => [BuiltinName, Type],
): Stmt[] {
  const [first, second] = [new Prelude(cx), new Prelude(cx)];
  const target = lowerTarget(cx, targetNode, second);
  const [name, element] = choose(target, cx.shapeOf(target));
  const lowered = cx.check(valueNode, element);
  const value =
    second.body.length > 0 ? first.bind(lowered) : first.before(lowered, operandsOf(target));
  return [
    ...first.body,
    ...second.body,
    cx.b.evaluate(
      name === 'push' ? pushed(cx, target, value) : cx.b.builtin(name, [target, value]),
    ),
    ...recheck(cx, target),
  ];
}

export function lowerPush(cx: Draft, node: Statement<'push'>): Stmt[] {
  // With several values, the collection is reached once and before them all.
  if (node.values.length > 1) {
    const prelude = new Prelude(cx);
    const place = lowerTarget(cx, node.target, prelude);
    const values = node.values.map((value) => cx.check(value, elementOf(cx, place)));
    const target = prelude.pin(place, true);
    const pushes = values.map((value) => cx.b.evaluate(pushed(cx, repeated(cx, target), value)));
    return [...prelude.body, ...pushes, ...recheck(cx, target)];
  }
  return node.values.flatMap((value) =>
    lowerChange(cx, value, node.target, (target) => ['push', elementOf(cx, target)]),
  );
}

function pushed(cx: Draft, target: Expr, value: Expr): Expr {
  return isContainer(cx.shapeOf(target))
    ? cx.callLibrary('push', target, value)
    : cx.b.builtin('push', [target, value]);
}

function popped(cx: Draft, target: Expr, into: Name | null, prelude: Prelude): Stmt {
  const { b } = cx;
  const element = elementOf(cx, target);
  if (!isContainer(cx.shapeOf(target))) {
    return into
      ? b.let(cx.declare(into, element), b.builtin('pop', [target], element))
      : b.evaluate(b.builtin('dropLast', [target]));
  }
  if (into) return b.let(cx.declare(into, element), cx.callLibrary('pop', target));
  const pinned = prelude.pin(target);
  return b.if(truthOf(cx, repeated(cx, pinned)), [b.evaluate(cx.callLibrary('pop', pinned))]);
}

function elementOf(cx: Draft, target: Expr): Type {
  const type = cx.shapeOf(target);
  const [element] = type.kind === 'seq' || isContainer(type) ? argumentsOf(type) : [];
  if (element) return element;
  const hints: Partial<Record<Type['kind'], string>> = {
    set: 'A Set has `Add x to s` and `Remove x from s`.',
    map: 'A Map has `Set item k of m to v` and `Remove k from m`.',
    text: 'Extend a Text with `Set s to s + t`.',
  };
  return refuseOperand(target, 'a Seq', hints[type.kind]);
}

export function lowerAdd(cx: Draft, node: Statement<'add'>): Stmt[] {
  return lowerChange(cx, node.value, node.target, (target, type) => {
    if (type.kind === 'set') return ['add', type.element];
    return refuseOperand(
      target,
      'a Set',
      type.kind === 'seq' ? 'Append to a Seq with `Push`.' : 'Add to a number with `x += n`.',
    );
  });
}

export function lowerRemove(cx: Draft, node: Statement<'remove'>): Stmt[] {
  return lowerChange(cx, node.value, node.target, (target, type) => {
    if (type.kind === 'set') return ['remove', type.element];
    if (type.kind === 'map') return ['remove', type.key];
    return refuseOperand(target, 'a Set or a Map', 'Take the last element off a Seq with `Pop`.');
  });
}

export function lowerPop(cx: Draft, { target: node, into }: Statement<'pop'>): Stmt[] {
  const lowered = cx.attempt(() => {
    const prelude = new Prelude(cx);
    const target = lowerTarget(cx, node, prelude);
    const pop = popped(cx, target, into, prelude);
    return [...prelude.body, pop, ...recheck(cx, target)];
  });
  if (!lowered && into) cx.scopes.bind(into.text, null);
  return lowered ?? [];
}
