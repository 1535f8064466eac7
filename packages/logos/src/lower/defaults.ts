import { type Expr, type Type, types } from '@tenure/ast';
import { limits } from '../limits.js';
import { refuse } from '../problems.js';
import { familyOf } from '../types/library-types.js';
import { typeName } from '../types/structure.js';
import { bigLiteral } from './big.js';
import type { Draft } from './draft.js';

/** Their zero is not the one whose fields are zero. */
const exactNumbers = new Set(['Rational', 'Complex']);
/** A value of these needs a currency, a unit, a modulus or a number of lanes. */
const withoutZero = new Set(['Money', 'Quantity', 'Modular', 'Lanes']);

function refuseDefault(cx: Draft, type: Type): never {
  return refuse('missing-field', cx.b.span, `\`${typeName(type)}\` has no default value.`);
}

export function tuple(cx: Draft, values: readonly Expr[]): Expr {
  if (values.length === 0) return cx.b.literal(null, types.unit);
  const fields = values.map((value, i) => ({ name: `${i}`, value }));
  return cx.b.node({
    kind: 'record',
    variant: null,
    fields,
    type: types.tuple(values.map(({ type }) => type)),
  });
}

/** What `a new T` holds in a field that it is not given: zero, empty, or the first variant. */
export function defaultOf(
  cx: Draft,
  root: Type,
  blame = (): never => refuseDefault(cx, root),
): Expr {
  const { b } = cx;
  const { table } = cx.program;
  const enclosing = new Set<Type>();
  let budget: number = limits.defaultFields;
  const build = (unresolved: Type): Expr => {
    const type = cx.resolve(unresolved);
    if (budget-- === 0 || enclosing.has(type) || enclosing.size > limits.nesting) blame();
    const family = familyOf(type) ?? '';
    if (withoutZero.has(family)) blame();
    if (exactNumbers.has(family)) return cx.callLibrary(`as${family}`, bigLiteral(cx, 0n));
    switch (type.kind) {
      case 'bigint':
        return bigLiteral(cx, 0n);
      case 'pipe':
        return b.builtin('newPipe', [b.int(0)], type);
      case 'function':
      case 'result':
        return blame();
      case 'seq':
      case 'set':
      case 'map':
        return b.list(type);
      case 'tuple':
        return tuple(cx, type.elements.map(build));
      case 'option':
      case 'named': {
        const variants = table.variantsOf(type);
        const variant =
          variants.find(({ fields }) => fields.every((field) => field.type !== type)) ??
          variants[0];
        enclosing.add(type);
        const fields = (variant?.fields ?? table.fieldsOf(type)).map(({ name, type }) => ({
          name,
          value: build(type),
        }));
        enclosing.delete(type);
        return b.node({ kind: 'record', variant: variant?.name ?? null, fields, type });
      }
      default: {
        const zeros = { bool: false, int: 0n, byte: 0n, float: 0, char: '\0', text: '' };
        return b.literal(type.kind in zeros ? zeros[type.kind as keyof typeof zeros] : null, type);
      }
    }
  };
  return build(root);
}
