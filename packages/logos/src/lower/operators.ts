import {
  type BuiltinName,
  type ComparisonOperator,
  defined,
  type Expr,
  type Stmt,
  type Type,
  types,
} from '@tenure/ast';
import { refuse } from '../problems.js';
import type { Expression, Operator } from '../syntax/tree.js';
import { familyOf, hasOwnOperators, isContainer } from '../types/library-types.js';
import { argumentsOf, holesIn, isHole, isNumeric, typeName } from '../types/structure.js';
import {
  coerce,
  coerceSought,
  commonType,
  refuseOperand,
  requireData,
  requireKnown,
  truthOf,
  widenByte,
} from './coercion.js';
import type { Draft } from './draft.js';
import { convertedByName, lowerConversion } from './measures.js';
import { compareOwn, hasOrder, isZero, mixesFloat, operate, operateOn } from './methods.js';
import { Prelude, repeated } from './order.js';
import { lowerPredicate } from './policies.js';
import { canPromote, hasMethod } from './promotion.js';
import { lengthOf } from './projections.js';
import { concatenate } from './text.js';

/** A longer chain goes on from a temporary, which keeps the tree shallow. */
const chainLength = 32;
/** Inside chains this deep in all, a chain goes on from a temporary after every other term. */
const crowdedDepth = 128;

const setOperations: Partial<Record<Operator, BuiltinName>> = {
  '|': 'union',
  union: 'union',
  '&': 'intersection',
  intersection: 'intersection',
  '-': 'difference',
  without: 'difference',
  '^': 'symmetricDifference',
};

export function lowerUnary(cx: Draft, node: Expression<'unary'>): Expr {
  const { b } = cx;
  const operand = cx.expression(node.operand);
  if (node.operator !== 'not' && hasOwnOperators(cx.resolve(operand.type))) {
    if (node.operator === 'even' || node.operator === 'odd') {
      const remainder = operate(cx, '%', operand, b.int(2));
      return node.operator === 'even'
        ? isZero(cx, remainder)
        : compare(cx, '==', remainder, b.int(1));
    }
    const own = operateOn(cx, node.operator === '-' ? 'negate' : 'not', operand);
    if (own) return own;
  }
  switch (node.operator) {
    case 'not':
      return b.not(truthOf(cx, operand));
    case '-': {
      const number = numberOf(cx, operand);
      return b.node({ kind: 'unary', operator: '-', operand: number, type: number.type });
    }
    case '~':
      return b.binary('^', coerce(cx, operand, types.int), b.int(-1));
    default: {
      const remainder = b.binary('%', coerce(cx, operand, types.int), b.int(2));
      return b.binary('==', remainder, b.int(node.operator === 'odd' ? 1 : 0));
    }
  }
}

/** Walks the left spine in a loop: a chain may have thousands of terms. */
export function lowerBinary(cx: Draft, root: Expression<'binary'>, hint?: Type): Expr {
  const spine: Expression<'binary'>[] = [];
  let first: Expression = root;
  for (; first.kind === 'binary'; first = first.left) spine.push(first);
  const prelude = new Prelude(cx);
  const isSum = spine.every(({ operator }) => ['+', '*', 'followed by'].includes(operator));
  const { chainDepth } = cx;
  const run = chainDepth < crowdedDepth ? chainLength : 2;
  cx.chainDepth += Math.min(spine.length, run);
  let value = cx.foreignExpression(first, isSum && hint?.kind === 'seq' ? hint : undefined);
  spine.reverse().forEach(({ operator, right, span }, i) => {
    cx.b.at(span);
    if (i > 0 && i % run === 0) {
      const isExact =
        hint !== undefined &&
        canPromote(cx, cx.resolve(value.type), hint) &&
        familyOf(hint) === 'Rational';
      value = prelude.bind(isExact ? coerce(cx, value, hint) : value, 'partial');
    }
    const converted = operator === 'in' ? lowerConversion(cx, value, right) : undefined;
    if (converted) {
      value = converted;
      return;
    }
    const wanted = operator === 'copies of' && hint?.kind === 'seq' ? hint.element : undefined;
    const operand = cx.foreignExpression(right, wanted);
    value = applyOperator(cx, operator, value, wanted ? coerce(cx, operand, wanted) : operand);
  });
  cx.chainDepth = chainDepth;
  return prelude.around(value);
}

