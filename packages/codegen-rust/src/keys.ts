import { findNode, type If, type Node, someNode, type Stmt } from '@tenure/ast';
import { type Doc, doc, line } from './doc.js';
import { keyProbe, reach, view } from './places.js';
import type { Scope } from './scope.js';
import { head, method } from './syntax.js';

/**
 * A test for a key is mostly followed by a read or a store. Where the key is a borrowed text, this
 * packs it once for all of them. rustc cannot, since any store may have changed the text.
 */
export function packedKey(scope: Scope, stmt: Stmt): Doc[] {
  if (stmt.kind !== 'if') return [];
  const { cx } = scope;
  const isTest = (node: Node): boolean =>
    node.kind === 'call' && cx.env.builtinOf(node.callee) === 'has';
  const test = findNode(stmt.condition, isTest);
  const key = test?.kind === 'call' ? test.args[1] : undefined;
  if (key?.kind !== 'variable' || key.type.kind !== 'text') return [];
  const { symbol } = key;
  // A sequence may declare the key itself.
  if (someNode(stmt.condition, ({ kind }) => kind === 'sequence')) return [];
  const { name, form } = scope.bindingOf(symbol);
  if (form === 'value' || form === 'pointer') return [];
  if (scope.written.has(symbol) || scope.sought.has(symbol)) return [];
  const packed = cx.names.claim(`${name}_key`);
  scope.sought.set(symbol, packed);
  return [
    line(doc`let ${packed} = ${cx.rt('map', 'Sought::of', view(scope, key)).doc};`, stmt.span),
  ];
}

/** `let Some(found) = map.value_of(key)`, for a test of a key whose value the branch goes on to read. */
export function lookupTest(scope: Scope, stmt: If): Doc | undefined {
  const lookup = scope.cx.layout.lookupOf(stmt, scope.plan);
  if (!lookup) return undefined;
  const code = method(reach(scope, lookup.map).code, 'value_of', keyProbe(scope, lookup.key));
  const name = scope.cx.names.claim('found');
  for (const { id } of lookup.reads) scope.found.set(id, name);
  return doc`let Some(${name}) = ${head(code)}`;
}
