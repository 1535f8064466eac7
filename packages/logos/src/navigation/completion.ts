import type { Type } from '@tenure/ast';
import type { SourceModule } from '../modules.js';
import { attempt } from '../problems.js';
import { itemNames } from '../types/built-in.js';
import { builtIn, builtIns } from './built-ins.js';
import { type Declaration, isLocal } from './declaration.js';
import { definitionOf, variantsOf } from './definitions.js';
import type { FileNames } from './file-names.js';
import { expressionPhrases, statementPhrases } from './keywords.js';
import { type CodeLine, isWord } from './layout.js';
import { isMemberAt, receiverAt, textBefore, wordPattern } from './receiver.js';

export interface Completions {
  /** Where the word that they would replace starts. */
  readonly start: number;
  /** The likeliest first. None is filtered by what is typed of the word. */
  readonly declarations: readonly Declaration[];
  readonly keywords: readonly string[];
}

const ending = (pattern: string): RegExp => new RegExp(`${pattern}$`, 'iu');
const typed = ending(`(?:${wordPattern})?`);
const qualifier = ending(`(${wordPattern})::`);
const initializer = ending(
  String.raw`\bnew (?:(${wordPattern})::)?(${wordPattern})(?: of \S+)? with (?:(?!.*\bnew ).* and )?`,
);
const newName = ending(String.raw`(?:\b(?:let|let mutable|for)|^## (?:to|an?)) +`);
const annotation = ending(
  String.raw`(?:(?:[(,]|\blet(?: mutable)?) *${wordPattern}: *(?:mutable )?|\bwhich is |\b(?:Seq|List|Set|Map|Option|Result|Pipe|Heap|Deque) of \(?|\bMap of \S+ to |[\]}] of )`,
);

export function completionsIn(names: FileNames, offset: number): Completions {
  const start = offset - (typed.exec(textBefore(names, offset))?.[0].length ?? 0);
  const offer = (all: readonly Declaration[], keywords: readonly string[] = []): Completions => {
    const byName = new Map<string, Declaration>();
    for (const one of all) if (!byName.has(one.name)) byName.set(one.name, one);
    return { start, declarations: [...byName.values()], keywords };
  };
  const { module, layout } = names;
  const line = layout.lineAt(start);
  const before = textBefore(names, start);
  if (!line || !isCode(line, start, names) || /\d$/.test(before)) return offer([]);
  if (newName.test(before)) return offer([], /let +$/i.test(before) ? ['mutable'] : []);

  const prefix = qualifier.exec(before)?.[1];
  if (prefix !== undefined)
    return offer(
      module.linked.flatMap((link) => (link.name === prefix ? definedIn(names, link.module) : [])),
    );

  const all = [
    ...names
      .localsAt(start)
      .map(({ declaration }) => declaration)
      .reverse(),
    ...[module, ...module.linked.map((link) => link.module)].flatMap((one) =>
      definedIn(names, one),
    ),
    ...builtIns().functions.values(),
    ...builtIns().types.values(),
  ];
  const only = (...kinds: readonly Declaration['kind'][]): Declaration[] =>
    all.filter(({ kind }) => kinds.includes(kind));
  const types = only('typeParameter', 'struct', 'enum');

  if (isMemberAt(names, start)) {
    const members = membersOf(names, receiverAt(names, start));
    return offer(/[^?]\.$/.test(before) ? [...members, ...only('function')] : members);
  }
  if (/\bnew +$/i.test(before)) return offer(only('struct', 'variant', 'typeParameter'));
  if (/^\s*when +$/i.test(before))
    return offer(armsAt(names, line) ?? [...only('variant'), ...builtIns().variants.values()]);
  const isSignature = line.indent < 0 && /^\s*##/.test(before) && !/\bwhere\b/.test(before);
  const isInType = /^an?$|^definitions?$/.test(line.section.tokens[0]?.key ?? '');
  if (isSignature || isInType || annotation.test(before))
    return offer(types, isInType ? [] : ['mutable']);
  const fields = fieldsToGive(names, before, start);
  if (fields.length > 0 && /with +$/i.test(before)) return offer(fields);
  const values = only('variable', 'parameter', 'constant', 'function', 'variant');
  if (/(^|[.:] )\s*$/.test(before) && !/\{[^}]*$/.test(before))
    return offer(
      values.filter((one) => isLocal(one) || (one.kind === 'function' && one.span)),
      statementPhrases,
    );
  return offer([...fields, ...values], expressionPhrases);
}

