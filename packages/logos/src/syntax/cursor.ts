import { defined, type Diagnostic, type Span } from '@tenure/ast';
import { habitAt } from '../habits.js';
import { limits } from '../limits.js';
import { attempt, Refusal, refuse } from '../problems.js';
import type { Source, Token } from './tokens.js';
import type { Block, Expression, FunctionSyntax, Name, Statement } from './tree.js';

/** The entries to the grammar through which its parts recurse into one another. */
export interface Grammar {
  expression(cursor: Cursor, level: number): Expression;
  body(cursor: Cursor): Block;
  definition(cursor: Cursor): FunctionSyntax;
}

export interface Mentions {
  /** The variables that are sent into or received from. */
  readonly pipes: Set<string>;
  readonly launches: Expression<'call'>[];
  readonly spawns: Statement<'spawn'>[];
}

function noMentions(): Mentions {
  return { pipes: new Set(), launches: [], spawns: [] };
}

/** In tokens. It keeps parsing linear. */
const farthestLook = 2000;

/** A position in the tokens of one section. They end with a `newline` whose indent is -1. */
export class Cursor {
  /** The variables named so far. They decide between `length of xs` and `item length of xs`. */
  variables = new Set<string>();
  /** Whether the function or closure in hand has a `Return` with a value. */
  returnsValue = false;
  /** Whether an `of` is awaited, as in the index of `item i of xs`. */
  awaitsOf = false;
  /** Whether an `at` starts the next subscript, as in `Set grid at i at j to 0`. */
  awaitsAt = false;
  /** Whether the statement in hand follows a colon on its line. */
  isInline = false;
  depth = 0;
  maxDepth = 0;
  /** The indentation of the line in hand. A header is left of every line. */
  indent = -0.5;
  /** What the function in hand says that matters outside it. */
  mentions = noMentions();
  /** The functions that have been read, each with its own of those. */
  readonly functions = new Map<FunctionSyntax, Mentions>();
  private position = 0;

  constructor(
    readonly source: Source,
    private readonly tokens: readonly Token[],
    readonly diagnostics: Diagnostic[],
    private readonly grammar: Grammar,
  ) {}

  /** A cursor over an interpolation in the token in hand. */
  fork(tokens: readonly Token[]): Cursor {
    const inner = new Cursor(this.source, tokens, this.diagnostics, this.grammar);
    inner.variables = this.variables;
    inner.depth = this.depth;
    return inner;
  }

  /** An expression whose operators bind at least as tightly as `level`. */
  expression(level = 0): Expression {
    return this.grammar.expression(this, level);
  }

  /** A colon, and either one statement on the same line or a block under it. */
  body(): Block {
    return this.grammar.body(this);
  }

  /** A function, which sees none of the variables around it. */
  definition(): FunctionSyntax {
    const outer = {
      variables: this.variables,
      returnsValue: this.returnsValue,
      mentions: this.mentions,
    };
    Object.assign(this, { variables: new Set(), returnsValue: false, mentions: noMentions() });
    try {
      const syntax = this.grammar.definition(this);
      this.functions.set(syntax, this.mentions);
      return syntax;
    } finally {
      Object.assign(this, outer);
    }
  }

  peek(ahead = 0): Token {
    const index = Math.min(this.position + ahead, this.tokens.length - 1);
    return defined(this.tokens[index], 'token');
  }

  next(): Token {
    const token = this.peek();
    if (this.position < this.tokens.length - 1) this.position++;
    if (token.kind === 'newline') {
      this.indent = token.indent;
      this.isInline = false;
    }
    return token;
  }

  /** Whether these words or symbols come next. */
  at(...keys: string[]): boolean {
    for (let i = 0; i < keys.length; i++) {
      if (this.tokens[this.position + i]?.key !== keys[i]) return false;
    }
    return true;
  }

  accept(...keys: string[]): boolean {
    if (!this.at(...keys)) return false;
    this.position += keys.length;
    return true;
  }

  acceptAny(...keys: string[]): boolean {
    return keys.includes(this.peek().key) && this.accept(this.peek().key);
  }

  expect(key: string, hint?: string): void {
    if (!this.accept(key)) this.fail(`\`${key}\``, hint);
  }

  get atLineEnd(): boolean {
    return this.peek().kind === 'newline';
  }

  /** Whether nothing parts the token `ahead` from the one before it. */
  touches(ahead = 0): boolean {
    return this.tokens[this.position + ahead - 1]?.end === this.peek(ahead).start;
  }

  /** Whether the token `ahead` is the dot of `p.x`, and not a period. */
  atDot(ahead = 0): boolean {
    const isBetween = this.touches(ahead) && this.touches(ahead + 1);
    return this.peek(ahead).key === '.' && isBetween && this.peek(ahead + 1).kind === 'word';
  }

  /** How far ahead this word next stands in the expression in hand, outside its brackets. */
  distanceTo(key: string): number | undefined {
    for (let ahead = 0, depth = 0; ahead < farthestLook; ahead++) {
      const token = this.peek(ahead);
      if (token.kind === 'symbol' && '([{'.includes(token.key)) depth++;
      if (token.kind === 'symbol' && ')]}'.includes(token.key)) depth--;
      const ends = depth === 0 && [',', ':', '.'].includes(token.key) && !this.atDot(ahead);
      if (token.kind === 'newline' || depth < 0 || ends) break;
      if (depth === 0 && token.key === key) return ahead;
    }
    return undefined;
  }

