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
  let mapped: T[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = map(items[i] as T);
    if (item !== items[i]) (mapped ??= items.slice())[i] = item;
  }
  return mapped ?? items;
}

function mapExprs(exprs: readonly Expr[], mapper: ChildMapper): readonly Expr[] {
  return mapList(exprs, (expr) => mapper.expr(expr));
}

function mapValue<T extends { readonly value: Expr | null }>(holder: T, mapper: ChildMapper): T {
  const value = holder.value && mapper.expr(holder.value);
  return value === holder.value ? holder : { ...holder, value };
}

function mapValues<T extends { readonly value: Expr }>(
  holders: readonly T[],
  mapper: ChildMapper,
): readonly T[] {
  return mapList(holders, (holder) => mapValue(holder, mapper));
}

function mapBody<T extends { readonly body: readonly Stmt[] }>(holder: T, mapper: ChildMapper): T {
  const body = mapper.block(holder.body);
  return body === holder.body ? holder : { ...holder, body };
}

function mapBodies<T extends { readonly body: readonly Stmt[] }>(
  holders: readonly T[],
  mapper: ChildMapper,
): readonly T[] {
  return mapList(holders, (holder) => mapBody(holder, mapper));
}

/**
 * Rebuilds an expression around mapped children, in source order. It leaves closure bodies.
 * If no child changed it returns `node`, so that untouched subtrees keep their identity.
 */
export function mapExprChildren(node: Expr, mapper: ChildMapper): Expr {
  switch (node.kind) {
    case 'literal':
    case 'variable':
      return node;
    case 'field': {
      const object = mapper.expr(node.object);
      return object === node.object ? node : { ...node, object };
    }
    case 'index': {
      const object = mapper.expr(node.object);
      const index = mapper.expr(node.index);
      return object === node.object && index === node.index ? node : { ...node, object, index };
    }
    case 'slice': {
      const object = mapper.expr(node.object);
      const from = mapper.expr(node.from);
      const to = mapper.expr(node.to);
      const same = object === node.object && from === node.from && to === node.to;
      return same ? node : { ...node, object, from, to };
    }
    case 'unary': {
      const operand = mapper.expr(node.operand);
      return operand === node.operand ? node : { ...node, operand };
    }
    case 'binary': {
      const left = mapper.expr(node.left);
      const right = mapper.expr(node.right);
      return left === node.left && right === node.right ? node : { ...node, left, right };
    }
    case 'conditional': {
      const condition = mapper.expr(node.condition);
      const whenTrue = mapper.expr(node.whenTrue);
      const whenFalse = mapper.expr(node.whenFalse);
      const same =
        condition === node.condition && whenTrue === node.whenTrue && whenFalse === node.whenFalse;
      return same ? node : { ...node, condition, whenTrue, whenFalse };
    }
    case 'call':
    case 'new': {
      const args = mapExprs(node.args, mapper);
      return args === node.args ? node : { ...node, args };
    }
    case 'invoke': {
      const callee = mapper.expr(node.callee);
      const args = mapExprs(node.args, mapper);
      return callee === node.callee && args === node.args ? node : { ...node, callee, args };
    }
    case 'methodCall': {
      const receiver = mapper.expr(node.receiver);
      const args = mapExprs(node.args, mapper);
      return receiver === node.receiver && args === node.args ? node : { ...node, receiver, args };
    }
    case 'record': {
      const fields = mapValues(node.fields, mapper);
      return fields === node.fields ? node : { ...node, fields };
    }
    case 'list': {
      const elements = mapExprs(node.elements, mapper);
      return elements === node.elements ? node : { ...node, elements };
    }
    case 'closure': {
      const captures = mapValues(node.captures, mapper);
      return captures === node.captures ? node : { ...node, captures };
    }
    case 'sequence': {
      const body = mapper.block(node.body);
      const value = mapper.expr(node.value);
      return body === node.body && value === node.value ? node : { ...node, body, value };
    }
    case 'opaque': {
      const operands = mapExprs(node.operands, mapper);
      return operands === node.operands ? node : { ...node, operands };
    }
  }
}

