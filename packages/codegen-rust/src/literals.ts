/** Large literals, which rustc takes minutes over if they are spelled as code. */
import {
  constantInt,
  defined,
  type Expr,
  type List,
  type Literal,
  type RecordExpr,
  someNode,
  type Type,
} from '@tenure/ast';
import type { CompileContext } from './context.js';
import { type Doc, doc, join, line } from './doc.js';
import { atom, block, call, type Code, list, quoted } from './syntax.js';
import { ownedType } from './types.js';

/** From this many nodes on, a literal is large. */
const largeSize = 96;
/** The nodes that one function builds, of a large literal that is not constant. */
const partSize = 32;

function sizeOf(expr: Expr, limit = Infinity): number {
  let size = 0;
  someNode(expr, () => ++size >= limit);
  return size;
}

export function isLarge(expr: Expr): boolean {
  return sizeOf(expr, largeSize) >= largeSize;
}

/** A constant as static data, from which the runtime builds it. Undefined if its type has no such form. */
export function loadedLiteral(cx: CompileContext, expr: Expr): Code | undefined {
  const isOpaque = (type: Type): boolean =>
    ['function', 'unknown', 'bigint', 'pipe'].includes(type.kind) ||
    (type.kind === 'tuple' && type.elements.length > 12);
  if (cx.env.holds(expr.type, isOpaque)) return undefined;
  cx.require('Load', expr.type);
  if (cx.env.holds(expr.type, ({ kind }) => kind === 'map' || kind === 'set'))
    cx.runtime.add('dataTables');
  const data = new Data(cx);
  data.add(expr);
  const load = cx.item('data', `load::<${ownedType(cx, expr.type)}>`);
  return call(load, atom(rows(data.numbers)), atom(rows(data.texts)));
}

function rows(items: readonly Doc[]): Doc {
  const perRow = 12;
  if (items.length <= perRow) return doc`&[${join(items)}]`;
  const lines = Array.from({ length: Math.ceil(items.length / perRow) }, (_, row) =>
    line([join(items.slice(row * perRow, (row + 1) * perRow)), ',']),
  );
  return ['&[', { indented: lines, closing: ']' }];
}

/** The format that `runtime/data.rs` reads. */
class Data {
  readonly numbers: string[] = [];
  readonly texts: Doc[] = [];

  constructor(private readonly cx: CompileContext) {}

  add(expr: Expr): void {
    if (expr.kind === 'list') this.collection(expr);
    else if (expr.kind === 'record') this.record(expr);
    else if (expr.kind === 'literal') this.scalar(expr.value, expr.type);
    else if (expr.kind === 'unary' && expr.operand.kind === 'literal')
      this.scalar(constantInt(expr) ?? -(expr.operand.value as number | bigint), expr.type);
  }

  private scalar(value: Literal['value'], type: Type): void {
    if (type.kind === 'text') this.texts.push(quoted(String(value)).doc);
    else if (typeof value === 'string') this.numbers.push(`${value.codePointAt(0)}`);
    else if (typeof value === 'number')
      this.numbers.push(`${new BigInt64Array(Float64Array.of(value).buffer)[0]}`);
    else this.numbers.push(`${BigInt.asIntN(64, BigInt(value ?? 0))}`);
  }

  private collection({ type, elements }: List): void {
    this.numbers.push(`${type.kind === 'map' ? elements.length / 2 : elements.length}`);
    for (const element of elements) {
      this.add(element);
      // A set is a map to nothing.
      if (type.kind === 'set') this.numbers.push('0');
    }
  }

  private record({ type, variant, fields }: RecordExpr): void {
    const { env } = this.cx;
    if (variant !== null) {
      const position = env.variantsOf(type).findIndex(({ name }) => name === variant);
      const isFull = variant === 'Some' || variant === 'Ok';
      this.numbers.push(`${type.kind === 'named' ? position : Number(isFull)}`);
    }
    for (const { name } of env.fieldsOf(type, variant))
      this.add(
        defined(
          fields.find((field) => field.name === name),
          'field',
        ).value,
      );
  }
}

/** Whether a closure could hold this code. */
export function isSelfContained(expr: Expr): boolean {
  return !someNode(expr, ({ kind }) => ['return', 'break', 'continue', 'opaque'].includes(kind));
}

/** A vector of items, each made of some of the elements, built a few to a function. */
export function gathered(
  cx: CompileContext,
  items: readonly (readonly Expr[])[],
  itemType: string,
  print: (item: readonly Expr[]) => Code,
): Code {
  return cx.names.scoped(() => {
    const name = cx.names.claim('items');
    const lines = [
      line(`let mut ${name}: Vec<${itemType}> = Vec::with_capacity(${items.length});`),
    ];
    let [part, size]: [Code[], number] = [[], 0];
    items.forEach((item, position) => {
      part.push(print(item));
      size += item.reduce((sum, expr) => sum + sizeOf(expr), 0);
      if (size < partSize && position < items.length - 1) return;
      lines.push(line(doc`${cx.item('data', 'add_part')}(&mut ${name}, || [${list(part)}]);`));
      [part, size] = [[], 0];
    });
    return block([...lines, line(name)]);
  });
}
