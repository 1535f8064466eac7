import { type Expr, type Type, types } from '@tenure/ast';
import { refuseFeature } from '../out-of-scope.js';
import { didYouMean, Refusal, refuse } from '../problems.js';
import type { Expression, Name } from '../syntax/tree.js';
import { lowerCall } from './calls.js';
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
import { library, some } from './library.js';
import { lowerBetween, lowerBinary, lowerComparison, lowerUnary } from './operators.js';
import { lengthOf, lowerField, lowerIndex, lowerSlice } from './projections.js';
import { lowerText } from './text.js';

export function lowerExpression(cx: Draft, node: Expression, hint: Type | undefined): Expr {
  const { b } = cx;
  switch (node.kind) {
    case 'int':
      if (BigInt.asIntN(64, node.value) !== node.value)
        refuseFeature('integers beyond 64 bits', node.span);
      return b.int(node.value);
    case 'float':
      return b.literal(node.value, types.float);
    case 'bool':
      return b.bool(node.value);
    case 'char':
      return b.literal(node.value, types.char);
    case 'text':
      return lowerText(cx, node);
    case 'name':
      return lowerName(cx, node, hint);
    case 'unary':
      return lowerUnary(cx, node);
    case 'binary':
      return lowerBinary(cx, node, hint);
    case 'comparison':
      return lowerComparison(cx, node);
    case 'between':
      return lowerBetween(cx, node);
    case 'field':
      return lowerField(cx, node);
    case 'index':
      return lowerIndex(cx, node);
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

/** A variable hides a variant, a variant a function, and any of them a constant such as `nan`. */
function lowerName(cx: Draft, node: Expression<'name'>, hint: Type | undefined): Expr {
  const { name } = node;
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
  return constant === undefined ? refuseUnknownName(cx, name) : cx.b.literal(constant, types.float);
}

function refuseUnknownName(cx: Draft, { text, span }: Name): never {
  const { module } = cx.scope;
  if (['now', 'today', 'noon', 'midnight'].includes(text)) refuseFeature('dates and times', span);
  const ended = cx.scopes.ended.get(text);
  const isInMain =
    !cx.instance.isMain &&
    module.document.main?.body.some(
      (stmt) =>
        stmt.kind === 'let' && stmt.pattern.kind === 'name' && stmt.pattern.name.text === text,
    );
  // Past the limit nobody sees the hint, and finding it costs a look at every name.
  const candidates = cx.program.isSwamped(cx)
    ? []
    : [
        ...cx.scopes.names(),
        ...module.names('variant'),
        ...module.names('function'),
        'true',
        'false',
      ];
  let hint = didYouMean(text, candidates) ?? `Declare it first: \`Let ${text} be …\`.`;
  if (library.has(text)) hint = `It is a built-in function; call it as \`${text}(…)\`.`;
  if (isInMain) hint = 'A function cannot see the variables of `Main`. Pass it as a parameter.';
  if (ended) hint = 'A variable ends with its block. Declare it before the block.';
  return refuse('unknown-name', span, `There is no variable named \`${text}\` here.`, {
    label: 'not declared',
    related: ended && { span: ended, text: 'declared here, in a block that has ended' },
    hint,
  });
}
