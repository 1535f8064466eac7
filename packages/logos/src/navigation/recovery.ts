// The names that are not in the tree, read from the words around them.

import type { Token } from '../syntax/tokens.js';
import type { Name } from '../syntax/tree.js';
import { builtIns } from './built-ins.js';
import type { Declaration } from './declaration.js';
import { definitionOf } from './definitions.js';
import type { FileNames } from './file-names.js';
import { keywords } from './keywords.js';
import { type CodeLine, isWord } from './layout.js';
import { isMemberAt, receiverAt } from './receiver.js';

export function recoverNames(names: FileNames): void {
  const noted = new Set(names.occurrences.map(({ span }) => span.start));
  for (const line of names.layout.lines) {
    const { tokens } = line;
    const first = line.isBroken ? 0 : measureStart(tokens);
    for (let i = first; i < tokens.length; i++) {
      const word = tokens[i];
      if (!isWord(word) || noted.has(word.start)) continue;
      const span = { file: names.module.index, start: word.start, end: word.end };
      const prefix = tokens[i - 1]?.key === '::' ? tokens[i - 2] : undefined;
      const name = { text: word.text, span, module: isWord(prefix) ? prefix.text : undefined };
      const declared = line.isBroken ? declaredBy(names, line, i, name) : undefined;
      const isMember = !declared && isMemberAt(names, word.start);
      const declaration = declared ?? meaningOf(names, name, isMember, tokens[i + 1]?.key === '(');
      if (declaration || isMember || !keywords.has(word.key))
        names.note(name, declaration, { isDeclaration: declared !== undefined, isMember });
    }
  }
}

/** The parser drops the `n` of `While c (decreasing n):`. */
function measureStart(tokens: readonly Token[]): number {
  const at = tokens.findIndex(({ key }, i) => key === 'decreasing' && tokens[i - 1]?.key === '(');
  return at < 0 ? tokens.length : at + 1;
}

function declaredBy(
  names: FileNames,
  { tokens, indent }: CodeLine,
  at: number,
  name: Name,
): Declaration | undefined {
  const key = (distance: number): string => tokens[at + distance]?.key ?? '';
  const { text, span } = name;
  if (indent < 0 && at === 1 && ['to', 'a', 'an'].includes(key(-1)))
    return { kind: key(-1) === 'to' ? 'function' : 'struct', name: text, span, signature: text };
  if (indent < 0 && key(1) === ':' && ['(', ','].includes(key(-1)))
    return names.declare('parameter', name, true).declaration;
  const isModifier = (word: string): boolean => word === 'mutable' || word === 'mut';
  if (isModifier(key(0))) return undefined;
  if (key(-1) === 'let' || (isModifier(key(-1)) && key(-2) === 'let'))
    return names.declare('variable', name, false).declaration;
  if (['for', 'each'].includes(key(-1)) && ['in', 'from'].includes(key(1)))
    return names.declare('variable', name, true).declaration;
  return undefined;
}

function meaningOf(
  names: FileNames,
  name: Name,
  isMember: boolean,
  isCalled: boolean,
): Declaration | undefined {
  const { definitions, module } = names;
  const { text, span } = name;
  if (isMember && !isCalled)
    return definitions.fieldNamed(definitionOf(receiverAt(names, span.start)), text);
  const local = name.module === undefined ? names.localAt(text, span.start) : undefined;
  const own = definitions.findCallable(module, 'function', name);
  const variant = definitions.findVariant(module, name);
  const isKeyword = keywords.has(text.toLowerCase());
  return (
    (isCalled ? own : undefined) ??
    local?.declaration ??
    (variant && definitions.variant(variant)) ??
    own ??
    definitions.findCallable(module, 'constant', name) ??
    (isKeyword ? undefined : definitions.findType(module, name)) ??
    (isCalled ? builtIns().functions.get(text) : undefined)
  );
}
