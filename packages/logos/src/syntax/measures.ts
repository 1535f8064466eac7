// Literals of money, quantities and time. Each becomes a call of the library.

import type { Span } from '@tenure/ast';
import { currencySigns, isCurrency } from '../catalogues/currencies.js';
import { type Fraction, fractionOf, unitNamed } from '../catalogues/units.js';
import { limits } from '../limits.js';
import { refuse } from '../problems.js';
import type { Cursor } from './cursor.js';
import { Level } from './precedence.js';
import type { Token } from './tokens.js';
import type { Expression } from './tree.js';

const [second, minute, hour] = [10n ** 9n, 60n * 10n ** 9n, 3600n * 10n ** 9n];

/** In nanoseconds. */
const durations = new Map(
  Object.entries({
    ...{ ns: 1n, us: 1000n, µs: 1000n, μs: 1000n, ms: 10n ** 6n },
    ...{ s: second, sec: second, second, seconds: second },
    ...{ min: minute, minute, minutes: minute, h: hour, hr: hour, hour, hours: hour },
  }),
);

/** In months and days, from the longest down. */
const spans = [
  [/^years?$/, 12n, 0n],
  [/^months?$/, 1n, 0n],
  [/^weeks?$/, 0n, 7n],
  [/^days?$/, 0n, 1n],
] as const;

export function phrase(
  text: string,
  span: Span,
  ...args: (Expression | bigint | string)[]
): Expression {
  const operands = args.map((arg): Expression => {
    if (typeof arg === 'bigint') return { kind: 'int', value: arg, span };
    return typeof arg === 'string' ? { kind: 'text', parts: [arg], span } : arg;
  });
  return { kind: 'phrase', name: { text, span }, args: operands, span };
}

function exactValue(p: Cursor, number: Token): Fraction {
  if (number.kind === 'int') return [number.value, 1n];
  const written = p.source.text.slice(number.start, number.end).replace(/[_,]/g, '');
  if (Math.abs(Number(/e(.*)/i.exec(written)?.[1] ?? 0)) + written.length > limits.literalDigits)
    refuse(
      'limit-exceeded',
      p.spanOf(number),
      `A number has at most ${limits.literalDigits} digits.`,
    );
  return fractionOf(written);
}

function exact(p: Cursor, number: Token): Expression {
  return { kind: 'fraction', value: exactValue(p, number), span: p.spanOf(number) };
}

function fitting(value: bigint, span: Span): bigint {
  if (BigInt.asIntN(64, value) === value) return value;
  return refuse('bad-literal', span, 'This length of time is too long.');
}

/** How many words from `ahead` on name a unit, and that name. */
export function unitAt(
  p: Cursor,
  ahead: number,
): readonly [words: number, name: string] | undefined {
  const words: string[] = [];
  for (let token; words.length < 3 && (token = p.peek(ahead + words.length)).kind === 'word';)
    words.push(token.text);
  while (words.length > 0 && !unitNamed(words.join(' '))) words.pop();
  return words.length > 0 ? [words.length, words.join(' ')] : undefined;
}

/** A number and the word after it, if that is a unit, a currency, `am` or `pm`. */
export function parseMeasure(p: Cursor, number: Token): Expression | undefined {
  const word = p.peek();
  if (word.kind !== 'word') return undefined;
  const ending = (words = 1): Span => {
    while (words-- > 0) p.next();
    return p.since(number);
  };
  if (number.kind === 'int' && (word.key === 'am' || word.key === 'pm'))
    return clockTime(ending(), Number(number.value), 0, word.key);
  const nanoseconds = durations.get(word.text.length > 2 ? word.key : word.text);
  if (nanoseconds !== undefined) {
    const [span, [top, bottom]] = [ending(), exactValue(p, number)];
    if ((top * nanoseconds) % bottom !== 0n)
      refuse('bad-literal', span, 'A Duration is a whole number of nanoseconds.');
    return relative(p, phrase('durationOf', span, fitting((top * nanoseconds) / bottom, span)));
  }
  if (number.kind === 'int' && spanRank(word) >= 0) return relative(p, parseSpan(p, number));
  const unit = isCurrency(word.text) ? undefined : unitAt(p, 0);
  if (unit) {
    const span = ending(unit[0]);
    return phrase('measured', span, exact(p, number), { kind: 'unit', name: unit[1], span });
  }
  const code = word.key.toUpperCase();
  return isCurrency(code) ? phrase('moneyIn', ending(), exact(p, number), code) : undefined;
}

