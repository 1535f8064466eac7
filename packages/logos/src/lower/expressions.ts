import { type Expr, type Type, types } from '@tenure/ast';
import { Refusal } from '../problems.js';
import type { Expression } from '../syntax/tree.js';
import { bigLiteral } from './big.js';
import { lowerCall, lowerPhrase } from './calls.js';
import { variant } from './coercion.js';
import {
  lowerCollection,
  lowerEmpty,
  lowerNew,
  lowerTuple,
  lowerVariant,
  lowerWithCapacity,
} from './construction.js';
import type { Draft } from './draft.js';
import { lowerEscape } from './escape.js';
import { functionValue, lowerClosure } from './functions.js';
import { lowerConditional, lowerOptionalField } from './choices.js';
import { callFunction } from './function-use.js';
import { forwarderOf, overloadsOf } from './library-calls.js';
import { lowerFraction, lowerUnit, timeNamed } from './measures.js';
import { natives, some } from './natives.js';
import { lowerBetween, lowerBinary, lowerComparison, lowerUnary } from './operators.js';
import { describedVariable, lowerPermission } from './policies.js';
import { lengthOf, lowerField, lowerIndex, lowerSlice } from './projections.js';
import { plainValue } from './replicas.js';
import { lowerLaunch } from './tasks.js';
import { lowerText } from './text.js';
import { refuseUnknownName, reportConstantErrors } from './unknown-names.js';

export function lowerExpression(cx: Draft, node: Expression, hint: Type | undefined): Expr {
  const { b } = cx;
  switch (node.kind) {
    case 'int':
      if (BigInt.asIntN(64, node.value) === node.value) return b.int(node.value);
      cx.program.hugeLiterals.add(node.span);
      return b.builtin('narrow', [bigLiteral(cx, node.value)], types.int);
    case 'fraction':
      return lowerFraction(cx, node.value);
    case 'unit':
      return lowerUnit(cx, node.name, node.span);
    case 'permission':
      return lowerPermission(cx, node);
    case 'launch':
      return lowerLaunch(cx, node);
    case 'float':
      return b.literal(node.value, types.float);
    case 'bool':
      return b.bool(node.value);
    case 'char':
      return b.literal(node.value, types.char);
    case 'text':
      return lowerText(cx, node);
    case 'name':
      return plainValue(cx, lowerName(cx, node, hint), hint);
    case 'unary':
      return lowerUnary(cx, node);
    case 'binary':
      return lowerBinary(cx, node, hint);
    case 'comparison':
      return lowerComparison(cx, node);
    case 'between':
      return lowerBetween(cx, node);
    case 'field':
      return plainValue(cx, lowerField(cx, node), hint);
    case 'optionalField':
      return lowerOptionalField(cx, node);
    case 'conditional':
      return lowerConditional(cx, node, hint);
    case 'block':
      return cx.scopes.within(() =>
        b.sequence(cx.statements(node.body), cx.expression(node.value)),
      );
    case 'phrase':
      return lowerPhrase(cx, node);
    case 'index':
      return plainValue(cx, lowerIndex(cx, node), hint);
    case 'slice':
      return lowerSlice(cx, node);
    case 'length':
      return lengthOf(cx, cx.foreignExpression(node.operand));
    case 'copy':
      return { ...cx.expression(node.operand, hint), intent: 'copy' };
    case 'give':
      // Giving away a copy leaves the original usable, so an operand's own intent wins.
      return { intent: 'give', ...cx.expression(node.operand, hint) };
    case 'some':
      return some(
        cx,
        hint?.kind === 'option' ? cx.check(node.operand, hint.value) : cx.expression(node.operand),
      );
    case 'call':
      return lowerCall(cx, node, hint);
    case 'list':
    case 'set':
    case 'map':
      return lowerCollection(cx, node, hint);
    case 'empty':
      return lowerEmpty(cx, node);
    case 'tuple':
      return lowerTuple(cx, node, hint);
    case 'new':
      return lowerNew(cx, node, hint);
    case 'withCapacity':
      return lowerWithCapacity(cx, node, hint);
    case 'closure':
      return lowerClosure(cx, node, hint);
    case 'escape':
      return lowerEscape(cx, node, hint ?? cx.hole(node, 0, types.unknown));
  }
}

const constants = new Map([
  ['infinity', Infinity],
  ['nan', NaN],
]);

/** A variable hides a variant, a variant a function, and any of them a constant. */
function lowerName(cx: Draft, node: Expression<'name'>, hint: Type | undefined): Expr {
  const name = node.hasArticle ? describedVariable(cx, node.name) : node.name;
  const symbol = name.module === undefined ? cx.scopes.lookup(name.text) : undefined;
  if (symbol === null) throw new Refusal(null);
  if (symbol !== undefined) return cx.b.variable(symbol);
  const made = lowerVariant(cx, name, hint, []);
  if (made) return made;
  const definition = cx.scope.module.find('function', name);
  if (definition) return functionValue(cx, node, definition, hint);
  const word = name.text.toLowerCase();
  if (word === 'nothing') return cx.b.literal(null, types.unit);
  if (word === 'none')
    return variant(cx, hint?.kind === 'option' ? hint : types.option(cx.hole(node)), 'None');
  const constant = constants.get(word);
  if (constant !== undefined) return cx.b.literal(constant, types.float);
  const declared = cx.scope.module.find('constant', name);
  if (declared) {
    reportConstantErrors(cx, declared.module);
    return callFunction(cx, declared, { name, node }, []);
  }
  if (name.text === 'pi') return cx.b.literal(Math.PI, types.float);
  const time = hint?.kind === 'function' ? undefined : timeNamed(name.text, node.span);
  if (time) return cx.expression(time);
  const arity = natives.get(name.text)?.arity ?? overloadsOf(cx, name)[0]?.syntax.params.length;
  // Where no function is wanted, such a name is far more likely a variable that is missing.
  if (arity === undefined || hint?.kind !== 'function') return refuseUnknownName(cx, name);
  return lowerClosure(cx, forwarderOf(node, hint.params.length), hint);
}
