/** Declaring variables: in a `let`, or as a part of what a pattern or a loop takes apart. */
import { type Expr, type Let, type SymbolId } from '@tenure/ast';
import { type Doc, doc, line } from './doc.js';
import { array, typedValue, value } from './expressions.js';
import { charactersOf, copied, lentTo, type Reached, textReference, viewOf } from './places.js';
import type { Form, Scope } from './scope.js';
import { type Code, prefix } from './syntax.js';
import { borrowedType, elementType, ownedType } from './types.js';

export function letStatement(scope: Scope, stmt: Let): Doc {
  const { symbol, value: initial } = stmt;
  if (!initial) return declarationAlone(scope, symbol);
  if (scope.cx.plan.isTemporary(symbol) && !scope.written.has(symbol))
    scope.temporaries.set(symbol, initial);
  if (
    initial.kind === 'call' &&
    scope.cx.env.builtinOf(initial.callee) === 'length' &&
    !scope.written.has(symbol)
  )
    scope.lengths.add(symbol);
  if (!scope.buffers.has(symbol)) return declaration(scope, symbol, initial);
  const { name } = scope.bindingOf(symbol);
  const [capacity] = initial.kind === 'call' ? initial.args : [];
  const emptied = `${scope.cx.item('growth', 'empty')}(&mut ${name});`;
  if (!capacity) return emptied;
  return [
    emptied,
    line(
      doc`${scope.cx.item('sequences', 'reserve')}(&mut ${name}, ${typedValue(scope, capacity).doc});`,
    ),
  ];
}

function declarationAlone(scope: Scope, symbol: SymbolId): Doc {
  const { cx } = scope;
  const type = cx.env.lookup(symbol);
  return scope.plan.storageOf(symbol) === 'borrowed'
    ? `let ${scope.declare(symbol, scope.borrowedForm(symbol))}: ${borrowedType(cx, type, symbol)};`
    : `let ${scope.declare(symbol, 'value')}: ${ownedType(cx, type)};`;
}

export function declaration(scope: Scope, symbol: SymbolId, initial: Expr): Doc {
  const { cx, plan } = scope;
  const type = cx.env.lookup(symbol);
  // The value is printed first: it may declare variables of its own.
  const declare = (code: Doc, form: Form, annotation?: string): Doc =>
    doc`let ${scope.declare(symbol, form)}${annotation ? `: ${annotation}` : ''} = ${code};`;
  if (plan.storageOf(symbol) === 'borrowed') {
    return declare(
      lentTo(scope, symbol, initial).doc,
      scope.borrowedForm(symbol),
      borrowedType(cx, type, symbol),
    );
  }
  if (plan.isOnStack(symbol) && initial.kind === 'closure')
    return declare(scope.nested.closure(scope, initial, false).doc, 'inline');
  if (plan.isOnStack(symbol) && initial.kind === 'list' && type.kind === 'seq') {
    return declare(
      array(scope, initial, true),
      'inline',
      `[${elementType(cx, type)}; ${initial.elements.length}]`,
    );
  }
  if (type.kind === 'unknown') return declare(value(scope, initial).doc, 'value');
  return declare(typedValue(scope, initial).doc, 'value', ownedType(cx, type));
}

/**
 * Binds `symbol` to a part of something that is only borrowed. The part is borrowed too, unless
 * it is free to copy or the plan wants it owned.
 */
export function borrowedPart(scope: Scope, symbol: SymbolId, part: Reached): Doc {
  const { cx } = scope;
  const { type, span } = cx.env.symbol(symbol);
  const bind = (code: Code, form: Form): Doc =>
    line(doc`let ${scope.declare(symbol, form)} = ${code.doc};`);
  if (cx.env.isCopy(type))
    return bind(part.form === 'value' ? part.code : prefix('*', part.code), 'value');
  if (scope.plan.storageOf(symbol) === 'owned')
    return bind(copied(scope, part, type, span), 'value');
  const form = scope.borrowedForm(symbol);
  if (form === 'characters') return bind(charactersOf(scope, part), form);
  if (form === 'pointer') return bind(textReference(part, type), form);
  return bind(viewOf(part, type), 'view');
}

/** Whether a plain reference to a part, as a pattern gives it, can serve as the variable. */
export function isPlainReference(scope: Scope, symbol: SymbolId): boolean {
  return scope.plan.storageOf(symbol) === 'borrowed' && !scope.written.has(symbol);
}
