/**
 * LOGOS has no use for a char: `item i of t` is a text. Wherever a slot only ever holds one
 * character, this makes it a `char`; where it holds one or none, an `int` with -1 for none, which
 * keeps the order. Such a value is free to copy and compares in one instruction. It becomes a text
 * again only where one is needed.
 */
import {
  allFunctions,
  type ChildMapper,
  type Expr,
  type FunctionDecl,
  foreignCodeOf,
  isComparison,
  mapExprChildren,
  mapStmtChildren,
  type Program,
  sameExpr,
  type Stmt,
  type Type,
  types,
  walk,
} from '@tenure/ast';
import type { Context } from '../context.js';
import { outlineOf } from '../queries/outline.js';
import { Retyping } from '../layout/retyping.js';
import { constraints, type Slot, Slots } from '../layout/slots.js';
import { isInert } from '../queries/values.js';

/** Each form holds all that those before it do. */
const [one, atMostOne, any] = [0, 1, 2];
const typesOfForms = [types.char, types.int, types.text];

export function characters(context: Context): Program {
  const { program, env } = context;
  const outlines = program.functions.map((fn) => outlineOf(fn, env));
  if (!outlines.some(({ hasCharacter }) => hasCharacter)) return program;
  if (
    outlines.some(({ selfContained }) => !selfContained) ||
    foreignCodeOf(program).holders.size > 0
  )
    return program;
  const slots = new Slots(program, () => false);
  const forms = new Forms(slots, context);
  const retyping = new Retyping(
    context,
    slots,
    ({ kind }) => kind === 'text',
    (slot, type) => (type.kind === 'text' ? (typesOfForms[forms.ofSlot(slot)] ?? type) : type),
  );
  for (const symbol of retyping.redeclareVariables()) {
    const { kind, span } = env.symbol(symbol);
    if (
      kind !== 'temporary' &&
      env.lookup(symbol).kind === 'text' &&
      forms.isUsed(slots.ofSymbol(symbol))
    )
      context.note(
        span,
        `${context.quote(symbol)} is at most one character, so it is kept as a number`,
      );
  }
  const converter = new Converter(context, slots, forms, retyping);
  return retyping.finish({
    ...program,
    functions: program.functions.map((fn) => converter.function(fn)),
  });
}

/** The least form of each slot that holds all that is stored in it. */
class Forms {
  private readonly forms = new Map<Slot, number>();

  constructor(
    private readonly slots: Slots,
    private readonly context: Context,
  ) {
    const readers = new Map<Slot, Slot[]>();
    const raised: Slot[] = [];
    const raise = (slot: Slot, least: number): void => {
      if (least <= (this.forms.get(slot) ?? -1)) return;
      this.forms.set(slot, least);
      raised.push(slot);
    };
    const link = (source: number | Slot, target: Slot): void => {
      if (typeof source === 'number') return raise(target, source);
      raise(target, this.ofSlot(source));
      const known = readers.get(source);
      if (known) known.push(target);
      else readers.set(source, [target]);
    };
    for (const [value, slot] of slots.stores)
      if (value.type.kind === 'text') link(this.sourceOf(value), slot.root);
    for (const { body } of allFunctions(context.program)) {
      walk(body, (node) => {
        if (node.kind === 'forEach' && node.collection.type.kind === 'text')
          raise(slots.ofSymbol(node.symbol), one);
      });
    }
    for (let slot = raised.pop(); slot; slot = raised.pop())
      for (const reader of readers.get(slot) ?? []) raise(reader, this.ofSlot(slot));
  }

  ofSlot(slot: Slot): number {
    if (slot.constraint === constraints.fixed) return any;
    const form = this.forms.get(slot) ?? one;
    return form === atMostOne && slot.constraint === constraints.shown ? any : form;
  }

  isUsed(slot: Slot): boolean {
    return this.forms.has(slot);
  }

  of(text: Expr): number {
    const source = this.sourceOf(text);
    return typeof source === 'number' ? source : this.ofSlot(source);
  }

  /** The form of a text that is made on the spot, or else the slot that it comes from. */
  private sourceOf(text: Expr): number | Slot {
    const { env, overflow } = this.context;
    switch (text.kind) {
      case 'literal':
        return text.value === '' ? atMostOne : /^\P{Cs}$/u.test(String(text.value)) ? one : any;
      case 'index':
        return text.object.type.kind === 'text' ? one : this.slots.of(text);
      case 'slice':
        return sameExpr(text.from, text.to) && isInert(text.from, env, overflow) ? one : any;
      case 'call': {
        const builtin = env.builtinOf(text.callee);
        if (!env.signatureOf(text.callee) || builtin === 'pop') return this.slots.of(text);
        const part = builtin === 'concat' ? solePartOf(text.args) : undefined;
        if (part?.type.kind === 'text') return this.sourceOf(part);
        return builtin === 'chr' || builtin === 'byteCharacter' || part?.type.kind === 'char'
          ? one
          : any;
      }
      default:
        return this.slots.of(text);
    }
  }
}

