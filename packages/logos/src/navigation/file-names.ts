import type { Type } from '@tenure/ast';
import type { SourceModule } from '../modules.js';
import { lineFrom } from '../syntax/lines.js';
import type { Name } from '../syntax/tree.js';
import { typeName } from '../types/structure.js';
import type { Declaration, DeclarationKind, Occurrence } from './declaration.js';
import type { Definitions } from './definitions.js';
import type { Inference } from './inference.js';
import type { CodeLine, Layout } from './layout.js';

/** A variable, a parameter or a type parameter. */
export interface Local {
  readonly declaration: Declaration;
  readonly type: Type | undefined;
  readonly start: number;
  readonly line: CodeLine | undefined;
  /** Whether it is for the lines under its own, as a loop's variable is, and not for those after it. */
  readonly isForBody: boolean;
}

/** What is known of the names in one file. */
export class FileNames {
  /** In the order of the tree, which a renaming keeps. */
  readonly occurrences: Occurrence[] = [];
  private readonly locals = new Map<string, Local[]>();

  constructor(
    readonly module: SourceModule,
    readonly layout: Layout,
    readonly inference: Inference,
    readonly definitions: Definitions,
  ) {}

  /** Notes nothing for a name that the parser has made up, which no word of the source spells. */
  note(name: Name, declaration: Declaration | undefined, traits?: Partial<Occurrence>): void {
    const word = this.layout.wordEndingAt(name.span.end);
    if (word?.text !== name.text) return;
    this.occurrences.push({
      span: { file: this.module.index, start: word.start, end: word.end },
      text: name.text,
      declaration: declaration ?? null,
      isDeclaration: false,
      ...traits,
    });
  }

  declare(kind: DeclarationKind, name: Name, isForBody: boolean, prefix = ''): Local {
    const { text, span } = name;
    const type = this.inference.typeOf(name);
    const signature = type ? `${text}: ${prefix}${typeName(type)}` : text;
    const declaration = { kind, name: text, span, signature };
    const line = this.layout.lineAt(span.start);
    const local = { declaration, type, start: span.start, line, isForBody };
    if (!this.locals.has(text)) this.locals.set(text, []);
    this.locals.get(text)?.push(local);
    return local;
  }

  /** What `text` would mean at a place that is not in the tree, going by indentation. */
  localAt(text: string, offset: number, indent = this.indentAt(offset)): Local | undefined {
    const here = this.layout.lineAt(offset);
    let found: Local | undefined;
    for (const local of this.locals.get(text) ?? []) {
      const { line, start, isForBody } = local;
      if (!line || line.section !== here?.section || start < (found?.start ?? 0)) continue;
      const isOnIt = line === here && offset <= (line.tokens.at(-1)?.end ?? 0) + 1;
      const isInReach = isForBody
        ? isOnIt || (start < offset && offset <= line.bodyEnd && indent > line.indent)
        : start + text.length < offset && offset <= line.blockEnd && indent >= line.indent;
      if (isInReach) found = local;
    }
    return found;
  }

  localsAt(offset: number): Local[] {
    const indent = this.indentAt(offset);
    return [...this.locals.keys()].flatMap((text) =>
      text.startsWith(' ') ? [] : (this.localAt(text, offset, indent) ?? []),
    );
  }

  lineStartAt(offset: number): number {
    const { text } = this.module.file;
    let start = offset;
    while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
    return start;
  }

  /** On a blank line, the column. */
  private indentAt(offset: number): number {
    const line = this.layout.lineAt(offset);
    if (line && offset <= (line.tokens.at(-1)?.end ?? 0)) return line.indent;
    return lineFrom(this.module.file.text.slice(this.lineStartAt(offset), offset), 0).indent;
  }
}
