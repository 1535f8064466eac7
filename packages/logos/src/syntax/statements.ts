import { foreignStatements } from '../habits.js';
import { refuseIfOutOfScope } from '../out-of-scope.js';
import { didYouMean, refuse } from '../problems.js';
import {
  parseIf,
  parseInspect,
  parseLoop,
  parsePattern,
  parseWhile,
  parseZone,
} from './control.js';
import type { Cursor } from './cursor.js';
import { parseCall, parseEscape } from './operands.js';
import { Level } from './precedence.js';
import { parseMerge, parseMount, parseResolve } from './shared.js';
import {
  parseAwait,
  parseLaunch,
  parseReceive,
  parseSend,
  parseSpawn,
  parseStop,
  parseTogether,
  parseTry,
} from './tasks.js';
import type { Block, Expression, Operator, Statement } from './tree.js';
import { parseType } from './types.js';

const compoundAssignments = new Map<string, Operator>(
  (['+', '-', '*', '/', '%', '//', '**', '&', '|', '^'] as const).map((op) => [`${op}=`, op]),
);

/** Each starts at its keyword. */
const statementParsers = new Map<string, (p: Cursor) => Statement>([
  ['let', parseLet],
  ['mut', parseLet],
  ['set', parseSet],
  ['increase', parseStep],
  ['decrease', parseStep],
  ['push', parsePush],
  ['append', parsePush],
  ['pop', parsePop],
  ['add', parseMembership],
  ['remove', parseMembership],
  ['show', parseShow],
  ['give', parseGive],
  ['call', (p) => evaluation(parseCall(p))],
  ['escape', (p) => evaluation(parseEscape(p))],
  ['if', parseIf],
  ['while', parseWhile],
  ['repeat', parseLoop],
  ['for', parseLoop],
  ['inspect', parseInspect],
  ['inside', parseZone],
  ['break', (p) => ({ kind: 'jump', keyword: 'break', span: p.spanOf(p.next()) })],
  ['continue', (p) => ({ kind: 'jump', keyword: 'continue', span: p.spanOf(p.next()) })],
  ['return', parseReturn],
  ['assert', parseAssertion],
  ['trust', parseAssertion],
  ['require', parseAssertion],
  ['check', parseAssertion],
  ['read', parseRead],
  ['write', parseWrite],
  ['sleep', parseSleep],
]);

/**
 * These yield to a function or a variable of the same name. Where a bracket follows the word, it is
 * a keyword only if one of the given words comes later.
 */
const yieldingParsers = new Map<string, readonly [(p: Cursor) => Statement, ...string[]]>([
  ['simultaneously', [parseTogether]],
  ['attempt', [parseTogether]],
  ['launch', [(p) => evaluation(parseLaunch(p))]],
  ['stop', [parseStop]],
  ['send', [(p) => parseSend(p), 'into', 'to']],
  ['receive', [(p) => parseReceive(p)]],
  ['try', [parseTry]],
  ['await', [parseAwait]],
  ['spawn', [parseSpawn]],
  ['merge', [parseMerge, 'into']],
  ['resolve', [parseResolve, 'to']],
  ['mount', [parseMount]],
  ['to', [(p) => ({ kind: 'definition', span: p.spanOf(p.peek()), function: p.definition() })]],
]);

function yieldingParser(p: Cursor): ((p: Cursor) => Statement) | undefined {
  const [parser, ...later] = yieldingParsers.get(p.peek().key) ?? [];
  const { key } = p.peek(1);
  if (key === '(' || key === '[')
    return later.some((word) => p.distanceTo(word) !== undefined) && !p.touches(1)
      ? parser
      : undefined;
  if (key === ':')
    return p.at('simultaneously') && p.peek(2).kind === 'newline' ? parser : undefined;
  const isName = key === '::' || (p.touches(1) && (key === "'s" || p.atDot(1)));
  return isName || (p.at('try') && key !== 'to') ? undefined : parser;
}

/** The statements of the block under the line in hand. */
export function parseBlock(p: Cursor): Block {
  const block: Statement[] = [];
  p.lines(() => parseLine(p, block));
  return block;
}

export function parseBody(p: Cursor): Block {
  p.expect(':', 'A line that opens a block ends with a colon.');
  const { depth } = p;
  p.descend(2);
  p.isInline = !p.atLineEnd;
  const block = p.isInline ? [parseStatement(p)] : parseBlock(p);
  p.depth = depth;
  return block;
}

