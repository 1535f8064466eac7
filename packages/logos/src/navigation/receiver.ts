import type { Type } from '@tenure/ast';
import { attempt } from '../problems.js';
import type { FileNames } from './file-names.js';

export const wordPattern = String.raw`[\p{ID_Start}_](?:(?!ʼ)\p{ID_Continue})*`;
const access = String.raw`(?:['’ʼ]s +|\??\.)`;
/** In the chain, a whole subscript is `\0` and a list of arguments `\x01`. */
const step = String.raw`${access}(${wordPattern})|[\0\x01]`;
const chain = new RegExp(
  String.raw`(?:(${wordPattern})::)?(${wordPattern})((?:${step})*)${access}$`,
  'u',
);
const endsInAccess = new RegExp(String.raw`[\p{ID_Continue})\]]${access}$`, 'u');
/** In characters. */
const farthestLook = 200;

/** The code on the line of `offset`, just before it. */
export function textBefore(names: FileNames, offset: number): string {
  const before = names.module.file.text.slice(Math.max(0, offset - farthestLook), offset);
  return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
}

export function isMemberAt(names: FileNames, offset: number): boolean {
  return endsInAccess.test(textBefore(names, offset));
}

function withBracketsFolded(code: string): string {
  const folded = code.replace(/\[[^()[\]]*\]/g, '\0').replace(/\([^()[\]]*\)/g, '\x01');
  return folded === code ? code : withBracketsFolded(folded);
}

/** The type of `rows[i]'s cell` in `rows[i]'s cell's `, read from the text, which need not parse. */
export function receiverAt(names: FileNames, offset: number): Type | undefined {
  const { inference, module } = names;
  const [, prefix, head, steps = ''] =
    chain.exec(withBracketsFolded(textBefore(names, offset))) ?? [];
  if (head === undefined) return undefined;
  const resultOf = (
    space: 'function' | 'constant',
    text: string,
    from?: string,
  ): Type | undefined => {
    const name = { text, module: from, span: { file: module.index, start: offset, end: offset } };
    const found = attempt([], () => module.find(space, name));
    return found && inference.resultOf(found.syntax);
  };
  let type = names.localAt(head, offset)?.type ?? resultOf('constant', head, prefix);
  let callee = { text: head, from: prefix };
  for (const [written, field] of steps.matchAll(new RegExp(step, 'gu'))) {
    if (field !== undefined) {
      type = type && inference.fieldType(type.kind === 'option' ? type.value : type, field);
      callee = { text: field, from: undefined };
    } else if (written === '\0') {
      type = type?.kind === 'seq' ? type.element : type?.kind === 'map' ? type.value : undefined;
    } else {
      type =
        type?.kind === 'function' ? type.result : resultOf('function', callee.text, callee.from);
    }
  }
  return type?.kind === 'option' && textBefore(names, offset).endsWith('?.') ? type.value : type;
}
