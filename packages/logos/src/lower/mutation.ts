import { type BuiltinName, defined, type Expr, type Stmt, type Type } from '@tenure/ast';
import { isLibrary } from '../library.js';
import { refuse } from '../problems.js';
import type { Expression, Name, Statement } from '../syntax/tree.js';
import { familyOf, isRegister, isReplica, isStack } from '../types/library-types.js';
import { argumentsOf, typeName } from '../types/structure.js';
import { coerce, refuseOperand, truthOf } from './coercion.js';
import type { Draft } from './draft.js';
import { applyOperator } from './operators.js';
import { operandsOf, Prelude, repeated, writes } from './order.js';
import { asTarget, lowerTarget, recheck } from './places.js';
import { hasMethod } from './promotion.js';
import { replicaOf, sharedEntries } from './replicas.js';

export function lowerAssignment(cx: Draft, node: Statement<'set'>): Stmt[] {
  const prelude = new Prelude(cx);
  const place = replicaOf(cx.expression(node.target));
  const entry = isRegister(place.type) ? undefined : sharedEntries.get(place);
  const target = asTarget(cx, entry?.[0] ?? place, prelude);
  const origin = target.kind === 'variable' ? cx.b.info(target.symbol).span : undefined;
  const isWritten = isRegister(target.type) && !isLibrary(cx.scope.module);
  const value = isWritten ? cx.expression(node.value) : cx.check(node.value, place.type, origin);
  const store = entry
    ? cx.b.evaluate(cx.callLibrary('put', target, entry[1], value))
    : isWritten
      ? written(cx, target, value)
      : cx.b.assign(target, value);
  return [...prelude.body, store, ...recheck(cx, target)];
}

/** Gives a shared register a value. */
function written(cx: Draft, register: Expr, value: Expr): Stmt {
  if (hasMethod(register.type, 'write'))
    return cx.b.evaluate(cx.callLibrary('write', register, value));
  return refuse('not-assignable', register.span, `A ${typeName(register.type)} cannot be set.`, {
    hint:
      familyOf(register.type) === 'Tally'
        ? 'It takes `Increase` and `Decrease`.'
        : 'It only grows, by `Increase`. A Tally can also fall.',
  });
}

export function lowerUpdate(cx: Draft, node: Statement<'update'>): Stmt[] {
  const prelude = new Prelude(cx);
  const place = lowerTarget(cx, node.target, prelude);
  const operand = cx.expression(node.value);
  const target = prelude.pin(place, writes(cx, operand));
  if (isRegister(target.type)) {
    const verb = node.operator === '+' ? 'increase' : node.operator === '-' ? 'decrease' : '';
    const current = (): Expr => cx.callLibrary('current', repeated(cx, target));
    const step =
      verb && hasMethod(target.type, verb)
        ? cx.b.evaluate(cx.callLibrary(verb, target, operand))
        : written(cx, target, applyOperator(cx, node.operator, current(), operand));
    return [...prelude.body, step, ...recheck(cx, target)];
  }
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
      name === 'push'
        ? pushed(cx, target, value)
        : isReplica(target.type)
          ? cx.callLibrary(name, target, value)
          : cx.b.builtin(name, [target, value]),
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
  return isStack(cx.shapeOf(target))
    ? cx.callLibrary('push', target, value)
    : cx.b.builtin('push', [target, value]);
}

function popped(cx: Draft, target: Expr, into: Name | null, prelude: Prelude): Stmt {
  const { b } = cx;
  const element = elementOf(cx, target);
  if (!isStack(cx.shapeOf(target))) {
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
  const [element] = type.kind === 'seq' || isStack(type) ? argumentsOf(type) : [];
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
    if (hasMethod(type, 'add')) return ['add', defined(argumentsOf(type)[0], 'element')];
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
    if (hasMethod(type, 'remove')) return ['remove', defined(argumentsOf(type)[0], 'element')];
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