/** A period parts the statements of a line; the last one needs none. */
function parseLine(p: Cursor, block: Statement[]): void {
  do {
    block.push(parseStatement(p));
    if (!p.atLineEnd) p.expect('.', 'A statement ends with a period.');
  } while (!p.atLineEnd);
}

function parseStatement(p: Cursor): Statement {
  const token = p.peek();
  const { key } = p.peek(1);
  const isAssigned = key === '=' || compoundAssignments.has(key);
  const isApplied = p.touches(1) && (key === '(' || key === '[' || key === "'s" || p.atDot(1));
  const isName = isAssigned || (isApplied && !p.atCapitalized() && !reserved.has(token.key));
  const parser = isName ? undefined : (statementParsers.get(token.key) ?? yieldingParser(p));
  if (parser) return parser(p);
  if (token.kind !== 'word' && token.key !== '(') p.fail('a statement');
  if (key === ':' && p.peek(2).kind !== 'newline' && !strays.has(token.key)) return parseLet(p);
  if (
    token.kind === 'word' &&
    !isName &&
    !isApplied &&
    !['(', '[', '::'].includes(key) &&
    token.key !== 'item'
  ) {
    refuseUnknownStatement(p, token.text);
  }
  return parseAssignment(p);
}

/** These are keywords even with a bracket right after them. */
const reserved = new Set(['if', 'while', 'return']);
const strays = new Map([
  ['otherwise', 'If` or `Inspect'],
  ['else', 'If'],
  ['elif', 'If'],
  ['when', 'Inspect'],
]);

function refuseUnknownStatement(p: Cursor, word: string): never {
  const span = p.spanOf(p.peek());
  const owner = strays.get(word.toLowerCase());
  if (owner) {
    refuse('syntax', span, `This \`${word}\` belongs to no \`${owner}\`.`, {
      hint: 'Check its indentation.',
    });
  }
  const habit = foreignStatements.get(word.toLowerCase());
  refuseIfOutOfScope('statement', word, span);
  const keywords = [...statementParsers.keys(), ...yieldingParsers.keys(), ...strays.keys()].map(
    (key) => key.charAt(0).toUpperCase() + key.slice(1),
  );
  const usual =
    'A statement starts with a word such as `Let`, `Set` or `Show`; a comment starts with `#`.';
  return p.fail('a statement', habit ?? didYouMean(word, keywords) ?? usual);
}

function evaluation(value: Expression): Statement {
  return { kind: 'evaluate', value, span: value.span };
}

/** `x = 1`, `xs[i] += 1` or `f(x)`. */
function parseAssignment(p: Cursor): Statement {
  const target = p.expression(Level.operand);
  const operator = compoundAssignments.get(p.peek().key);
  if (!operator && !p.at('=')) {
    return target.kind === 'call' ? evaluation(target) : p.fail('`=` or a call');
  }
  p.next();
  if (target.kind === 'name') p.variables.add(target.name.text);
  const value = p.expression();
  const span = p.since(target.span);
  return operator
    ? { kind: 'update', target, operator, value, span }
    : { kind: 'set', target, value, declares: true, span };
}

/** `Let mutable x: Int be 1`, `mut x = 1` or `x: Int = 1`. Every variable may be changed. */
function parseLet(p: Cursor): Statement {
  const first = p.peek();
  p.accept('let');
  if (p.peek(1).kind === 'word' && (p.peek(1).key !== 'be' || p.peek(2).key === 'be'))
    p.acceptAny('mutable', 'mut');
  const pattern = parsePattern(p);
  const type = p.accept(':') ? parseType(p) : null;
  const refinement = type && p.accept('where') ? p.expression() : null;
  if (!p.accept('=')) p.expect('be', 'A variable is declared as `Let x be 5.`');
  if (pattern.kind === 'name' && !p.variables.has('mounted') && p.accept('mounted', 'at')) {
    const path = p.expression();
    return { kind: 'mount', name: pattern.name, declares: true, type, path, span: p.since(first) };
  }
  const value = p.expression();
  return { kind: 'let', pattern, type, refinement, value, span: p.since(first) };
}

