import {
  type Assign,
  type Expr,
  type If,
  InternalError,
  isLoop,
  type Loop,
  placeOf,
  sameExpr,
  type Stmt,
} from '@tenure/ast';
import { guardedLoopOf } from '@tenure/optimize';
import { letStatement } from './bindings.js';
import { appended, inserted } from './builtins.js';
import { braces, type Doc, doc, from, line } from './doc.js';
import { kept, storageAt, storedAs, typedValue, value } from './expressions.js';
import { gridLines } from './grids.js';
import { lookupTest, packedKey } from './keys.js';
import { deferChecks, loop } from './loops.js';
import { match, returnInOldBox } from './matches.js';
import { lentMutably, lentTo, place, reach, view } from './places.js';
import type { Scope } from './scope.js';
import { sweepLines } from './sweeps.js';
import { head } from './syntax.js';
import { ownedType } from './types.js';

/** The names that `body` declares stay taken until the caller's scope ends. */
export function statements(scope: Scope, body: readonly Stmt[]): Doc[] {
  const known = scope.sought.size;
  const lines = body.flatMap((stmt) =>
    isLoop(stmt)
      ? loopLines(scope, stmt, false)
      : [...packedKey(scope, stmt), ...statementLines(scope, stmt)],
  );
  for (const symbol of [...scope.sought.keys()].slice(known)) scope.sought.delete(symbol);
  return lines;
}

function blockOf(scope: Scope, body: readonly Stmt[]): Doc {
  // The next round may not come this way, and so may not empty these.
  const emptied = (): Doc[] =>
    body.flatMap((stmt) =>
      stmt.kind === 'let' && scope.buffers.has(stmt.symbol)
        ? [line(`${scope.cx.item('growth', 'empty')}(&mut ${scope.bindingOf(stmt.symbol).name});`)]
        : [],
    );
  return scope.cx.names.scoped(() => braces([...statements(scope, body), ...emptied()]));
}

function loopLines(scope: Scope, stmt: Loop, isGuarded: boolean): Doc[] {
  const buffers = scope.plan.buffersOf(stmt.id).map((symbol) => {
    scope.declare(symbol, 'value');
    scope.buffers.add(symbol);
    return line(
      `let mut ${scope.bindingOf(symbol).name}: ${ownedType(scope.cx, scope.cx.env.lookup(symbol))} = Vec::new();`,
      stmt.span,
    );
  });
  const sweeps = sweepLines(scope, stmt, isGuarded);
  const { before, after } = deferChecks(scope, stmt);
  return [
    ...buffers,
    ...sweeps,
    ...before,
    line(loop(scope, stmt, isGuarded), stmt.span),
    ...after,
    ...scope.plan
      .buffersOf(stmt.id)
      .map((symbol) => line(`drop(${scope.bindingOf(symbol).name});`)),
  ];
}

function statementLines(scope: Scope, stmt: Exclude<Stmt, Loop>): Doc[] {
  const guarded = stmt.kind === 'if' && stmt.then.length === 1 ? guardedLoopOf(stmt) : undefined;
  if (guarded) return loopLines(scope, guarded, true);
  return gridLines(scope, stmt) ?? [line(statement(scope, stmt), stmt.span)];
}

function statement(scope: Scope, stmt: Exclude<Stmt, Loop>): Doc {
  switch (stmt.kind) {
    case 'let':
      return letStatement(scope, stmt);
    case 'assign':
      return doc`${assignment(scope, stmt)};`;
    case 'evaluate':
      return discarded(scope, stmt.value);
    case 'if':
      return branches(scope, stmt);
    case 'match':
      return match(scope, stmt);
    case 'block': {
      const label = scope.labels.get(stmt.id);
      return [label ? `${label}: ` : '', blockOf(scope, stmt.body)];
    }
    case 'break':
    case 'continue': {
      const label = scope.labels.get(stmt.target);
      return label ? `${stmt.kind} ${label};` : `${stmt.kind};`;
    }
    case 'return':
      return stmt.value
        ? (returnInOldBox(scope, stmt.value) ?? doc`return ${kept(scope, stmt.value).doc};`)
        : 'return;';
    case 'throw':
    case 'try':
      throw new InternalError('Rust cannot be printed for a program with exceptions');
  }
}

function discarded(scope: Scope, expr: Expr): Doc {
  if (expr.type.kind === 'unit' && ['call', 'invoke', 'opaque'].includes(expr.kind))
    return doc`${value(scope, expr).doc};`;
  return doc`let _ = ${(placeOf(expr) ? view(scope, expr) : value(scope, expr)).doc};`;
}

function branches(scope: Scope, stmt: If): Doc {
  const guarded = guardedLoopOf(stmt);
  const test = lookupTest(scope, stmt) ?? head(value(scope, stmt.condition));
  const then = guarded
    ? scope.cx.names.scoped(() =>
        braces([...loopLines(scope, guarded, true), ...statements(scope, stmt.then.slice(1))]),
      )
    : blockOf(scope, stmt.then);
  const [next] = stmt.otherwise;
  if (!next) return doc`if ${test} ${then}`;
  const isChained = next.kind === 'if' && stmt.otherwise.length === 1;
  return doc`if ${test} ${then} else ${isChained ? from(next.span, branches(scope, next)) : blockOf(scope, stmt.otherwise)}`;
}

function assignment(scope: Scope, stmt: Assign): Doc {
  const { cx, plan } = scope;
  const { target, value: source } = stmt;
  if (plan.clears(stmt) && target.type.kind === 'seq')
    return cx.rt('growth', 'empty', lentMutably(scope, target)).doc;
  if (source.kind === 'call' && cx.env.builtinOf(source.callee) === 'concat') {
    const [first, ...rest] = source.args;
    // The old text would be moved out, extended and put back, so it is extended where it is.
    const adds = rest.some((part) => part.kind !== 'literal' || part.value !== '');
    if (
      first &&
      adds &&
      sameExpr(first, target) &&
      ['move', 'take'].includes(plan.actionAt(first.id))
    ) {
      return appended(scope, reach(scope, target).code, 'append', rest).doc;
    }
  }
  if (target.kind === 'variable' && plan.storageOf(target.symbol) === 'borrowed') {
    return doc`${reach(scope, target).code.doc} = ${lentTo(scope, target.symbol, source).doc}`;
  }
  if (target.kind === 'index' && target.object.type.kind === 'map') {
    return inserted(scope, target.object, target.index, () => kept(scope, source)).doc;
  }
  const code =
    target.kind === 'variable'
      ? typedValue(scope, source)
      : storedAs(scope, storageAt(scope, target), source);
  return doc`${place(scope, target).doc} = ${code.doc}`;
}
