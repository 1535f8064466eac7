// Operators on `BigInt` and on the library's types. `a + b` calls the method `plus` of the family
// of either operand, whichever takes them both.

import {
  type ComparisonOperator,
  defined,
  type Expr,
  isOrdered,
  type Type,
  typeArguments,
  types,
} from '@tenure/ast';
import { libraryFunctions } from '../library.js';
import type { Defined } from '../modules.js';
import { refuse } from '../problems.js';
import type { FunctionSyntax } from '../syntax/tree.js';
import { familyOf, hasOwnOperators } from '../types/library-types.js';
import { argumentsOf, typeName } from '../types/structure.js';
import { bigComparison, bigOperation, toBig } from './big.js';
import { coerce, widenByte } from './coercion.js';
import type { Draft } from './draft.js';
import { becomesFloat, canPromote, hasMethod, isAlike } from './promotion.js';

const verbs: Readonly<Record<string, string>> = {
  ...{ '+': 'plus', '-': 'minus', '*': 'times', '/': 'over', '//': 'floorOver', '%': 'modulo' },
  ...{ '**': 'power', '&': 'and', '|': 'or', '^': 'xor', '<<': 'shiftLeft', '>>': 'shiftRight' },
};

interface Method {
  readonly definition: Defined<FunctionSyntax>;
  readonly params: readonly Type[];
}

function methodsOf(cx: Draft, verb: string, type: Type): Method[] {
  const family = familyOf(type);
  const families =
    family === undefined ? [] : family === 'Decimal' ? [family, 'Rational'] : [family];
  return families
    .flatMap((name) => libraryFunctions(verb + name, true))
    .map((definition) => ({
      definition,
      params: cx.program.paramTypes(definition, family === 'Word' ? [type] : argumentsOf(type)),
    }));
}

/** Undefined if no method takes these operands. */
function dispatch(cx: Draft, verb: string, operands: readonly Expr[]): Expr | undefined {
  const given = operands.map((operand) => cx.shapeOf(operand));
  const methods = given.flatMap((type) => methodsOf(cx, verb, type));
  const taking = (fits: (from: Type, to: Type) => boolean): Method | undefined =>
    methods.find(({ params }) =>
      given.every((type, i) => fits(type, defined(params[i], 'parameter'))),
    );
  const method =
    taking(isAlike) ?? taking((from, to) => isAlike(from, to) || canPromote(cx, from, to));
  if (!method) return undefined;
  const isExact = given.some((type) => familyOf(type) === 'Rational');
  const args = operands.map((operand, i) => {
    const wanted = defined(method.params[i], 'parameter');
    // Only beside a Rational does an operand's own `/` stop truncating.
    const truncates =
      !isExact &&
      given[i]?.kind === 'int' &&
      ['Rational', 'Complex'].includes(familyOf(wanted) ?? '');
    return coerce(cx, truncates ? toBig(cx, operand) : operand, wanted);
  });
  return cx.callDefinition(method.definition, args);
}

/** Whether one is a float, and the other a number that becomes one. */
export function mixesFloat(a: Type, b: Type): boolean {
  return (a.kind === 'float' && becomesFloat(b)) || (b.kind === 'float' && becomesFloat(a));
}

function areIntegers(...all: Type[]): boolean {
  return all.every(({ kind }) => kind === 'int' || kind === 'bigint');
}

/** One of the operands has operators of its own. */
export function operate(cx: Draft, operator: string, first: Expr, second: Expr): Expr {
  const [left, right] = [widenByte(cx, first), widenByte(cx, second)];
  const [a, b] = [cx.shapeOf(left), cx.shapeOf(right)];
  if (operator === 'divisible by') return isZero(cx, operate(cx, '%', left, right));
  const verb = verbs[operator];
  const result = areIntegers(a, b)
    ? bigOperation(cx, operator, left, right)
    : verb && dispatch(cx, verb, [left, right]);
  if (result) return result;
  const isFloat = a.kind === 'float' || b.kind === 'float';
  return refuse(
    'type-mismatch',
    cx.b.span,
    `There is no \`${operator}\` for \`${typeName(a)}\` and \`${typeName(b)}\`.`,
    {
      hint: isFloat ? 'A Float is not exact. Write `decimal("1.5")` for `1.5`.' : undefined,
    },
  );
}

export function isZero(cx: Draft, number: Expr): Expr {
  return cx.b.binary('==', number, coerce(cx, cx.b.int(0), number.type));
}

/** Undefined if the operand has no such method. */
export function operateOn(cx: Draft, verb: string, operand: Expr): Expr | undefined {
  const type = cx.resolve(operand.type);
  if (type.kind !== 'bigint')
    return hasMethod(type, verb) ? cx.callLibrary(verb, operand) : undefined;
  if (verb === 'abs') return cx.b.builtin('bigAbs', [operand], type);
  if (verb !== 'negate' && verb !== 'not') return operand;
  return bigOperation(cx, '-', cx.b.int(verb === 'not' ? -1 : 0), operand);
}

/** Undefined where the core's equality serves, or no method does. */
export function compareOwn(
  cx: Draft,
  operator: ComparisonOperator,
  first: Expr,
  second: Expr,
): Expr | undefined {
  const { b } = cx;
  const [a, c] = [cx.resolve(first.type), cx.resolve(second.type)];
  if (!hasOwnOperators(a) && !hasOwnOperators(c)) return undefined;
  const isPlain = ({ kind }: Type): boolean => ['int', 'byte', 'bigint', 'float'].includes(kind);
  if (isPlain(a) && isPlain(c))
    return bigComparison(cx, operator, widenByte(cx, first), widenByte(cx, second));
  if (mixesFloat(a, c))
    return b.binary(operator, coerce(cx, first, types.float), coerce(cx, second, types.float));
  if (operator === '==' || operator === '!=') return undefined;
  const order = dispatch(cx, 'compare', [first, second]);
  return order && b.binary(operator, order, b.int(0));
}

/** Whether `<` takes two values of a type. */
export function hasOrder(type: Type): boolean {
  if (type.kind === 'seq' || type.kind === 'tuple') return typeArguments(type).every(hasOrder);
  return isOrdered(type) || hasMethod(type, 'compare');
}
