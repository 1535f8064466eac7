// What the compiler's catalogues give to the library: units, currencies and time zones.

import { defined, type Expr, type Span, type Type, types } from '@tenure/ast';
import { isCurrency } from '../catalogues/currencies.js';
import { zonesNamedIn } from '../catalogues/time-zones.js';
import {
  allUnits,
  dimensionNamed,
  type Fraction,
  type Unit,
  unitNamed,
} from '../catalogues/units.js';
import { didYouMean, refuse } from '../problems.js';
import { phrase } from '../syntax/measures.js';
import type { Expression, TypeSyntax } from '../syntax/tree.js';
import { familyOf } from '../types/library-types.js';
import { bigLiteral } from './big.js';
import type { Draft } from './draft.js';

function record(cx: Draft, name: string, values: Record<string, Expr>): Expr {
  const fields = Object.entries(values).map(([field, value]) => ({ name: field, value }));
  return cx.b.node({
    kind: 'record',
    variant: null,
    fields,
    type: cx.program.table.fromLibrary(name),
  });
}

export function lowerFraction(cx: Draft, [top, bottom]: Fraction): Expr {
  return record(cx, 'Rational', { top: bigLiteral(cx, top), bottom: bigLiteral(cx, bottom) });
}

function measureOf(cx: Draft, { symbol, dimension, size, zero }: Unit): Expr {
  const { b } = cx;
  return record(cx, 'Measure', {
    symbol: b.text(symbol),
    dimension: b.int(dimension),
    size: lowerFraction(cx, size),
    zero: lowerFraction(cx, zero),
  });
}

export function lowerUnit(cx: Draft, name: string, span: Span): Expr {
  const unit = unitNamed(name);
  if (unit) return measureOf(cx, unit);
  return refuse('unknown-name', span, `There is no unit named \`${name}\`.`, {
    hint: didYouMean(name, allUnits().keys()),
  });
}

/** The unit that a text names. If only the run knows which, the program carries them all. */
export function measureNamed(cx: Draft, name: Expr): Expr {
  if (name.kind === 'literal') return lowerUnit(cx, String(name.value), name.span);
  return cx.callLibrary('measureAmong', name);
}

/** A line for each name of a unit, with its symbol, dimension, size and zero between tabs. */
export function unitTable(cx: Draft): Expr {
  const rows = [...allUnits()].map(([name, { symbol, dimension, size, zero }]) =>
    [name, symbol, dimension, ...size, ...zero].join('\t'),
  );
  return cx.b.text(`\n${rows.join('\n')}\n`);
}

export function zoneTable(cx: Draft): Expr {
  const { b } = cx;
  const rulesType = types.seq(types.int);
  const entries = [...zonesNamedIn(cx.program.sources)].flatMap(([zone, rules]) => [
    b.text(zone),
    b.list(
      rulesType,
      rules.map((number) => b.int(number)),
    ),
  ]);
  return b.list(types.map(types.text, rulesType), entries);
}

/** `q in feet`, `price in EUR` or `moment in zone`. Undefined if the `in` asks for membership. */
export function lowerConversion(cx: Draft, value: Expr, target: Expression): Expr | undefined {
  if (target.kind === 'unit') return cx.callLibrary('shownAs', value, cx.expression(target));
  const family = familyOf(cx.resolve(value.type));
  if (
    target.kind !== 'name' ||
    cx.scopes.has(target.name.text) ||
    cx.scope.module.find('constant', target.name)
  )
    return undefined;
  const { text, span } = target.name;
  if (family === 'Quantity' || family === 'Duration')
    return cx.callLibrary('shownAs', value, lowerUnit(cx, text, span));
  const isCode = family === 'Money' && isCurrency(text.toUpperCase());
  return isCode ? cx.callLibrary('to_currency', value, cx.b.text(text)) : undefined;
}

/** The same with a text after the `in`. */
export function convertedByName(cx: Draft, value: Expr, name: Expr): Expr | undefined {
  const family =
    cx.resolve(name.type).kind === 'text' ? familyOf(cx.resolve(value.type)) : undefined;
  if (family === 'Quantity') return cx.callLibrary('shownAs', value, measureNamed(cx, name));
  if (family === 'Money') return cx.callLibrary('to_currency', value, name);
  return family === 'Moment' ? cx.callLibrary('in_zone', value, name) : undefined;
}

/** The names of times, which any definition of the program's hides. */
export function timeNamed(text: string, span: Span): Expression | undefined {
  if (text === 'now') return phrase('currentMoment', span);
  if (text === 'today') return phrase('date_of', span, phrase('currentMoment', span));
  if (text !== 'noon' && text !== 'midnight') return undefined;
  return phrase('clockTime', span, text === 'noon' ? 12n * 3600n * 10n ** 9n : 0n);
}

/** The refinement that `Quantity of Length` stands for. */
export function dimensionTest(syntax: TypeSyntax | null, type: Type): Expression | undefined {
  const [argument] = syntax?.kind === 'named' && familyOf(type) === 'Quantity' ? syntax.args : [];
  if (!syntax || argument?.kind !== 'named') return undefined;
  const { span } = syntax;
  const dimension = defined(dimensionNamed(argument.name.text), 'dimension');
  return phrase(
    'hasDimension',
    span,
    { kind: 'name', name: { text: 'it', span }, span },
    dimension,
  );
}
