// The text of a value that is or holds one of the library's types, which the core would show as a struct.

import { type Expr, type Stmt, type Type, types } from '@tenure/ast';
import { familyOf, isContainer, isReplica } from '../types/library-types.js';
import { applications } from '../types/structure.js';
import type { Draft } from './draft.js';
import { repeated } from './order.js';
import { hasMethod } from './promotion.js';

/** What to show in place of `value`. Undefined if the core shows it as it should be. */
export function describe(cx: Draft, value: Expr): Expr | undefined {
  const type = cx.resolve(value.type);
  if (hasMethod(type, 'text')) return cx.callLibrary('text', value);
  if (isReplica(type)) return cx.callLibrary('current', value);
  if (isContainer(type)) return cx.callLibrary('toSeq', value);
  if (!cx.program.table.holds(type, (part) => familyOf(part) !== undefined)) return undefined;
  const collections: Partial<Record<Type['kind'], string>> = { seq: 'Seq', set: 'Set', map: 'Map' };
  return cx.callLibrary(`describe${collections[type.kind] ?? 'Parts'}`, value);
}

/** For a variable that holds a tuple, a struct or a variant. `join` makes one text of its parts. */
export function partsText(cx: Draft, whole: Expr, join: (parts: readonly Expr[]) => Expr): Expr {
  const { b } = cx;
  const { table } = cx.program;
  const type = cx.shapeOf(whole);
  const listed = (name: string, items: readonly (readonly Expr[])[]): Expr =>
    items.length === 0
      ? b.text(name)
      : join([
          b.text(`${name}(`),
          ...items.flatMap((item, i) => (i === 0 ? item : [b.text(', '), ...item])),
          b.text(')'),
        ]);
  const field = (name: string, of: Type): Expr => b.field(repeated(cx, whole), name, of);
  if (type.kind === 'tuple')
    return listed(
      '',
      type.elements.map((item, i) => [field(`${i}`, item)]),
    );
  const variants = table.variantsOf(type);
  if (variants.length === 0) {
    const items = table
      .fieldsOf(type)
      .map((one) => [b.text(`${one.name}: `), field(one.name, one.type)]);
    return listed(applications.get(type)?.definition.syntax.name.text ?? '', items);
  }
  const shown = b.declare('shown', types.text, 'temporary');
  const arms = variants.map(({ name, fields }) => {
    const bindings = fields.map((one) => ({
      field: one.name,
      symbol: b.declare(one.name, one.type, 'temporary'),
    }));
    const values = bindings.map(({ symbol }) => b.variable(symbol));
    const text =
      type.kind !== 'option'
        ? listed(
            name,
            values.map((value) => [value]),
          )
        : join(name === 'Some' ? values : [b.text('nothing')]);
    return { variant: name, bindings, body: [b.assign(b.variable(shown), text)] };
  });
  const choice: Stmt = b.node({ kind: 'match', subject: whole, arms, otherwise: null });
  return b.sequence([b.let(shown, b.text('')), choice], b.variable(shown));
}
