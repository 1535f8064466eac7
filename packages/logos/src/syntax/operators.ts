import type { ComparisonOperator } from '@tenure/ast';
import type { Cursor } from './cursor.js';
import { unitAt } from './measures.js';
import { parseOperand, startsOperand } from './operands.js';
import { Level } from './precedence.js';
import type { Expression, Operator } from './tree.js';

interface Infix {
  readonly words: readonly string[];
  readonly operator: Operator;
  readonly level: number;
}

const spellings: readonly (readonly [number, Operator, ...string[]])[] = [
  [Level.or, 'or'],
  [Level.and, 'and'],
  [Level.membership, 'contains'],
  [Level.membership, 'in'],
  [Level.bitOr, '|'],
  [Level.bitXor, '^', 'xor'],
  [Level.bitAnd, '&'],
  [Level.sum, '+', 'plus'],
  [Level.sum, '-', 'minus'],
  [Level.sum, 'combined with'],
  [Level.sum, 'followed by'],
  [Level.sum, 'copies of'],
  [Level.sum, 'union'],
  [Level.sum, 'intersection'],
  [Level.sum, 'without'],
  [Level.shift, '<<', 'shifted left by'],
  [Level.shift, '>>', 'shifted right by'],
  [Level.product, '*', 'times'],
  [Level.product, '/', 'divided by'],
  [Level.product, '%', 'modulo', 'mod'],
  [Level.product, '//'],
  [Level.power, '**', 'to the power of'],
];

/** By first word or symbol. */
const infixes = new Map<string, Infix[]>();
for (const [level, operator, ...others] of spellings) {
  for (const spelling of [operator, ...others]) {
    const [first = '', ...rest] = spelling.split(' ');
    infixes.set(first, [
      ...(infixes.get(first) ?? []),
      { words: [first, ...rest], operator, level },
    ]);
  }
}

const comparisonSymbols = new Map<string, ComparisonOperator>([
  ['==', '=='],
  ['=', '=='],
  ['equals', '=='],
  ['!=', '!='],
  ['<', '<'],
  ['<=', '<='],
  ['>', '>'],
  ['>=', '>='],
]);

const copulas = new Set(['is', "isn't", 'isn’t']);

/** What may follow `is`, each before any phrase that it starts with. */
const comparisonPhrases: readonly (readonly [ComparisonOperator, ...string[]])[] = [
  ['==', 'equal', 'to'],
  ['>=', 'greater', 'than', 'or', 'equal', 'to'],
  ['<=', 'less', 'than', 'or', 'equal', 'to'],
  ['>', 'greater', 'than'],
  ['>', 'more', 'than'],
  ['<', 'less', 'than'],
  ['>=', 'at', 'least'],
  ['<=', 'at', 'most'],
];

/** Precedence climbing. A chain of one level is a loop, so its length costs no stack. */
export function parseExpression(p: Cursor, level: number): Expression {
  const first = p.peek();
  p.descend();
  let left: Expression;
  if (p.at('not') && startsOperand(p, 1) && p.accept('not')) {
    left = negated(p, parseExpression(p, Math.max(level, Level.not)), first);
  } else {
    left = parseOperand(p);
  }
  const { depth } = p;
  for (;;) {
    const { key } = p.peek();
    const infix = infixes.get(key)?.find(({ words }) => p.at(...words));
    if (infix && infix.level >= level) {
      p.accept(...infix.words);
      const right =
        (infix.operator === 'in' ? parseLongUnit(p) : undefined) ??
        parseExpression(p, infix.level + (infix.operator === '**' ? 0 : 1));
      left = { kind: 'binary', operator: infix.operator, left, right, span: p.since(first) };
    } else if (key === 'at' && level < Level.operand && !p.awaitsAt && !atBound(p)) {
      p.next();
      p.descend();
      const index = parseExpression(p, Level.operand);
      left = { kind: 'index', object: left, index, span: p.since(first) };
    } else if (key === 'if' && level === 0 && atConditional(p)) {
      p.next();
      const condition = parseExpression(p, Level.or);
      p.expect('else');
      const whenFalse = parseExpression(p, 0);
      left = { kind: 'conditional', condition, whenTrue: left, whenFalse, span: p.since(first) };
    } else if (
      key === 'can' &&
      level <= Level.comparison &&
      p.peek(1).kind === 'word' &&
      p.accept('can')
    ) {
      const verb = p.name();
      const object = parseExpression(p, Level.membership);
      left = { kind: 'permission', subject: left, verb, object, span: p.since(first) };
    } else if (level <= Level.membership && p.accept('not', 'in')) {
      p.descend();
      left = negated(p, parseRight(p, left, 'in'), first);
    } else if (level <= Level.comparison && (copulas.has(key) || comparisonSymbols.has(key))) {
      p.descend();
      left = parseComparison(p, left);
    } else {
      break;
    }
  }
  p.depth = depth - 1;
  return left;
}

