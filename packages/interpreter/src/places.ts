import { baseOf, type Expr, InternalError, pathOf, type Projection } from '@tenure/ast';
import { element, slice, withElement } from './access.js';
import { type Cell, type Code, type Layout, popInto } from './code.js';
import type { Compound } from './values.js';

/** An expression split in two, so that other operands can run between its parts. */
export interface Location extends Cell {
  /** Runs the subscripts, after the base if that is no variable. Nothing is reached yet. */
  readonly subscripts: Code;
}

/** To set a part is to set the whole to a value that differs in that part. */
export function locate(expr: Expr, layout: Layout): Location {
  const subscripts: Code[number][] = [];
  const saved = (operand: Expr): number => {
    const slot = layout.scratch();
    subscripts.push(operand, popInto(slot));
    return slot;
  };
  const base = baseOf(expr);
  const root = base.kind === 'variable' ? layout.cellOf(base.symbol) : unwritable(saved(base));
  const cell = pathOf(expr).reduce((whole, step) => partOf(whole, step, saved), root);
  return { ...cell, subscripts };
}

function refuseWrite(): never {
  throw new InternalError('the target of a write is no place');
}

function unwritable(slot: number): Cell {
  return { get: (m) => m.local(slot), set: refuseWrite };
}

function partOf(whole: Cell, step: Projection, saved: (operand: Expr) => number): Cell {
  switch (step.kind) {
    case 'field':
      return {
        get: (m) => (whole.get(m) as Compound).get(step.name),
        set: (m, value) => whole.set(m, (whole.get(m) as Compound).with(step.name, value)),
      };
    case 'index': {
      const index = saved(step.index);
      return {
        get: (m) => element(m, step, whole.get(m), m.local(index)),
        set: (m, value) => whole.set(m, withElement(m, step, whole.get(m), m.local(index), value)),
      };
    }
    case 'slice': {
      const from = saved(step.from);
      const to = saved(step.to);
      return {
        get: (m) => slice(m, whole.get(m), m.local(from) as bigint, m.local(to) as bigint),
        set: refuseWrite,
      };
    }
  }
}
