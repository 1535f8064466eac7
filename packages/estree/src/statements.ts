import { defined, type Expr, type Stmt } from '@tenure/ast';
import { bindPattern, nameOf } from './assignments.js';
import { loadModule } from './calls.js';
import { lowerClassValue } from './classes.js';
import type { Context } from './context.js';
import { operandsOf } from './expressions.js';
import { yielding } from './functions.js';
import { isLoop, lowerLoop, lowerSwitch, targeted } from './loops.js';
import { entityValue, lowerNamespace } from './namespaces.js';
import { type ES, withoutExport } from './syntax.js';
import { anyValue } from './types.js';

/** Function declarations come first, since they are hoisted. */
export function lowerStatements(cx: Context, nodes: readonly ES.Node[], out: Stmt[]): void {
  const isHoisted = (node: ES.Node): boolean => withoutExport(node).type === 'FunctionDeclaration';
  for (const node of nodes)
    if (isHoisted(node)) cx.emit.from(node, () => lowerStatement(cx, node, out));
  for (const node of nodes)
    if (!isHoisted(node)) cx.emit.from(node, () => lowerStatement(cx, node, out));
}

function scope(cx: Context, node: ES.Statement | null): Stmt[] {
  if (!node) return [];
  const nodes = node.type === 'BlockStatement' ? node.body : [node];
  return cx.bindings.region(node, (out) => cx.statements(nodes, out));
}

function lowerStatement(cx: Context, node: ES.Node, out: Stmt[]): void {
  if ('declare' in node && node.declare) return;
  const lowered = statementFor(cx, node, out);
  if (lowered) out.push(lowered);
}

/** The statement for `node`, after any others that it appends to `out`. */
function statementFor(cx: Context, node: ES.Node, out: Stmt[]): Stmt | null {
  const { emit } = cx;
  if (isLoop(node)) return lowerLoop(cx, node, []);
  switch (node.type) {
    case 'ExpressionStatement':
      cx.effect(node.expression, out);
      return null;
    case 'BlockStatement':
      return emit.block(scope(cx, node));
    case 'IfStatement':
      return emit.if(
        cx.condition(node.test),
        scope(cx, node.consequent),
        scope(cx, node.alternate),
      );
    case 'SwitchStatement':
      lowerSwitch(cx, node, out);
      return null;
    case 'LabeledStatement':
      return lowerLabeled(cx, node);
    case 'BreakStatement':
    case 'ContinueStatement':
      return lowerJump(cx, node);
    case 'ReturnStatement':
      return emit.return(node.argument && yielding(cx, cx.expression(node.argument)));
    case 'ThrowStatement':
      return emit.node({ kind: 'throw', value: cx.expression(node.argument) });
    case 'TryStatement': {
      const body = scope(cx, node.block);
      const handler = node.handler && lowerHandler(cx, node.handler);
      return emit.node({ kind: 'try', body, handler, finalizer: scope(cx, node.finalizer) });
    }
    case 'WithStatement':
      out.push(emit.evaluate(emit.opaque('with', [cx.expression(node.object)])));
      return emit.block(scope(cx, node.body));
    default:
      lowerDeclaration(cx, node, out);
      return null;
  }
}

function lowerLabeled(cx: Context, node: ES.LabeledStatement): Stmt {
  const labels: string[] = [];
  let body: ES.Statement = node;
  for (; body.type === 'LabeledStatement'; body = body.body) labels.push(body.label.name);
  if (isLoop(body)) return lowerLoop(cx, body, labels);
  const id = cx.emit.nextId();
  return cx.emit.block(targeted(cx, { labels, takesBreak: false, break: id }, [body]), id);
}

function lowerJump(cx: Context, node: ES.BreakStatement | ES.ContinueStatement): Stmt {
  const isBreak = node.type === 'BreakStatement';
  const target = cx.bindings.frame.jumps.findLast((candidate) => {
    if (!isBreak && !candidate.continue) return false;
    return node.label ? candidate.labels.includes(node.label.name) : candidate.takesBreak;
  });
  // The TypeScript parser lets a jump to nowhere through.
  if (!target) return cx.emit.evaluate(cx.emit.opaque(node.type, []));
  return isBreak ? cx.emit.jump('break', target.break) : defined(target.continue, 'loop')();
}

