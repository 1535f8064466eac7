import { braces, type Doc, doc, join } from './doc.js';

/** From loosest to tightest. `braced` is for what starts or ends with a brace, or is a closure. */
const levels = [
  'braced',
  '||',
  '&&',
  'comparison',
  '|',
  '^',
  '&',
  'shift',
  'sum',
  'product',
  'cast',
  'prefix',
  'atom',
] as const;
type Level = (typeof levels)[number];

/** A Rust expression that knows when it needs parentheses. */
export interface Code {
  readonly doc: Doc;
  readonly level: Level;
  /** It ends with `as T`, so a `<` after it would open generic arguments. */
  readonly endsInType?: boolean;
  /** What was widened to give this `i64`. */
  readonly narrow?: Code;
  /** The `usize` that was cast to give it. */
  readonly length?: Code;
}

const operatorLevels = {
  '||': '||',
  '&&': '&&',
  '==': 'comparison',
  '!=': 'comparison',
  '<': 'comparison',
  '<=': 'comparison',
  '>': 'comparison',
  '>=': 'comparison',
  '|': '|',
  '^': '^',
  '&': '&',
  '<<': 'shift',
  '>>': 'shift',
  '+': 'sum',
  '-': 'sum',
  '*': 'product',
  '/': 'product',
  '%': 'product',
} as const satisfies Record<string, Level>;

export type RustOperator = keyof typeof operatorLevels;

export function atom(text: Doc): Code {
  return { doc: text, level: 'atom' };
}

export function braced(text: Doc): Code {
  return { doc: text, level: 'braced' };
}

export function block(lines: readonly Doc[]): Code {
  return braced(braces(lines));
}

function atLeast(level: Level, code: Code): Doc {
  return levels.indexOf(code.level) >= levels.indexOf(level) ? code.doc : doc`(${code.doc})`;
}

/** For the head of an `if`, `while`, `for` or `match`, where a brace would start the body. */
export function head(code: Code): Doc {
  return atLeast('||', code);
}

/** The two ends of a range, which binds looser than any operator. */
export function range(from: Code, to: Code): Doc {
  return doc`${head(from)}..${head(to)}`;
}

/** Few readers know how these rank against arithmetic, so their operands are enclosed anyway. */
const bitwise: ReadonlySet<Level> = new Set(['|', '^', '&', 'shift'] as const);

export function binary(left: Code, operator: RustOperator, right: Code): Code {
  const level = operatorLevels[operator];
  const tighter = bitwise.has(level) ? 'cast' : (levels[levels.indexOf(level) + 1] ?? 'atom');
  const chains = left.level === level && level !== 'comparison';
  const leftLevel = operator[0] === '<' && left.endsInType ? 'prefix' : chains ? level : tighter;
  const text = doc`${atLeast(leftLevel, left)} ${operator} ${atLeast(tighter, right)}`;
  return { doc: text, level, endsInType: right.endsInType ?? false };
}

export function prefix(operator: '-' | '!' | '*' | '&' | '&mut ', operand: Code): Code {
  // rustc warns of `--x`.
  const level = operator === '-' ? 'atom' : 'prefix';
  return { doc: [operator, atLeast(level, operand)], level: 'prefix' };
}

/** A narrower integer as an `i64`. A cast of the result to another integer can skip this step. */
export function widened(operand: Code): Code {
  return { ...cast(operand, 'i64'), narrow: operand };
}

export function cast(code: Code, type: string): Code {
  if (type === 'usize' && code.length) return code.length;
  const operand = (type !== 'f64' && code.narrow) || code;
  return { doc: doc`${atLeast('cast', operand)} as ${type}`, level: 'cast', endsInType: true };
}

export function call(callee: Doc, ...args: readonly Code[]): Code {
  return atom(doc`${callee}(${list(args)})`);
}

export function list(items: readonly Code[]): Doc {
  return join(items.map((item) => item.doc));
}

export function tuple(items: readonly Code[]): Code {
  return atom(doc`(${list(items)}${items.length === 1 ? ',' : ''})`);
}

export function member(object: Code, name: string): Code {
  return atom(doc`${atLeast('atom', object)}.${name}`);
}

export function method(object: Code, name: string, ...args: readonly Code[]): Code {
  return call(member(object, name).doc, ...args);
}

export function subscript(object: Code, index: Doc): Code {
  return atom(doc`${atLeast('atom', object)}[${index}]`);
}

/** Calls a function value. A field that holds one needs parentheses, or it would be a method. */
export function invoke(callee: Code, isField: boolean, args: readonly Code[]): Code {
  return call(isField ? doc`(${callee.doc})` : atLeast('atom', callee), ...args);
}

export function number(digits: string): Code {
  return { doc: digits, level: digits.startsWith('-') ? 'prefix' : 'atom' };
}

const escapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

/** A string or character literal. Whatever is invisible is escaped. */
export function quoted(text: string, quote: '"' | "'" = '"'): Code {
  const escaped = text.replace(/[\\"'\p{C}\p{Zl}\p{Zp}]/gu, (found) => {
    if (found === '"' || found === "'") return found === quote ? `\\${found}` : found;
    const point = /\p{Cs}/u.test(found) ? 0xfffd : (found.codePointAt(0) ?? 0);
    return escapes[found] ?? `\\u{${point.toString(16)}}`;
  });
  return atom(quote + escaped + quote);
}
