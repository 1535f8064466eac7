import { refuse } from '../problems.js';
import {
  atClosure,
  parseBraces,
  parseCapacity,
  parseClosure,
  parseList,
  parseParenthesized,
} from './brackets.js';
import { parseQuantifier } from './comprehensions.js';
import type { Cursor } from './cursor.js';
import { parseInterpolation } from './interpolation.js';
import { parseCalendarPhrase, parseDatedOrPriced, parseMeasure, phrase } from './measures.js';
import { Level } from './precedence.js';
import { parseLaunch } from './tasks.js';
import type { Expression, Initializer } from './tree.js';
import { parseTypeName, refuseForeignType } from './types.js';

/** Words that may follow an operand. After `item` or `some`, one shows that to be a variable. */
const connectives = new Set(
  `and or xor is equals contains in to from into of with be at through where because plus minus times
   divided modulo mod if shifted combined followed copies union intersection without by`.split(
    /\s+/,
  ),
);
const mayFollowNumber = new Set([...connectives, 'for', 'else', 'down', 'then', 'not']);

export function startsOperand(p: Cursor, ahead: number): boolean {
  const token = p.peek(ahead);
  switch (token.kind) {
    case 'word':
      if (token.key === 'not') return p.peek(ahead + 1).key !== 'in';
      return !connectives.has(token.key) || p.variables.has(token.text);
    case 'symbol':
      return ['(', '[', '{', '~', '-'].includes(token.key);
    default:
      return token.kind !== 'newline';
  }
}

/** Whether the word in hand is a prefix such as `some`, and not a variable of that name. */
function atPrefix(p: Cursor): boolean {
  if (!startsOperand(p, 1)) return false;
  const { key, text } = { text: '', ...p.peek(1) };
  const goesOn = ['for', 'else', 'sorted', 'mapped', 'satisfies', 'down'].includes(key);
  if (
    goesOn &&
    !p.variables.has(text) &&
    !p.touches(2) &&
    (key === 'for' || p.variables.has(p.peek().key))
  )
    return false;
  if (key === '-') return p.touches(2) && !p.touches(1);
  return !p.variables.has(p.peek().key) || !(key === '[' || (key === '(' && p.touches(1)));
}

/** A primary with its postfixes, or a prefix that binds tighter than any operator. */
export function parseOperand(p: Cursor): Expression {
  const first = p.peek();
  if (!p.acceptAny('-', '~')) return parsePostfixes(p, parsePrimary(p));
  const operand = p.expression(Level.operand);
  const span = p.since(first);
  if (first.key === '-' && operand.kind === 'int')
    return { kind: 'int', value: -operand.value, span };
  if (first.key === '-' && operand.kind === 'float')
    return { ...operand, value: -operand.value, span };
  return { kind: 'unary', operator: first.key === '-' ? '-' : '~', operand, span };
}

function parsePostfixes(p: Cursor, primary: Expression): Expression {
  const { depth } = p;
  let object = primary;
  for (; ; p.descend()) {
    const isCallable = object.kind === 'name' || p.touches();
    if (isCallable && p.at('(') && p.peek(1).key !== 'decreasing') {
      const args = parseArguments(p);
      object = { kind: 'call', callee: object, args, span: p.since(primary.span) };
    } else if (p.accept('[')) {
      object = parseSubscript(p, object);
    } else if (p.at('?.')) {
      const names = [];
      for (; p.accept('?.'); p.descend()) names.push(p.name('a field'));
      object = { kind: 'optionalField', object, names, span: p.since(primary.span) };
    } else if (p.at('sorted')) {
      const span = p.spanOf(p.next());
      const key = p.accept('by') ? [p.expression(Level.operand)] : [];
      const name = { text: key.length > 0 ? 'sortBy' : 'sort', span };
      object = { kind: 'phrase', name, args: [object, ...key], span: p.since(primary.span) };
    } else if (p.at("'s") || p.atDot()) {
      const isDot = p.next().key === '.';
      const name = p.name('a field');
      if (isDot && p.at('(') && p.touches()) {
        const args = [object, ...parseArguments(p)];
        const callee = { kind: 'name', name, span: name.span } as const;
        object = { kind: 'call', callee, args, span: p.since(primary.span) };
      } else {
        object = { kind: 'field', object, name, span: p.since(primary.span) };
      }
    } else {
      break;
    }
  }
  p.depth = depth;
  return object;
}

