import {
  concurrencyOf,
  defined,
  type FunctionDecl,
  type TypeEnv,
  typeArguments,
  typeKey,
} from '@tenure/ast';
import { type Builtin, builtin, optionOf } from './builtin.js';
import { type Code, jump, Label, returnUnit } from './code.js';
import { Failure, messages } from './failure.js';
import type { Machine } from './machine.js';
import { Queue, type Scheduler } from './scheduler.js';
import { Pipe, type Text, type Value } from './values.js';

/** An evaluator has none, as it has no host. */
function schedulerOf({ world }: Machine): Scheduler {
  if (!world.scheduler) throw new Failure(messages.hostLacks('tasks'));
  return world.scheduler;
}

function action<Args extends Value[]>(run: (m: Machine, args: Args) => unknown): Builtin {
  return builtin<Args>((m, args) => {
    run(m, args);
    return null;
  });
}

const queueOf = ({ queue }: Pipe): Queue => queue as Queue;

export const taskBuiltins = {
  newPipe: builtin<[bigint]>(
    (_, [capacity], { type }) => new Pipe(new Queue(Number(capacity)), type),
  ),
  send: action<[Pipe, Value]>((m, [pipe, value]) =>
    schedulerOf(m).send(queueOf(pipe), value, true),
  ),
  trySend: builtin<[Pipe, Value]>((m, [pipe, value]) =>
    schedulerOf(m).send(queueOf(pipe), value, false),
  ),
  receive: builtin<[Pipe]>((m, [pipe]) => schedulerOf(m).receive(queueOf(pipe))),
  awaitAny: builtin<[bigint, ...Pipe[]]>((m, [nanoseconds, ...pipes]) =>
    schedulerOf(m).awaitAny(pipes.map(queueOf), Number(nanoseconds) / 1e6),
  ),
  collect: builtin((m) => schedulerOf(m).collect()),
  namePipe: builtin<[Pipe, Text]>((m, [pipe, name]) => {
    const { named } = schedulerOf(m);
    const key = `${typeKey(pipe.type)} ${name.string}`;
    const isFree = !named.has(key);
    if (isFree) named.set(key, pipe);
    return isFree;
  }),
  pipeNamed: builtin<[Text]>((m, [name], { type }) => {
    const key = `${typeKey(defined(typeArguments(type)[0], 'pipe'))} ${name.string}`;
    return optionOf(schedulerOf(m).named.get(key));
  }),
  detach: action<[bigint]>((m, [number]) => {
    const rest = m.branch(m.next);
    rest.push(null);
    schedulerOf(m).launch(rest, number);
    // This call's result becomes the function's.
    m.leave();
  }),
  stopTask: action<[bigint]>((m, [number]) => schedulerOf(m).stop(number)),
  // Where it stands as it should, `forkCode` takes its place.
  fork: action(() => null),
} as const;

/** The code of a function that starts with `fork`. Its branches work on its own variables. */
export function forkCode({ symbol, body }: FunctionDecl, env: TypeEnv): Code | undefined {
  if (!concurrencyOf(env.program)?.forks.has(symbol)) return undefined;
  const ending = body.slice(-1).filter(({ kind }) => kind === 'return');
  const branches = body
    .slice(1, body.length - ending.length)
    .map((stmt) => ({ stmt, start: new Label() }));
  const joined = new Label();
  return [
    (m) => schedulerOf(m).fork(branches.map(({ start }) => m.branch(start.position))),
    jump(joined),
    ...branches.flatMap(({ stmt, start }) => [start, stmt, returnUnit]),
    joined,
    ...ending,
  ];
}
