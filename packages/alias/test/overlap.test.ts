import { Builder, defined, type Expr, type Place, placeOf, types } from '@tenure/ast';
import fc from 'fast-check';
import { mayAlias, overlapOf } from '../src/index.js';

const b = new Builder();
const symbols = new Map<string, number>();

/** Names from `r` to `t` are references. */
const typeOf = (name: string) =>
  /^[r-t]$/.test(name) ? types.reference(types.unknown) : types.int;

function variable(name: string) {
  if (!symbols.has(name)) symbols.set(name, b.declare(name, typeOf(name)));
  return b.variable(defined(symbols.get(name), name));
}

function subscript(text: string): Expr {
  const [, left, operator, right] = /^(.+)([+-])(.+)$/.exec(text) ?? [];
  if (operator) return b.binary(operator === '+' ? '+' : '-', subscript(left), subscript(right));
  if (text === 'now()') return b.builtin('now', [], types.int);
  if (text.startsWith('"')) return b.text(text.slice(1, -1));
  return /^\d/.test(text) ? b.int(Number(text)) : variable(text);
}

/** Reads `x.a[i+1][2:3]`. */
function place(text: string) {
  let expr: Expr = variable(text[0]);
  for (const [, name, from, to] of text.matchAll(/\.(\w)|\[([^\]:]+)(?::([^\]]+))?\]/g)) {
    const [object, type] = [expr, types.int];
    if (name) expr = b.field(object, name, typeOf(name));
    else if (to)
      expr = b.node({ kind: 'slice', object, from: subscript(from), to: subscript(to), type });
    else expr = b.node({ kind: 'index', object, index: subscript(from), type });
  }
  return defined(placeOf(expr), 'place');
}

test.each([
  ['x', 'x', 'must', 'must'],
  ['x', 'y', 'no', 'no'],
  ['x', 'x.a', 'must', 'must'],
  ['x.a', 'x.a.b', 'must', 'must'],
  ['x.a', 'x.b', 'no', 'no'],
  ['x[1]', 'x[1]', 'must', 'must'],
  ['x[1]', 'x[2]', 'no', 'no'],
  ['x["a"]', 'x["b"]', 'no', 'no'],
  ['x["1"]', 'x[1]', 'may', 'may'],
  ['x["a"]', 'x.a', 'may', 'may'],
  ['x[i]', 'x[1]', 'may', 'may'],
  ['x[i]', 'x[j]', 'may', 'may'],
  ['x[i]', 'y[i]', 'no', 'no'],
  ['x[i]', 'x[i]', 'may', 'must'],
  ['x[i]', 'x[i+1]', 'may', 'no'],
  ['x[1+i]', 'x[i+2-1]', 'may', 'must'],
  ['x[now()]', 'x[now()+1]', 'may', 'may'],
  ['x[i].a', 'x[j].b', 'no', 'no'],
  ['x[1:3]', 'x', 'may', 'may'],
  ['x[1:3]', 'x[4]', 'no', 'no'],
  ['x[1:3]', 'x[3:5]', 'may', 'may'],
  ['x[2:3][1]', 'x[1:3][2]', 'may', 'may'],
  ['r', 's', 'no', 'no'],
  ['r.a', 's.a', 'may', 'may'],
  ['r.a', 's.b', 'no', 'no'],
  ['r.s.a', 'r.a', 'may', 'may'],
  ['r.a', 'x.a', 'no', 'no'],
])('%s and %s: %s, and at one instant %s', (left, right, ever, atOnce) => {
  for (const [first, second] of [
    [left, right],
    [right, left],
  ]) {
    expect(overlapOf(place(first), place(second))).toBe(ever);
    expect(overlapOf(place(first), place(second), { sameInstant: true })).toBe(atOnce);
    expect(mayAlias(place(first), place(second))).toBe(ever !== 'no');
  }
});

test('`no` and `must` hold whatever the variables are', () => {
  const index = fc.constantFrom('1', '2', 'i', 'j', 'i+1');
  const steps = fc.array(
    fc.oneof(
      fc.constantFrom('.a', '.b'),
      index.map((at) => `[${at}]`),
      fc.tuple(index, index).map(([from, to]) => `[${from}:${to}][1]`),
    ),
    { maxLength: 3 },
  );
  const anyPlace = steps.map((path) => place(`x${path.join('')}`));
  const values = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 }));

  /** The address that a place has for these values of `i` and `j`; undefined if it fails. */
  const address = ({ path }: Place, [i, j]: number[]) => {
    const valueOf = (expr: Expr): number => {
      if (expr.kind === 'binary') return valueOf(expr.left) + valueOf(expr.right);
      if (expr.kind === 'variable') return expr.symbol === symbols.get('i') ? i : j;
      return expr.kind === 'literal' ? Number(expr.value) : NaN;
    };
    let skipped = 0;
    let text = '';
    for (const step of path) {
      if (step.kind === 'slice' && valueOf(step.from) > valueOf(step.to)) return undefined;
      if (step.kind !== 'slice')
        text += `${step.kind === 'field' ? step.name : skipped + valueOf(step.index)}/`;
      skipped = step.kind === 'slice' ? valueOf(step.from) - 1 : 0;
    }
    return text;
  };

  fc.assert(
    fc.property(
      anyPlace,
      anyPlace,
      values,
      values,
      fc.boolean(),
      (p, q, now, later, sameInstant) => {
        const [first, second] = [address(p, now), address(q, sameInstant ? now : later)];
        if (first === undefined || second === undefined) return;
        const overlaps = first.startsWith(second) || second.startsWith(first);
        expect(overlapOf(p, q, { sameInstant })).not.toBe(overlaps ? 'no' : 'must');
      },
    ),
    { numRuns: 2000 },
  );
});
