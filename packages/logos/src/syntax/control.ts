import type { Cursor } from './cursor.js';
import type { Block, Branch, Pattern, Statement, When } from './tree.js';

// The span of each statement here is its first line, which is what a message about it should show.

export function parsePattern(p: Cursor): Pattern {
  const first = p.peek();
  if (!p.accept('(')) return { kind: 'name', name: p.variable() };
  p.descend();
  const elements = p.tupleItems(() => parsePattern(p));
  p.depth--;
  return { kind: 'tuple', elements, span: p.since(first) };
}

/** Takes the `Otherwise`, `Else` or `elif` that continues an `If` with this indentation. */
function acceptAlternative(p: Cursor, indent: number | null): string | undefined {
  let ahead = p.at('.') ? 1 : 0;
  const after = p.peek(ahead);
  if (after.kind === 'newline' && after.indent === indent) ahead++;
  const { key } = p.peek(ahead);
  if (!['otherwise', 'else', 'elif'].includes(key) || p.peek(ahead + 1).key === '=')
    return undefined;
  while (ahead-- > 0) p.next();
  return p.next().key;
}

export function parseIf(p: Cursor): Statement {
  // After a colon, the `Otherwise` on the next line belongs to what starts this line.
  const indent = p.isInline ? null : p.indent;
  const span = p.spanOf(p.next());
  const branches: Branch[] = [];
  for (;;) {
    const condition = p.expression();
    p.accept('then');
    branches.push({ condition, body: p.body() });
    const alternative = acceptAlternative(p, indent);
    if (alternative === 'elif' || (alternative && p.accept('if'))) continue;
    return { kind: 'if', branches, otherwise: alternative ? p.body() : [], span };
  }
}

export function parseWhile(p: Cursor): Statement {
  const first = p.next();
  const condition = p.expression();
  // The measure serves a termination proof, and means nothing when the program runs.
  if (p.accept('(', 'decreasing')) {
    p.expression();
    p.expect(')');
  }
  return { kind: 'while', condition, span: p.since(first), body: p.body() };
}

export function parseLoop(p: Cursor): Statement {
  const first = p.next();
  if (p.at('forever', ':') && p.accept('forever')) {
    const span = p.since(first);
    return { kind: 'while', condition: { kind: 'bool', value: true, span }, span, body: p.body() };
  }
  p.accept('for');
  const head = parseLoopHead(p, 0);
  return { ...head, span: p.since(first), body: p.body() };
}

export type LoopHead =
  Omit<Statement<'forRange'>, 'span' | 'body'> | Omit<Statement<'forEach'>, 'span' | 'body'>;

/** `x in xs` or `i from 1 to n`, with operands whose operators bind as tightly as `level`. */
export function parseLoopHead(p: Cursor, level: number): LoopHead {
  if (!['in', 'from'].includes(p.peek(1).key)) p.accept('each');
  const pattern = parsePattern(p);
  if (pattern.kind === 'name' && p.accept('from')) {
    const from = p.expression(level);
    const isDown = p.accept('down');
    p.expect('to');
    const to = p.expression(level);
    const step = p.accept('by') ? p.expression(level) : null;
    return { kind: 'forRange', name: pattern.name, from, to, isDown, step };
  }
  p.expect(
    'in',
    p.at(',')
      ? 'Several names go in brackets: `Repeat for (key, value) in m:`.'
      : 'A loop is `Repeat for x in xs:` or `Repeat for i from 1 to n:`.',
  );
  return { kind: 'forEach', pattern, collection: p.expression(level) };
}

export function parseInspect(p: Cursor): Statement {
  const first = p.next();
  const subject = p.expression();
  const span = p.since(first);
  p.expect(':');
  const arms: When[] = [];
  let otherwise = null as Block | null;
  p.lines(() => {
    if (otherwise) p.fail('nothing after `Otherwise`', 'Make `Otherwise` the last arm.');
    if (p.acceptAny('otherwise', 'else') || p.accept('when', '_')) otherwise = p.body();
    else arms.push(parseArm(p));
    p.accept('.');
  });
  return { kind: 'inspect', subject, arms, otherwise, span };
}

/** `When Circle (r):` or `If it is a Circle (radius: r):`. */
function parseArm(p: Cursor): When {
  if (!p.accept('when') && !p.accept('if', 'it', 'is')) p.fail('`When` or `Otherwise`');
  if (p.peek(1).kind === 'word') p.acceptAny('a', 'an');
  const variant = p.qualifiedName('a variant');
  const binding = (): When['bindings'][number] => {
    const field = p.peek(1).key === ':' ? p.name() : null;
    p.accept(':');
    return { field, name: p.variable() };
  };
  return { variant, bindings: p.accept('(') ? p.listUntil(')', binding) : [], body: p.body() };
}

export function parseZone(p: Cursor): Statement {
  const first = p.next();
  p.acceptAny('a', 'an');
  p.accept('new');
  p.expect('zone');
  p.expect('called');
  const label = p.peek();
  if (label.kind !== 'text' && label.kind !== 'word') p.fail('the name of the zone');
  p.next();
  const name = p.source.text.slice(label.start, label.end).replace(/^["“]+|["”]+$/g, '');
  const path = p.accept('mapped', 'from') ? p.expression() : null;
  if (path) p.variables.add('zone');
  if (p.accept('of', 'size')) {
    if (p.peek().kind !== 'int') p.fail('a size, such as `1 MB`');
    p.next();
    p.acceptAny('b', 'byte', 'bytes', 'kb', 'mb', 'gb');
  }
  return { kind: 'zone', name, path, span: p.since(first), body: p.body() };
}