/** A unit of several words, as in `area in square feet`. One of one word is read as a name. */
function parseLongUnit(p: Cursor): Expression | undefined {
  const first = p.peek();
  const isLong = first.kind === 'word' && p.peek(1).kind === 'word' && !p.variables.has(first.text);
  const [words = 0, name = ''] = (isLong && p.peek(1).key !== 'of' && unitAt(p, 0)) || [];
  if (words < 2) return undefined;
  for (let taken = 0; taken < words; taken++) p.next();
  return { kind: 'unit', name, span: p.since(first) };
}

function atBound(p: Cursor): boolean {
  const { key } = p.peek(1);
  return (key === 'least' || key === 'most') && !p.variables.has(key);
}

/** Without an `else` of its own, the `if` belongs to a `Return`. */
function atConditional(p: Cursor): boolean {
  const ahead = p.distanceTo('else');
  return ahead !== undefined && ![':', 'if'].includes(p.peek(ahead + 1).key);
}

function negated(p: Cursor, operand: Expression, first: { start: number }): Expression {
  return { kind: 'unary', operator: 'not', operand, span: p.since(first) };
}

function parseRight(p: Cursor, left: Expression, operator: Operator): Expression {
  const right = parseExpression(p, Level.bitOr);
  return { kind: 'binary', operator, left, right, span: p.since(left.span) };
}

function parseComparison(p: Cursor, first: Expression): Expression {
  if (copulas.has(p.peek().key)) {
    const isNegated = p.next().key !== 'is' || p.accept('not');
    const test = parsePredicate(p, first);
    if (!isNegated) return test;
    const link = test.kind === 'comparison' ? test.links[0] : undefined;
    if (test.kind !== 'comparison' || link?.operator !== '==') return negated(p, test, first.span);
    return { ...test, links: [{ ...link, operator: '!=' }] };
  }
  const links = [];
  for (let operator; (operator = comparisonSymbols.get(p.peek().key)); p.descend()) {
    p.next();
    links.push({ operator, operand: parseExpression(p, Level.membership) });
  }
  return { kind: 'comparison', first, links, span: p.since(first.span) };
}

/** What follows `is` or `is not`. */
function parsePredicate(p: Cursor, value: Expression): Expression {
  const compare = (operator: ComparisonOperator, isWorded = false): Expression => {
    const links = [{ operator, operand: parseExpression(p, Level.membership) }];
    return { kind: 'comparison', first: value, links, isWorded, span: p.since(value.span) };
  };
  for (const [operator, ...words] of comparisonPhrases) {
    if (p.accept(...words)) return compare(operator);
  }
  for (const operator of ['even', 'odd'] as const) {
    if (p.accept(operator))
      return { kind: 'unary', operator, operand: value, span: p.since(value.span) };
  }
  if (p.accept('divisible', 'by')) return parseRight(p, value, 'divisible by');
  if (p.accept('approximately')) return parseRight(p, value, 'approximately');
  if (p.accept('in')) return parseRight(p, value, 'in');
  if (p.variables.has(p.peek().key) || !startsOperand(p, 1)) return compare('==', true);
  // In `user is an admin`, the article says nothing.
  if (
    p.peek(1).kind === 'word' &&
    !startsOperand(p, 2) &&
    ['a', 'an'].includes(p.peek().key) &&
    p.peek(2).key !== 'of'
  )
    p.next();
  if (p.accept('before')) return compare('<');
  if (p.accept('after')) return compare('>');
  if (!p.accept('between')) return compare('==', true);
  const low = parseExpression(p, Level.membership);
  p.expect('and');
  const high = parseExpression(p, Level.membership);
  return { kind: 'between', value, low, high, span: p.since(value.span) };
}
