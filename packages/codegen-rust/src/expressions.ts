import {
  type Binary,
  type Call,
  type Conditional,
  constantInt,
  defined,
  type Expr,
  InternalError,
  type IntStorage,
  type Invoke,
  isComparison,
  type List,
  type Literal,
  type RecordExpr,
  sameExpr,
  type SymbolId,
  type Type,
} from '@tenure/ast';
import { isConstant, type Passing } from '@tenure/ownership';
import { intOperation, negation } from './arithmetic.js';
import { builtin } from './builtins.js';
import { comparison } from './comparisons.js';
import { braces, type Doc, doc, line } from './doc.js';
import { foreignBlock } from './foreign.js';
import { gathered, isLarge, isSelfContained, loadedLiteral } from './literals.js';
import { lentMutably, lentTo, owned, place, reach } from './places.js';
import type { Scope } from './scope.js';
import {
  atom,
  binary,
  block,
  braced,
  call,
  cast,
  type Code,
  head,
  invoke,
  list,
  number,
  prefix,
  quoted,
  tuple,
  widened,
} from './syntax.js';
import { closureParameters } from './layout/texts.js';
import { elementType, newTable, ownedType } from './types.js';
import { type FieldValue, structLiteral } from './variants.js';

/** An owned value, spelled so that Rust infers its type from it alone. */
export function value(scope: Scope, expr: Expr): Code {
  return expression(scope, expr, false);
}

/** An owned value, where the surrounding code already fixes its type. */
export function typedValue(scope: Scope, expr: Expr): Code {
  return expression(scope, expr, true);
}

/** A value as `sequence` stores its elements. */
export function stored(scope: Scope, sequence: Type, expr: Expr): Code {
  return storedAs(scope, sequence.kind === 'seq' ? sequence.storage : undefined, expr);
}

/** A value that goes into a collection, a record or a result, where it may stay for long. */
export function kept(scope: Scope, expr: Expr): Code {
  const code = typedValue(scope, expr);
  const isRoomy =
    expr.kind === 'variable' && expr.type.kind === 'seq' && scope.roomy.has(expr.symbol);
  return isRoomy && scope.plan.actionAt(expr.id) !== 'copy'
    ? scope.cx.rt('growth', 'fitted', code)
    : code;
}

export function storedAs(scope: Scope, storage: IntStorage | undefined, expr: Expr): Code {
  if (!storage) return kept(scope, expr);
  const constant = constantInt(expr);
  return constant !== undefined && fits(constant, storage)
    ? number(`${constant}_${storage}`)
    : cast(value(scope, expr), storage);
}

/** A literal in code that never runs may not. */
function fits(constant: bigint, storage: IntStorage): boolean {
  const bits = Number(storage.slice(1));
  return (
    constant ===
    (storage[0] === 'u' ? BigInt.asUintN(bits, constant) : BigInt.asIntN(bits, constant))
  );
}

/** The narrower type that a place keeps its int in, if it has one. */
export function storageAt({ cx }: Scope, place: Expr): IntStorage | undefined {
  if (place.kind === 'field') return cx.layout.storageOf(place.object.type, null, place.name);
  return place.kind === 'index' && place.object.type.kind === 'seq'
    ? place.object.type.storage
    : undefined;
}

export function fieldValues(scope: Scope, { type, variant, fields }: RecordExpr): FieldValue[] {
  return fields.map(({ name, value: field }) => ({
    name,
    code: storedAs(scope, scope.cx.layout.storageOf(type, variant, name), field),
  }));
}

/** An element of `sequence` as a value. */
export function loaded(sequence: Type, element: Code): Code {
  return sequence.kind === 'seq' && sequence.storage ? widened(element) : element;
}

/** Both sides of a Rust operator. One is enough to fix the type. */
export function operands(scope: Scope, { left, right }: Binary): [Code, Code] {
  const leftFollows = left.kind === 'literal' && right.kind !== 'literal';
  return [expression(scope, left, leftFollows), expression(scope, right, !leftFollows)];
}

