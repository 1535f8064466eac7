import { type Call, defined, type Invoke } from '@tenure/ast';
import { implementations } from './builtins.js';
import { type Code, jump, Label, type Layout, type Memo } from './code.js';
import { identityOf } from './equality.js';
import type { Machine, Routine } from './machine.js';
import { locate } from './places.js';
import { type FunctionValue, Seq, type Value } from './values.js';

/**
 * A mutated argument is copied in when the call starts and out when it ends. No callee can reach
 * its caller's variables in any other way, so that is the same as passing the place.
 */
export function callCode(node: Call, layout: Layout): Code {
  const places = node.args.map((arg, i) =>
    layout.env.mutatesArgument(node, i) ? locate(arg, layout) : null,
  );
  const mutated = places.flatMap((place, position) => (place ? [{ place, position }] : []));
  const operands = node.args.flatMap<Code[number]>((arg, i) => {
    const place = places[i];
    return place ? [...place.subscripts, (m) => m.push(null)] : [arg];
  });
  const start = starter(node, layout);
  const call = (m: Machine): void => {
    const args = m.popMany(node.args.length);
    for (const { place, position } of mutated) args[position] = place.get(m);
    start(m, args);
  };
  const copyOut = (m: Machine): void => {
    for (const { place, position } of mutated) place.set(m, m.calleeLocals[position] as Value);
  };
  if (mutated.length > 0) return [...operands, call, copyOut];
  const memo = layout.memoOf(node.callee);
  return [...operands, ...(memo ? remembered(node, memo, [call], layout) : [call])];
}

function starter(node: Call, layout: Layout): (m: Machine, args: Value[]) => void {
  const { env } = layout;
  const name = env.builtinOf(node.callee);
  if (name) {
    const run = implementations[name];
    return (m, args) => {
      m.push(run(m, args, node));
      m.calleeLocals = args;
    };
  }
  const fn = defined(env.functionOf(node.callee), 'callee');
  let routine: Routine | undefined;
  return layout.tailCalls.has(node.id) && !layout.memoOf(node.callee)
    ? (m, args) => m.handOver((routine ??= m.settings.routineOf(fn)), args)
    : (m, args) => m.enter((routine ??= m.settings.routineOf(fn)), args);
}

/** Runs `call` on the arguments on the stack, unless `memo` has its result. */
function remembered(node: Call, memo: Memo, call: Code, layout: Layout): Code {
  const key = layout.scratch();
  const done = new Label();
  const skip = jump(done);
  return [
    (m) => {
      const args = m.popMany(node.args.length);
      // Zeros of either sign are one key to a map, and two arguments to a function.
      const exact = args.map((arg) => (Object.is(arg, -0) ? '-0' : arg));
      const identity = `${identityOf(Seq.of(exact, m.meter), m.meter)}`;
      const known = memo.get(identity);
      m.locals[key] = identity;
      for (const value of known === undefined ? args : [known]) m.push(value);
      if (known !== undefined) skip(m);
    },
    ...call,
    (m) => memo.set(m.local(key) as string, m.peek()),
    done,
  ];
}

export function invokeCode(node: Invoke, layout: Layout): Code {
  const begin = layout.tailCalls.has(node.id) ? 'handOver' : 'enter';
  return [
    node.callee,
    ...node.args,
    (m) => {
      const args = m.popMany(node.args.length);
      const { declaration, captured } = m.pop() as FunctionValue;
      args.push(...captured);
      m[begin](m.settings.routineOf(declaration), args);
    },
  ];
}