/** As `mapExprChildren`, for a statement. */
export function mapStmtChildren(node: Stmt, mapper: ChildMapper): Stmt {
  switch (node.kind) {
    case 'break':
    case 'continue':
      return node;
    case 'let':
    case 'return':
    case 'evaluate':
    case 'throw':
      return mapValue(node, mapper);
    case 'block':
      return mapBody(node, mapper);
    case 'assign': {
      const target = mapper.expr(node.target);
      const value = mapper.expr(node.value);
      return target === node.target && value === node.value ? node : { ...node, target, value };
    }
    case 'if': {
      const condition = mapper.expr(node.condition);
      const then = mapper.block(node.then);
      const otherwise = mapper.block(node.otherwise);
      const same =
        condition === node.condition && then === node.then && otherwise === node.otherwise;
      return same ? node : { ...node, condition, then, otherwise };
    }
    case 'while': {
      const condition = mapper.expr(node.condition);
      const body = mapper.block(node.body);
      const same = condition === node.condition && body === node.body;
      return same ? node : { ...node, condition, body };
    }
    case 'forRange': {
      const from = mapper.expr(node.from);
      const to = mapper.expr(node.to);
      const body = mapper.block(node.body);
      const same = from === node.from && to === node.to && body === node.body;
      return same ? node : { ...node, from, to, body };
    }
    case 'forEach': {
      const collection = mapper.expr(node.collection);
      const body = mapper.block(node.body);
      const same = collection === node.collection && body === node.body;
      return same ? node : { ...node, collection, body };
    }
    case 'match': {
      const subject = mapper.expr(node.subject);
      const arms = mapBodies(node.arms, mapper);
      const otherwise = node.otherwise && mapper.block(node.otherwise);
      const same = subject === node.subject && arms === node.arms && otherwise === node.otherwise;
      return same ? node : { ...node, subject, arms, otherwise };
    }
    case 'try': {
      const body = mapper.block(node.body);
      const handler = node.handler && mapBody(node.handler, mapper);
      const finalizer = mapper.block(node.finalizer);
      const same = body === node.body && handler === node.handler && finalizer === node.finalizer;
      return same ? node : { ...node, body, handler, finalizer };
    }
  }
}

/** Each rule gets a node whose children are rewritten already, and returns what replaces it. */
export interface RewriteRules {
  expr?(expr: Expr): Expr;
  stmt?(stmt: Stmt): Stmt | readonly Stmt[];
  block?(body: readonly Stmt[]): readonly Stmt[];
  function?(fn: FunctionDecl): FunctionDecl;
}

/** Applies rules from the leaves up, closure bodies included. */
export class Rewriter implements ChildMapper {
  constructor(private readonly rules: RewriteRules) {}

  expr(node: Expr): Expr {
    let next = mapExprChildren(node, this);
    if (next.kind === 'closure') {
      const fn = this.function(next.function);
      if (fn !== next.function) next = { ...next, function: fn };
    }
    return this.rules.expr?.(next) ?? next;
  }

  block(body: readonly Stmt[]): readonly Stmt[] {
    const mapped = this.statements(body);
    const same = mapped.length === body.length && mapped.every((stmt, i) => stmt === body[i]);
    const next = same ? body : mapped;
    return this.rules.block?.(next) ?? next;
  }

  function(fn: FunctionDecl): FunctionDecl {
    const next = mapBody(fn, this);
    return this.rules.function?.(next) ?? next;
  }

  private statements(body: readonly Stmt[]): Stmt[] {
    const mapped: Stmt[] = [];
    for (const stmt of body) {
      const rebuilt = mapStmtChildren(stmt, this);
      const replacement = this.rules.stmt?.(rebuilt) ?? rebuilt;
      if ('kind' in replacement) mapped.push(replacement);
      else for (const part of replacement) mapped.push(part);
    }
    return mapped;
  }
}
