import type { Diagnostic, Span } from '@tenure/ast';
import { featureOf, unsupported } from '../out-of-scope.js';
import { attempt, error, nearest, refuse } from '../problems.js';
import { Cursor, type Grammar, type Mentions } from './cursor.js';
import {
  constantOf,
  parseFunction,
  parseMain,
  parseNative,
  parseSectionBody,
  parseTypeDefinition,
} from './definitions.js';
import { lexSection } from './lexer.js';
import { isBlank, isFence, isHeader, type Line, lineFrom } from './lines.js';
import { parseExpression } from './operators.js';
import { parseRule } from './policies.js';
import { parseCrate } from './requires.js';
import { parseBody } from './statements.js';
import { withPipeParameters } from './tasks.js';
import type { Source, Token } from './tokens.js';
import { type Block, type Document, emptyDocument, type FunctionSyntax } from './tree.js';

const grammar: Grammar = {
  expression: parseExpression,
  body: parseBody,
  definition: parseFunction,
};

type Section =
  'main' | 'function' | 'native' | 'foreign' | 'type' | 'definitions' | 'policy' | 'requires';

/** Every other header starts prose, even `## To do` and `## A short history`. */
const headers: readonly (readonly [RegExp, Section])[] = [
  [/^main\s*:?\s*(#.*)?$/i, 'main'],
  [/^to\s+native\s+[^\s(:]/i, 'native'],
  [/^to\s.*\sis\s+native\s+"/i, 'foreign'],
  [/^to\s.*(\(|->|:\s*(#.*)?$)/i, 'function'],
  [/^an?\s+\S+\s+(of\s+\[.*\]\s+)?(has\s*(:|$)|is\s+(one\s+of|either|shared|portable))/i, 'type'],
  [/^definitions?\s*:?$/i, 'definitions'],
  [/^policy\s*(:.*|\S+:.*)?$/i, 'policy'],
  [/^requires\s*:?$/i, 'requires'],
];

const link = /(?<!!)\[([^[\]]+)\]\(\s*(file:[^()]*|https?:[^()\s]*\.lg)\)/g;
/** A line that would be a statement, were it inside a function. */
const statementLike =
  /^(?:(?:Let \S.* be|Set \S.* to|Push \S.* to|Launch a task to) |(?:Show|Return|Call) (?:["\d([]|\S+$|.*[-+*(])|(?:If|While|Repeat|Inspect|Otherwise)\b.*:$|[\w.[\]]+(?:\(.*\)\.?$| [-+*/]?= ))/;
const assertionLike = /^(?:Assert|Require|Trust) |^Check .*[(=<>]/;

/** Is given the tokens of each section of code, and the offset where prose goes on. */
export type CodeListener = (header: Line, tokens: readonly Token[], end: number) => void;

/** Reads a literate source: Markdown in which some `##` headers start code. */
class DocumentParser {
  readonly document = emptyDocument();

  /** The prose that ended the last section's code, until the next header. */
  private interruption: Span | null = null;
  /** Of the functions that have to do with pipes. */
  private readonly mentions = new Map<FunctionSyntax, Mentions>();

  constructor(
    private readonly source: Source,
    private readonly diagnostics: Diagnostic[],
    private readonly onCode?: CodeListener,
  ) {}

  parse(): void {
    const { text } = this.source;
    let isFenced = false;
    for (let at = 0; at < text.length;) {
      const line = lineFrom(text, at);
      at = line.next;
      if (isFence(text, line)) isFenced = !isFenced;
      else if (isFenced) continue;
      else if (isHeader(text, line)) at = this.section(line);
      else this.prose(line);
    }
    if (this.mentions.size > 0)
      this.document.functions = withPipeParameters(this.document.functions, this.mentions);
  }

  private textOf(line: Line): string {
    return this.source.text.slice(line.first, line.end).trimEnd();
  }

  private spanOf(line: Line): Span {
    return { file: this.source.file, start: line.first, end: line.end };
  }

  private prose(line: Line): void {
    const text = this.textOf(line);
    if (text.startsWith('\x1b')) {
      const hint = 'Remove the colour codes, which hide what the line is.';
      this.diagnostics.push(
        error('bad-character', this.spanOf(line), 'This line starts with a terminal escape code.', {
          hint,
        }),
      );
    } else if (this.interruption && line.indent > 0 && statementLike.test(text)) {
      this.diagnostics.push(
        error(
          'bad-indentation',
          this.interruption,
          'This line ends the section, but more code follows it.',
          {
            label: 'read as prose',
            hint: 'Indent it if it is code, or start it with `#` to make it a comment.',
          },
        ),
      );
      this.interruption = null;
    }
    this.findLinks(line);
  }

  private findLinks(line: Line): void {
    const prose = this.textOf(line).replace(/`[^`]*`/g, (code) => ' '.repeat(code.length));
    for (const { 0: whole, 1: name = '', 2: target = '', index } of prose.matchAll(link)) {
      const start = line.first + index;
      const span = { file: this.source.file, start, end: start + whole.length };
      this.document.links.push({ name: name.trim(), target: target.trim(), span });
    }
  }

  /** Reads the section under a header, and gives the offset where prose goes on. */
  private section(header: Line): number {
    const title = this.textOf(header).slice(2).trim();
    const section = headers.find(([pattern]) => pattern.test(title))?.[1];
    this.interruption = null;
    if (!section) {
      if (!this.optionalSection(title, header)) this.checkProseHeader(title, header);
      return header.next;
    }
    // A native is its header alone.
    const isOneLine = section === 'native' || section === 'foreign';
    const source = isOneLine
      ? { ...this.source, text: this.source.text.slice(0, header.end) }
      : this.source;
    const { tokens, end } = lexSection(source, header, (line) => this.isProse(line));
    this.onCode?.(header, tokens, end);
    const p = new Cursor(this.source, tokens, this.diagnostics, grammar);
    attempt(this.diagnostics, () => this.define(section, p));
    this.gather(p);
    if (isOneLine) return header.next;
    this.interruption = this.spanOf(lineFrom(this.source.text, end));
    return end;
  }

  private gather(p: Cursor): void {
    this.document.spawns.push(...p.mentions.spawns);
    for (const [syntax, mentions] of p.functions) {
      this.document.functions.push(syntax);
      this.document.spawns.push(...mentions.spawns);
      if (mentions.pipes.size + mentions.launches.length > 0) this.mentions.set(syntax, mentions);
    }
  }

  private isProse(line: Line): boolean {
    return !statementLike.test(this.textOf(line)) && !/^[)\]}]/.test(this.textOf(line));
  }

  /**
   * Reads `## Constants` or `## Test name`, and says whether there was code. Either may head prose,
   * so the section is read as that too, and its errors are held back until its code is needed.
   */
  private optionalSection(title: string, header: Line): boolean {
    const { source, document } = this;
    const name = /^test(?::|\s)\s*(.*?)\s*:?$/i.exec(title)?.[1];
    if (!name && !/^constants\s*:?$/i.test(title)) return false;
    const { tokens, end } = lexSection(source, header, (line) => this.isProse(line), false);
    const lines = source.text
      .slice(header.next, end)
      .split(/\r\n?|\n/)
      .map((line) => line.trim());
    if (!lines.some((line) => statementLike.test(line) || assertionLike.test(line))) return false;
    this.onCode?.(header, tokens, end);
    const errors = name ? [] : document.constantErrors;
    const p = new Cursor(source, tokens, errors, grammar);
    const body: Block = attempt(errors, () => parseSectionBody(p)) ?? [];
    document.spawns.push(...p.mentions.spawns);
    const { maxDepth: depth } = p;
    if (name) {
      const syntax = {
        name: { text: 'test', span: this.spanOf(header) },
        typeParams: [],
        params: [],
        result: null,
        returnsValue: false,
        depth,
        body,
      };
      document.tests.push({ name, syntax, errors });
    } else {
      for (const stmt of body)
        attempt(errors, () => document.constants.push(constantOf(stmt, depth)));
    }
    return true;
  }

  private define(section: Section, p: Cursor): void {
    const { document } = this;
    switch (section) {
      case 'main': {
        const main = parseMain(p);
        if (document.main) {
          refuse('duplicate-definition', main.name.span, 'This file has two `## Main` sections.', {
            related: { span: document.main.name.span, text: 'the first is here' },
          });
        }
        document.main = main;
        break;
      }
      case 'function':
      case 'foreign':
        p.definition();
        break;
      case 'native': {
        const syntax = parseNative(p);
        (syntax.body.length > 0 ? document.functions : document.natives).push(syntax);
        break;
      }
      case 'policy':
      case 'requires':
        while (!p.atLineEnd) p.next();
        if (p.nextIndent === -1) break;
        p.lines(() =>
          section === 'policy'
            ? document.functions.push(parseRule(p))
            : document.crates.push(parseCrate(p)),
        );
        break;
      case 'type':
        document.types.push(parseTypeDefinition(p));
        if (!p.atLineEnd) p.fail('the end of the line');
        break;
      case 'definitions':
        p.next();
        p.accept(':');
        if (p.nextIndent !== -1) p.lines(() => document.types.push(parseTypeDefinition(p)));
    }
  }

  /** Refuses a header that is meant to start code, since skipping it would misread the program. */
  private checkProseHeader(title: string, header: Line): void {
    const span = this.spanOf(header);
    const [, word = '', rest = ''] = /^(\p{L}*)\s*(.*)$/su.exec(title) ?? [];
    const feature = rest === '' || /^:|^\S+:/.test(rest) ? featureOf('header', word) : undefined;
    if (feature) {
      this.diagnostics.push(unsupported(feature, span));
      return;
    }
    let first = lineFrom(this.source.text, header.next);
    while (isBlank(first) && first.next > first.start)
      first = lineFrom(this.source.text, first.next);
    const isCode = statementLike.test(this.textOf(first));
    let hint: string | undefined;
    if (isCode && (/^main$/i.test(word) || nearest(title, ['Main'])))
      hint = 'Did you mean `## Main`?';
    else if (isCode && (/^to$/i.test(word) || title.includes('(')))
      hint = 'A function starts as `## To name (x: Int) -> Int:`.';
    else if (/^an?$/i.test(word) && title.endsWith(':') && first.indent > 0) {
      hint = 'A type starts as `## A Point has:` or `## A Shape is one of:`.';
    }
    if (hint)
      this.diagnostics.push(
        error('bad-header', span, 'This header starts prose, but code follows it.', { hint }),
      );
  }
}

export function parseDocument(
  source: Source,
  diagnostics: Diagnostic[],
  onCode?: CodeListener,
): Document {
  const parser = new DocumentParser(source, diagnostics, onCode);
  parser.parse();
  return parser.document;
}
