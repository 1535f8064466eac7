import {
  allFunctions,
  type FunctionDecl,
  type Node,
  printExpr,
  type Program,
  type Span,
  type SymbolId,
  TypeEnv,
} from '@tenure/ast';
import { describeLocation, locate, type Location } from '../location.js';
import type { Entry, Row } from './report.js';

const maxQuoted = 56;

export interface MissingImport {
  readonly file: number;
  readonly specifier: string;
}

/** A program under analysis, and how reports speak of its parts: as its source does. */
export class Subject {
  readonly env: TypeEnv;
  /** Those to report on, closures included. */
  readonly functions: readonly FunctionDecl[];
  private readonly functionNames: ReadonlyMap<SymbolId, string>;

  constructor(
    readonly program: Program,
    private readonly only?: string,
    readonly missing: readonly MissingImport[] = [],
  ) {
    this.env = TypeEnv.of(program);
    const all = allFunctions(program);
    this.functionNames = this.distinctNames(all);
    this.functions = all.filter(({ symbol }) =>
      this.includes(this.name(symbol), this.writtenName(symbol)),
    );
  }

  /** Whether to report on something that goes by these names. */
  includes(...names: string[]): boolean {
    return this.only === undefined || names.includes(this.only);
  }

  name(symbol: SymbolId): string {
    return this.functionNames.get(symbol) ?? this.env.nameOf(symbol);
  }

  /** False for a temporary that the front end made up. */
  isNamed(symbol: SymbolId): boolean {
    return this.env.symbol(symbol).kind !== 'temporary';
  }

  /** Sorted, each once, and without temporaries. */
  names(symbols: Iterable<SymbolId>): string[] {
    const named = [...symbols].filter((symbol) => this.isNamed(symbol));
    return [...new Set(named.map((symbol) => this.name(symbol)))].sort();
  }

  locate(span: Span | null | undefined): Location | null {
    return locate(span, this.program.files);
  }

  /** ` at LINE:COLUMN`, with the file if there are several, or nothing if the span has no source. */
  at(span: Span): string {
    const location = this.locate(span);
    if (!location) return '';
    const isAlone = this.program.files.length === 1;
    return ` at ${isAlone ? `${location.line}:${location.column}` : describeLocation(location)}`;
  }

  /** The first columns of a row about a node. */
  cite(node: Node): Row {
    return { location: this.locate(node.span), source: this.quote(node) };
  }

  /** The start of a node's first line. An expression with no source text is printed instead. */
  quote(node: Node): string {
    const { file, start, end } = node.span;
    const source = this.program.files[file]?.text.slice(
      start,
      Math.min(end, start + 4 * maxQuoted),
    );
    const text = source || ('type' in node ? printExpr(node, this.program) : node.kind);
    const [line = '', ...more] = text.trim().split(/\s*[\r\n]/);
    const characters = Array.from(line);
    const isCut = characters.length > maxQuoted || more.length > 0;
    return characters.slice(0, maxQuoted).join('') + (isCut ? '…' : '');
  }

  /** One entry for each function, with these facts. */
  entries(facts: (fn: FunctionDecl) => Omit<Entry, 'name' | 'location'>): Entry[] {
    return this.functions.map((fn) => ({
      ...{ name: this.name(fn.symbol), location: this.locate(fn.span) },
      ...facts(fn),
    }));
  }

  /** The entry of a LOGOS program is `main` in the tree, and `## Main` to its author. */
  private writtenName(fn: SymbolId): string {
    const name = this.env.nameOf(fn);
    return fn === this.program.entry && name === 'main' ? 'Main' : name;
  }

  /** Functions that share a name get their position after it, and if need be a number. */
  private distinctNames(functions: readonly FunctionDecl[]): Map<SymbolId, string> {
    const bearers = new Map<string, number>();
    const tally = (name: string): number => {
      const count = (bearers.get(name) ?? 0) + 1;
      bearers.set(name, count);
      return count;
    };
    for (const { symbol } of functions) tally(this.writtenName(symbol));
    return new Map(
      functions.map(({ symbol, span }) => {
        const name = this.writtenName(symbol);
        if (bearers.get(name) === 1) return [symbol, name];
        const at = this.locate(span);
        const placed = at ? `${name}@${at.line}:${at.column}` : `${name}@`;
        const count = tally(placed);
        return [symbol, count === 1 && at ? placed : `${placed}#${count}`];
      }),
    );
  }
}
