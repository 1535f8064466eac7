import type { Expr, Stmt } from '@tenure/ast';
import { keyOf } from './assignments.js';
import { directCall, globalCall, lowerArguments, superCall } from './calls.js';
import type { Context } from './context.js';
import { functionMethod, memberCall, plainMethodCall, valueCall } from './dynamic-calls.js';
import type { Reusable } from './emitter.js';
import { aliasedPath, globalPath } from './globals.js';
import { promiseMethod } from './promises.js';
import { reflectiveCall } from './reflection.js';
import {
  callIfFits,
  expectElements,
  isStandard,
  nodeFunctionOf,
  standardFunction,
  standardMethod,
} from './standard-calls.js';
import { type ES, keyName, unwrap } from './syntax.js';

/** Lowers a run of member accesses and calls, any of which may be optional. */
export class AccessChain {
  /** For each `?.` so far: what runs before it, and the value that it tests. */
  private readonly guards: { readonly body: Stmt[]; readonly tested: Expr }[] = [];

  private constructor(
    private readonly cx: Context,
    /** The last link, if its value is not used. */
    private readonly discarded: ES.Node | null,
  ) {}

  static lower(cx: Context, node: ES.Node, { isUsed } = { isUsed: true }): Expr {
    const { emit } = cx;
    const chain = new AccessChain(cx, isUsed ? null : unwrap(node));
    let value = chain.link(node);
    for (const { body, tested } of chain.guards.reverse())
      value = emit.sequence(body, emit.choice(emit.isNothing(tested), emit.nothing(), value));
    return value;
  }

  private link(wrapped: ES.Node): Expr {
    const { cx } = this;
    const node = unwrap(wrapped);
    if (node.type === 'CallExpression') {
      const call = cx.emit.from(node, () => this.call(node));
      return node === this.discarded ? call : cx.refine(node, call);
    }
    if (node.type !== 'MemberExpression') return cx.expression(node);
    return cx.emit.from(node, () => {
      const binding = cx.bindingOf(node);
      if (binding?.class) binding.class.open = true;
      if (binding) return cx.bindings.use(binding);
      return cx.refine(node, this.member(this.object(node), node));
    });
  }

  private object(node: ES.MemberExpression): Expr {
    const { bindings } = this.cx;
    // Where the checker has the whole project, to use a static member opens no class.
    const owner = this.cx.bindingOf(unwrap(node.object));
    const isStatic =
      owner?.class?.isChecked && keyName(node.property, node.computed) !== 'prototype';
    const object = isStatic
      ? this.cx.emit.from(node.object, () => bindings.use(owner))
      : this.link(node.object);
    return node.optional ? this.guard(object)() : object;
  }

  private member(object: Expr, node: ES.MemberExpression): Expr {
    const { emit, bindings } = this.cx;
    const before = bindings.assignments;
    const key = keyOf(this.cx, node.property, node.computed);
    if (bindings.assignments === before) return emit.member(object, key);
    // The core tree reads a place after its subscripts, which may have rebound its variable.
    const body: Stmt[] = [];
    const value = emit.member(emit.reusable(object, body)(), key);
    return emit.sequence(body, value);
  }

  private guard(value: Expr, test = (tested: Expr) => tested): Reusable {
    const body: Stmt[] = [];
    const reusable = this.cx.emit.reusable(value, body);
    this.guards.push({ body, tested: test(reusable()) });
    return reusable;
  }

  private call(node: ES.CallExpression): Expr {
    const { cx } = this;
    const callee = unwrap(node.callee);
    if (
      callee.type === 'Super' ||
      (callee.type === 'MemberExpression' && callee.object.type === 'Super')
    )
      return superCall(cx, callee, lowerArguments(cx, node.arguments));

    const binding = cx.bindingOf(callee);
    if (binding?.arity !== undefined)
      return directCall(cx, binding.symbol, binding.arity, lowerArguments(cx, node.arguments));
    const path = globalPath(cx.scopes, callee);
    if (path !== undefined) return globalCall(cx, node, path);
    const alias = aliasedPath(cx.scopes, callee);
    if (alias !== undefined && isStandard(alias)) return this.aliasCall(node, callee, alias);
    const native = nodeFunctionOf(cx, callee);
    if (native) {
      const args = lowerArguments(cx, node.arguments);
      return callIfFits(cx, native, args) ?? valueCall(cx, this.link(callee), args);
    }
    if (callee.type === 'MemberExpression' && !binding) return this.methodCall(node, callee);
    const value = this.link(callee);
    const guarded = node.optional ? this.guard(value)() : value;
    return valueCall(cx, guarded, lowerArguments(cx, node.arguments));
  }

  /** A standard function under another name. The name is still read, which keeps it live. */
  private aliasCall(node: ES.CallExpression, callee: ES.Node, path: string): Expr {
    const { cx } = this;
    const value = this.link(callee);
    const args = lowerArguments(cx, node.arguments);
    const call = reflectiveCall(cx, path, args, node.arguments) ?? standardFunction(cx, path, args);
    return call ? cx.emit.sequence([cx.emit.evaluate(value)], call) : valueCall(cx, value, args);
  }

  private methodCall(node: ES.CallExpression, callee: ES.MemberExpression): Expr {
    const { cx } = this;
    const { emit } = cx;
    let receiver = this.object(callee);
    const name = keyOf(cx, callee.property, callee.computed);
    if (node.optional) {
      const method = (object: Expr): Expr =>
        typeof name === 'string' ? emit.member(object, name) : emit.someElement(object);
      receiver = this.guard(receiver, method)();
    }
    if (typeof name === 'string') expectElements(cx, receiver, name, node.arguments);
    const args = lowerArguments(cx, node.arguments);
    if (typeof name !== 'string') return memberCall(cx, receiver, name, args);
    return (
      standardMethod(cx, receiver, name, args, node !== this.discarded) ??
      functionMethod(cx, receiver, name, args) ??
      promiseMethod(cx, receiver, name, args) ??
      plainMethodCall(cx, receiver, name, args)
    );
  }
}
