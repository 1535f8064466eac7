import { refuseFeature } from '../out-of-scope.js';
import { refuse } from '../problems.js';
import type { Cursor, Mentions } from './cursor.js';
import { parseCallTo } from './operands.js';
import { Level } from './precedence.js';
import type { Expression, FunctionSyntax, Statement, Waiting } from './tree.js';

/** `Simultaneously:` or `Attempt all of the following:`. */
export function parseTogether(p: Cursor): Statement {
  const first = p.next();
  if (first.key === 'attempt') {
    p.expect('all', 'Work that runs side by side starts with `Attempt all of the following:`.');
    p.accept('of', 'the', 'following');
  }
  return { kind: 'together', span: p.since(first), body: p.body() };
}

/** `Launch a task to f with a and b`. */
export function parseLaunch(p: Cursor): Expression {
  const first = p.next();
  p.accept('a');
  for (const word of ['task', 'to'])
    p.expect(word, 'A task starts with `Launch a task to f with x`.');
  const call = parseCallTo(p, p.peek());
  p.mentions.launches.push(call);
  return { kind: 'launch', call, span: p.since(first) };
}

export function parseStop(p: Cursor): Statement {
  const first = p.next();
  const task = p.expression();
  return { kind: 'stop', task, span: p.since(first) };
}

function parsePipe(p: Cursor): Expression {
  const pipe = p.expression(Level.operand);
  if (pipe.kind === 'name') p.mentions.pipes.add(pipe.name.text);
  return pipe;
}

/** How a message is packed for the wire. Within one process, none is. */
const layouts =
  /^(compressed|cached|unchecked|fast|quickly|compact|small|packed|smallest|best|redundant|tough)$/;

export function parseSend(p: Cursor, first = p.next(), waits = true): Statement {
  while (layouts.test(p.peek().key) && !p.variables.has(p.peek().key) && !p.touches(1)) p.next();
  const value = p.expression();
  if (waits && p.accept('to')) {
    const agent = p.expression();
    return { kind: 'tell', value, agent, span: p.since(first) };
  }
  p.expect('into', 'A value is sent with `Send x into pipe`, or `Send x to "agent"`.');
  const pipe = parsePipe(p);
  return { kind: 'send', value, pipe, waits, span: p.since(first) };
}

export function parseReceive(p: Cursor, first = p.next(), waits = true): Statement<'receive'> {
  const name = p.variable();
  p.expect('from', 'A value is taken with `Receive x from pipe`.');
  const pipe = parsePipe(p);
  return { kind: 'receive', name, pipe, waits, span: p.since(first) };
}

export function parseTry(p: Cursor): Statement {
  const first = p.next();
  p.expect('to');
  if (p.accept('send')) return parseSend(p, first, false);
  return p.accept('receive') ? parseReceive(p, first, false) : p.fail('`send` or `receive`');
}

export function parseAwait(p: Cursor): Statement {
  const first = p.next();
  if (p.at('stream')) refuseFeature('networking', p.spanOf(p.peek()));
  if (p.accept('the', 'first', 'of')) return parseChoice(p, first);
  if (p.peek(1).key !== 'from') p.acceptAny('a', 'the');
  if (p.peek(1).key === 'from') p.name();
  if (!p.accept('from')) p.fail('`the first of:` or `response from`');
  const agent = p.expression();
  p.expect('into');
  return { kind: 'hear', agent, name: p.variable(), span: p.since(first) };
}

function parseChoice(p: Cursor, first: { start: number }): Statement {
  const span = p.since(first);
  p.expect(':');
  const arms: Waiting[] = [];
  let timeout = null as Statement<'await'>['timeout'];
  p.lines(() => {
    if (p.at('receive')) {
      const { name, pipe } = parseReceive(p);
      arms.push({ name, pipe, body: p.body() });
    } else {
      const word = p.peek();
      if (!p.accept('after')) p.fail('`Receive` or `After`');
      if (timeout)
        refuse('duplicate-definition', p.spanOf(word), 'This `Await` has two `After` arms.');
      timeout = { time: p.expression(), body: p.body() };
    }
    p.accept('.');
  });
  return { kind: 'await', arms, timeout, span };
}

/** `Spawn a Worker called "w1"`. */
export function parseSpawn(p: Cursor): Statement {
  const first = p.next();
  if (p.peek(1).key !== 'called') p.acceptAny('a', 'an');
  const type = p.qualifiedName('the type of the agent');
  p.expect('called', 'An agent starts with `Spawn a Worker called "w1"`.');
  const agent = p.expression();
  const spawn = { kind: 'spawn', type, agent, span: p.since(first) } as const;
  p.mentions.spawns.push(spawn);
  return spawn;
}

/**
 * The reference lets a parameter that is a pipe be declared by the type of its elements. One counts
 * as a pipe if its function uses it as one, or launches a task that does.
 */
export function withPipeParameters(
  functions: readonly FunctionSyntax[],
  uses: ReadonlyMap<FunctionSyntax, Mentions>,
): FunctionSyntax[] {
  const byName = new Map(functions.map((fn) => [fn.name.text, fn]));
  const isPipe = (fn: FunctionSyntax | undefined, position: number): boolean => {
    const param = fn?.params[position];
    if (!fn || !param) return false;
    const isDeclared = param.type?.kind === 'named' && param.type.name.text === 'Pipe';
    return isDeclared || (uses.get(fn)?.pipes.has(param.name.text) ?? false);
  };
  for (let isNews = true; isNews;) {
    isNews = false;
    for (const { pipes, launches } of uses.values()) {
      for (const { callee, args } of launches) {
        const target = callee.kind === 'name' ? byName.get(callee.name.text) : undefined;
        for (const [position, arg] of args.entries())
          if (arg.kind === 'name' && isPipe(target, position))
            isNews ||= pipes.size < pipes.add(arg.name.text).size;
      }
    }
  }
  return functions.map((fn) => {
    const params = fn.params.map((param, position) => {
      const { type } = param;
      if (!type || !isPipe(fn, position) || (type.kind === 'named' && type.name.text === 'Pipe'))
        return param;
      const { span } = type;
      return {
        ...param,
        type: { kind: 'named', name: { text: 'Pipe', span }, args: [type], span } as const,
      };
    });
    return uses.has(fn) ? { ...fn, params } : fn;
  });
}