function spanRank({ key }: Token): number {
  return spans.findIndex(([pattern]) => pattern.test(key));
}

/** `1 year and 2 days`. An `and` goes on only with a shorter unit, since it may part arguments. */
function parseSpan(p: Cursor, first: Token): Expression {
  let [months, days] = [0n, 0n];
  for (let number = first; number.kind === 'int'; number = p.next()) {
    const rank = spanRank(p.next());
    months += number.value * (spans[rank]?.[1] ?? 0n);
    days += number.value * (spans[rank]?.[2] ?? 0n);
    if (p.peek(1).kind !== 'int' || spanRank(p.peek(2)) <= rank || !p.accept('and')) break;
  }
  const span = p.since(first);
  return phrase('calendarSpan', span, fitting(months, span), fitting(days, span));
}

/** `3 days before x`, `after x`, `ago` or `hence`. */
function relative(p: Cursor, length: Expression): Expression {
  const { key } = p.peek();
  if (!p.acceptAny('before', 'after', 'ago', 'hence')) return length;
  const now = (): Expression => phrase('currentMoment', length.span);
  const isSpan = length.kind === 'phrase' && length.name.text === 'calendarSpan';
  const start =
    key === 'before' || key === 'after'
      ? p.expression(Level.operand)
      : isSpan
        ? phrase('date_of', length.span, now())
        : now();
  const operator = key === 'before' || key === 'ago' ? '-' : '+';
  return { kind: 'binary', operator, left: start, right: length, span: p.since(length.span) };
}

function clockTime(span: Span, hours: number, minutes: number, half: string): Expression {
  if (hours < 1 || hours > 12 || minutes > 59)
    refuse('bad-literal', span, 'There is no such time of day.');
  const whole = BigInt((hours % 12) + (half === 'pm' ? 12 : 0));
  return phrase('clockTime', span, whole * hour + BigInt(minutes) * minute);
}

/** `2026-05-20`, `9:30am` or `$19.99`, from its first token. */
export function parseDatedOrPriced(p: Cursor): Expression {
  const token = p.next();
  const span = p.spanOf(token);
  const written = p.source.text.slice(token.start, token.end);
  const currency = currencySigns[written];
  if (currency) {
    if (!['int', 'float'].includes(p.peek().kind) || !p.touches())
      p.fail('an amount right after the sign');
    const amount = exact(p, p.next());
    p.accept(currency.toLowerCase());
    return phrase('moneyIn', p.since(token), amount, currency);
  }
  const [first = 0, second = 0, day = 0] = written.split(/\D+/).map(Number);
  if (written.includes(':')) return clockTime(span, first, second, written.slice(-2));
  const date = new Date(0);
  date.setUTCFullYear(first, second - 1, day);
  if (date.getUTCMonth() !== second - 1)
    refuse('bad-literal', span, 'The calendar has no such date.');
  return phrase('dayNumbered', span, BigInt(date.getTime() / 86_400_000));
}

const calendarParts = /^(year|month|day|weekday|week|quarter|date|time|hour|minute|second)$/;
const elapsedParts = /^(year|month|week|day|hour|minute|second)s$/;

/** `the year of x`, with any `in "Zone"`, or `the days between a and b`, if one is in hand. */
export function parseCalendarPhrase(p: Cursor): Expression | undefined {
  const [first, { key }] = [p.peek(), p.peek(1)];
  if (elapsedParts.test(key) && p.accept('the', key, 'between')) {
    const from = p.expression(Level.sum);
    p.expect('and');
    const to = p.expression(Level.operand);
    return phrase(`${key}_between`, p.since(first), from, atTime(p, to));
  }
  if (!calendarParts.test(key) || !p.accept('the', key, 'of')) return undefined;
  let when = atTime(p, p.expression(Level.operand));
  if (p.peek(1).kind === 'text' && p.accept('in')) {
    const zone = p.expression(Level.operand);
    when = phrase('local_instant', p.since(when.span), when, zone);
  }
  return phrase(`${key}_of`, p.since(first), when);
}

function atTime(p: Cursor, object: Expression): Expression {
  if (!p.accept('at')) return object;
  const index = p.expression(Level.operand);
  return { kind: 'index', object, index, span: p.since(object.span) };
}
