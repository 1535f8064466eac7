import { limits } from '../limits.js';
import { error } from '../problems.js';
import { dedent, lineFrom } from './lines.js';
import { type Braces, invalid, matchAt, type Source, type Token } from './tokens.js';

const date = /\d{4}-\d\d-\d\d(?!\d)|\d\d?:\d\d(?:am|pm)/y;
const radix = /0(?:x[\da-f_]+|b[01_]+|o[0-7_]+)/iy;
const decimal = /\d[\d_]*(?:\.\d[\d_]*)?(?:e[+-]?\d+)?/iy;
const grouped = /\d{1,3}(?:,\d{3})+(?![\d_]|,\d)(?:\.\d+)?/y;

/** Commas group thousands only outside brackets, where they cannot separate elements. */
export function scanNumber({ file, text }: Source, start: number, inBrackets: boolean): Token {
  const day = matchAt(date, text, start);
  if (day) return { kind: 'measure', key: '', start, end: start + day.length };
  const bits = matchAt(radix, text, start);
  const written =
    bits ??
    (inBrackets ? undefined : matchAt(grouped, text, start)) ??
    matchAt(decimal, text, start) ??
    '';
  const end = start + written.length;
  const digits = written.replace(/[_,]/g, '');
  if (!bits && /[.e]/i.test(digits)) {
    return { kind: 'float', key: '', value: Number(digits), start, end };
  }
  if (bits && digits.length === 2) {
    return invalid(
      error('bad-literal', { file, start, end }, 'This number has no digits.'),
      start,
      end,
    );
  }
  if (digits.length > limits.literalDigits) {
    const message = `A number has at most ${limits.literalDigits} digits.`;
    return invalid(error('limit-exceeded', { file, start, end }, message), start, end);
  }
  const value = BigInt(digits);
  // A literal in another radix spells a bit pattern, so it may set the sign.
  const wraps = bits && value < 1n << 64n;
  return { kind: 'int', key: '', value: wraps ? BigInt.asIntN(64, value) : value, start, end };
}

const escapes: Readonly<Record<string, string>> = {
  n: '\n',
  t: '\t',
  r: '\r',
  0: '\0',
  '\\': '\\',
  '"': '"',
};

/** The escape at a backslash. One that means nothing stands for the backslash itself. */
function scanEscape(text: string, offset: number): { value: string; length: number } {
  const unicode = matchAt(/\\u\{[\da-fA-F]{1,6}\}/y, text, offset);
  if (unicode) {
    const point = parseInt(unicode.slice(3), 16);
    const isScalar = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
    return { value: isScalar ? String.fromCodePoint(point) : '\ufffd', length: unicode.length };
  }
  const value = escapes[text.charAt(offset + 1)];
  return value === undefined ? { value: '\\', length: 1 } : { value, length: 2 };
}

export function scanChar({ file, text }: Source, start: number): Token {
  if (text.startsWith('`\\``', start))
    return { kind: 'char', key: '', value: '`', start, end: start + 4 };
  const plain = matchAt(/[^\r\n]/uy, text, start + 1) ?? '';
  const { value, length } =
    plain === '\\' ? scanEscape(text, start + 1) : { value: plain, length: plain.length };
  const end = start + length + 2;
  if (text[end - 1] === '`') return { kind: 'char', key: '', value, start, end };
  const close = start + (matchAt(/`[^`\r\n]*`?/y, text, start) ?? '`').length;
  const diagnostic = error(
    'bad-literal',
    { file, start, end: close },
    'A Char literal is one character between backticks.',
    { hint: 'Text goes between double quotes.' },
  );
  return invalid(diagnostic, start, close);
}

/** Splits the inside of a text literal at its interpolations; a number is an unclosed brace. */
function splitText(
  text: string,
  start: number,
  end: number,
  hasEscapes: boolean,
): (string | Braces)[] | number {
  const parts: (string | Braces)[] = [];
  let pending = '';
  for (let at = start; at < end;) {
    const char = text.charAt(at);
    if (char === '\\' && hasEscapes) {
      const { value, length } = scanEscape(text, at);
      pending += value;
      at += length;
    } else if ((char === '{' || char === '}') && text[at + 1] === char) {
      pending += char;
      at += 2;
    } else if (char === '{') {
      let close = at + 1;
      for (let depth = 1; close < end; close++) {
        if (text[close] === '{') depth++;
        if (text[close] === '}' && --depth === 0) break;
      }
      if (close >= end) return at;
      parts.push(pending, { start: at + 1, end: close });
      pending = '';
      at = close + 1;
    } else {
      pending += char;
      at++;
    }
  }
  return [...parts, pending];
}

/** Drops the line breaks next to the quotes, and the indentation that the lines share. */
function trimBlock(parts: readonly (string | Braces)[]): (string | Braces)[] {
  // The lexer has refused every NUL, so it can stand for the interpolations meanwhile.
  const whole = parts.map((part) => (typeof part === 'string' ? part : '\0')).join('');
  const lines = whole.split(/\r\n?|\n/);
  if (lines.length === 1) return [...parts];
  if (lines[0]?.trim() === '') lines.shift();
  while (lines.at(-1)?.trim() === '') lines.pop();
  const pieces = dedent(lines).join('\n').split('\0');
  return parts.map((part, i) => (typeof part === 'string' ? (pieces[i / 2] ?? '') : part));
}

/** `quote` is what opens the literal: inside an interpolation that is `\"`. A raw one has no escapes. */
export function scanText(
  { file, text }: Source,
  start: number,
  quote: string,
  isRaw = false,
): Token {
  const isBlock = quote === '"""';
  const closer = quote === '“' ? '”' : quote;
  const from = start + quote.length;
  let close = isBlock ? text.indexOf(closer, from) : from;
  while (!isBlock && !text.startsWith(closer, close)) {
    if (text[close] === '\\' && !isRaw) close++;
    if (close >= text.length || text[close] === '\n' || text[close] === '\r') {
      close = -1;
      break;
    }
    close++;
  }
  if (close < 0) {
    const { end } = lineFrom(text, start);
    const diagnostic = error('bad-literal', { file, start, end }, 'This text is never closed.', {
      hint: `End it with ${closer}.${isBlock ? '' : ' Text of several lines goes between """ and """.'}`,
    });
    return invalid(diagnostic, start, end);
  }
  const end = close + closer.length;
  const parts = splitText(text, from, close, !isBlock && !isRaw);
  if (typeof parts === 'number') {
    const brace = { file, start: parts, end: parts + 1 };
    const diagnostic = error(
      'bad-literal',
      brace,
      'This `{` starts an interpolation that is never closed.',
      {
        hint: 'Write `{{` for a brace, and `\\"` for a quote inside an interpolation.',
      },
    );
    return invalid(diagnostic, start, end);
  }
  return { kind: 'text', key: '', parts: isBlock ? trimBlock(parts) : parts, start, end };
}
