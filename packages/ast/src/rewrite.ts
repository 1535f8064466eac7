import type { Expr } from './expressions.js';
import type { FunctionDecl } from './program.js';
import type { Stmt } from './statements.js';

/** What to put in place of each direct child of a node. */
export interface ChildMapper {
  expr(expr: Expr): Expr;
  block(body: readonly Stmt[]): readonly Stmt[];
}

/** Maps a list, and returns the same list if no item changed. */
function mapList<T>(items: readonly T[], map: (item: T) => T): readonly T[] {
  const mapped = items.map(map);
  return mapped.every((item, i) => item === items[i]) ? items : mapped;
}

/** Returns the same object if no field changed, so that untouched subtrees keep their identity. */
function update<T extends object>(node: T, changes: Partial<T>): T {
  for (const key in changes) if (changes[key] !== node[key]) return { ...node, ...changes };
  return node;
}

/** Rebuilds an expression around mapped children, in source order. It leaves closure bodies. */
export function mapExprChildren(node: Expr, mapper: ChildMapper): Expr {
  const expr = (child: Expr): Expr => mapper.expr(child);
  switch (node.kind) {
    case 'literal':
    case 'variable':
      return node;
    case 'field':
      return update(node, { object: expr(node.object) });
    case 'index':
      return update(node, { object: expr(node.object), index: expr(node.index) });
    case 'slice':
      return update(node, { object: expr(node.object), from: expr(node.from), to: expr(node.to) });
    case 'unary':
      return update(node, { operand: expr(node.operand) });
    case 'binary':
      return update(node, { left: expr(node.left), right: expr(node.right) });
    case 'conditional':
      return update(node, {
        condition: expr(node.condition),
        whenTrue: expr(node.whenTrue),
        whenFalse: expr(node.whenFalse),
      });
    case 'call':
    case 'new':
      return update(node, { args: mapList(node.args, expr) });
    case 'invoke':
      return update(node, { callee: expr(node.callee), args: mapList(node.args, expr) });
    case 'methodCall':
      return update(node, { receiver: expr(node.receiver), args: mapList(node.args, expr) });
    case 'record':
      return update(node, {
        fields: mapList(node.fields, (f) => update(f, { value: expr(f.value) })),
      });
    case 'list':
      return update(node, { elements: mapList(node.elements, expr) });
    case 'closure':
      return update(node, {
        captures: mapList(node.captures, (c) => update(c, { value: expr(c.value) })),
      });
    case 'sequence':
      return update(node, { body: mapper.block(node.body), value: expr(node.value) });
    case 'opaque':
      return update(node, { operands: mapList(node.operands, expr) });
  }
}

/** Rebuilds a statement around mapped children, in source order. */
export function mapStmtChildren(node: Stmt, mapper: ChildMapper): Stmt {
  switch (node.kind) {
    case 'break':
    case 'continue':
      return node;
    case 'let':
    case 'return':
      return update(node, { value: node.value && mapper.expr(node.value) });
    case 'evaluate':
    case 'throw':
      return update(node, { value: mapper.expr(node.value) });
    case 'assign':
      return update(node, { target: mapper.expr(node.target), value: mapper.expr(node.value) });
    case 'if':
      return update(node, {
        condition: mapper.expr(node.condition),
        then: mapper.block(node.then),
        otherwise: mapper.block(node.otherwise),
      });
    case 'while':
      return update(node, {
        condition: mapper.expr(node.condition),
        body: mapper.block(node.body),
      });
    case 'forRange':
      return update(node, {
        from: mapper.expr(node.from),
        to: mapper.expr(node.to),
        body: mapper.block(node.body),
      });
    case 'forEach':
      return update(node, {
        collection: mapper.expr(node.collection),
        body: mapper.block(node.body),
      });
    case 'match':
      return update(node, {
        subject: mapper.expr(node.subject),
        arms: mapList(node.arms, (arm) => update(arm, { body: mapper.block(arm.body) })),
        otherwise: node.otherwise && mapper.block(node.otherwise),
      });
    case 'block':
      return update(node, { body: mapper.block(node.body) });
    case 'try':
      return update(node, {
        body: mapper.block(node.body),
        handler: node.handler && update(node.handler, { body: mapper.block(node.handler.body) }),
        finalizer: mapper.block(node.finalizer),
      });
  }
}

/** Each rule gets a node whose children are rewritten already, and returns what replaces it. */
export interface Rules {
  expr?(expr: Expr): Expr;
  stmt?(stmt: Stmt): Stmt | readonly Stmt[];
  block?(body: readonly Stmt[]): readonly Stmt[];
  function?(fn: FunctionDecl): FunctionDecl;
}

/** Applies rules from the leaves up, closure bodies included. */
export class Rewriter implements ChildMapper {
  constructor(private readonly rules: Rules) {}

  expr(node: Expr): Expr {
    let next = mapExprChildren(node, this);
    if (next.kind === 'closure') next = update(next, { function: this.function(next.function) });
    return this.rules.expr?.(next) ?? next;
  }

  block(body: readonly Stmt[]): readonly Stmt[] {
    const mapped = body.flatMap((stmt) => {
      const next = mapStmtChildren(stmt, this);
      return this.rules.stmt?.(next) ?? next;
    });
    const same = mapped.length === body.length && mapped.every((stmt, i) => stmt === body[i]);
    const next = same ? body : mapped;
    return this.rules.block?.(next) ?? next;
  }

  function(fn: FunctionDecl): FunctionDecl {
    const next = update(fn, { body: this.block(fn.body) });
    return this.rules.function?.(next) ?? next;
  }
}