function expression(scope: Scope, expr: Expr, isTypeKnown: boolean): Code {
  switch (expr.kind) {
    case 'literal':
      return literal(expr, isTypeKnown);
    case 'variable':
    case 'field':
    case 'index':
    case 'slice':
      if (!scope.cx.env.isCopy(expr.type)) return owned(scope, expr);
      return storageAt(scope, expr) ? widened(place(scope, expr)) : place(scope, expr);
    case 'unary':
      return expr.type.kind === 'int'
        ? negation(scope, expr)
        : prefix(expr.operator, value(scope, expr.operand));
    case 'binary':
      return operation(scope, expr);
    case 'conditional':
      return conditional(scope, expr);
    case 'call':
      return scope.cx.env.signatureOf(expr.callee) ? builtin(scope, expr) : directCall(scope, expr);
    case 'invoke':
      return indirectCall(scope, expr);
    case 'record':
      return largeConstant(scope, expr) ?? record(scope, expr, isTypeKnown);
    case 'list':
      return largeConstant(scope, expr) ?? collection(scope, expr, isTypeKnown);
    case 'closure':
      return scope.nested.closure(scope, expr, true);
    case 'sequence':
      return block(branchLines(scope, expr));
    case 'opaque':
      return foreignBlock(scope, expr);
    case 'methodCall':
    case 'new':
      throw new InternalError('Rust cannot be printed for a program with classes');
  }
}

function literal({ value: constant, type }: Literal, isTypeKnown: boolean): Code {
  switch (typeof constant) {
    case 'bigint':
      if (constant === -(2n ** 63n)) return atom('i64::MIN');
      return number(
        isTypeKnown ? `${constant}` : `${constant}_${type.kind === 'byte' ? 'u8' : 'i64'}`,
      );
    case 'number': {
      if (Number.isNaN(constant)) return atom('f64::NAN');
      if (!Number.isFinite(constant))
        return atom(constant > 0 ? 'f64::INFINITY' : 'f64::NEG_INFINITY');
      const digits = Object.is(constant, -0) ? '-0' : `${constant}`;
      return number(/[.e]/.test(digits) ? digits : `${digits}.0`);
    }
    case 'string':
      if (type.kind === 'char') return quoted(constant, "'");
      return constant === '' ? call('rt::Text::new') : call('rt::Text::from', quoted(constant));
    default:
      return atom(constant === null ? '()' : `${constant}`);
  }
}

function operation(scope: Scope, expr: Binary): Code {
  const { operator } = expr;
  if (isComparison(operator)) return comparison(scope, expr, operator);
  if (expr.type.kind === 'int') return intOperation(scope, expr);
  const [left, right] = operands(scope, expr);
  if (operator === '**') return call('f64::powf', left, right);
  return operator === '//'
    ? call('f64::floor', binary(left, '/', right))
    : binary(left, operator, right);
}

function conditional(scope: Scope, { condition, whenTrue, whenFalse }: Conditional): Code {
  const test = value(scope, condition);
  if (whenFalse.kind === 'literal' && whenFalse.value === false)
    return binary(test, '&&', value(scope, whenTrue));
  if (whenTrue.kind === 'literal' && whenTrue.value === true)
    return binary(test, '||', value(scope, whenFalse));
  const steps = `${constantInt(whenTrue)} ${constantInt(whenFalse)}`;
  if (whenTrue.type.kind === 'int' && (steps === '1 0' || steps === '0 1'))
    return call('i64::from', steps === '1 0' ? test : prefix('!', test));
  return braced(
    doc`if ${head(test)} ${braces(branchLines(scope, whenTrue))} else ${braces(branchLines(scope, whenFalse))}`,
  );
}

function branchLines(scope: Scope, expr: Expr): Doc[] {
  if (expr.kind !== 'sequence') return [line(value(scope, expr).doc)];
  return scope.cx.names.scoped(() => [
    ...scope.nested.statements(scope, expr.body),
    line(value(scope, expr.value).doc),
  ]);
}

function argument(scope: Scope, arg: Expr, passing: Passing | undefined, param: SymbolId): Code {
  if (passing === 'mutable') return lentMutably(scope, arg);
  return passing === 'borrowed' ? lentTo(scope, param, arg, true) : typedValue(scope, arg);
}