export function numberOf(cx: Draft, expr: Expr): Expr {
  return isNumeric(cx.shapeOf(expr)) ? widenByte(cx, expr) : refuseOperand(expr, 'a number');
}

/** Two ints, or two floats if either is one. */
export function numbersOf(cx: Draft, left: Expr, right: Expr): [Expr, Expr] {
  const type = commonType(cx, numberOf(cx, left).type, numberOf(cx, right).type);
  return [coerce(cx, left, type), coerce(cx, right, type)];
}

export function applyOperator(cx: Draft, operator: Operator, left: Expr, right: Expr): Expr {
  const { b } = cx;
  if (operator !== '+' && operator !== 'combined with') [left, right].forEach(requireKnown);
  if (operator === 'and') return b.and(truthOf(cx, left), truthOf(cx, right));
  if (operator === 'or') return b.or(truthOf(cx, left), truthOf(cx, right));
  if (operator === 'contains') return membership(cx, left, right);
  if (operator === 'in') {
    const converted = convertedByName(cx, left, right);
    if (converted) return converted;
    const prelude = new Prelude(cx);
    return prelude.around(membership(cx, right, prelude.before(left, [right])));
  }
  if (operator === 'copies of') return repetition(cx, left, b.list(types.seq(right.type), [right]));

  const [leftType, rightType] = [cx.resolve(left.type), cx.resolve(right.type)];
  const hasText = leftType.kind === 'text' || rightType.kind === 'text';
  if (operator === 'combined with' || (operator === '+' && hasText))
    return concatenate(cx, [left, right]);
  // Unless something else decides it, an operand of unknown type is taken to be like the other.
  if (isHole(leftType) && (isNumeric(rightType) || hasOwnOperators(rightType)))
    leftType.fallback = rightType;
  if (isHole(rightType) && (isNumeric(leftType) || hasOwnOperators(leftType)))
    rightType.fallback = leftType;
  const [leftKind, rightKind] = [cx.shapeOf(left).kind, cx.shapeOf(right).kind];
  const isSequence = leftKind === 'seq' || rightKind === 'seq';
  if (
    (hasOwnOperators(leftType) || hasOwnOperators(rightType)) &&
    !isSequence &&
    operator !== 'approximately'
  ) {
    if (!mixesFloat(leftType, rightType)) return operate(cx, operator, left, right);
    return applyOperator(
      cx,
      operator,
      coerce(cx, left, types.float),
      coerce(cx, right, types.float),
    );
  }

  const setOperation = setOperations[operator];
  if (leftKind === 'set' && setOperation)
    return b.builtin(setOperation, [left, coerce(cx, right, leftType)], leftType);
  if (leftKind === 'seq' && (operator === '+' || operator === 'followed by')) {
    return b.builtin('join', [left, coerce(cx, right, leftType)], leftType);
  }
  if (operator === '*' && leftKind === 'seq')
    return b.builtin('repeat', [left, coerce(cx, right, types.int)], leftType);
  if (operator === '*' && hasText)
    refuseOperand(
      leftKind === 'text' ? left : right,
      'a number',
      'Repeat a text with `repeat(t, n)`.',
    );
  if (operator === '%' && leftKind === 'text')
    refuseOperand(left, 'a number', 'Put a value into a text with braces: "{x}" or "{x:.2}".');
  if (operator === '*' && rightKind === 'seq') return repetition(cx, left, right);
  switch (operator) {
    case 'followed by':
      return refuseOperand(left, 'a Seq');
    case 'union':
    case 'intersection':
    case 'without':
      return refuseOperand(left, 'a Set');
    case 'divisible by':
      return b.binary(
        '==',
        b.binary('%', coerce(cx, left, types.int), coerce(cx, right, types.int)),
        b.int(0),
      );
    case 'approximately':
      return approximation(cx, left, right);
    case '&':
    case '|':
    case '^':
    case '<<':
    case '>>': {
      const float = [left, right].find(({ type }) => cx.resolve(type).kind === 'float');
      if (float && operator === '^')
        refuseOperand(float, 'an Int', '`^` is exclusive or. A power is `x ** y`.');
      const type = leftKind === 'bool' && operator.length === 1 ? types.bool : types.int;
      return b.binary(operator, coerce(cx, left, type), coerce(cx, right, type));
    }
    default:
      return b.binary(operator, ...numbersOf(cx, left, right));
  }
}

