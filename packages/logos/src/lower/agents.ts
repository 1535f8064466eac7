// An agent is a task that owns a struct, between two pipes that are named after it. It gives each
// message to its type's handler, and sends on the result. One with no handler is only a mailbox.

import { type Expr, type Stmt, type Type, types } from '@tenure/ast';
import type { Defined } from '../modules.js';
import { quotedList, refuse } from '../problems.js';
import type { Expression, FunctionSyntax, Name, Statement } from '../syntax/tree.js';
import { defaultOf } from './defaults.js';
import type { Draft } from './draft.js';
import { Prelude, repeated } from './order.js';
import { detached } from './tasks.js';
import { concatenate } from './text.js';

const [inbox, outbox] = ['to ', 'from '];

interface Handler {
  readonly definition: Defined<FunctionSyntax>;
  readonly state: Type;
  readonly message: Type;
  readonly response: Type;
}

/** The function whose name starts with `handle`, and that takes this type and a message. */
function handlerOf(cx: Draft, agent: Name): Handler | undefined {
  const [definition, other] = cx.program.modules.flatMap((module) =>
    module.document.functions.flatMap((syntax) => {
      const type = syntax.params.length === 2 ? syntax.params[0]?.type : undefined;
      const fits =
        syntax.name.text.startsWith('handle') &&
        type?.kind === 'named' &&
        type.name.text === agent.text;
      return fits && syntax.typeParams.length === 0 ? [{ syntax, module }] : [];
    }),
  );
  if (!definition) return undefined;
  if (other) {
    const names = quotedList([definition, other].map(({ syntax }) => syntax.name.text));
    refuse('ambiguous-name', agent.span, `Both ${names} handle the messages of a ${agent.text}.`, {
      hint: 'Keep one, and let its message be an enum.',
    });
  }
  const instance = cx.program.instantiate(definition, [], agent.span);
  const [state = types.unit, message = types.unit] = instance.params;
  return {
    definition,
    state,
    message,
    response: cx.admit(cx.program.resultOf(instance, agent.span)),
  };
}

function labelOf(node: Expression): string | undefined {
  const [only, other] = node.kind === 'text' ? node.parts : [];
  return typeof only === 'string' && other === undefined ? only : undefined;
}

/** The type of the agent that a name stands for, as the program's `Spawn`s tell. */
function typeOfAgent(cx: Draft, agent: Expression): Name {
  const spawns = cx.program.modules.flatMap(({ document }) => document.spawns);
  const label = labelOf(agent);
  const named = spawns.filter((spawn) => label !== undefined && labelOf(spawn.agent) === label);
  const possible =
    named.length > 0
      ? named
      : spawns.filter((spawn) => label === undefined || !labelOf(spawn.agent));
  const [first] = possible;
  if (!first) return refuse('unknown-name', agent.span, 'No `Spawn` starts an agent of this name.');
  if (possible.every(({ type }) => type.text === first.type.text)) return first.type;
  return refuse('ambiguous-name', agent.span, 'This may name agents of several types.', {
    hint: 'Write the name out here and in its `Spawn`, or use pipes.',
  });
}

function lookUp(cx: Draft, role: string, name: Expr, element: Type): Expr {
  const key = concatenate(cx, [cx.b.text(role), repeated(cx, name)]);
  return cx.b.builtin('pipeNamed', [key], types.option(types.pipe(element)));
}

function pipeOf(cx: Draft, role: string, name: Expr, element: Type): Expr {
  return cx.callLibrary('agentPipe', lookUp(cx, role, name, element), repeated(cx, name));
}

function newPipe(cx: Draft, element: Type): Expr {
  return cx.b.builtin('newPipe', [cx.b.int(0)], types.pipe(element));
}

export function lowerSpawn(cx: Draft, node: Statement<'spawn'>): Stmt[] {
  const { b } = cx;
  const prelude = new Prelude(cx);
  const name = prelude.bind(cx.check(node.agent, types.text), 'name');
  const open = (role: string, element: Type): Expr => {
    const pipe = prelude.bind(newPipe(cx, element), 'pipe');
    prelude.body.push(
      b.evaluate(cx.callLibrary('claimName', pipe, b.text(role), repeated(cx, name))),
    );
    return repeated(cx, pipe);
  };
  // This one says that the name is taken, whatever the type of its messages.
  open('', types.unit);
  const handler = handlerOf(cx, node.type);
  if (!handler) return prelude.body;
  const messages = open(inbox, handler.message);
  const responses = handler.response.kind === 'unit' ? undefined : open(outbox, handler.response);
  const state = b.declare('agent', handler.state);
  const result = cx.callDefinition(handler.definition, [
    b.variable(state),
    b.builtin('receive', [messages], handler.message),
  ]);
  const step = b.evaluate(
    responses ? b.builtin('trySend', [responses, result], types.bool) : result,
  );
  const loop = b.node({ kind: 'while', condition: b.bool(true), body: [step] });
  detached(cx, [b.let(state, defaultOf(cx, handler.state)), loop], prelude);
  return prelude.body;
}

export function lowerTell(cx: Draft, node: Statement<'tell'>): Stmt[] {
  const { b } = cx;
  const agent = typeOfAgent(cx, node.agent);
  const handler = handlerOf(cx, agent);
  const prelude = new Prelude(cx);
  const message = prelude.bind(
    handler ? cx.check(node.value, handler.message) : cx.expression(node.value),
    'message',
  );
  const name = prelude.bind(cx.check(node.agent, types.text), 'name');
  if (!handler) {
    cx.mailboxes.set(agent.text, message.type);
    const key = concatenate(cx, [b.text(inbox), repeated(cx, name)]);
    prelude.body.push(
      b.evaluate(pipeOf(cx, '', name, types.unit)),
      b.evaluate(b.builtin('namePipe', [newPipe(cx, message.type), key], types.bool)),
    );
  }
  return [
    ...prelude.body,
    b.evaluate(b.builtin('send', [pipeOf(cx, inbox, name, message.type), message])),
  ];
}

export function lowerHear(cx: Draft, node: Statement<'hear'>): Stmt[] {
  const { b } = cx;
  const prelude = new Prelude(cx);
  const value = cx.attempt(() => {
    const agent = typeOfAgent(cx, node.agent);
    const handler = handlerOf(cx, agent);
    const type = handler ? handler.response : cx.mailboxes.get(agent.text);
    if (!type || type.kind === 'unit') {
      refuse('type-mismatch', node.agent.span, `A ${agent.text} gives no response.`, {
        hint: `Define \`## To handle (agent: mutable ${agent.text}, message: Int) -> Int:\`.`,
      });
    }
    const name = prelude.bind(cx.check(node.agent, types.text), 'name');
    return b.builtin('receive', [pipeOf(cx, handler ? outbox : inbox, name, type)], type);
  });
  if (!value) cx.scopes.bind(node.name.text, null);
  return value ? [...prelude.body, b.let(cx.declare(node.name, value.type), value)] : [];
}
