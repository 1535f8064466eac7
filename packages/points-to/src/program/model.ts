import {
  type Closure,
  type Expr,
  type FunctionDecl,
  type List,
  type Node,
  objectModel,
  type RecordExpr,
  type SymbolId,
  type Type,
  type Variable,
} from '@tenure/ast';
import type { Key, Model, Operands } from '../constraints.js';
import type { Calls } from './calls.js';
import type { ClassObjects } from './classes.js';
import { HeapObject, Slot } from './heap.js';
import type { World } from './world.js';

/** What one function does to the whole program's heap, whoever calls it and in whatever order. */
export class ProgramModel implements Model<Slot> {
  readonly unknown: Slot;

  constructor(
    private readonly world: World,
    private readonly calls: Calls,
    private readonly fn: FunctionDecl,
    readonly primitive: Slot,
    readonly caught: Slot,
  ) {
    this.unknown = world.heap.unknown;
  }

  tracks(type: Type): boolean {
    return this.world.survey.tracks(type);
  }

  slot(): Slot {
    return new Slot();
  }

  read({ symbol }: Variable): Slot {
    return this.world.valueOf(symbol);
  }

  define(symbol: SymbolId, value: Slot): void {
    this.world.move(value, this.world.variable(symbol));
  }

  join(first: Slot, second: Slot): Slot {
    const either = new Slot();
    this.world.move(first, either);
    this.world.move(second, either);
    return either;
  }

  load(base: Slot, key: Key, node?: Expr): Slot {
    const { world } = this;
    return key !== null || (node && world.survey.isCalled(node))
      ? world.load(base, key)
      : world.dataOf(base);
  }

  iterate(base: Slot): Slot {
    return this.world.elementOf(base);
  }

  store(base: Slot, key: Key, value: Slot | null, by: Node): void {
    const { world } = this;
    const owner =
      by.kind === 'assign' && by.target.kind === 'field'
        ? this.classOf(by.target.object)
        : undefined;
    // An instance of one class is none of another, whose method of that name therefore stays.
    const isData =
      key !== null &&
      owner !== undefined &&
      !world.classes
        .subclassesOf(owner)
        .some((c) => c.decl.open || world.classes.hasMethod(c, key));
    world.store(base, key, value, isData);
  }

  private classOf(value: Expr): ClassObjects | undefined {
    const { classes } = this.world;
    const isOwn = value.kind === 'variable' && value.symbol === this.fn.receiver;
    return isOwn ? classes.ownerOf(this.fn.symbol) : classes.ofType(value.type);
  }

  copy(target: Slot, source: Slot): void {
    this.world.merge(target, source);
  }

  allocate(node: RecordExpr | List, parts: readonly (readonly [Key, Slot | null])[]): Slot {
    const { heap } = this.world;
    const has = (name: string): boolean => parts.some(([key]) => key === name);
    // A class with no code of its own is a record with a prototype, and calls go to its parent.
    const isClass = has(objectModel.prototype) && has(objectModel.parent);
    const object = new HeapObject(
      node.kind === 'list' ? 'standard' : isClass ? 'function' : 'plain',
    );
    if (node.kind === 'record' && has(objectModel.class))
      object.overrides = new Set(node.fields.map(({ name }) => name));
    if (has(objectModel.frozen)) object.sealed = has;
    for (const [key, value] of parts) if (value) heap.put(object, key, value);
    return heap.slotOf(object);
  }

  closure(node: Closure, captures: readonly (Slot | null)[]): Slot {
    node.captures.forEach(({ symbol }, position) => {
      const value = captures[position];
      if (value) this.define(symbol, value);
    });
    return this.world.valueOf(node.function.symbol);
  }

  call(call: Operands<Slot>): void {
    this.calls.add(call, this.fn);
  }

  give(value: Slot): void {
    this.define(this.fn.symbol, value);
  }

  raise(value: Slot): void {
    this.world.heap.escape(value);
  }
}