function parseSet(p: Cursor): Statement {
  const first = p.next();
  let target = p.expression(Level.operand);
  const { depth } = p;
  while (p.accept('at')) {
    p.descend();
    p.awaitsAt = true;
    const index = p.expression(Level.not);
    p.awaitsAt = false;
    target = { kind: 'index', object: target, index, span: p.since(target.span) };
  }
  p.depth = depth;
  p.expect('to', 'A variable is changed with `Set x to 5.`');
  const value = p.expression();
  return { kind: 'set', target, value, declares: false, span: p.since(first) };
}

function parseStep(p: Cursor): Statement {
  const first = p.next();
  const target = p.expression(Level.operand);
  p.expect('by');
  const value = p.expression();
  const operator = first.key === 'increase' ? '+' : '-';
  return { kind: 'update', target, operator, value, span: p.since(first) };
}

function parsePush(p: Cursor): Statement {
  const first = p.next();
  const values = [p.expression()];
  while (p.accept(',')) values.push(p.expression());
  p.expect('to', 'An element is appended with `Push x to xs.`');
  const target = p.expression(Level.operand);
  return { kind: 'push', values, target, span: p.since(first) };
}

function parsePop(p: Cursor): Statement {
  const first = p.next();
  p.expect('from', 'The last element is taken with `Pop from xs into x.`');
  const target = p.expression(Level.operand);
  const into = p.accept('into') ? p.variable() : null;
  return { kind: 'pop', target, into, span: p.since(first) };
}

function parseMembership(p: Cursor): Statement {
  const first = p.next();
  const kind = first.key === 'add' ? 'add' : 'remove';
  const value = p.expression();
  p.expect(kind === 'add' ? 'to' : 'from');
  const target = p.expression(Level.operand);
  return { kind, value, target, span: p.since(first) };
}

/** The `to f` of `Show x to f` and `Give x to f`. */
function parseRecipient(p: Cursor, value: Expression, first: { start: number }): Statement {
  const name = p.qualifiedName('the name of a function');
  const callee = { kind: 'name', name, span: name.span } as const;
  return evaluation({ kind: 'call', callee, args: [value], span: p.since(first) });
}

function parseShow(p: Cursor): Statement {
  const first = p.next();
  const value = p.expression();
  if (p.accept('to') && !p.accept('the', 'console') && !p.accept('console'))
    return parseRecipient(p, value, first);
  return { kind: 'show', value, span: p.since(first) };
}

function parseGive(p: Cursor): Statement {
  const first = p.next();
  const operand = p.expression();
  p.expect('to');
  return parseRecipient(p, { kind: 'give', operand, span: operand.span }, first);
}

function parseReturn(p: Cursor): Statement {
  const first = p.next();
  const value = p.at('.') || p.at('if') || p.atLineEnd ? null : p.expression();
  if (value) p.returnsValue = true;
  const exit: Statement = { kind: 'return', value, span: p.since(first) };
  if (!p.accept('if')) return exit;
  const branches = [{ condition: p.expression(), body: [exit] }];
  return { kind: 'if', branches, otherwise: [], span: p.since(first) };
}

function parseAssertion(p: Cursor): Statement {
  const first = p.next();
  p.accept('that');
  const condition = p.expression();
  const reason = p.accept('because') ? parseLabel(p, 'a reason in quotes') : null;
  return {
    kind: 'assert',
    condition,
    reason,
    isTrusted: first.key === 'trust',
    isCheck: first.key === 'check',
    span: p.since(first),
  };
}

function parseLabel(p: Cursor, what: string): string {
  if (p.peek().kind !== 'text') p.fail(what);
  const { start, end } = p.next();
  return p.source.text.slice(start + 1, end - 1);
}

function parseRead(p: Cursor): Statement {
  const first = p.next();
  const name = p.variable();
  p.expect('from');
  p.accept('the');
  const isFile = p.accept('file');
  if (!isFile && !p.accept('console')) p.fail('`the console` or `file`');
  const path = isFile ? p.expression() : null;
  return { kind: 'read', name, path, span: p.since(first) };
}

function parseWrite(p: Cursor): Statement {
  const first = p.next();
  const value = p.expression();
  p.expect('to');
  p.accept('the');
  p.expect('file');
  const path = p.expression();
  return { kind: 'write', value, path, span: p.since(first) };
}

function parseSleep(p: Cursor): Statement {
  const first = p.next();
  const time = p.expression();
  return { kind: 'sleep', time, span: p.since(first) };
}
