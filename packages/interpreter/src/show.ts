import type { Meter } from './meter.js';
import { Compound, Seq, Table, Text, type Value } from './values.js';

/**
 * The text that `show` prints for a value. Compiled programs print the same.
 *
 *     [1, 2]    {1, 2}    {a: 1}    (1, a)    Point(x: 1, y: 2)    Circle(2)    Dot    Ok(1)
 *
 * Texts and chars are never quoted. `Some(x)` is `x`; `None` and unit are `nothing`.
 */
export function show(value: Value, meter: Meter): string {
  let text = '';
  const pending = [value];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const pieces = piecesOf(next);
    meter.spend(pieces.length);
    if (typeof pieces === 'string') text += pieces;
    else for (const piece of pieces.reverse()) pending.push(piece);
  }
  return text;
}

/** A value's text, or what to print in its place; there, a string stands for itself. */
function piecesOf(value: Value): string | Value[] {
  if (value === null) return 'nothing';
  if (typeof value === 'number') return showFloat(value);
  if (typeof value !== 'object') return `${value}`;
  if (value instanceof Text) return value.string;
  if (value instanceof Seq)
    return listed(
      '[',
      value.items.map((item) => [item]),
      ']',
    );
  if (value instanceof Table) {
    const isSet = value.kind === 'set';
    const entries = [...value.entries.values()];
    return listed(
      '{',
      entries.map(({ key, value }) => (isSet ? [key] : [key, ': ', value])),
      '}',
    );
  }
  return value instanceof Compound ? compoundPieces(value) : '<function>';
}

function compoundPieces({ shape, fields }: Compound): string | Value[] {
  const unnamed = fields.map((field) => [field]);
  switch (shape.kind) {
    case 'option':
      return [fields[0] ?? null];
    case 'tuple':
      return listed('(', unnamed, ')');
    case 'variant':
      return fields.length === 0 ? shape.name : listed(`${shape.name}(`, unnamed, ')');
    case 'record': {
      const named = fields.map((field, i) => [`${shape.fields[i]}: `, field]);
      return fields.length === 0 ? shape.name : listed(`${shape.name}(`, named, ')');
    }
  }
}

function listed(open: string, items: readonly Value[][], close: string): Value[] {
  return [open, ...items.flatMap((item, i) => (i === 0 ? item : [', ', ...item])), close];
}

function signOf(value: number): string {
  return value < 0 || Object.is(value, -0) ? '-' : '';
}

/** Of two that are equally short and equally near, JavaScript takes the even one; we, the greater. */
function shortest(magnitude: number): string {
  const even = magnitude.toExponential();
  const greater = magnitude.toExponential(Math.max(0, even.indexOf('e') - 2));
  return Number(greater) === magnitude ? greater : even;
}

/** The fewest digits that read back as `value`, with no exponent and no `.0`. */
function showFloat(value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return `${signOf(value)}inf`;
  const [mantissa = '', exponent] = shortest(Math.abs(value)).split('e');
  const digits = mantissa.replace('.', '');
  const whole = Number(exponent) + 1;
  if (whole <= 0) return `${signOf(value)}0.${'0'.repeat(-whole)}${digits}`;
  if (whole >= digits.length) return signOf(value) + digits.padEnd(whole, '0');
  return `${signOf(value)}${digits.slice(0, whole)}.${digits.slice(whole)}`;
}

/** The exact value rounded to `decimals`, ties to even. `toFixed` sends ties away from zero. */
export function showFixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return showFloat(value);
  let numerator = Math.abs(value);
  let denominator = 1n;
  for (; !Number.isInteger(numerator); numerator *= 2) denominator *= 2n;
  const scaled = BigInt(numerator) * 10n ** BigInt(decimals);
  const below = scaled / denominator;
  const excess = 2n * (scaled % denominator) - denominator;
  const rounded = excess > 0n || (excess === 0n && below % 2n === 1n) ? below + 1n : below;
  const digits = `${rounded}`.padStart(decimals + 1, '0');
  const whole = digits.length - decimals;
  return signOf(value) + digits.slice(0, whole) + (decimals > 0 ? `.${digits.slice(whole)}` : '');
}

/** With `^`, an odd space goes on the right. */
export function pad(text: Text, width: number, alignment: string): string {
  const spaces = Math.max(0, width - text.length);
  const before = alignment === '<' ? 0 : alignment === '>' ? spaces : Math.floor(spaces / 2);
  return ' '.repeat(before) + text.string + ' '.repeat(spaces - before);
}
