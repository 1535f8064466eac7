import { childNodes, type ES, keyName } from './syntax.js';

const neverFunctions: ReadonlySet<string> = new Set([
  'Literal',
  'TemplateLiteral',
  'ArrayExpression',
  'ObjectExpression',
  'UnaryExpression',
  'BinaryExpression',
  'NewExpression',
]);

/**
 * The property names under which the files may define a function. A call of a method with such a
 * name is not taken for the standard library's, unless the receiver's type says so.
 */
export function findOwnMethods(programs: readonly ES.Node[]): Set<string> {
  const names = new Set<string>();
  const define = (key: ES.Node, computed: boolean, value: ES.Node | null): void => {
    const name = keyName(key, computed);
    if (name !== undefined && value && !neverFunctions.has(value.type)) names.add(name);
  };
  const pending = [...programs];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'ObjectExpression') {
      for (const part of node.properties)
        if (part.type === 'Property') define(part.key, part.computed, part.value);
    } else if (node.type === 'MethodDefinition' || node.type === 'PropertyDefinition') {
      define(node.key, node.computed, node.value);
    } else if (node.type === 'TSMethodSignature' || node.type === 'TSAbstractMethodDefinition') {
      define(node.key, node.computed, node);
    } else if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
      define(node.left.property, node.left.computed, node.right);
    }
    for (const child of childNodes(node)) pending.push(child);
  }
  return names;
}
