// The phrases that stand for a loop. Each becomes that loop, in a block that gives a value.

import type { Span } from '@tenure/ast';
import { parseLoopHead } from './control.js';
import type { Cursor } from './cursor.js';
import { Level } from './precedence.js';
import type { Block, Expression, Name } from './tree.js';

type Clause = (body: Block) => Block;

function loopClause(p: Cursor): Clause {
  const first = p.peek();
  const head = parseLoopHead(p, Level.or);
  const span = p.since(first);
  return (body) => [{ ...head, span, body }];
}

function testClause(condition: Expression): Clause {
  const { span } = condition;
  return (body) => [{ kind: 'if', branches: [{ condition, body }], otherwise: [], span }];
}

/** Runs `action` in the clauses, on a variable that starts as `start` and is the result. */
function gathering(
  text: string,
  start: Expression,
  clauses: readonly Clause[],
  action: (result: Expression) => Block,
): Expression {
  const { span } = start;
  const name: Name = { text: ` ${text}`, span };
  const value: Expression = { kind: 'name', name, span };
  const body: Block = [
    {
      kind: 'let',
      pattern: { kind: 'name', name },
      type: null,
      refinement: null,
      value: start,
      span,
    },
    ...clauses.reduceRight((inner, clause) => clause(inner), action(value)),
  ];
  return { kind: 'block', body, value, span };
}

function collecting(element: Expression, clauses: readonly Clause[], span: Span): Expression {
  return gathering('made', { kind: 'list', elements: [], span }, clauses, (target) => [
    { kind: 'push', values: [element], target, span: element.span },
  ]);
}

/** The rest of `[f(x) for x in xs if p(x)]`, from the `for` on. */
export function parseComprehension(
  p: Cursor,
  element: Expression,
  first: { start: number },
): Expression {
  const { depth } = p;
  const clauses: Clause[] = [];
  while (!p.accept(']')) {
    p.descend(2);
    if (p.accept('if')) clauses.push(testClause(p.expression(Level.or)));
    else if (p.accept('for')) clauses.push(loopClause(p));
    else p.fail('`for`, `if` or `]`');
  }
  p.depth = depth;
  return collecting(element, clauses, p.since(first));
}

/** `each x in xs mapped to f(x)`, `every x in xs satisfies c` or the same with `any`, if one is in hand. */
export function parseQuantifier(p: Cursor): Expression | undefined {
  const first = p.peek();
  const isMapping = first.key === 'each';
  const hasName = p.peek(1).kind === 'word' && ['in', 'from'].includes(p.peek(2).key);
  const verb = p.distanceTo(isMapping ? 'mapped' : 'satisfies');
  // With a bracket after it, the word may be a function, and the verb a variable.
  const hasPattern =
    p.peek(1).key === '(' &&
    !p.touches(1) &&
    verb !== undefined &&
    !p.variables.has(p.peek(verb).key);
  if (!hasName && !hasPattern) return undefined;
  p.next();
  const loop = loopClause(p);
  if (isMapping) {
    for (const word of ['mapped', 'to'])
      p.expect(word, 'A new sequence is `each x in xs mapped to f(x)`.');
    const element = p.expression();
    return collecting(element, [loop], p.since(first));
  }
  p.expect('satisfies', `A test of a collection is \`${first.key} x in xs satisfies x > 0\`.`);
  const operand = p.expression(Level.or);
  const span = p.since(first);
  const isEvery = first.key === 'every';
  const settles: Expression = isEvery
    ? { kind: 'unary', operator: 'not', operand, span: operand.span }
    : operand;
  return gathering(
    'holds',
    { kind: 'bool', value: isEvery, span },
    [loop, testClause(settles)],
    (target) => [
      {
        kind: 'set',
        target,
        value: { kind: 'bool', value: !isEvery, span },
        declares: false,
        span,
      },
      { kind: 'jump', keyword: 'break', span },
    ],
  );
}