/** The rest of `xs[i]` or `xs[a:b]`. A slice may leave out either end. */
function parseSubscript(p: Cursor, object: Expression): Expression {
  const { awaitsAt } = p;
  p.awaitsAt = false;
  const index: Expression =
    p.at(':') || p.at('::')
      ? { kind: 'int', value: 1n, span: p.spanOf(p.peek()) }
      : withOfAwaited(p, false, 0);
  if (p.at('::')) p.fail('`]`', 'A slice has no step. For the opposite order, call `reverse(xs)`.');
  const isSlice = p.accept(':');
  const to = isSlice && !p.at(']') ? withOfAwaited(p, false, 0) : null;
  p.expect(']', p.at(',') ? 'An element of a row is `grid[i][j]`.' : undefined);
  p.awaitsAt = awaitsAt;
  const span = p.since(object.span);
  return isSlice
    ? { kind: 'slice', object, from: index, to, span }
    : { kind: 'index', object, index, span };
}

function withOfAwaited(p: Cursor, awaitsOf: boolean, level: number): Expression {
  const before = p.awaitsOf;
  p.awaitsOf = awaitsOf;
  const value = p.expression(level);
  p.awaitsOf = before;
  return value;
}

function parseArguments(p: Cursor): Expression[] {
  p.expect('(');
  return p.listUntil(')', () => p.expression());
}

function parsePrimary(p: Cursor): Expression {
  const token = p.peek();
  const span = p.spanOf(token);
  switch (token.kind) {
    case 'int':
    case 'float': {
      p.next();
      const unit = p.peek();
      if (unit.kind === 'word') {
        const measure = mayFollowNumber.has(unit.key) ? undefined : parseMeasure(p, token);
        if (measure) return measure;
        if (p.touches()) refuse('bad-literal', p.spanOf(unit), 'A number cannot run into a name.');
      }
      return token.kind === 'int'
        ? { kind: 'int', value: token.value, span }
        : { kind: 'float', value: token.value, span };
    }
    case 'measure':
      return parseDatedOrPriced(p);
    case 'char':
      p.next();
      return { kind: 'char', value: token.value, span };
    case 'text': {
      p.next();
      const parts = token.parts.flatMap((part) =>
        typeof part === 'string' ? part : parseInterpolation(p, part),
      );
      return parseCapacity(p, { kind: 'text', parts: parts.filter((part) => part !== ''), span });
    }
    case 'word':
      return parsePhrase(p) ?? parseName(p);
    default:
      if (p.at('(')) return atClosure(p) ? parseClosure(p) : parseParenthesized(p);
      if (p.at('[')) return parseList(p);
      if (p.at('{')) return parseBraces(p);
      return p.fail('a value', operatorHints.get(token.key));
  }
}

const operatorHints = new Map([
  ['&', 'The logical operator is `and`.'],
  ['|', 'The logical operator is `or`.'],
  ['<', 'A shift is `x shifted left by n`.'],
  ['>', 'A shift is `x shifted right by n`.'],
  ['+', 'To count up, write `x += 1`.'],
]);

/** The function that reads the text after each of these words. */
const taggedLiterals = new Map([
  ['uuid', 'uuid'],
  ['timestamp', 'parse_timestamp'],
]);

function parseName(p: Cursor): Expression {
  const name = p.qualifiedName();
  const { span } = name;
  if (/^(true|false)$/i.test(name.text))
    return { kind: 'bool', value: /^t/i.test(name.text), span };
  const reader = p.peek().kind === 'text' ? taggedLiterals.get(name.text) : undefined;
  if (reader) {
    const text = parsePrimary(p);
    return phrase(reader, p.since(span), text);
  }
  return { kind: 'name', name, span };
}

/** An operand that starts with a keyword, if the word in hand is one here. */
function parsePhrase(p: Cursor): Expression | undefined {
  const first = p.peek();
  const second = p.peek(1);
  switch (first.key) {
    case 'a':
    case 'an':
    case 'the':
      if (second.kind !== 'word' || connectives.has(second.key)) return undefined;
      if (first.key === 'the' && second.key === 'sum' && p.accept('the', 'sum', 'of')) {
        const args = [p.expression(Level.operand)];
        return {
          kind: 'phrase',
          name: { text: 'sum', span: p.spanOf(second) },
          args,
          span: p.since(first),
        };
      }
      if (
        second.key === 'new' ||
        (['copy', 'length'].includes(second.key) && p.peek(2).key === 'of')
      ) {
        p.next();
        return parsePhrase(p) ?? p.fail('a type after `new`');
      }
      refuseForeignType(p, 1);
      if (first.key !== 'the') return p.at(first.key, 'pipe', 'of') ? parseNew(p) : undefined;
      return parseCalendarPhrase(p) ?? (p.variables.has('the') ? undefined : parseDescribed(p));
    case 'launch':
      return second.key === 'task' || p.at('launch', 'a', 'task') ? parseLaunch(p) : undefined;
    case 'new':
      return second.kind === 'word' && startsOperand(p, 1) ? parseNew(p) : undefined;
    case 'length':
    case 'copy': {
      if (second.key !== 'of' || (p.awaitsOf && p.variables.has(first.key))) return undefined;
      p.accept(first.key, 'of');
      const operand = p.expression(Level.operand);
      return { kind: first.key, operand, span: p.since(first) };
    }
    case 'some':
    case 'give': {
      if (!atPrefix(p)) return undefined;
      p.next();
      const operand = p.expression(Level.bitOr);
      return { kind: first.key, operand, span: p.since(first) };
    }
    case 'each':
    case 'every':
    case 'any':
      return parseQuantifier(p);
    case 'item':
      return atPrefix(p) ? parseItem(p) : undefined;
    case 'items':
      return atSlice(p) ? parseSlice(p) : undefined;
    case 'call':
      return second.kind === 'word' && atPrefix(p) ? parseCall(p) : undefined;
    case 'escape':
      return second.key === 'to' && p.peek(3).key === ':' ? parseEscape(p) : undefined;
    default:
      return undefined;
  }
}

