import type { Span } from '@tenure/ast';
import { limits } from '../limits.js';
import { refuse } from '../problems.js';
import type { Cursor } from './cursor.js';
import { lexFragment } from './lexer.js';
import type { Braces } from './tokens.js';
import type { Format, Interpolation } from './tree.js';

const bracesHint = 'For braces in a text, as in JSON, write `{{` and `}}`.';

function parseFormat(written: string, span: Span): Format {
  const isData = /^\s/.test(written);
  if (isData)
    refuse('bad-format', span, 'Braces in a text hold a value to show, and this is none.', {
      hint: bracesHint,
    });
  const match = /^([<>^])?(0(?=\d))?(\d+)?(\$)?(?:\.(\d+))?$/.exec(written);
  if (!match) {
    return refuse('bad-format', span, `\`${written}\` is not a format.`, {
      hint: 'The formats are `.2` for decimals, `<8`, `>8` and `^8` for alignment, and `$`. For braces in a text, write `{{` and `}}`.',
    });
  }
  const [, alignment, zeros, width, currency, precision] = match;
  if (Math.max(Number(width ?? 0), Number(precision ?? 0)) > limits.formatWidth) {
    refuse('limit-exceeded', span, `A width or precision is at most ${limits.formatWidth}.`);
  }
  return {
    span,
    currency: currency !== undefined,
    alignment: alignment ?? null,
    zeros: zeros !== undefined,
    width: width === undefined ? null : Number(width),
    precision: precision === undefined ? null : Number(precision),
  };
}

/** `{value}`, `{value:format}`, or `{value=}`, which puts the value's source before it. */
export function parseInterpolation(p: Cursor, { start, end }: Braces): (string | Interpolation)[] {
  const inside = p.source.text.slice(start, end);
  const spec = /(?<!:):([^:"`)\]}]*)$/.exec(inside);
  const code = inside.slice(0, spec?.index);
  const isLabelled = code.trimEnd().endsWith('=');
  const codeEnd = start + (isLabelled ? code.lastIndexOf('=') : code.length);
  const inner = p.fork(lexFragment(p.source, start, codeEnd));
  if (inner.atLineEnd) {
    refuse(
      'bad-literal',
      p.spanOf({ start: start - 1, end: end + 1 }),
      'This interpolation is empty.',
      {
        hint: 'Write `{{}}` for a pair of braces.',
      },
    );
  }
  const value = inner.expression();
  if (!inner.atLineEnd) inner.fail('`}`', bracesHint);
  const format =
    spec && parseFormat(spec[1] ?? '', p.spanOf({ start: start + spec.index + 1, end }));
  return [isLabelled ? code : '', { value, format }];
}
