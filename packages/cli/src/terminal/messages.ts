import type { SourceFile } from '@tenure/ast';
import type { Colors } from 'picocolors/types.js';
import type { Findings, Message } from '../failure.js';
import { locate } from '../location.js';
import { counted } from '../wording.js';
import { printable } from './cells.js';
import { sourceFrame } from './frame.js';

/** More would push the first, which is the one to fix, off the screen. */
const maxShown = 50;

/** A message may quote a name or a path of any length. */
const maxLength = 1000;

function shortened(text: string): string {
  if (text.length <= maxLength) return text;
  const start = text.slice(0, maxLength / 2).replace(/\p{Cs}$/u, '');
  return `${start} … ${text.slice(-maxLength / 2).replace(/^\p{Cs}/u, '')}`;
}

function brief({ message, labels, hint, ...rest }: Message): Message {
  return {
    ...rest,
    message: shortened(message),
    labels: labels.map((label) => ({ ...label, text: shortened(label.text) })),
    hint: hint && shortened(hint),
  };
}

export function messageAsText(
  { severity, code, message, labels, hint, detail }: Message,
  files: readonly SourceFile[],
  colors: Colors,
): string {
  const tint = { error: colors.red, warning: colors.yellow, note: colors.cyan }[severity];
  const emphasis = (text: string): string => colors.bold(tint(text));
  const rows = [
    emphasis(`${severity}[${code}]`) + colors.bold(`: ${printable(message)}`),
    ...sourceFrame(labels, files, colors, emphasis),
    ...(detail?.trimEnd().split(/\r?\n/) ?? []).map((row) => `    ${printable(row)}`.trimEnd()),
    ...(hint ? [`  ${colors.bold('hint')}: ${printable(hint)}`] : []),
  ];
  return `${rows.join('\n')}\n`;
}

export function findingsAsText({ messages, files }: Findings, colors: Colors): string {
  const parts = messages
    .slice(0, maxShown)
    .map((message) => messageAsText(brief(message), files, colors));
  if (messages.length > maxShown) {
    const rest = counted(messages.length - maxShown, 'more message');
    parts.push(`${rest} not shown; --format json lists them all.\n`);
  }
  return parts.join('\n');
}

export function findingsAsJson({ messages, files }: Findings): string {
  const diagnostics = messages
    .map(brief)
    .map(({ severity, code, message, labels, hint, detail }) => ({
      severity,
      code,
      message,
      ...locate(labels[0]?.span, files),
      labels: labels.map(({ text, span }) => ({ text, ...locate(span, files) })),
      hint,
      detail,
    }));
  return `${JSON.stringify({ diagnostics })}\n`;
}
