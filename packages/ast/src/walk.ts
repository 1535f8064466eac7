import type { FunctionDecl, Node, Program, SymbolId } from './program.js';
import type { Stmt } from './statements.js';

/** A node's direct children, in source order. A closure's body is not among them. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'literal':
    case 'variable':
    case 'break':
    case 'continue':
      return [];
    case 'field':
      return [node.object];
    case 'index':
      return [node.object, node.index];
    case 'slice':
      return [node.object, node.from, node.to];
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'call':
    case 'new':
      return node.args;
    case 'invoke':
      return [node.callee, ...node.args];
    case 'methodCall':
      return [node.receiver, ...node.args];
    case 'record':
      return node.fields.map((field) => field.value);
    case 'list':
      return node.elements;
    case 'closure':
      return node.captures.map((capture) => capture.value);
    case 'sequence':
      return [...node.body, node.value];
    case 'opaque':
      return node.operands;
    case 'let':
    case 'return':
    case 'evaluate':
    case 'throw':
      return node.value ? [node.value] : [];
    case 'assign':
      return [node.target, node.value];
    case 'if':
      return [node.condition, ...node.then, ...node.otherwise];
    case 'while':
      return [node.condition, ...node.body];
    case 'forRange':
      return [node.from, node.to, ...node.body];
    case 'forEach':
      return [node.collection, ...node.body];
    case 'match':
      return [node.subject, ...blocksOf(node).flat()];
    case 'block':
    case 'try':
      return blocksOf(node).flat();
  }
}

/** The lists of statements directly inside a node. */
export function blocksOf(node: Node): readonly (readonly Stmt[])[] {
  switch (node.kind) {
    case 'if':
      return [node.then, node.otherwise];
    case 'while':
    case 'forRange':
    case 'forEach':
    case 'block':
    case 'sequence':
      return [node.body];
    case 'match':
      return [...node.arms.map((arm) => arm.body), ...(node.otherwise ? [node.otherwise] : [])];
    case 'try':
      return [node.body, ...(node.handler ? [node.handler.body] : []), node.finalizer];
    default:
      return [];
  }
}

/** The variables that a node itself binds in its function. */
export function bindingsOf(node: Node): readonly SymbolId[] {
  switch (node.kind) {
    case 'let':
    case 'forRange':
      return [node.symbol];
    case 'forEach':
      return node.key === null ? [node.symbol] : [node.key, node.symbol];
    case 'match':
      return node.arms.flatMap((arm) => arm.bindings.map((binding) => binding.symbol));
    case 'try':
      return node.handler ? [node.handler.symbol] : [];
    default:
      return [];
  }
}

export type Nodes = Node | readonly Node[];

/** The first node, parents before children, that passes `test`. It does not enter closures. */
export function findNode(roots: Nodes, test: (node: Node) => boolean): Node | undefined {
  const pending = 'kind' in roots ? [roots] : roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return node;
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i] as Node);
  }
  return undefined;
}

export function someNode(roots: Nodes, test: (node: Node) => boolean): boolean {
  return findNode(roots, test) !== undefined;
}

/** Visits parents before children, in source order. It does not enter closures. */
export function walk(roots: Nodes, visit: (node: Node) => void): void {
  findNode(roots, (node) => {
    visit(node);
    return false;
  });
}

const functionsByRoot = new WeakMap<FunctionDecl, readonly FunctionDecl[]>();

/** A function, then the closures inside it at any depth, each after the one that holds it. */
export function withClosures(root: FunctionDecl): readonly FunctionDecl[] {
  const known = functionsByRoot.get(root);
  if (known) return known;
  const found = [root];
  for (const fn of found) {
    walk(fn.body, (node) => {
      if (node.kind === 'closure') found.push(node.function);
    });
  }
  functionsByRoot.set(root, found);
  return found;
}

/** Every function of a program, closures included. */
export function allFunctions(program: Program): FunctionDecl[] {
  return program.functions.flatMap(withClosures);
}
