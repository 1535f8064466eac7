import { type Program, type SymbolId, TypeEnv } from '@tenure/ast';
import { lowerLogos } from '@tenure/logos';
import { Layout } from './layout.js';

/** A LOGOS program of one file, as text and as a tree whose spans index that text. */
export class Source extends Layout {
  readonly program: Program;
  readonly env: TypeEnv;
  private readonly words: Set<string>;

  /** Throws if the program has an error. */
  constructor(text: string) {
    super(text.replace(/\r\n?/g, '\n').replace(/(?<!\n)$/, '\n'));
    const { program, diagnostics } = lowerLogos({ path: 'main.lg', text: this.text });
    if (program === null) {
      const errors = diagnostics.map(
        ({ message, labels }) =>
          `${message} In: ${this.slice(this.lineAt(labels[0].span.start)).trim()}`,
      );
      throw new Error(errors.join('\n'));
    }
    this.program = program;
    this.env = TypeEnv.of(program);
    this.words = new Set(this.text.match(/[\p{L}\p{N}_]+/gu));
  }

  /** A name that is neither in the text nor given before. */
  freshName(stem: string): string {
    let number = 1;
    while (this.words.has(`${stem}${number}`)) number++;
    this.words.add(`${stem}${number}`);
    return `${stem}${number}`;
  }

  /** Whether the function or type is declared with `of [T]`. */
  isGeneric(symbol: SymbolId): boolean {
    return /^\s+of\s+\[/i.test(this.text.slice(this.env.symbol(symbol).span.end));
  }
}