function repetition(cx: Draft, count: Expr, sequence: Expr): Expr {
  const prelude = new Prelude(cx);
  const times = prelude.before(coerce(cx, count, types.int), [sequence]);
  return prelude.around(cx.b.builtin('repeat', [sequence, times], sequence.type));
}

function membership(cx: Draft, collection: Expr, element: Expr): Expr {
  const { b } = cx;
  const type = cx.shapeOf(collection);
  const test = (name: BuiltinName, wanted: Type): Expr =>
    b.builtin(
      name,
      [collection, requireData(cx, coerceSought(cx, element, wanted), 'compared')],
      types.bool,
    );
  const [member] = isContainer(type) && hasMethod(type, 'has') ? argumentsOf(type) : [];
  if (member) return cx.callLibrary('has', collection, coerce(cx, element, member));
  switch (type.kind) {
    case 'seq': {
      const [held, sought] = [cx.resolve(type.element), cx.resolve(element.type)];
      // Unlike a key, an element is found only by a number of its own kind.
      if (held.kind === 'int' && sought.kind === 'float')
        return b.sequence([b.evaluate(collection), b.evaluate(element)], b.bool(false));
      if (held.kind === 'float' && sought.kind === 'int')
        refuseOperand(element, 'a Float to look for', 'Write `2.0` for `2`, or `n * 1.0` for `n`.');
      return test('contains', type.element);
    }
    case 'text':
      return test('contains', cx.resolve(element.type).kind === 'char' ? types.char : types.text);
    case 'set':
      return test('has', type.element);
    case 'map':
      return test('has', type.key);
    default:
      return refuseOperand(collection, 'a collection or a Text');
  }
}

/** Equal, or apart by a finite gap of at most 1e-9 of the larger, or of at most 1e-12. */
function approximation(cx: Draft, left: Expr, right: Expr): Expr {
  const { b } = cx;
  const body: Stmt[] = [];
  const bind = (name: string, value: Expr): (() => Expr) => {
    const binding = b.temporary(name, value);
    body.push(binding);
    return () => b.variable(binding.symbol);
  };
  const float = (value: number): Expr => b.literal(value, types.float);
  const call = (name: BuiltinName, ...args: Expr[]): Expr => b.builtin(name, args, types.float);
  const x = bind('left', coerce(cx, left, types.float));
  const y = bind('right', coerce(cx, right, types.float));
  const gap = bind('gap', call('abs', b.binary('-', x(), y())));
  const relative = b.binary('*', float(1e-9), call('max', call('abs', x()), call('abs', y())));
  const isClose = b.and(
    b.binary('<=', gap(), float(Number.MAX_VALUE)),
    b.binary('<=', gap(), call('max', relative, float(1e-12))),
  );
  return b.sequence(body, b.or(b.binary('==', x(), y()), isClose));
}

