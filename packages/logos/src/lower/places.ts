import {
  baseOf,
  Cloner,
  type Expr,
  isProjection,
  pathOf,
  type Stmt,
  type SymbolId,
} from '@tenure/ast';
import { refuse } from '../problems.js';
import type { Expression } from '../syntax/tree.js';
import type { Draft } from './draft.js';
import { type Prelude, repeated } from './order.js';
import { replicaOf, sharedEntries } from './replicas.js';

/** The source's variable that a write to `expr` would change, if it can be written at all. */
export function writableRoot(cx: Draft, expr: Expr): SymbolId | undefined {
  if (expr.kind === 'sequence' && expr.intent === undefined) return writableRoot(cx, expr.value);
  for (; isProjection(expr) && expr.intent === undefined; expr = expr.object) {
    const { kind } = expr.object.type;
    if (expr.kind === 'slice' || kind === 'text' || kind === 'unknown') return undefined;
  }
  const isNamed =
    expr.kind === 'variable' &&
    expr.intent === undefined &&
    cx.b.info(expr.symbol).kind !== 'temporary';
  return expr.kind === 'variable' && isNamed ? expr.symbol : undefined;
}

/** Lowers what a statement changes. Any temporaries that it needs go to `prelude`. */
export function lowerTarget(cx: Draft, node: Expression, prelude: Prelude): Expr {
  return asTarget(cx, replicaOf(cx.expression(node)), prelude);
}

/** An entry of a shared map is changed in a variable, and then stored as one write. */
function withEntryAtHand(cx: Draft, place: Expr, prelude: Prelude): Expr {
  if (isProjection(place)) {
    const object = withEntryAtHand(cx, place.object, prelude);
    return object === place.object ? place : { ...place, object };
  }
  const entry = sharedEntries.get(place);
  if (!entry) return place;
  const { b } = cx;
  const [map, key] = [
    prelude.pin(asTarget(cx, entry[0], prelude), true),
    prelude.bind(entry[1], 'key'),
  ];
  const symbol = b.declare('entry', place.type);
  prelude.body.push(b.let(symbol, cx.callLibrary('entry', map, key)));
  const store = cx.callLibrary('put', repeated(cx, map), repeated(cx, key), b.variable(symbol));
  cx.followUps.set(symbol, [b.evaluate(store), ...recheck(cx, map)]);
  return b.variable(symbol);
}

export function asTarget(cx: Draft, value: Expr, prelude: Prelude): Expr {
  const lowered = withEntryAtHand(cx, value, prelude);
  const root = writableRoot(cx, lowered);
  const place = prelude.unwrap(lowered);
  if (root === undefined) {
    const isInText = pathOf(place).some((step) => step.object.type.kind === 'text');
    refuse(
      'not-assignable',
      value.span,
      isInText
        ? 'The characters of a Text cannot be changed one by one.'
        : 'This is a value, not a place that can be changed.',
      {
        hint: isInText
          ? 'Build a new Text from slices of the old one.'
          : cx.program.isConstant(baseOf(place))
            ? 'A constant never changes. Copy it into a variable with `Let`.'
            : 'Change a variable, or a field or an item of one.',
      },
    );
  }
  cx.written.add(root);
  return place;
}

/** What must follow a write to the variable that holds `place`. */
export function recheck(cx: Draft, place: Expr): readonly Stmt[] {
  const base = baseOf(place);
  const check = base.kind === 'variable' ? cx.followUps.get(base.symbol) : undefined;
  const { span } = cx.b;
  return check?.map((stmt) => relocated(new Cloner(cx.b).stmt(stmt), span)) ?? [];
}

/** A failed check should name the line of the write, not that of the declaration. */
function relocated(check: Stmt, span: Stmt['span']): Stmt {
  if (check.kind === 'evaluate') return { ...check, span, value: { ...check.value, span } };
  return check.kind === 'if'
    ? { ...check, span, then: check.then.map((stmt) => relocated(stmt, span)) }
    : check;
}

/**
 * The symbol for a loop, an arm or a closure to bind, so that the body can use `symbol`. The core
 * never writes such a binding, so if the body does, it starts with a copy, which goes to `copies`.
 */
export function readOnlyBinder(cx: Draft, symbol: SymbolId, copies: Stmt[]): SymbolId {
  if (!cx.written.has(symbol)) return symbol;
  const { name, type, span } = cx.b.info(symbol);
  const binder = cx.b.declare(name, type, 'temporary', span);
  copies.push(cx.b.let(symbol, cx.b.variable(binder)));
  return binder;
}
