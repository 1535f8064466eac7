/**
 * Guesses which tests only tell the first or last few rounds of a loop from the others. Nothing
 * that is right depends on a guess: the caller tests what it assumes.
 */
import {
  type Expr,
  type ForRange,
  type FunctionDecl,
  type NodeId,
  type SymbolId,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { isAtom, Linear } from './linear.js';
import { Writes } from './writes.js';

/** In rounds. */
const widestEdge = 8n;

export interface Edge {
  readonly counter: SymbolId;
  /** The sign that the form has in the rounds between the edges. */
  readonly sign: 1n | -1n;
  /** `limit` is a number that may be the loop's end under another name. */
  readonly side: 'start' | 'end' | 'limit';
}

function isSmall(form: Linear): boolean {
  return form.live.length === 0 && form.constant <= widestEdge && form.constant >= -widestEdge;
}

export class Edges {
  private readonly loops = new Map<SymbolId, ForRange>();
  private readonly values = new Map<SymbolId, Expr>();
  private readonly forms = new Map<NodeId, Linear | undefined>();

  constructor(
    fn: FunctionDecl,
    private readonly context: Context,
  ) {
    const code = context.codeOf(fn);
    const writes = new Writes(code, context.env);
    walk(code, (node) => {
      if (node.kind === 'forRange') this.loops.set(node.symbol, node);
      if (node.kind === 'let' && node.value && writes.count(node.symbol) === 1)
        this.values.set(node.symbol, node.value);
    });
  }

  /** Where a form of one counter changes its sign, if that is at an edge of the counter's loop. */
  edgeOf(written: Linear): Edge | undefined {
    const form = this.resolved(written);
    const [term, other] = form.live.filter(({ atom }) => this.loopOf(atom));
    const loop = term && this.loopOf(term.atom);
    if (!loop || other || (term.factor !== 1n && term.factor !== -1n)) return undefined;
    const zero = Linear.atom(term.atom).plus(form, -term.factor);
    const isNear = (bound: Expr): boolean => {
      const end = this.formOf(bound);
      return end !== undefined && isSmall(zero.plus(end, -1n));
    };
    const [counter, falling] = [loop.symbol, term.factor === 1n ? -1n : 1n] as const;
    if (isNear(loop.from)) return { counter, sign: term.factor, side: 'start' };
    if (isNear(loop.to)) return { counter, sign: falling, side: 'end' };
    const [limit, more] = zero.live;
    const mayBeEnd = limit?.factor === 1n && !more && isSmall(Linear.constant(zero.constant));
    return mayBeEnd ? { counter, sign: falling, side: 'limit' } : undefined;
  }

  /** How many times `modulus` has been added to a number near `counter`, to keep it positive. */
  turnsOf(dividend: Linear, modulus: Linear, counter: Expr): bigint | undefined {
    const rest = dividend.plus(Linear.atom(counter), -1n);
    return [0n, 1n, 2n].find((turns) => isSmall(this.resolved(rest.plus(modulus, -turns))));
  }

  /** The expressions between whose values a variable lies, if it is a counter or is bound once. */
  sourcesOf(atom: Expr): Expr[] | undefined {
    const loop = this.loopOf(atom);
    const value = atom.kind === 'variable' ? this.values.get(atom.symbol) : undefined;
    return loop ? [loop.from, loop.to] : value && [value];
  }

  private loopOf(atom: Expr): ForRange | undefined {
    return atom.kind === 'variable' ? this.loops.get(atom.symbol) : undefined;
  }

  /** With each variable that is bound once replaced by what it was bound to. */
  private resolved(form: Linear): Linear {
    return form.live.reduce(
      (sum, { atom, factor }) => sum.plus(this.formOf(atom) ?? Linear.atom(atom), factor),
      Linear.constant(form.constant),
    );
  }

  private formOf(expr: Expr): Linear | undefined {
    if (!this.forms.has(expr.id)) {
      const leaf = (part: Expr): Linear | undefined => {
        const value = part.kind === 'variable' ? this.values.get(part.symbol) : undefined;
        return (
          (value && this.formOf(value)) ??
          (isAtom(part, this.context) ? Linear.atom(part) : undefined)
        );
      };
      this.forms.set(expr.id, Linear.of(expr, leaf));
    }
    return this.forms.get(expr.id);
  }
}