  atCapitalized(ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === 'word' && token.text[0] !== token.key[0];
  }

  name(what = 'a name'): Name {
    const token = this.peek();
    if (token.kind !== 'word') return this.fail(what);
    this.position++;
    return { text: token.text, span: this.spanOf(token) };
  }

  /** A name that may have a module before it. */
  qualifiedName(what?: string): Name {
    const first = this.name(what);
    if (!this.accept('::')) return first;
    return { text: this.name(what).text, module: first.text, span: this.since(first.span) };
  }

  /** A name that the source binds to a variable. */
  variable(): Name {
    const name = this.name();
    this.variables.add(name.text);
    return name;
  }

  /** Items between commas, up to and including `closer`. */
  listUntil<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    const { awaitsOf, awaitsAt } = this;
    this.awaitsOf = this.awaitsAt = false;
    while (!this.accept(closer)) {
      items.push(item());
      if (!this.accept(',') && !this.at(closer)) this.fail(`\`,\` or \`${closer}\``);
    }
    [this.awaitsOf, this.awaitsAt] = [awaitsOf, awaitsAt];
    return items;
  }

  /** The items of a tuple or its type, after the `(`. */
  tupleItems<T>(item: () => T): T[] {
    const first = this.peek();
    const items = this.listUntil(')', item);
    if (items.length <= limits.tupleItems) return items;
    return refuse(
      'limit-exceeded',
      this.since(first),
      `A tuple has at most ${limits.tupleItems} items.`,
      {
        hint: 'Use a struct or a Seq.',
      },
    );
  }

  spanOf({ start, end }: { readonly start: number; readonly end: number }): Span {
    return { file: this.source.file, start, end };
  }

  /** From `first` through the last token taken. */
  since(first: { readonly start: number }): Span {
    const end = this.tokens[this.position - 1]?.end ?? first.start;
    return { file: this.source.file, start: first.start, end: Math.max(end, first.start) };
  }

  /** Goes deeper. The caller comes back up, or else `lines` does. */
  descend(levels = 1): void {
    this.depth += levels;
    this.maxDepth = Math.max(this.maxDepth, this.depth);
    if (this.depth <= limits.nesting) return;
    refuse(
      'limit-exceeded',
      this.spanOf(this.peek()),
      `This is nested more than ${limits.nesting} levels deep, where a block counts as two.`,
      {
        hint: 'Move the inner part into a function or a variable.',
      },
    );
  }

  fail(expected: string, hint?: string): never {
    const token = this.peek();
    if (token.kind === 'invalid') throw new Refusal(token.diagnostic);
    const written = this.source.text.slice(token.start, token.end);
    const found =
      token.kind === 'newline'
        ? 'the end of the line'
        : token.kind === 'text'
          ? 'a text'
          : `\`${written.slice(0, 40)}\``;
    return refuse('syntax', this.spanOf(token), `Expected ${expected}, but found ${found}.`, {
      label: `expected ${expected}`,
      hint: habitAt(this.source.text, token.start) ?? hint,
    });
  }

  /** The indentation of the next line, or undefined before the end of this one. */
  get nextIndent(): number | undefined {
    const token = this.peek();
    return token.kind === 'newline' ? token.indent : undefined;
  }

  /**
   * Calls `line` at the start of each line of the block under the line in hand. After an error it
   * skips the rest of that line and whatever is indented under it.
   */
  lines(line: () => void): void {
    const { indent: outer, depth } = this;
    const indent = this.nextIndent ?? this.fail('the end of the line');
    if (indent <= outer) {
      refuse(
        'bad-indentation',
        this.spanOf(this.peek()),
        'Expected an indented block under this line.',
        {
          hint: `Indent the lines that belong to it.${this.tabAdvice}`,
        },
      );
    }
    while ((this.nextIndent ?? -1) > outer) {
      this.next();
      const own = this.indent;
      const isRead = attempt(this.diagnostics, () => {
        if (own !== indent) this.failIndentation();
        line();
        if (!this.atLineEnd) this.fail('the end of the line');
        return true;
      });
      if (!isRead) this.skipLines(own === indent ? indent : Math.max(outer, own - 1));
      this.depth = depth;
      this.awaitsOf = this.awaitsAt = false;
    }
    this.indent = outer;
  }

  private skipLines(deeperThan: number): void {
    while ((this.nextIndent ?? Infinity) > deeperThan) this.next();
  }

  private get tabAdvice(): string {
    return this.source.text.includes('\t') ? ' A tab counts as 4 spaces.' : '';
  }

  private failIndentation(): never {
    return refuse(
      'bad-indentation',
      this.spanOf(this.peek()),
      'This line is not indented like the others in its block.',
      {
        hint:
          this.indent === 0
            ? 'Indent it, or put it under `## Main`.'
            : `Line it up with the statement before it.${this.tabAdvice}`,
      },
    );
  }
}
