import type { Node, NodeId, SymbolId, TypeEnv } from '@tenure/ast';
import type { Machine, Step } from './machine.js';
import type { Value } from './values.js';

/** A position among a routine's steps, known once they are all laid out. */
export class Label {
  position = -1;
}

/** What a node does, in order: run another node, take a step, or mark a place to jump to. */
export type Code = readonly (Node | Step | Label)[];

export function jump(label: Label): Step {
  return (m) => {
    m.next = label.position;
  };
}

/** Takes a bool from the stack. */
export function jumpUnless(label: Label): Step {
  return (m) => {
    if (!m.pop()) m.next = label.position;
  };
}

export const returnUnit: Step = (m) => {
  m.push(null);
  m.leave();
};

export function popInto(slot: number): Step {
  return (m) => {
    m.locals[slot] = m.pop();
  };
}

export interface Cell {
  readonly get: (m: Machine) => Value;
  readonly set: (m: Machine, value: Value) => void;
}

/** Results of earlier calls of one function, by their arguments. */
export type Memo = Map<string, Value>;

/** Where one function keeps its variables, and where its jumps go. */
export class Layout {
  readonly targets = new Map<NodeId, { readonly break: Label; readonly continue: Label }>();
  private readonly slots = new Map<SymbolId, number>();
  private slotCount = 0;

  constructor(
    readonly env: TypeEnv,
    readonly memoOf: (fn: SymbolId) => Memo | undefined,
    readonly tailCalls: ReadonlySet<NodeId>,
  ) {}

  /** A local that no variable names. */
  scratch(): number {
    return this.slotCount++;
  }

  slotOf(symbol: SymbolId): number {
    let slot = this.slots.get(symbol);
    if (slot === undefined) this.slots.set(symbol, (slot = this.scratch()));
    return slot;
  }

  cellOf(symbol: SymbolId): Cell {
    if (this.env.symbol(symbol).kind === 'global') {
      return {
        get: (m) => m.world.globals.get(symbol) as Value,
        set: (m, value) => m.world.globals.set(symbol, value),
      };
    }
    const slot = this.slotOf(symbol);
    return { get: (m) => m.local(slot), set: (m, value) => (m.locals[slot] = value) };
  }
}