function lowerHandler(cx: Context, node: ES.CatchClause): { symbol: number; body: Stmt[] } {
  const { emit } = cx;
  const symbol = emit.declare('error', anyValue, 'temporary');
  const body = cx.bindings.region(node, (out) => {
    const { param } = node;
    if (param)
      emit.from(param, () => bindPattern(cx, param, emit.variable(symbol), 'declare', out));
    for (const stmt of scope(cx, node.body)) out.push(stmt);
  });
  return { symbol, body };
}

function lowerDeclaration(cx: Context, node: ES.Node, out: Stmt[]): void {
  const { emit } = cx;
  const declare = (id: ES.Node, value: Expr): void => bindPattern(cx, id, value, 'declare', out);
  const release = (label: string, values: Expr[]): number =>
    out.push(emit.evaluate(emit.opaque(label, values)));
  switch (node.type) {
    case 'VariableDeclaration':
      for (const declarator of node.declarations) {
        emit.from(declarator, () => lowerDeclarator(cx, declarator, node.kind, out));
        if (node.kind.endsWith('using')) release('using', [cx.expression(declarator.id)]);
      }
      return;
    case 'FunctionDeclaration':
      if (node.id && !isLifted(cx, node.id)) declare(node.id, cx.expression(node));
      return;
    case 'ClassDeclaration':
      if (node.id)
        declare(node.id, lowerClassValue(cx, node, node.id.name, cx.bindingOf(node.id)?.class));
      return;
    case 'ExportNamedDeclaration':
      if (node.declaration) lowerStatement(cx, node.declaration, out);
      return;
    case 'ExportDefaultDeclaration': {
      const binding = cx.bindingOf(node);
      if (binding && binding.arity === undefined)
        out.push(emit.let(binding.symbol, cx.expression(node.declaration, 'default')));
      else if (!binding && node.declaration.type.endsWith('Declaration'))
        lowerStatement(cx, node.declaration, out);
      return;
    }
    case 'TSEnumDeclaration':
      return declare(node.id, emit.opaque('enum', []));
    case 'TSModuleDeclaration':
      return void out.push(lowerNamespace(cx, node));
    case 'TSImportEqualsDeclaration': {
      const source = node.moduleReference;
      if (node.importKind === 'type' && source.type === 'TSExternalModuleReference')
        cx.links.addTypeImport(source.expression, 'all');
      if (node.importKind === 'type') return;
      const isRequire = source.type === 'TSExternalModuleReference';
      return declare(
        node.id,
        isRequire ? loadModule(cx, source.expression, []) : entityValue(cx, source),
      );
    }
    case 'TSExportAssignment':
      return void out.push(cx.modules.replaceExports(cx.expression(node.expression)));
    case 'EmptyStatement':
    case 'DebuggerStatement':
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'TSDeclareFunction':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSNamespaceExportDeclaration':
      return;
    default:
      release(node.type, operandsOf(cx, node));
  }
}

function lowerDeclarator(
  cx: Context,
  { id, init }: ES.VariableDeclarator,
  kind: string,
  out: Stmt[],
): void {
  if (init) {
    if (!isLifted(cx, id)) bindPattern(cx, id, cx.expression(init, nameOf(id)), 'declare', out);
    return;
  }
  const variable = cx.scopes.variableOf(id);
  if (variable && kind !== 'var') out.push(cx.bindings.initialize(variable, id, null));
}

/** Whether the name is that of a named function of the program, which no statement has to make. */
function isLifted(cx: Context, id: ES.Node): boolean {
  const variable = cx.scopes.variableOf(id);
  return variable !== undefined && cx.bindings.find(variable)?.arity !== undefined;
}
