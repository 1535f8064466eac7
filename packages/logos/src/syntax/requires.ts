import type { Span } from '@tenure/ast';
import { refuse } from '../problems.js';
import type { Cursor } from './cursor.js';

/** A dependency that `## Requires` names. */
export interface Crate {
  readonly name: string;
  /** A requirement, as Cargo reads one. */
  readonly version: string;
  readonly features: readonly string[];
  readonly span: Span;
}

/** A text with nothing in it that Cargo's manifest or Rust would have to escape. */
export function parsePlainText(p: Cursor, what: string, pattern: RegExp): string {
  const token = p.peek();
  if (token.kind !== 'text') return p.fail(`${what} in quotes`);
  p.next();
  const [only, other] = token.parts;
  if (typeof only === 'string' && other === undefined && pattern.test(only)) return only;
  return refuse('bad-literal', p.spanOf(token), `This is not ${what}.`);
}

/** `The "serde" crate version "1" with features "derive" and "std" for reading JSON.` */
export function parseCrate(p: Cursor): Crate {
  const first = p.peek();
  p.accept('the');
  const name = parsePlainText(p, 'the name of a crate', /^[A-Za-z][\w-]*$/);
  for (const word of ['crate', 'version'])
    p.expect(word, 'A dependency is `The "itoa" crate version "1".`');
  const version = parsePlainText(p, 'a version', /^[\w\s.,*^~=<>+-]+$/);
  const features: string[] = [];
  if (p.accept('with')) {
    if (!p.acceptAny('features', 'feature')) p.fail('`features`');
    do features.push(parsePlainText(p, 'the name of a feature', /^[\w+.-]+$/));
    while (p.accept(',', 'and') || p.acceptAny('and', ','));
  }
  const span = p.since(first);
  if (p.accept('for')) while (!p.atLineEnd) p.next();
  p.accept('.');
  return { name, version, features, span };
}
