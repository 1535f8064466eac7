import type { BinaryOperator, Expr, Stmt } from '@tenure/ast';
import type { Context } from './context.js';
import type { Reusable } from './emitter.js';
import { type ES, keyName, unwrap } from './syntax.js';
import { anyValue, arrayOf, isArray, primitive } from './types.js';

export function binaryOperation(cx: Context, operator: string, left: Expr, right: Expr): Expr {
  if (operator === 'in' || operator === 'instanceof' || operator === '>>>')
    return cx.emit.operator(operator, [left, right]);
  const core = operator.replace(/^([=!])==$/, '$1=') as BinaryOperator;
  return cx.emit.node({ kind: 'binary', operator: core, left, right, type: primitive });
}

export function keyOf(cx: Context, key: ES.Node, computed: boolean): string | Expr {
  return keyName(key, computed) ?? cx.expression(key);
}

/** Takes `value` apart, and declares or assigns each name in the pattern. */
export function bindPattern(
  cx: Context,
  pattern: ES.Node,
  value: Expr,
  mode: 'declare' | 'assign',
  out: Stmt[],
): void {
  const { emit } = cx;
  const bind = (part: ES.Node, partValue: () => Expr): void =>
    emit.from(part, () => bindPattern(cx, part, partValue(), mode, out));
  const node = unwrap(pattern);
  switch (node.type) {
    case 'AssignmentPattern': {
      const given = emit.reusable(value, out);
      return bind(node.left, () => {
        const isMissing = emit.isNothing(given());
        return emit.choice(isMissing, cx.expression(node.right, nameOf(node.left)), given());
      });
    }
    case 'ArrayPattern': {
      const whole = emit.reusable(emit.iterable(value), out);
      return node.elements.forEach((part, position) => {
        if (part?.type === 'RestElement') bind(part.argument, () => shallowCopy(cx, whole()));
        else if (part) bind(part, () => emit.member(whole(), emit.literal(position, primitive)));
      });
    }
    case 'ObjectPattern': {
      const whole = emit.reusable(value, out);
      for (const part of node.properties) {
        if (part.type === 'Property')
          bind(part.value, () => emit.member(whole(), keyOf(cx, part.key, part.computed)));
        else
          bind(part.argument, () => {
            const rest = emit.reusable(emit.object([]), out);
            emit.copy(rest(), whole(), out);
            return rest();
          });
      }
      return;
    }
    default: {
      const variable = mode === 'declare' ? cx.scopes.variableOf(node) : undefined;
      if (variable) out.push(cx.bindings.initialize(variable, node, value));
      else out.push(targetOf(cx, node, out).write(value));
    }
  }
}

function shallowCopy(cx: Context, array: Expr): Expr {
  return cx.emit.list(isArray(array.type) ? array.type : arrayOf(anyValue), [
    cx.emit.someElement(array),
  ]);
}

export function nameOf(node: ES.Node): string | undefined {
  if (node.type === 'MemberExpression') return keyName(node.property, node.computed);
  return node.type === 'Identifier' ? node.name : undefined;
}

interface Target {
  read(): Expr;
  write(value: Expr): Stmt;
}

/** Appends to `out` what finds a target, which can then be read and written at will. */
function targetOf(cx: Context, node: ES.Node, out: Stmt[]): Target {
  const { emit } = cx;
  if (node.type === 'MemberExpression') {
    const object = emit.reusable(cx.expression(node.object), out);
    const key = keyOf(cx, node.property, node.computed);
    const index = typeof key === 'string' ? () => key : emit.reusable(key, out);
    const read = (): Expr => emit.from(node, () => emit.member(object(), index()));
    return { read, write: (value) => emit.assign(read(), value) };
  }
  const read = (): Expr => cx.expression(node);
  const variable = cx.scopes.variableOf(node);
  if (variable && !cx.links.imported.has(variable))
    return { read, write: (value) => cx.bindings.assign(variable, node, value) };
  const place = (): Expr => cx.modules.commonJsVariable(node) ?? emit.external(nameOf(node) ?? '');
  return { read, write: (value) => emit.assign(place(), value) };
}

/** Appends an assignment to `out`. The result is null unless `isUsed`. */
export function lowerAssignment(
  cx: Context,
  node: ES.AssignmentExpression,
  isUsed: boolean,
  out: Stmt[],
): Reusable | null {
  const { emit } = cx;
  const left = unwrap(node.left);
  const operator = node.operator.slice(0, -1);
  const right = (): Expr => cx.expression(node.right, nameOf(left));
  const store = (value: Expr, write: (value: Expr) => void): Reusable | null => {
    const result = isUsed ? emit.reusable(value, out) : null;
    write(result?.() ?? value);
    return result;
  };

  if (operator === '' && left.type !== 'MemberExpression')
    return store(right(), (value) => bindPattern(cx, left, value, 'assign', out));
  if (operator === '' && left.type === 'MemberExpression') {
    let object = cx.expression(left.object);
    const before = cx.bindings.assignments;
    let key = keyOf(cx, left.property, left.computed);
    const value = right();
    // The core tree reads a target's variable last, but `a.next = a = b` changes the old `a`.
    if (isUsed || cx.bindings.assignments !== before) {
      object = emit.reusable(object, out)();
      if (typeof key !== 'string') key = emit.reusable(key, out)();
    }
    const target = emit.from(left, () => emit.member(object, key));
    return store(value, (stored) => out.push(emit.assign(target, stored)));
  }

  const target = targetOf(cx, left, out);
  if (operator === '&&' || operator === '||' || operator === '??') {
    const old = target.read();
    const test = operator === '&&' ? old : operator === '||' ? emit.not(old) : emit.isNothing(old);
    out.push(emit.if(test, [target.write(right())]));
    return isUsed ? target.read : null;
  }
  const value = binaryOperation(cx, operator, target.read(), right());
  return store(value, (stored) => out.push(target.write(stored)));
}

/** Appends `++` or `--` to `out`. The result is null unless `isUsed`. */
export function lowerUpdate(
  cx: Context,
  node: ES.UpdateExpression,
  isUsed: boolean,
  out: Stmt[],
): Reusable | null {
  const { emit } = cx;
  const target = targetOf(cx, unwrap(node.argument), out);
  const step = (value: Expr): Expr =>
    binaryOperation(cx, node.operator.charAt(0), value, emit.literal(1, primitive));
  if (!isUsed) {
    out.push(target.write(step(target.read())));
    return null;
  }
  const old = emit.reusable(emit.operator('+', [target.read()]), out);
  out.push(target.write(step(old())));
  return node.prefix ? () => step(old()) : old;
}
