import type { FunctionDecl, Node, Program, SymbolId } from './program.js';
import type { Stmt } from './statements.js';

/** A node's direct children, in source order. A closure's body is not among them. */
export function childrenOf(node: Node): readonly Node[] {
  const children: Node[] = [];
  pushChildren(children, node);
  return children.reverse();
}

function pushAll(stack: Node[], nodes: readonly Node[]): void {
  for (let i = nodes.length - 1; i >= 0; i--) stack.push(nodes[i] as Node);
}

/** The last child goes first, so that they come off the stack in source order. */
function pushChildren(stack: Node[], node: Node): unknown {
  switch (node.kind) {
    case 'literal':
    case 'variable':
    case 'break':
    case 'continue':
      return;
    case 'field':
      return stack.push(node.object);
    case 'index':
      return stack.push(node.index, node.object);
    case 'slice':
      return stack.push(node.to, node.from, node.object);
    case 'unary':
      return stack.push(node.operand);
    case 'binary':
      return stack.push(node.right, node.left);
    case 'conditional':
      return stack.push(node.whenFalse, node.whenTrue, node.condition);
    case 'call':
    case 'new':
      return pushAll(stack, node.args);
    case 'invoke':
      return pushAll(stack, [node.callee, ...node.args]);
    case 'methodCall':
      return pushAll(stack, [node.receiver, ...node.args]);
    case 'record':
      return pushAll(
        stack,
        node.fields.map((field) => field.value),
      );
    case 'list':
      return pushAll(stack, node.elements);
    case 'closure':
      return pushAll(
        stack,
        node.captures.map((capture) => capture.value),
      );
    case 'sequence':
      return pushAll(stack, [...node.body, node.value]);
    case 'opaque':
      return pushAll(stack, node.operands);
    case 'let':
    case 'return':
    case 'evaluate':
    case 'throw':
      return node.value && stack.push(node.value);
    case 'assign':
      return stack.push(node.value, node.target);
    case 'if':
      pushAll(stack, node.otherwise);
      pushAll(stack, node.then);
      return stack.push(node.condition);
    case 'while':
      pushAll(stack, node.body);
      return stack.push(node.condition);
    case 'forRange':
      pushAll(stack, node.body);
      return stack.push(node.to, node.from);
    case 'forEach':
      pushAll(stack, node.body);
      return stack.push(node.collection);
    case 'match':
      return pushAll(stack, [node.subject, ...blocksOf(node).flat()]);
    case 'block':
    case 'try':
      return pushAll(stack, blocksOf(node).flat());
    default:
      return node satisfies never;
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

function stackOf(roots: Nodes): Node[] {
  return 'kind' in roots ? [roots] : roots.toReversed();
}

/** The first node, parents before children, that passes `test`. It does not enter closures. */
export function findNode(roots: Nodes, test: (node: Node) => boolean): Node | undefined {
  const pending = stackOf(roots);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return node;
    pushChildren(pending, node);
  }
  return undefined;
}

export function someNode(roots: Nodes, test: (node: Node) => boolean): boolean {
  return findNode(roots, test) !== undefined;
}

/** Visits parents before children, in source order. It does not enter closures. */
export function walk(roots: Nodes, visit: (node: Node) => void): void {
  const pending = stackOf(roots);
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    pushChildren(pending, node);
  }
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
  const all: FunctionDecl[] = [];
  for (const root of program.functions) for (const fn of withClosures(root)) all.push(fn);
  return all;
}
