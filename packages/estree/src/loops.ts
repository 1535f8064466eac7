import type { Expr, NodeId, Stmt } from '@tenure/ast';
import { binaryOperation, bindPattern } from './assignments.js';
import type { JumpTarget } from './bindings.js';
import type { Context } from './context.js';
import type { ES } from './syntax.js';
import { anyValue, elementOf, primitive } from './types.js';

type Loop =
  ES.WhileStatement | ES.DoWhileStatement | ES.ForStatement | ES.ForInStatement | ES.ForOfStatement;

export function isLoop(node: ES.Node): node is Loop {
  return /^(While|DoWhile|For|ForIn|ForOf)Statement$/.test(node.type);
}

/** Lowers statements as a scope of their own, inside a target for jumps. */
export function targeted(cx: Context, target: JumpTarget, nodes: readonly ES.Node[]): Stmt[] {
  const { jumps } = cx.bindings.frame;
  const out: Stmt[] = [];
  jumps.push(target);
  cx.statements(nodes, out);
  jumps.pop();
  return out;
}

export function lowerLoop(cx: Context, node: Loop, labels: readonly string[]): Stmt {
  const { emit, bindings } = cx;
  const id = emit.nextId();
  const bodyWith = (jump: () => Stmt): Stmt[] =>
    targeted(cx, { labels, takesBreak: true, break: id, continue: jump }, [node.body]);
  const plainBody = (): Stmt[] => bodyWith(() => emit.jump('continue', id));
  /** A body that `continue` leaves, so that what follows it in the loop still runs. */
  const leadingBody = (): Stmt => {
    const block = emit.nextId();
    return emit.block(
      bodyWith(() => emit.jump('break', block)),
      block,
    );
  };
  const loop = (condition: Expr, body: Stmt[]): Stmt =>
    emit.node({ kind: 'while', condition, body }, id);

  switch (node.type) {
    case 'WhileStatement':
      return loop(cx.condition(node.test), plainBody());
    case 'DoWhileStatement':
      return loop(emit.bool(true), [
        leadingBody(),
        emit.if(cx.condition(node.test), [], [emit.jump('break', id)]),
      ]);
    case 'ForStatement':
      return emit.block(
        bindings.region(node, (out) => {
          if (node.init?.type === 'VariableDeclaration') cx.statements([node.init], out);
          else if (node.init) cx.effect(node.init, out);
          const condition = node.test ? cx.condition(node.test) : emit.bool(true);
          const body = [leadingBody()];
          if (node.update) cx.effect(node.update, body);
          out.push(loop(condition, body));
        }),
      );
    default:
      return emit.block(
        bindings.region(node, (out) => out.push(lowerForEach(cx, node, id, plainBody))),
      );
  }
}

function lowerForEach(
  cx: Context,
  node: ES.ForInStatement | ES.ForOfStatement,
  id: NodeId,
  lowerBody: () => Stmt[],
): Stmt {
  const { emit } = cx;
  const isKeys = node.type === 'ForInStatement';
  const source = cx.expression(node.right);
  const collection = isKeys ? emit.operator('keys', [source]) : emit.iterable(source);
  const symbol = emit.declare('element', isKeys ? primitive : elementOf(source.type), 'temporary');
  const { left } = node;
  const declarator = left.type === 'VariableDeclaration' ? left.declarations[0] : undefined;
  const pattern = declarator?.id ?? left;
  let element: Expr = emit.variable(symbol);
  if (!isKeys && node.await) element = emit.operator('await', [element]);
  // The source may be a map, which holds its keys and values directly and makes each pair anew.
  if (pattern.type === 'ArrayPattern' && source.type === anyValue)
    element = emit.choice(
      emit.operator('key'),
      element,
      emit.list(anyValue, [emit.variable(symbol)]),
    );
  const head: Stmt[] = [];
  emit.from(left, () => bindPattern(cx, pattern, element, declarator ? 'declare' : 'assign', head));
  return emit.node(
    { kind: 'forEach', key: null, symbol, collection, body: head.concat(lowerBody()) },
    id,
  );
}

/**
 * The tests come first, inside one block for each case. Leaving a block starts its case, and runs
 * on into the next.
 */
export function lowerSwitch(cx: Context, node: ES.SwitchStatement, out: Stmt[]): void {
  const { emit, bindings } = cx;
  const subject = emit.reusable(cx.expression(node.discriminant), out);
  const id = emit.nextId();
  const cases = bindings.region(node, (whole) => {
    let code: Stmt[] = [];
    let fallback = id;
    let entry = emit.nextId();
    const bodies: { entry: NodeId; nodes: readonly ES.Node[] }[] = [];
    for (const part of node.cases) {
      const { test, consequent } = part;
      if (!test) fallback = entry;
      else {
        const matches = emit.from(test, () =>
          binaryOperation(cx, '===', subject(), cx.expression(test)),
        );
        code.push(emit.if(matches, [emit.jump('break', entry)]));
      }
      if (consequent.length === 0 && part !== node.cases.at(-1)) continue;
      bodies.push({ entry, nodes: consequent });
      entry = emit.nextId();
    }
    code.push(emit.jump('break', fallback));
    for (const body of bodies) {
      const target = { labels: [], takesBreak: true, break: id };
      code = [emit.block(code, body.entry), ...targeted(cx, target, body.nodes)];
    }
    for (const stmt of code) whole.push(stmt);
  });
  out.push(emit.block(cases, id));
}