function directCall(scope: Scope, expr: Call): Code {
  const target = scope.plan.targetAt(expr.id);
  const args = expr.args.map((arg, i) =>
    argument(scope, arg, target.passing[i], defined(target.fn.params[i], 'parameter').symbol),
  );
  return call(scope.cx.functionName(target), ...args);
}

function indirectCall(scope: Scope, { callee, args }: Invoke): Code {
  const passing = callee.type.kind === 'function' ? scope.cx.plan.passingOf(callee.type) : [];
  const target = reach(scope, callee).code;
  return invoke(
    target,
    callee.kind === 'field',
    args.map((arg, i) => argument(scope, arg, passing[i], closureParameters)),
  );
}

function largeConstant(scope: Scope, expr: List | RecordExpr): Code | undefined {
  const { cx } = scope;
  if (cx.env.isCopy(expr.type) || !isLarge(expr) || !isConstant(expr)) return undefined;
  return expr.kind === 'list' && expr.type.kind === 'seq' && cx.env.isCopy(expr.type.element)
    ? call(`<[${elementType(cx, expr.type)}]>::to_vec`, atom(['&', array(scope, expr, true)]))
    : loadedLiteral(cx, expr);
}

function record(scope: Scope, expr: RecordExpr, isTypeKnown: boolean): Code {
  const { type, variant, fields } = expr;
  const { cx, variants } = scope;
  if (type.kind === 'tuple') {
    const inOrder = fields.toSorted((a, b) => Number(a.name) - Number(b.name));
    return tuple(inOrder.map((field) => expression(scope, field.value, isTypeKnown)));
  }
  const values = fieldValues(scope, expr);
  if (variant !== null)
    return variants.construct(type, variants.named(type, variant), values, isTypeKnown);
  return structLiteral(ownedType(cx, type), cx.env.fieldsOf(type), values);
}

/** The elements of a sequence literal, in brackets. */
export function array(scope: Scope, { type, elements }: List, isTypeKnown: boolean): Doc {
  const isNarrow = type.kind === 'seq' && type.storage !== undefined;
  const [first] = elements;
  const isUniform =
    first?.kind === 'literal' &&
    elements.length > 4 &&
    scope.cx.env.isCopy(first.type) &&
    elements.every((item) => sameExpr(item, first));
  if (isUniform)
    return doc`[${(isNarrow ? stored(scope, type, first) : value(scope, first)).doc}; ${`${elements.length}`}]`;
  return doc`[${list(elements.map((item, i) => (i === 0 && !isTypeKnown && !isNarrow ? value(scope, item) : stored(scope, type, item))))}]`;
}

function collection(scope: Scope, expr: List, isTypeKnown: boolean): Code {
  const { cx } = scope;
  const { type, elements } = expr;
  const comesInParts = elements.length > 8 && isLarge(expr) && isSelfContained(expr);
  if (type.kind === 'seq') {
    if (comesInParts) {
      const items = elements.map((element) => [element]);
      return gathered(cx, items, elementType(cx, type), ([item = expr]) =>
        stored(scope, type, item),
      );
    }
    if (elements.length > 0) return atom(['vec!', array(scope, expr, isTypeKnown)]);
    return call(isTypeKnown ? 'Vec::new' : `Vec::<${elementType(cx, type)}>::new`);
  }
  if (type.kind !== 'map' && type.kind !== 'set')
    throw new InternalError(`a list cannot be a ${type.kind}`);
  const { path, args } = newTable(cx, type, expr.span);
  const table = isTypeKnown ? path : `${path}::<${args}>`;
  if (elements.length === 0) return call(`${table}::default`);
  const width = type.kind === 'map' ? 2 : 1;
  const items = elements.flatMap((_, i) => (i % width === 0 ? [elements.slice(i, i + width)] : []));
  const entry = (item: readonly Expr[]): Code => {
    const [key = atom('()'), held] = item.map((part) => typedValue(scope, part));
    return held || cx.layout.isUnordered(type) ? tuple([key, held ?? atom('()')]) : key;
  };
  if (comesInParts) return call(`${path}::<${args}>::of`, gathered(cx, items, '_', entry));
  const entries = items.map(entry);
  return call(`${table}::of`, atom(doc`[${list(entries)}]`));
}
