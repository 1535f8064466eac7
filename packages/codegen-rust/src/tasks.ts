import {
  type BuiltinName,
  defined,
  type Expr,
  InternalError,
  typeArguments,
  type Stmt,
} from '@tenure/ast';
import { braces, type Doc, doc, line } from './doc.js';
import { kept, typedValue, value } from './expressions.js';
import { borrowed, reach, view } from './places.js';
import type { Scope } from './scope.js';
import { runtime, type Site } from './site.js';
import { atom, braced, call, type Code, list, method } from './syntax.js';
import { ownedType } from './types.js';

function onPipe(name: string, argument?: (scope: Scope, expr: Expr) => Code): (site: Site) => Code {
  return ({ scope, a, b }) =>
    method(reach(scope, a).code, name, ...(argument ? [argument(scope, b)] : []));
}

function misplaced(): never {
  throw new InternalError('`detach` and `fork` stand only at the start of a function');
}

export function taskPrinters() {
  return {
    newPipe: ({ scope, node, a }: Site) =>
      call(`<${ownedType(scope.cx, node.type)}>::new`, typedValue(scope, a)),
    send: onPipe('send', kept),
    trySend: onPipe('try_send', kept),
    receive: onPipe('receive'),
    collect: onPipe('collect'),
    awaitAny: ({ scope, node, a }: Site) => {
      const pipes = node.args.slice(1).map((pipe) => view(scope, pipe));
      return scope.cx.rt(
        'pipes',
        'pipes::await_any',
        typedValue(scope, a),
        atom(doc`&[${list(pipes)}]`),
      );
    },
    namePipe: onPipe('name', borrowed),
    pipeNamed: ({ scope, node, a }: Site) => {
      const pipe = defined(typeArguments(node.type)[0], 'pipe');
      return call(`<${ownedType(scope.cx, pipe)}>::named`, borrowed(scope, a));
    },
    stopTask: runtime('tasks', 'tasks::stop'),
    detach: misplaced,
    fork: misplaced,
  };
}

/** The body of a function that starts with `detach` or `fork`. */
export function concurrentBody(scope: Scope): Doc[] | undefined {
  const { cx } = scope;
  const { symbol, body } = scope.plan.fn;
  const [marker, ...rest] = body;
  if (cx.concurrency?.forks.has(symbol)) return forked(scope, rest);
  if (!cx.concurrency?.tasks.has(symbol) || marker?.kind !== 'evaluate') return undefined;
  const [number = marker.value] = marker.value.kind === 'call' ? marker.value.args : [];
  const task = typedValue(scope, number);
  const work = braced(doc`move || ${braces(scope.nested.statements(scope, rest))}`);
  return [line(cx.rt('tasks', 'tasks::launch', task, work).doc, marker.span)];
}

const waiting: readonly (BuiltinName | undefined)[] = [
  'send',
  'receive',
  'awaitAny',
  'sleep',
  'readLine',
  'nextLine',
  'readAll',
  'trySend',
];

function mayWait({ cx, plan }: Scope): boolean {
  const { callGraph } = cx.plan;
  return [...callGraph.reachableFrom(plan.fn.symbol)].some(
    (symbol) => waiting.includes(cx.env.builtinOf(symbol)) || callGraph.hasUnresolvedCalls(symbol),
  );
}

/** `let (a, (b, c)) = together(|| …, || together(|| …, || …));` */
function forked(scope: Scope, body: readonly Stmt[]): Doc[] {
  const ending = body.slice(-1).filter(({ kind }) => kind === 'return');
  const waits = atom(`${mayWait(scope)}`);
  const join = (branches: readonly Stmt[]): { pattern: string; code: Code } => {
    const [only] = branches;
    if (branches.length === 1 && (only?.kind === 'let' || only?.kind === 'evaluate')) {
      const code = value(scope, defined(only.value, 'branch'));
      return { code, pattern: only.kind === 'let' ? scope.declare(only.symbol, 'value') : '_' };
    }
    if (branches.length < 2) throw new InternalError('a branch of a fork must be a call');
    const half = branches.length >> 1;
    const halves = [join(branches.slice(0, half)), join(branches.slice(half))];
    const closures = halves.map(({ code }) => braced(doc`move || ${code.doc}`));
    return {
      pattern: `(${halves.map(({ pattern }) => pattern).join(', ')})`,
      code: scope.cx.rt('tasks', 'tasks::together', waits, ...closures),
    };
  };
  const { pattern, code } = join(body.slice(0, body.length - ending.length));
  return [
    line(doc`let ${pattern} = ${code.doc};`, scope.plan.fn.span),
    ...scope.nested.statements(scope, ending),
  ];
}
