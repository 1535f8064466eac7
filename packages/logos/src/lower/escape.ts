import type { Expr, Type } from '@tenure/ast';
import type { Expression } from '../syntax/tree.js';
import type { Draft } from './draft.js';

const identifier = /[\p{ID_Start}_]\p{ID_Continue}*/gu;
const assignment = /\s*(?:[-+*/%&|^]|<<|>>)?=(?![=>])/y;
const projection = /\s*(?:\.(?!\.)|\[)/y;
const scalars: readonly Type['kind'][] = ['int', 'float', 'bool', 'byte', 'char'];
/** Such code takes a collection for a shared cell, which can be changed without `mut`. */
const cellBinding = /^([ \t]*let )(?=\w+\s*(?::[^=\n]+)?=\s*Logos(?:Seq|Map)::)/gm;

/**
 * Rust code, with the variables that it names as operands. The code is not parsed, so a name in a
 * string counts, as it should for `"{x}"`, and any method or index of a non-scalar may be a write.
 */
export function lowerEscape(cx: Draft, { code }: Expression<'escape'>, type: Type): Expr {
  const isWritten = new Map<number, boolean>();
  for (const { 0: name, index } of code.matchAll(identifier)) {
    const symbol = cx.scopes.lookup(name);
    if (typeof symbol !== 'number') continue;
    const isNext = (pattern: RegExp): boolean => {
      pattern.lastIndex = index + name.length;
      return pattern.test(code);
    };
    const isScalar = scalars.includes(cx.b.info(symbol).type.kind);
    const isLent = /&\s*mut\s*\(?$|write(ln)?!\s*\($/.test(
      code.slice(Math.max(0, index - 16), index),
    );
    const mayWrite = isLent || isNext(assignment) || (!isScalar && isNext(projection));
    isWritten.set(symbol, mayWrite || (isWritten.get(symbol) ?? false));
  }
  const symbols = [...isWritten.keys()];
  const writes = symbols.filter((symbol) => isWritten.get(symbol));
  for (const symbol of writes) cx.written.add(symbol);
  const operands = symbols.map((symbol) => cx.b.variable(symbol));
  const rust = code.replace(cellBinding, '$1mut ');
  return cx.b.node({ kind: 'opaque', label: 'rust', code: rust, operands, writes, type });
}
