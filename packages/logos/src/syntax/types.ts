import { refuseIfOutOfScope } from '../out-of-scope.js';
import type { Cursor } from './cursor.js';
import type { Name, Param, TypeSyntax } from './tree.js';

/** After the argument of one of these, an `and` belongs to something else. */
const unary = /^(Seq|List|Vec|Array|Set|HashSet|Option|Maybe)$/;
const bareArgument = /^(Divergent|LastWriteWins)$/;
const tagged = /^(SharedSet|ORSet|SharedSequence)$/;
const tags = /^(addwins|removewins|yata|rga)$/;
const maps = /^(Map|HashMap|Dictionary)$/;
const sharedMaps = /^(SharedMap|ORMap)$/;

export function parseType(p: Cursor): TypeSyntax {
  const first = p.peek();
  p.descend();
  let type: TypeSyntax;
  if (p.accept('fn', '(')) {
    const params = p.listUntil(')', () => parseType(p));
    const result = p.accept('->') ? parseType(p) : null;
    type = { kind: 'function', params, result, span: p.since(first) };
  } else if (p.accept('(')) {
    const elements = p.tupleItems(() => parseType(p));
    const [only] = elements;
    type = only && elements.length === 1 ? only : { kind: 'tuple', elements, span: p.since(first) };
  } else if (p.accept('[')) {
    type = parseType(p);
    p.expect(']');
  } else {
    if ((p.at('a') || p.at('an')) && p.atCapitalized(1)) p.next();
    type = { kind: 'named', ...parseTypeName(p), span: p.since(first) };
  }
  p.depth--;
  return type;
}

function atType(p: Cursor, ahead: number): boolean {
  const { key } = p.peek(ahead);
  if (key === '(') return p.atCapitalized(ahead + 1) && p.peek(ahead + 2).key !== ':';
  return key === '[' || key === 'fn' || p.atCapitalized(ahead);
}

/** `Point`, `Maybe Int`, `Map of Text to Int`, `Pair of Int and Text`. */
export function parseTypeName(p: Cursor): { name: Name; args: TypeSyntax[] } {
  let name = p.qualifiedName('a type');
  if (name.text === 'Persistent' && p.atCapitalized()) return parseTypeName(p);
  const takesBare =
    name.text === 'Maybe' ? atType(p, 0) : bareArgument.test(name.text) && p.atCapitalized();
  if (takesBare) return { name, args: [parseType(p)] };
  const acceptTag = (opener: string): void => {
    const { key } = p.peek(1);
    if (!tagged.test(name.text) || !tags.test(key) || !p.accept(opener, key)) return;
    if (opener === '(') p.expect(')');
    if (key === 'removewins') name = { ...name, text: 'RemoveWinsSet' };
  };
  acceptTag('(');
  const isSharedMap = sharedMaps.test(name.text);
  if (!p.accept('of') && !(isSharedMap && p.accept('from'))) return { name, args: [] };
  const args = [parseType(p)];
  acceptTag('(');
  acceptTag('with');
  if (maps.test(name.text) || (isSharedMap && p.at('to') && atType(p, 1))) {
    if (p.acceptAny('to', 'and', ',')) args.push(parseType(p));
  } else if (!unary.test(name.text)) {
    while (p.at('and') && atType(p, 1) && p.accept('and')) args.push(parseType(p));
  }
  return { name, args };
}

/** `of [A] and [B]`, if it is there. */
export function parseTypeParams(p: Cursor): Name[] {
  if (!p.accept('of', '[')) return [];
  const names: Name[] = [];
  do names.push(...p.listUntil(']', () => p.name()));
  while (p.accept('and', '[') || p.accept(',', '['));
  return names;
}

/** `name: mutable Type where condition`; `isTyped` demands the type. */
export function parseParam(p: Cursor, isTyped: boolean): Param {
  const leading = p.peek(1).kind === 'word' && p.acceptAny('mutable', 'mut');
  const name = p.variable();
  if (!isTyped && !p.at(':')) return { name, type: null, mutable: leading, refinement: null };
  p.expect(':', `A parameter has a type: \`${name.text}: Int\`.`);
  const mutable = p.acceptAny('mutable', 'mut') || leading;
  const type = parseType(p);
  return { name, type, mutable, refinement: p.accept('where') ? p.expression() : null };
}

/** A type that is out of scope may have a syntax of its own, so it is named before that fails. */
export function refuseForeignType(p: Cursor, ahead: number): void {
  const token = p.peek(ahead);
  if (token.kind === 'word') refuseIfOutOfScope('type', token.text, p.spanOf(token));
}
