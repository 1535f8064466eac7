import { isConstant, type Scopes, valueDefinitions } from './scopes.js';
import { type ES, keyName, unwrap } from './syntax.js';

/** `Object.keys`, say, if it starts at a global that the file does not define. */
export function globalPath(scopes: Scopes, node: ES.Node): string | undefined {
  return pathOf(scopes, node, 0);
}

/** The same, also through constants such as `const { keys } = Object`, and through `[]` or `{}`. */
export function aliasedPath(scopes: Scopes, node: ES.Node): string | undefined {
  return pathOf(scopes, node, 4);
}

/** Follows at most `aliases` constants, which may form a cycle. */
function pathOf(scopes: Scopes, wrapped: ES.Node, aliases: number): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'MemberExpression') {
    const name = keyName(node.property, node.computed);
    if (name === undefined) return undefined;
    const prototype = aliases > 0 ? prototypeOf(unwrap(node.object)) : undefined;
    return join(prototype ?? pathOf(scopes, node.object, aliases), name);
  }
  if (node.type !== 'Identifier') return undefined;
  const variable = scopes.variableOf(node);
  if (!variable) return node.name === 'module' || node.name === 'exports' ? undefined : node.name;
  if (aliases === 0) return undefined;
  const [definition] = valueDefinitions(variable);
  if (definition?.type !== 'Variable' || !definition.node.init) return undefined;
  const { id, init } = definition.node;
  const source = pathOf(scopes, init, aliases - 1);
  if (source === undefined || !isConstant(variable)) return undefined;
  if (id === definition.name) return source;
  const part =
    id.type === 'ObjectPattern' && id.properties.find(({ value }) => value === definition.name);
  return part && part.type === 'Property'
    ? join(source, keyName(part.key, part.computed))
    : undefined;
}

/** What an empty literal's members come from. */
function prototypeOf(node: ES.Node): string | undefined {
  if (node.type === 'ArrayExpression' && node.elements.length === 0) return 'Array.prototype';
  return node.type === 'ObjectExpression' && node.properties.length === 0
    ? 'Object.prototype'
    : undefined;
}

function join(owner: string | undefined, name: string | undefined): string | undefined {
  if (owner === undefined || name === undefined) return undefined;
  return owner === 'globalThis' ? name : `${owner}.${name}`;
}
