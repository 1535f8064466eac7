import {
  bindingsOf,
  type Expr,
  type ForEach,
  type ForRange,
  mentionedVariables,
  type Node,
  someNode,
  writtenVariables,
} from '@tenure/ast';
import { type Change, insert, replace } from './edits.js';
import { bracketed } from './expressions.js';
import { indentStep, lines } from './layout.js';
import { type Site, sitesOf } from './sites.js';
import type { Source } from './source.js';

/** A `While` that counts, before its body is put in. */
interface Counting {
  readonly counter: string;
  /** The lines that end with the `While`. */
  readonly opening: readonly string[];
}

/** Writes each `Repeat` over a range or a sequence as a `While` with a counter. */
export function useWhile(source: Source): Change[] {
  const sites = sitesOf(source);
  // Loops can end at one offset, and then the inner one steps first.
  return sites.toReversed().flatMap((site) => {
    const { stmt, ownsLine } = site;
    if (!ownsLine || (stmt.kind !== 'forRange' && stmt.kind !== 'forEach')) return [];
    const header = source.lineAt(stmt.span.start);
    const continues = sites.filter((each) => each.stmt.kind === 'continue' && each.loop === stmt);
    if (!/:\s*$/.test(source.slice(header)) || !continues.every((each) => each.ownsLine)) return [];

    const indent = source.indentAt(header.start);
    const inner = stmt.body.find(({ span }) => span.start >= header.end);
    const innerIndent = inner ? source.indentAt(inner.span.start) : indent + indentStep;
    const counting =
      stmt.kind === 'forRange'
        ? countRange(stmt, site, source)
        : countItems(stmt, innerIndent.slice(indent.length), source);
    if (counting === undefined) return [];
    const step = `Set ${counting.counter} to ${counting.counter} + 1.`;
    return [
      [
        replace(header, lines(indent, ...counting.opening)),
        ...continues.map(({ stmt: { span } }) =>
          insert(source.lineAt(span.start).start, lines(source.indentAt(span.start), step)),
        ),
        insert(source.statementAt(header.start).end, lines(innerIndent, step)),
      ],
    ];
  });
}

function countRange(loop: ForRange, { following }: Site, source: Source): Counting | undefined {
  const { env } = source;
  const counter = env.nameOf(loop.symbol);
  // The counter will outlive the loop, so it must hide no variable that is still needed.
  const isHidden = (symbol: number): boolean =>
    env.nameOf(symbol) === counter && env.symbol(symbol).span.start < loop.span.start;
  const isRebound = (node: Node): boolean =>
    bindingsOf(node).some((symbol) => env.nameOf(symbol) === counter);
  if ([...mentionedVariables([loop.to, ...following])].some(isHidden)) return undefined;
  if (someNode(loop.body, isRebound)) return undefined;

  const [lets, last] = keptFor(loop, loop.to, 'last', source);
  const first = `Let mutable ${counter} be ${source.slice(loop.from.span)}.`;
  return { counter, opening: [first, ...lets, `While ${counter} is at most ${last}:`] };
}

function countItems(loop: ForEach, step: string, source: Source): Counting | undefined {
  const { collection } = loop;
  const before = source.slice({ start: loop.span.start, end: collection.span.start });
  const pattern = /^(?:repeat )?for (.+) in $/i.exec(before)?.[1];
  // The front end makes a sequence of a tuple.
  const isTuple =
    collection.kind === 'sequence' ||
    (collection.kind === 'list' && !source.slice(collection.span).startsWith('['));
  if (collection.type.kind !== 'seq' || isTuple || pattern === undefined) return undefined;

  const [lets, kept] = keptFor(loop, collection, 'walked', source);
  const items = lets.length > 0 ? kept : bracketed(collection, source);
  const counter = source.freshName('position');
  return {
    counter,
    opening: [
      ...lets,
      `Let mutable ${counter} be 1.`,
      `While ${counter} is at most length of ${items}:`,
      `${step}Let ${pattern} be item ${counter} of ${items}.`,
    ],
  };
}

/** A value that the loop computes once: its text if that can be read each round, or else a new name. */
function keptFor(
  loop: ForRange | ForEach,
  value: Expr,
  stem: string,
  source: Source,
): [lets: string[], text: string] {
  const { env } = source;
  const written = writtenVariables(loop.body, env);
  const needsName = someNode(value, (node) => {
    if (node.kind === 'variable')
      return written.has(node.symbol) || env.nameOf(node.symbol) === env.nameOf(loop.symbol);
    if (node.kind === 'call') return env.builtinOf(node.callee) !== 'length';
    return !['literal', 'binary', 'field', 'index'].includes(node.kind);
  });
  const text = source.slice(value.span);
  if (!needsName) return [[], text];
  const name = source.freshName(stem);
  return [[`Let ${name} be ${text}.`], name];
}
