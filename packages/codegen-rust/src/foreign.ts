import { InternalError, type Opaque } from '@tenure/ast';
import { type Doc, doc, line } from './doc.js';
import { cloned, place, reach } from './places.js';
import { canBeVariable } from './names.js';
import type { Scope } from './scope.js';
import { block, type Code } from './syntax.js';

/** A block of Rust from the source, with each variable that it names under that name. */
export function foreignBlock(scope: Scope, { label, code, operands, writes }: Opaque): Code {
  const { cx } = scope;
  if (label !== 'rust' || code === null)
    throw new InternalError(`Rust cannot be printed for ${label}`);
  const before: Doc[] = [];
  const after: Doc[] = [];
  for (const operand of operands) {
    if (operand.kind !== 'variable') continue;
    const wanted = cx.env.nameOf(operand.symbol);
    const { name, form } = scope.bindingOf(operand.symbol);
    const isCopy = cx.env.isCopy(operand.type);
    if (name === wanted ? form === 'value' || !isCopy : !canBeVariable(wanted)) continue;
    const source = isCopy ? place(scope, operand) : cloned(reach(scope, operand), operand.type);
    if (!writes.includes(operand.symbol)) before.push(line(doc`let ${wanted} = ${source.doc};`));
    else {
      const outer = `${name}_outside`;
      before.push(
        line(
          doc`let (mut ${wanted}, ${outer}) = (${source.doc}, &mut ${place(scope, operand).doc});`,
        ),
      );
      after.push(line(`*${outer} = ${wanted};`));
    }
  }
  const body = code.split('\n').map((text) => line(text));
  // The block may print by itself, and what is waiting has to come first.
  const flush = line('rt::flush();');
  if (after.length === 0) return block([flush, ...before, ...body]);
  return block([
    flush,
    ...before,
    line(doc`let block_result = ${block(body).doc};`),
    ...after,
    line('block_result'),
  ]);
}
