import {
  type Expr,
  type IntStorage,
  type Program,
  type SymbolId,
  type Type,
  types,
  type ChildMapper,
  type FunctionDecl,
  mapExprChildren,
  mapStmtChildren,
  type Stmt,
  walk,
} from '@tenure/ast';
import type { Interval } from '@tenure/ranges';
import type { Context } from '../context.js';
import { outlineOf } from '../queries/outline.js';
import { Retyping } from './retyping.js';
import { constraints, element, type Slot, Slots } from './slots.js';

/** An int field of a record or of a variant, all of whose values fit a narrower type. */
export interface NarrowField {
  readonly type: SymbolId;
  readonly variant: string | null;
  readonly name: string;
  readonly storage: IntStorage;
}

/** A sequence this short stays in the nearest cache at any width. */
const shortLength = 256n;

/** Narrowest first. */
const storages: readonly (readonly [IntStorage, min: bigint, max: bigint])[] = [
  ['u8', 0n, 2n ** 8n - 1n],
  ['i8', -(2n ** 7n), 2n ** 7n - 1n],
  ['u16', 0n, 2n ** 16n - 1n],
  ['i16', -(2n ** 15n), 2n ** 15n - 1n],
  ['u32', 0n, 2n ** 32n - 1n],
  ['i32', -(2n ** 31n), 2n ** 31n - 1n],
];

function isIntSequence(type: Type): boolean {
  return type.kind === 'seq' && type.element.kind === 'int';
}

/**
 * Sets `storage` wherever a type stands for a sequence of ints that all fit a narrower type, and
 * lists the fields that do, of the types that a program may have many values of.
 */
export function narrowing(context: Context): Program {
  const { program, env } = context;
  const outlines = program.functions.map((fn) => outlineOf(fn, env));
  const plentiful = plentifulTypes(context);
  if (plentiful.size === 0 && !outlines.some(({ hasIntSequence }) => hasIntSequence))
    return program;
  const slots = new Slots(program, (fn) => !outlineOf(fn, env).selfContained);
  const widths = new Widths(slots, context);

  const retyping = new Retyping(context, slots, isIntSequence, (slot, type) => {
    const storage =
      isIntSequence(type) && widths.isLong(slot) && widths.storageOf(slot.part(element));
    return storage && type.kind === 'seq' ? { ...type, storage } : type;
  });
  const describe = (slot: Slot): string => {
    const { min, max } = widths.rangeOf(slot) ?? { min: 0n, max: 0n };
    return `only ${min} to ${max}, so it stores`;
  };
  for (const symbol of retyping.redeclareVariables()) {
    const { kind, span, type } = env.symbol(symbol);
    let [slot, held] = [slots.ofSymbol(symbol), type];
    for (; held.kind === 'seq'; held = held.element) slot = slot.part(element);
    if (kind === 'temporary' || held.kind !== 'int') continue;
    context.note(
      span,
      `${context.quote(symbol)} holds ${describe(slot)} each element as ${widths.storageOf(slot)}`,
    );
  }
  for (const symbol of plentiful) {
    const type = types.named(symbol);
    for (const { name: variant, fields } of [
      { name: null, fields: env.fieldsOf(type) },
      ...env.variantsOf(type),
    ]) {
      for (const { name } of fields.filter((field) => field.type.kind === 'int')) {
        const slot = slots.ofField(symbol, variant, name);
        const storage = widths.storageOf(slot);
        if (!storage) continue;
        context.fields.push({ type: symbol, variant, name, storage });
        context.note(
          env.symbol(symbol).span,
          `the field \`${name}\` holds ${describe(slot)} it as ${storage}`,
        );
      }
    }
  }

  // The slots are of the old nodes, so each is asked before its operands are rebuilt.
  const mapper: ChildMapper = {
    expr: (expr: Expr): Expr => {
      const type = retyping.typeOf(expr);
      let next = mapExprChildren(expr, mapper);
      if (next.kind === 'closure') next = { ...next, function: retyped(next.function) };
      return type === expr.type ? next : { ...next, type };
    },
    block: (body: readonly Stmt[]) => body.map((stmt) => mapStmtChildren(stmt, mapper)),
  };
  const retyped = (fn: FunctionDecl): FunctionDecl =>
    retyping.signature({ ...fn, body: mapper.block(fn.body) });
  return retyping.finish({ ...program, functions: program.functions.map(retyped) });
}

/** The declared types with an int field that are held in a collection, or that hold themselves. */
function plentifulTypes({ program, env }: Context): Set<SymbolId> {
  const withInts = program.types
    .map(({ symbol }) => types.named(symbol))
    .filter((type) => env.partsOf(type).some(({ kind }) => kind === 'int'));
  const plentiful = new Set<SymbolId>();
  if (withInts.length === 0) return plentiful;
  const seen = new Set<Type>();
  const addAllIn = (type: Type): void => {
    env.holds(type, (part) => {
      if (part.kind === 'named') plentiful.add(part.symbol);
      return false;
    });
  };
  for (const { type } of program.symbols) {
    if (seen.has(type) || env.isCopy(type)) continue;
    seen.add(type);
    env.holds(type, (part) => {
      if (part.kind === 'seq' || part.kind === 'set' || part.kind === 'map') addAllIn(part);
      if (part.kind === 'named' && env.variantsOf(part).length > 0 && !env.isCopy(part))
        addAllIn(part);
      return false;
    });
  }
  return plentiful;
}

/** What the ints in each slot can be. */
class Widths {
  private readonly ranges = new Map<Slot, Interval>();
  private readonly long = new Set<Slot>();

  constructor(slots: Slots, context: Context) {
    const ranges = context.ranges();
    for (const slot of slots.bytes) this.include(slot, { min: 0n, max: 255n });
    for (const [value, slot] of slots.stores)
      if (value.type.kind === 'int' && ranges.mayBeComputed(value))
        this.include(slot, ranges.rangeOf(value));
    for (const fn of context.program.functions) {
      if (!outlineOf(fn, context.env).hasIntSequence) continue;
      walk(context.codeOf(fn), (node) => {
        const maxLength = 'type' in node ? ranges.classOf(node)?.maxLength : undefined;
        if ('type' in node && maxLength !== undefined && maxLength > shortLength)
          this.long.add(slots.of(node));
      });
    }
  }

  /** Whether a slot's sequences may hold many elements between them. */
  isLong(sequence: Slot): boolean {
    return sequence.isNested || this.long.has(sequence);
  }

  rangeOf(slot: Slot): Interval | undefined {
    return this.ranges.get(slot);
  }

  storageOf(slot: Slot): IntStorage | undefined {
    const range = slot.constraint === constraints.fixed ? undefined : this.rangeOf(slot);
    const storage =
      range && storages.find(([, min, max]) => min <= range.min && range.max <= max)?.[0];
    return storage;
  }

  private include({ root }: Slot, range: Interval): void {
    const { min, max } = this.ranges.get(root) ?? range;
    this.ranges.set(root, {
      min: min < range.min ? min : range.min,
      max: max > range.max ? max : range.max,
    });
  }
}
