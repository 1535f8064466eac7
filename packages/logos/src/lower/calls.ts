import { defined, type Expr, type Span, type Type, types } from '@tenure/ast';
import { argumentHints } from '../habits.js';
import { isInLibrary, isLibrary, libraryFunctions } from '../library.js';
import type { Defined } from '../modules.js';
import { plural, Refusal, refuse } from '../problems.js';
import type { Expression, FunctionSyntax, Name } from '../syntax/tree.js';
import { typeName } from '../types/structure.js';
import { refuseOperand } from './coercion.js';
import { findVariant, lowerVariant } from './construction.js';
import type { Draft } from './draft.js';
import { callFunction } from './function-use.js';
import { chooseOverload, methodsFor, overloadsOf } from './library-calls.js';
import { natives } from './natives.js';
import { primitives } from './primitives.js';
import { refuseUnknownFunction } from './unknown-names.js';

function checkCount(
  node: Expression<'call' | 'phrase'>,
  callee: string,
  count: number,
  { definition, hint }: { definition?: Span; hint?: string | undefined } = {},
): void {
  if (node.args.length === count) return;
  refuse(
    'wrong-argument-count',
    node.span,
    `${callee} takes ${plural(count, 'argument')}, but is given ${node.args.length}.`,
    {
      related: definition && { span: definition, text: 'defined here' },
      hint: hint ?? 'Pass one argument for each parameter.',
    },
  );
}

/** A variable that holds a closure comes first, then the program's function, then the library's. */
export function lowerCall(cx: Draft, node: Expression<'call'>, hint?: Type): Expr {
  if (node.callee.kind !== 'name') return lowerInvoke(cx, node);
  const { name } = node.callee;
  const isVariable = name.module === undefined && cx.scopes.has(name.text);
  const held = isVariable ? cx.scopes.typeOf(name.text) : undefined;
  if (isVariable && (!held || cx.resolve(held).kind === 'function')) return lowerInvoke(cx, node);
  const definition = cx.scope.module.find('function', name);
  if (definition) {
    const { syntax } = definition;
    checkCount(node, `\`${syntax.name.text}\``, syntax.params.length, {
      definition: syntax.name.span,
    });
    return callFunction(cx, definition, { name, node }, node.args);
  }

  const fields = findVariant(cx, name, hint)?.variant.fields;
  if (fields) {
    checkCount(node, `\`${name.text}\``, fields.length);
    const given = node.args.map((value, i) => ({
      name: { text: defined(fields[i], 'field').name, span: value.span },
      value,
    }));
    return defined(lowerVariant(cx, name, hint, given), 'variant');
  }
  const builtIn =
    natives.get(name.text) ?? (isLibrary(cx.scope.module) ? primitives.get(name.text) : undefined);
  if (builtIn?.arity === node.args.length)
    return builtIn.lower({ cx, node, hint }, ...node.args.map((arg) => cx.expression(arg)));
  // In `Math.floor(x)`, the first argument is what is wrong.
  const [first] = node.args;
  if (builtIn && first?.kind === 'name') cx.foreignExpression(first);
  const overloads = overloadsOf(cx, name);
  if (builtIn && !overloads.some(({ syntax }) => syntax.params.length === node.args.length))
    checkCount(node, `\`${name.text}\``, builtIn.arity, { hint: argumentHints.get(name.text) });
  if (overloads.length > 0) return lowerLibraryCall(cx, node, name, overloads);
  if (isVariable || cx.scope.module.find('constant', name)) return lowerInvoke(cx, node);
  // What the arguments get wrong is worth knowing too.
  for (const arg of node.args)
    if (arg.kind !== 'closure') cx.attempt(() => cx.foreignExpression(arg));
  return refuseUnknownFunction(cx, name);
}

export function lowerPhrase(cx: Draft, node: Expression<'phrase'>): Expr {
  return lowerLibraryCall(cx, node, node.name, libraryFunctions(node.name.text, true));
}

function lowerLibraryCall(
  cx: Draft,
  node: Expression<'call' | 'phrase'>,
  name: Name,
  overloads: readonly Defined<FunctionSyntax>[],
): Expr {
  const [first, ...rest] = node.args;
  const value = first && cx.expression(first);
  const [definition, ...subject] = value
    ? chooseOverload(cx, methodsFor(cx, name.text, value) ?? overloads, value)
    : [defined(overloads[0], 'overload')];
  const { params } = definition.syntax;
  const usage = `Call it as \`${name.text}(${params.map((param) => param.name.text).join(', ')})\`.`;
  checkCount(node, `\`${name.text}\``, params.length, {
    hint: argumentHints.get(name.text) ?? usage,
  });
  try {
    return callFunction(cx, definition, { name, node }, [...subject, ...rest]);
  } catch (thrown) {
    // An argument that does not fit points at its parameter, which the program cannot see.
    const diagnostic = thrown instanceof Refusal ? thrown.diagnostic : null;
    if (!diagnostic?.labels.some(({ span }) => isInLibrary(span))) throw thrown;
    throw new Refusal({ ...diagnostic, hint: usage });
  }
}

/** `zone's as_slice()` and `zone's as_text()`, for the bytes of a mapped zone. */
function lowerZoneView(cx: Draft, { callee, args }: Expression<'call'>): Expr | undefined {
  if (callee.kind !== 'field' || callee.object.kind !== 'name' || args.length > 0) return undefined;
  if (
    !/^as_(slice|text)$/.test(callee.name.text) ||
    cx.scopes.typeOf(callee.object.name.text)?.kind !== 'seq'
  )
    return undefined;
  const bytes = cx.check(callee.object, types.seq(types.byte));
  return callee.name.text === 'as_slice' ? bytes : cx.callLibrary('textOfBytes', bytes);
}

function lowerInvoke(cx: Draft, node: Expression<'call'>): Expr {
  const view = lowerZoneView(cx, node);
  if (view) return view;
  const callee = cx.expression(node.callee);
  const type = cx.shapeOf(callee);
  if (type.kind !== 'function') return refuseOperand(callee, 'a function');
  checkCount(node, `This \`${typeName(type)}\``, type.params.length);
  const args = node.args.map((arg, i) => cx.check(arg, defined(type.params[i], 'parameter')));
  return cx.b.node({ kind: 'invoke', callee, args, type: type.result });
}
