import { librarySources } from '../library.js';
import { natives } from '../lower/natives.js';
import { builtInTypes } from '../types/built-in.js';
import { innerTypes, typeAliases } from '../types/library-types.js';
import type { Declaration, DeclarationKind } from './declaration.js';

/** What every program may name without defining it. */
export interface BuiltIns {
  readonly functions: ReadonlyMap<string, Declaration>;
  readonly types: ReadonlyMap<string, Declaration>;
  readonly variants: ReadonlyMap<string, Declaration>;
}

/** The comment lines that directly follow the line around `offset`, as one paragraph. */
export function commentUnder(text: string, offset: number): string {
  const pattern = /[^\r\n]*((?:(?:\r\n?|\n)[ \t]+#[^\r\n]*)*)/y;
  pattern.lastIndex = offset;
  return (pattern.exec(text)?.[1] ?? '').replace(/[\r\n]+[ \t]+#+ ?/g, ' ').trim();
}

export function builtIn(kind: DeclarationKind, name: string, signature = name): Declaration {
  return { kind, name, span: null, signature };
}

const header = /^## (To|A) (?:native )?(\w+)(.*?)(?: has)?:?\r?$/gm;

function gather(): BuiltIns {
  const functions = new Map<string, Declaration>();
  const types = new Map([...builtInTypes.keys()].map((name) => [name, builtIn('struct', name)]));
  for (const text of librarySources) {
    for (const { 1: word, 2: name = '', 3: rest = '', index } of text.matchAll(header)) {
      const comment = commentUnder(text, index);
      if (word === 'A' && !innerTypes.has(name))
        types.set(name, { ...builtIn('struct', name, name + rest), documentation: comment });
      if (word === 'A' || comment === '') continue;
      // The overloads of a name are one declaration.
      const earlier = functions.get(name);
      const signature = `${earlier ? `${earlier.signature}\n` : ''}To ${name}${rest}`;
      const documentation = earlier ? `${earlier.documentation}\n\n${comment}` : comment;
      functions.set(name, { ...builtIn('function', name, signature), documentation });
    }
  }
  for (const name of natives.keys())
    if (!functions.has(name)) functions.set(name, builtIn('function', name, `To ${name}`));
  for (const [alias, [name]] of typeAliases)
    types.set(alias, { ...(types.get(name) ?? builtIn('struct', name)), name: alias });
  const variants = ['Some', 'None', 'Ok', 'Err'].map((name) => builtIn('variant', name));
  return { functions, types, variants: new Map(variants.map((one) => [one.name, one])) };
}

let gathered: BuiltIns | undefined;

export function builtIns(): BuiltIns {
  return (gathered ??= gather());
}
