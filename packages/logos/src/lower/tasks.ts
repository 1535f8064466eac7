// Tasks and pipes. What is to run on a thread of its own becomes a block that starts with `detach`
// or `fork`, and `threads.ts` makes a function of that once all types are known.

import { type Expr, findNode, type Stmt, type Type, types } from '@tenure/ast';
import { refuse } from '../problems.js';
import type { Expression, Statement } from '../syntax/tree.js';
import { familyOf } from '../types/library-types.js';
import { isNumeric } from '../types/structure.js';
import { coerce, refuseOperand, variant } from './coercion.js';
import type { Draft } from './draft.js';
import { Prelude, repeated } from './order.js';

function block(cx: Draft, body: readonly Stmt[]): Stmt {
  return cx.b.node({ kind: 'block', region: null, body });
}

export function lowerTogether(cx: Draft, node: Statement<'together'>): Stmt {
  const { b } = cx;
  const { loops } = cx.scopes.frame;
  const outer = loops.splice(0);
  const branches = node.body.map((branch) => ({
    ...block(cx, cx.statements([branch])),
    span: branch.span,
  }));
  loops.push(...outer);
  const exit = findNode(branches, ({ kind }) => kind === 'return');
  if (exit) {
    refuse('syntax', exit.span, 'A branch cannot return, since the others are still running.', {
      hint: 'Keep the value with `Let`, and return it after the block.',
    });
  }
  cx.program.hasThreads = true;
  return block(cx, [b.evaluate(b.builtin('fork', [])), ...branches]);
}

/** Starts `body` as a task, and gives its number. */
export function detached(cx: Draft, body: readonly Stmt[], prelude: Prelude): Expr {
  const { b } = cx;
  cx.program.hasThreads = true;
  const number = prelude.bind(b.builtin('tick', [], types.int), 'task');
  prelude.body.push(block(cx, [b.evaluate(b.builtin('detach', [number])), ...body]));
  return repeated(cx, number);
}

export function lowerLaunch(cx: Draft, node: Expression<'launch'>): Expr {
  const { b } = cx;
  const prelude = new Prelude(cx);
  const work = prelude.unwrap(cx.expression(node.call));
  if (work.kind !== 'call' && work.kind !== 'invoke') return refuseOperand(work, 'a call');
  if (work.kind === 'call' && cx.program.mayWrite(work.callee)) {
    refuse(
      'data-race',
      node.call.span,
      'A task cannot have a `mutable` parameter, since its caller goes on.',
      {
        hint: 'Give it the value, and have it send the result into a pipe.',
      },
    );
  }
  const args = work.args.map((arg) =>
    arg.kind === 'variable' && !arg.intent ? arg : prelude.bind(arg, 'argument'),
  );
  const value = detached(cx, [b.evaluate({ ...work, args })], prelude);
  const type = cx.program.table.fromLibrary('Task');
  return prelude.around(
    b.node({ kind: 'record', variant: null, fields: [{ name: 'number', value }], type }),
  );
}

export function lowerStop(cx: Draft, node: Statement<'stop'>): Stmt {
  const task = cx.check(node.task, cx.program.table.fromLibrary('Task'));
  return cx.b.evaluate(cx.b.builtin('stopTask', [cx.b.field(task, 'number', types.int)]));
}

function lowerPipe(cx: Draft, node: Expression): { pipe: Expr; element: Type } {
  const pipe = cx.expression(node);
  const type = cx.shapeOf(pipe);
  if (type.kind === 'pipe') return { pipe, element: type.element };
  return refuseOperand(pipe, 'a Pipe', 'Make one with `Let jobs be a Pipe of Int`.');
}

export function lowerSend(cx: Draft, node: Statement<'send'>): Stmt[] {
  const { b } = cx;
  const { pipe, element } = lowerPipe(cx, node.pipe);
  const prelude = new Prelude(cx);
  const value = prelude.before(cx.check(node.value, element), [pipe]);
  const call = node.waits
    ? b.builtin('send', [pipe, value])
    : b.builtin('trySend', [pipe, value], types.bool);
  return [...prelude.body, b.evaluate(call)];
}

export function lowerReceive(cx: Draft, node: Statement<'receive'>): Stmt[] {
  const { b } = cx;
  const source = cx.attempt(() => lowerPipe(cx, node.pipe));
  if (!source) {
    cx.scopes.bind(node.name.text, null);
    return [];
  }
  const { element } = source;
  if (node.waits)
    return [b.let(cx.declare(node.name, element), b.builtin('receive', [source.pipe], element))];
  const prelude = new Prelude(cx);
  const pipe = prelude.share(source.pipe);
  const type = types.option(element);
  const value = b.conditional(
    b.binary('==', b.builtin('awaitAny', [b.int(0), pipe], types.int), b.int(1)),
    variant(cx, type, 'Some', 'value', b.builtin('collect', [repeated(cx, pipe)], element)),
    variant(cx, type, 'None'),
  );
  return [...prelude.body, b.let(cx.declare(node.name, type), value)];
}

function durationOf(cx: Draft, time: Expr): Expr {
  return coerce(cx, time, cx.program.table.fromLibrary('Duration'));
}

/** A plain number counts milliseconds. */
export function lowerSleep(cx: Draft, node: Statement<'sleep'>): Stmt {
  const time = cx.expression(node.time, types.int);
  const isNumber = familyOf(cx.resolve(time.type)) === undefined;
  const milliseconds = isNumber
    ? coerce(cx, time, types.int)
    : cx.callLibrary('milliseconds', durationOf(cx, time));
  return cx.b.evaluate(cx.b.builtin('sleep', [milliseconds]));
}

/** In nanoseconds, and never negative. A plain number counts seconds. */
function lowerTimeout(cx: Draft, node: Expression): Expr {
  const { b } = cx;
  const time = cx.expression(node);
  const nanoseconds = isNumeric(cx.shapeOf(time))
    ? b.builtin(
        'round',
        [b.binary('*', coerce(cx, time, types.float), b.literal(1e9, types.float))],
        types.int,
      )
    : b.field(durationOf(cx, time), 'nanoseconds', types.int);
  return b.builtin('max', [nanoseconds, b.int(0)], types.int);
}

export function lowerAwait(cx: Draft, { arms, timeout }: Statement<'await'>): Stmt[] {
  const { b } = cx;
  const prelude = new Prelude(cx);
  const sources = arms.map((arm) => {
    const { pipe, element } = lowerPipe(cx, arm.pipe);
    return { ...arm, element, pipe: pipe.kind === 'variable' ? pipe : prelude.bind(pipe, 'pipe') };
  });
  const time = timeout ? lowerTimeout(cx, timeout.time) : b.int(-1);
  const ready = prelude.bind(
    b.builtin('awaitAny', [time, ...sources.map(({ pipe }) => pipe)], types.int),
    'ready',
  );
  const bodies = sources.map(({ name, pipe, element, body }) =>
    cx.scopes.within(() => {
      const value = b.builtin('collect', [repeated(cx, pipe)], element);
      return [b.let(cx.declare(name, element), value), ...cx.block(body)];
    }),
  );
  if (timeout) bodies.push(cx.block(timeout.body));
  const choice = bodies
    .slice(0, -1)
    .reduceRight(
      (rest, body, i) => [b.if(b.binary('==', repeated(cx, ready), b.int(i + 1)), body, rest)],
      bodies.at(-1) ?? [],
    );
  return [block(cx, [...prelude.body, ...choice])];
}
