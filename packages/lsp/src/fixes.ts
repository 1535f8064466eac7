import type { Diagnostic } from '@tenure/ast';
import * as lsp from 'vscode-languageserver';
import { asProtocol, findingsOf } from './diagnostics.js';
import { type Extent, offsetIn, rangeIn, touches } from './positions.js';
import type { Sources } from './sources.js';
import type { Workspace } from './workspace.js';

interface Fix extends Extent {
  readonly title: string;
  readonly text: string;
}

/** A diagnostic, with the text around its first label. */
interface Site extends Extent {
  readonly diagnostic: Diagnostic;
  readonly source: string;
  readonly written: string;
}

const insertion = (title: string, at: number, text: string): Fix => ({
  title,
  start: at,
  end: at,
  text,
});
const quotedIn = (sentence: string): string[] =>
  Array.from(sentence.matchAll(/`([^`]+)`/g), ([, word = '']) => word);

function respell({ diagnostic: { hint = '', message }, start, end, written }: Site): Fix[] {
  const [, question] = /^Did you mean (`[^?]+)\?/.exec(hint) ?? [];
  // Of `Shapes::area`, only one part is wrong.
  const joint = written.indexOf('::');
  const isImport = message.startsWith('No import');
  const part =
    joint < 0
      ? { start, end }
      : isImport
        ? { start, end: start + joint }
        : { start: start + joint + 2, end };
  return quotedIn(question ?? '').map((text) => ({
    title: `Change to \`${text}\``,
    ...part,
    text,
  }));
}

function qualify({ diagnostic: { hint = '' }, start, end }: Site): Fix[] {
  if (!hint.startsWith('Say which: ')) return [];
  return quotedIn(hint).map((text) => ({ title: `Change to \`${text}\``, start, end, text }));
}

function closeLine({ diagnostic: { code, message }, start, source }: Site): Fix[] {
  const [, sign, found] =
    /^Expected (?:`,` or )?`([:)\]}])`, but found (the end of the line|`\.`)\.$/.exec(message) ??
    [];
  if (code !== 'syntax' || sign === undefined) return [];
  const end = sign === ':' && found !== undefined && source[start] === '.' ? start + 1 : start;
  return [{ title: `Add the missing \`${sign}\``, start, end, text: sign }];
}

function declareWithLet({ diagnostic: { code }, start, end, source, written }: Site): Fix[] {
  const [before] = /\bset +$/i.exec(source.slice(Math.max(0, start - 20), start)) ?? [];
  const [after] = /^ +to\b/i.exec(source.slice(end, end + 20)) ?? [];
  if (code !== 'unknown-name' || before === undefined || after === undefined) return [];
  const title = `Declare \`${written}\` with \`Let\``;
  return [
    { title, start: start - before.length, end: end + after.length, text: `Let ${written} be` },
  ];
}

function copyValue({ diagnostic: { code, labels }, start, source }: Site): Fix[] {
  if (code === 'zone-escape') return [insertion('Take a copy out of the zone', start, 'copy of ')];
  const gift = code === 'use-after-give' ? labels.at(-1)?.span : undefined;
  if (gift?.file !== 0) return [];
  const keyword = /^\(*give\s+/i.exec(source.slice(gift.start, gift.end))?.[0] ?? '';
  return [insertion('Give a copy', gift.start + keyword.length, 'copy of ')];
}

function keepResult({ diagnostic: { code }, start, written }: Site): Fix[] {
  const [, method, argument] =
    /^(?:(\p{ID_Continue}+)\.\w+\(|\w+\((\p{ID_Continue}+)[,)])/u.exec(written) ?? [];
  const name = method ?? argument;
  if (code !== 'unused-result' || name === undefined) return [];
  return [insertion(`Keep the result in \`${name}\``, start, `Set ${name} to `)];
}

function addArms({ diagnostic: { code, message }, end, source }: Site): Fix[] {
  if (code !== 'non-exhaustive') return [];
  const firstArm = /[^\r\n]*(\r\n?|\n)(?:[ \t]*(?:#[^\r\n]*)?(?:\r\n?|\n))*([ \t]+)/y;
  firstArm.lastIndex = end;
  const [, lineEnd, indent] = firstArm.exec(source) ?? [];
  if (lineEnd === undefined || indent === undefined) return [];
  const arms = quotedIn(message)
    .slice(1)
    .map(
      (variant) =>
        `When ${variant}: Require that false because "${variant} is not handled".${lineEnd}${indent}`,
    );
  return [insertion('Add the missing arms', firstArm.lastIndex, arms.join(''))];
}

const fixers = [respell, qualify, closeLine, declareWithLet, copyValue, keepResult, addArms];

/** For the diagnostics on the lines of `range`. */
export function quickFixes(
  sources: Sources,
  range: lsp.Range,
  workspace: Workspace,
): lsp.CodeAction[] {
  const { entry } = sources;
  const { diagnostics, files } = findingsOf(sources);
  const lines = {
    start: offsetIn(entry, { line: range.start.line, character: 0 }),
    end: offsetIn(entry, { line: range.end.line, character: lsp.uinteger.MAX_VALUE }),
  };
  return diagnostics.flatMap((diagnostic) => {
    const [{ span }] = diagnostic.labels;
    if (span.file !== 0 || !touches(span, lines)) return [];
    const site = {
      ...span,
      diagnostic,
      source: entry.text,
      written: entry.text.slice(span.start, span.end),
    };
    const fixes = fixers.flatMap((fixer) => fixer(site));
    return fixes.map((fix) => ({
      title: fix.title,
      kind: lsp.CodeActionKind.QuickFix,
      diagnostics: [asProtocol(diagnostic, sources, workspace, files)],
      isPreferred: fixes.length === 1,
      edit: {
        changes: {
          [workspace.uriOf(entry.path)]: [{ range: rangeIn(entry, fix), newText: fix.text }],
        },
      },
    }));
  });
}