function solePartOf(parts: readonly Expr[]): Expr | undefined {
  const visible = parts.filter((part) => part.kind !== 'literal' || part.value !== '');
  return visible.length === 1 ? visible[0] : undefined;
}

class Converter implements ChildMapper {
  constructor(
    private readonly context: Context,
    private readonly slots: Slots,
    private readonly forms: Forms,
    private readonly retyping: Retyping,
  ) {}

  function(fn: FunctionDecl): FunctionDecl {
    return this.retyping.signature({ ...fn, body: this.block(fn.body) });
  }

  block(body: readonly Stmt[]): readonly Stmt[] {
    return body.map((stmt) =>
      mapStmtChildren(stmt, this.sparing(stmt.kind === 'assign' ? [stmt.target] : [])),
    );
  }

  /** In the form of the slot that it goes into, and as a text if it goes into none. */
  expr(node: Expr): Expr {
    if (node.type.kind !== 'text') return this.natural(node);
    const slot = this.slots.stores.get(node);
    return this.as(slot ? this.forms.ofSlot(slot.root) : any, node);
  }

  /** A mapper that leaves these operands in their own forms. */
  private sparing(spared: readonly Expr[]): ChildMapper {
    if (spared.length === 0) return this;
    const own = new Set(spared);
    return {
      expr: (expr) => (own.has(expr) ? this.natural(expr) : this.expr(expr)),
      block: (body) => this.block(body),
    };
  }

  private as(form: number, text: Expr): Expr {
    if (form === any && text.kind !== 'call' && this.isMadeOnTheSpot(text))
      return mapExprChildren(text, this);
    const value = this.natural(text);
    const builder = this.context.builder.at(text.span);
    if (value.type.kind === typesOfForms[form]?.kind) return value;
    if (form === atMostOne) return builder.builtin('toInt', [value], types.int);
    return builder.builtin(
      value.type.kind === 'char' ? 'concat' : 'characterOrEmpty',
      [value],
      types.text,
    );
  }

  private isMadeOnTheSpot(text: Expr): boolean {
    return text.kind === 'index'
      ? text.object.type.kind === 'text'
      : text.kind === 'literal' || text.kind === 'slice';
  }

  /** In its own form. */
  private natural(node: Expr): Expr {
    const { builder, env } = this.context;
    const form = node.type.kind === 'text' ? this.forms.of(node) : undefined;
    const type: Type =
      form === undefined ? this.retyping.typeOf(node) : (typesOfForms[form] ?? node.type);
    if (node.kind === 'literal' && form === atMostOne) return builder.at(node.span).int(-1);
    if (node.kind === 'slice' && form === one) {
      const { id, span } = node;
      return {
        kind: 'index',
        id,
        span,
        type,
        object: this.expr(node.object),
        index: this.expr(node.from),
      };
    }
    if (node.kind === 'binary' && isComparison(node.operator) && node.left.type.kind === 'text') {
      const common = Math.max(this.forms.of(node.left), this.forms.of(node.right));
      return { ...node, left: this.as(common, node.left), right: this.as(common, node.right) };
    }
    let spared: readonly Expr[] = [];
    if (node.kind === 'call') {
      const builtin = env.builtinOf(node.callee);
      const part = builtin === 'concat' && form !== any ? solePartOf(node.args) : undefined;
      if (part) return this.natural(part);
      const takesChar = (arg: Expr, position: number): boolean =>
        (builtin === 'show' ||
          builtin === 'concat' ||
          (position > 0 && builtin === 'appendText') ||
          (position > 0 && builtin === 'contains' && node.args[0]?.type.kind === 'text')) &&
        arg.type.kind === 'text' &&
        this.forms.of(arg) === one;
      spared = node.args.filter((arg, i) => env.mutatesArgument(node, i) || takesChar(arg, i));
    }
    const next = mapExprChildren(node, this.sparing(spared));
    if (next.kind === 'closure') return { ...next, function: this.function(next.function) };
    return type.kind === 'text' || type === node.type ? next : { ...next, type };
  }
}