/** Whether it is outside comments and literals, or else in an interpolation, closed or not. */
function isCode({ tokens, section }: CodeLine, offset: number, names: FileNames): boolean {
  const { text } = names.module.file;
  const lineStart = names.lineStartAt(offset);
  if (lineStart >= section.end && section.end < text.length) return false;
  if (lineStart === section.end && offset > lineStart) return false;
  const earlier = tokens.filter(({ start }) => start < offset);
  const around = earlier.findLast(
    (token) =>
      !isWord(token) && (offset < token.end || (token.kind === 'invalid' && offset === token.end)),
  );
  if (around)
    return /\{[^{}]*$/.test(text.slice(around.start, offset).replaceAll('{{', '').slice(-200));
  if (earlier.at(-1)?.kind === 'foreign') return false;
  const from = earlier.reduce((end, token) => Math.max(end, token.end), lineStart);
  return !text.slice(from, offset).includes('#');
}

function definedIn({ definitions }: FileNames, module: SourceModule): Declaration[] {
  const { functions, constants, types } = module.document;
  return [
    ...[...constants, ...functions.filter(({ name }) => !name.text.includes(' '))].map((syntax) =>
      definitions.function({ syntax, module }),
    ),
    ...types.flatMap((syntax) => [
      definitions.type({ syntax, module }),
      ...variantsOf({ syntax, module }).map((variant) => definitions.variant(variant)),
    ]),
  ];
}

function membersOf({ definitions }: FileNames, type: Type | undefined): Declaration[] {
  if (type?.kind === 'tuple')
    return itemNames.slice(0, type.elements.length).map((name) => builtIn('field', name));
  const hasLength = ['seq', 'set', 'map', 'text'].includes(type?.kind ?? '');
  return hasLength
    ? [builtIn('field', 'length', 'length: Int')]
    : definitions.fieldsOf(definitionOf(type));
}

/** In `a new Point with x 1 and `, the fields that have no value yet. */
function fieldsToGive(
  { module, definitions }: FileNames,
  before: string,
  start: number,
): Declaration[] {
  const [written, prefix, text] = initializer.exec(before) ?? [];
  if (written === undefined || text === undefined) return [];
  const name = { text, module: prefix, span: { file: module.index, start, end: start } };
  const record =
    attempt([], () => module.find('type', name)) ?? definitions.findVariant(module, name);
  const given = new Set(
    Array.from(written.matchAll(/\b(?:with|and) ([^\s:]+)/gi), ([, field]) => field),
  );
  return definitions.fieldsOf(record).filter((field) => !given.has(field.name));
}

/** The variants of what the `Inspect` above an arm inspects, if that is a variable. */
function armsAt(names: FileNames, arm: CodeLine): Declaration[] | undefined {
  const inspect = names.layout.lines.findLast(
    ({ start, indent }) => start < arm.start && indent < arm.indent,
  );
  const [, subject, colon] = inspect?.tokens ?? [];
  if (!isWord(subject) || colon?.key !== ':') return undefined;
  const type = names.localAt(subject.text, subject.start)?.type;
  const builtIn = { option: ['Some', 'None'], result: ['Ok', 'Err'] };
  if (type?.kind === 'option' || type?.kind === 'result')
    return builtIn[type.kind].flatMap((name) => builtIns().variants.get(name) ?? []);
  const definition = definitionOf(type);
  if (definition?.syntax.variants.length === 0) return [names.definitions.type(definition)];
  return definition && variantsOf(definition).map((variant) => names.definitions.variant(variant));
}
