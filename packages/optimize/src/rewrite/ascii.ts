/**
 * Where nothing but ASCII can reach a text, its characters are its bytes. Looking one up is then an
 * ordinary index, which a test of the length makes idle, and walking them decodes nothing.
 */
import {
  allFunctions,
  type Expr,
  type Node,
  type Program,
  Rewriter,
  type Stmt,
  types,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { outlineOf } from '../queries/outline.js';
import { constraints, type Slot, Slots } from '../layout/slots.js';

export function asciiTexts(context: Context): Program {
  const { program, env, builder } = context;
  const outlines = program.functions.map((fn) => outlineOf(fn, env));
  if (
    !outlines.some(({ hasCharacter }) => hasCharacter) ||
    outlines.some(({ selfContained }) => !selfContained)
  )
    return program;
  const origins = new Origins(context);
  const character = (byte: Expr): Expr => builder.builtin('byteCharacter', [byte], types.text);
  const message = 'this text is always ASCII, so its characters are read as bytes';
  const plain = new Set<number>();
  for (const { body } of allFunctions(program)) {
    walk(body, (node) => {
      const text =
        node.kind === 'forEach' ? node.collection : node.kind === 'index' ? node.object : undefined;
      const isCharacter =
        node.kind === 'forEach'
          ? env.lookup(node.symbol).kind === 'text'
          : 'type' in node && node.type.kind === 'text';
      if (text?.type.kind === 'text' && isCharacter && origins.isAscii(text)) plain.add(node.id);
    });
  }
  const expr = (node: Expr): Expr => {
    if (!plain.has(node.id)) return node;
    context.note(node.span, message);
    builder.at(node.span);
    return character({ ...node, type: types.byte });
  };
  const stmt = (node: Stmt): Stmt => {
    if (node.kind !== 'forEach' || !plain.has(node.id)) return node;
    context.note(node.collection.span, message);
    const symbol = builder.at(node.span).declare('byte', types.byte, 'temporary');
    return {
      ...node,
      symbol,
      body: [builder.let(node.symbol, character(builder.variable(symbol))), ...node.body],
    };
  };
  return plain.size === 0
    ? program
    : context.mapFunctions(
        () => true,
        (fn) => new Rewriter({ expr, stmt }).function(fn),
      );
}

/** The built-ins whose result has only the characters of their arguments, and ASCII. */
const passing = ['concat', 'pad', 'repeat', 'fixed', 'withCapacity'];

/** Finds the slots that a character beyond ASCII may reach. */
class Origins {
  private readonly slots: Slots;
  private readonly wide = new Set<Slot>();

  constructor(private readonly context: Context) {
    const slots = (this.slots = new Slots(context.program, () => false));
    const readers = new Map<Slot, Slot[]>();
    const flow = (value: Expr, target: Slot): void => {
      const sources = this.sourcesOf(value);
      if (!sources) this.wide.add(target);
      for (const source of sources ?? []) {
        const known = readers.get(source);
        if (known) known.push(target);
        else readers.set(source, [target]);
      }
    };
    for (const [value, slot] of slots.stores)
      if (value.type.kind === 'text') flow(value, slot.root);
    for (const { body } of allFunctions(context.program)) {
      walk(body, (node: Node) => {
        if (node.kind === 'forEach' && node.collection.type.kind === 'text')
          flow(node.collection, slots.ofSymbol(node.symbol));
      });
    }
    for (const slot of this.wide)
      for (const reader of readers.get(slot) ?? []) this.wide.add(reader);
  }

  isAscii(text: Expr): boolean {
    return this.sourcesOf(text)?.every((slot) => !this.wide.has(slot)) ?? false;
  }

  /** The slots whose characters a value may show. Undefined if it may have a wide one of its own. */
  private sourcesOf(value: Expr): Slot[] | undefined {
    const { env } = this.context;
    if (['int', 'float', 'bool', 'byte'].includes(value.type.kind)) return [];
    if (value.kind === 'literal') return /^\p{ASCII}*$/u.test(String(value.value)) ? [] : undefined;
    if (value.type.kind !== 'text') return undefined;
    if ((value.kind === 'index' || value.kind === 'slice') && value.object.type.kind === 'text')
      return this.sourcesOf(value.object);
    const builtin = value.kind === 'call' ? env.builtinOf(value.callee) : undefined;
    if (value.kind === 'call' && builtin && passing.includes(builtin)) {
      const parts = value.args.map((arg) => this.sourcesOf(arg));
      return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
    }
    if (value.kind === 'call' && builtin === 'chr') {
      const ranges = this.context.cheapRanges();
      return ranges && value.args.every((code) => ranges.rangeOf(code).max < 128n) ? [] : undefined;
    }
    // A slot that is fixed is filled by code that is not followed.
    const slot = this.slots.of(value);
    return slot.constraint === constraints.fixed ? undefined : [slot];
  }
}