function parseDescribed(p: Cursor): Expression {
  const first = p.next();
  return { kind: 'name', name: p.name(), hasArticle: true, span: p.since(first) };
}

function parseItem(p: Cursor): Expression {
  const first = p.next();
  const index = withOfAwaited(p, true, Level.bitOr);
  p.expect('of', 'An element is `item i of xs`.');
  const object = p.expression(Level.operand);
  return { kind: 'index', object, index, span: p.since(first) };
}

/** `items` is a common variable, so only a `through` makes it a slice. */
function atSlice(p: Cursor): boolean {
  if (!atPrefix(p)) return false;
  if (p.peek(1).kind !== 'word' || !connectives.has(p.peek(1).key)) return true;
  return p.peek(2).key === 'through';
}

function parseSlice(p: Cursor): Expression {
  const items = p.name();
  const from = p.expression(Level.bitOr);
  p.expect('through', 'A slice is `items a through b of xs`.');
  const to = withOfAwaited(p, true, Level.bitOr);
  const object: Expression = p.accept('of')
    ? p.expression(Level.operand)
    : { kind: 'name', name: { ...items, text: 'items' }, span: items.span };
  return { kind: 'slice', object, from, to, span: p.since(items.span) };
}

/** `Call f with a and b`. */
export function parseCall(p: Cursor): Expression {
  return parseCallTo(p, p.next());
}

/** The same, from the `f` on. */
export function parseCallTo(p: Cursor, first: { start: number }): Expression<'call'> {
  const name = p.qualifiedName('the name of a function');
  const args = p.at('(') ? parseArguments(p) : [];
  if (args.length === 0 && p.accept('with')) {
    do args.push(p.expression(Level.not));
    while (p.accept(',', 'and') || p.acceptAny('and', ','));
  }
  return {
    kind: 'call',
    callee: { kind: 'name', name, span: name.span },
    args,
    span: p.since(first),
  };
}

export function parseEscape(p: Cursor): Expression {
  const first = p.next();
  p.expect('to');
  p.expect('rust', 'Rust is the only language that a program can escape to.');
  p.expect(':');
  const block = p.peek();
  if (block.kind !== 'foreign') return p.fail('Rust code, indented on the following lines');
  p.next();
  return { kind: 'escape', code: block.code, span: p.since(first) };
}

function parseNew(p: Cursor): Expression {
  const first = p.next();
  const { name, args } = parseTypeName(p);
  const fields: Initializer[] = [];
  const isSized =
    args.length > 0 && /^(Seq|List|Vec|Array|(Hash)?(Set|Map)|Dictionary)$/.test(name.text);
  if (!isSized && p.accept('with')) {
    do {
      const field = p.name('a field');
      p.accept(':');
      fields.push({ name: field, value: p.expression(Level.not) });
    } while (p.at('and') && atInitializer(p) && p.accept('and'));
  }
  return parseCapacity(p, { kind: 'new', name, args, fields, span: p.since(first) });
}

/** Whether `and` is followed by a field and its value, and not by another argument or condition. */
function atInitializer(p: Cursor): boolean {
  const { kind, key } = p.peek(1);
  if (kind !== 'word') return false;
  if (p.peek(2).key === 'new' && (key === 'a' || key === 'an')) return false;
  if (key === 'give' && p.atCapitalized(1)) return false;
  if (p.peek(2).key === '-') return p.touches(3) && !p.touches(2);
  return p.peek(2).key === ':'
    ? p.peek(3).kind !== 'newline'
    : startsOperand(p, 2) && !p.touches(2);
}
