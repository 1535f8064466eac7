import { defined, type Stmt, type SymbolId, type Type } from '@tenure/ast';
import { plural, refuse } from '../problems.js';
import type { Pattern } from '../syntax/tree.js';
import { typeName } from '../types/structure.js';
import type { Draft } from './draft.js';

/**
 * Declares the names in `pattern`, and gives the symbol to hold the whole value. The statements that
 * take a tuple apart go to `body`.
 */
export function declarePattern(cx: Draft, pattern: Pattern, type: Type, body: Stmt[]): SymbolId {
  if (pattern.kind === 'name') return cx.declare(pattern.name, type);
  const { b } = cx;
  const whole = b.declare('tuple', type, 'temporary');
  const shape = cx.shapeOf(b.variable(whole));
  if (shape.kind !== 'tuple' || shape.elements.length !== pattern.elements.length) {
    return refuse(
      'type-mismatch',
      pattern.span,
      `This pattern takes a tuple of ${plural(pattern.elements.length, 'item')}, but the value is \`${typeName(shape)}\`.`,
    );
  }
  pattern.elements.forEach((element, i) => {
    const part = defined(shape.elements[i], 'tuple element');
    const rest: Stmt[] = [];
    const symbol = declarePattern(cx, element, part, rest);
    body.push(b.let(symbol, b.field(b.variable(whole), `${i}`, part)), ...rest);
  });
  return whole;
}

/** Declares the names of a refused declaration, so that their uses are not reported as well. */
export function declareRefused(cx: Draft, pattern: Pattern): void {
  if (pattern.kind === 'name') cx.scopes.bind(pattern.name.text, null);
  else for (const element of pattern.elements) declareRefused(cx, element);
}
