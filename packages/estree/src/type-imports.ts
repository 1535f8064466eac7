import type { Import } from '@tenure/ast';
import { childNodes, type ES, type ParsedFile, stringOf } from './syntax.js';
import { anyValue } from './types.js';
import type { Unit } from './unit.js';

/**
 * A file's imports, once its code is lowered. One that never runs gets a symbol of kind `type` with
 * the same span, which is how the core tree marks it.
 */
export function settleImports(
  unit: Unit,
  { file, ast }: ParsedFile,
  keepsImports: boolean,
): Import[] {
  const { links, modules, emit } = unit;
  if (/\.[cm]?tsx?$/.test(file.path) && /\bimport\s*\(/.test(file.text)) {
    const nodes = [ast as ES.Node];
    for (const node of nodes) {
      for (const child of childNodes(node)) nodes.push(child);
      if (node.type === 'TSImportType' && stringOf(node.source) !== undefined) {
        let name = node.qualifier;
        while (name?.type === 'TSQualifiedName') name = name.left;
        links.addTypeImport(node.source, name?.type === 'Identifier' ? [name.name] : 'all');
      }
    }
  }
  for (const item of links.exported.values())
    if ('from' in item && !modules.isType(item)) links.running.add(item.from);
  const runs = (from: number): boolean =>
    !links.typeImports.has(from) && (keepsImports || links.running.has(from));
  const running = new Set(
    links.imports.filter((_, from) => runs(from)).map(({ span }) => span.start),
  );
  return links.imports.map((item, from) => {
    if (!running.has(item.span.start)) emit.declare(item.specifier, anyValue, 'type', item.span);
    // CommonJS lists no names, so none can be missing or unused.
    const isPassedOn = links.stars.includes(from);
    return modules.target(from)?.isCommonJs && !isPassedOn ? { ...item, names: 'all' } : item;
  });
}