export function compare(cx: Draft, operator: ComparisonOperator, left: Expr, right: Expr): Expr {
  const { b } = cx;
  const [leftType, rightType] = [cx.resolve(left.type), cx.resolve(right.type)];
  if (isNumeric(leftType) && isNumeric(rightType)) {
    // An int and a float compare exactly, which a conversion keeps only for small constants.
    const isSmall = (expr: Expr): boolean =>
      expr.kind === 'literal' &&
      typeof expr.value === 'bigint' &&
      BigInt.asIntN(53, expr.value) === expr.value;
    const isExact = isSmall(left) || isSmall(right);
    return isExact
      ? b.binary(operator, ...numbersOf(cx, left, right))
      : b.binary(operator, widenByte(cx, left), widenByte(cx, right));
  }
  const own = compareOwn(cx, operator, left, right);
  if (own) return own;
  const type = commonType(cx, leftType, rightType);
  const operands = [coerce(cx, left, type), coerce(cx, right, type, left.span)] as const;
  requireData(cx, operands[0], 'compared');
  if (operator === '==' || operator === '!=' || isHole(type))
    return b.binary(operator, ...operands);
  const whole = cx.resolve(type);
  if (holesIn(whole).length === 0 && !hasOrder(whole)) {
    refuse('type-mismatch', b.span, `Values of type \`${typeName(type)}\` have no order.`, {
      hint: 'Numbers, texts, and tuples and sequences of those have one. Compare fields, or use `equals`.',
    });
  }
  if (whole.kind !== 'tuple' && whole.kind !== 'seq') return b.binary(operator, ...operands);
  const prelude = new Prelude(cx);
  const [first, second] = [prelude.share(operands[0], operands[1]), prelude.share(operands[1])];
  if (whole.kind === 'seq') {
    const [less, greater] = operator[0] === '<' ? [first, second] : [second, first];
    return prelude.around(cx.callLibrary('precedes', less, greater, b.bool(operator.length === 2)));
  }
  const item = (position: number, test: ComparisonOperator): Expr => {
    const of = (tuple: Expr): Expr =>
      b.field(repeated(cx, tuple), `${position}`, defined(whole.elements[position], 'item'));
    return compare(cx, test, of(first), of(second));
  };
  const from = (position: number): Expr =>
    position === whole.elements.length - 1
      ? item(position, operator)
      : b.conditional(item(position, '!='), item(position, operator), from(position + 1));
  return prelude.around(from(0));
}

/** `xs is empty`, unless the program has something of that name. */
export function testsEmptiness(cx: Draft, { links }: Expression<'comparison'>): boolean {
  const [link, other] = links;
  const name = link?.operand.kind === 'name' && !other ? link.operand.name : undefined;
  if (name?.text !== 'empty' || name.module || !['==', '!='].includes(link?.operator ?? ''))
    return false;
  const { module } = cx.scope;
  const isDefined = module.find('function', name) ?? module.find('constant', name);
  return !cx.scopes.has(name.text) && !isDefined && module.enumsWithVariant(name).length === 0;
}

/** `a < b < c` is `a < b and b < c`, with `b` run once. */
export function lowerComparison(cx: Draft, node: Expression<'comparison'>): Expr {
  const operator = node.links[0]?.operator;
  if (operator && testsEmptiness(cx, node))
    return cx.b.binary(operator, lengthOf(cx, cx.expression(node.first)), cx.b.int(0));
  const chain = (left: Expr, position: number): Expr | undefined => {
    const link = node.links[position];
    if (!link) return undefined;
    const hint = cx.resolve(left.type);
    const right = cx.expression(link.operand, isNumeric(hint) ? undefined : hint);
    if (position === node.links.length - 1) return compare(cx, link.operator, left, right);
    const prelude = new Prelude(cx);
    const start = prelude.share(left, right);
    const middle = prelude.share(right);
    const test = compare(cx, link.operator, start, middle);
    return prelude.around(
      cx.b.and(test, chain(repeated(cx, middle), position + 1) ?? cx.b.bool(true)),
    );
  };
  const first = cx.expression(node.first);
  return lowerPredicate(cx, first, node) ?? chain(first, 0) ?? cx.b.bool(true);
}

export function lowerBetween(cx: Draft, node: Expression<'between'>): Expr {
  const prelude = new Prelude(cx);
  const [tested, low, high] = [
    cx.expression(node.value),
    cx.expression(node.low),
    cx.expression(node.high),
  ];
  const value = prelude.share(tested, low, high);
  return prelude.around(
    cx.b.and(compare(cx, '>=', value, low), compare(cx, '<=', repeated(cx, value), high)),
  );
}
