import {
  defined,
  type ForEach,
  type ForRange,
  InternalError,
  type Match,
  type Stmt,
} from '@tenure/ast';
import { walked } from './access.js';
import { type Code, jump, jumpUnless, Label, type Layout, popInto, returnUnit } from './code.js';
import type { Step } from './machine.js';
import { locate } from './places.js';
import type { Compound, Seq } from './values.js';

export function statementCode(node: Stmt, layout: Layout): Code {
  switch (node.kind) {
    case 'let': {
      const { set } = layout.cellOf(node.symbol);
      return node.value ? [node.value, (m) => set(m, m.pop())] : [];
    }
    case 'assign': {
      const { subscripts, set } = locate(node.target, layout);
      return [...subscripts, node.value, (m) => set(m, m.pop())];
    }
    case 'evaluate':
      return [node.value, (m) => m.pop()];
    case 'if': {
      const [otherwise, end] = [new Label(), new Label()];
      return [
        node.condition,
        jumpUnless(otherwise),
        ...node.then,
        jump(end),
        otherwise,
        ...node.otherwise,
        end,
      ];
    }
    case 'while': {
      const { next, end } = jumpTargets(node, layout);
      return [next, node.condition, jumpUnless(end), ...node.body, jump(next), end];
    }
    case 'forRange':
      return forRange(node, layout);
    case 'forEach':
      return forEach(node, layout);
    case 'match':
      return match(node, layout);
    case 'block':
      return [...node.body, jumpTargets(node, layout).end];
    case 'break':
    case 'continue':
      return [jump(defined(layout.targets.get(node.target), 'jump target')[node.kind])];
    case 'return':
      return node.value ? [node.value, (m) => m.leave()] : [returnUnit];
    case 'throw':
    case 'try':
      throw new InternalError(`${node.kind} should have been refused`);
  }
}

function jumpTargets(node: Stmt, layout: Layout): { next: Label; end: Label } {
  const [next, end] = [new Label(), new Label()];
  layout.targets.set(node.id, { continue: next, break: end });
  return { next, end };
}

function forRange(node: ForRange, layout: Layout): Code {
  const { next, end } = jumpTargets(node, layout);
  const [upcoming, last] = [layout.scratch(), layout.scratch()];
  const counter = layout.slotOf(node.symbol);
  const advance: Step = (m) => {
    const value = m.local(upcoming) as bigint;
    if (value > (m.local(last) as bigint)) m.next = end.position;
    m.locals[counter] = value;
    m.locals[upcoming] = value + 1n;
  };
  return [
    node.from,
    popInto(upcoming),
    node.to,
    popInto(last),
    next,
    advance,
    ...node.body,
    jump(next),
    end,
  ];
}

function forEach(node: ForEach, layout: Layout): Code {
  const { next, end } = jumpTargets(node, layout);
  const [snapshot, cursor] = [layout.scratch(), layout.scratch()];
  const bound = node.key === null ? [node.symbol] : [node.key, node.symbol];
  const slots = bound.map((symbol) => layout.slotOf(symbol));
  const item = layout.env.lookup(node.symbol);
  const begin: Step = (m) => {
    m.locals[snapshot] = walked(m, m.pop(), item);
    m.locals[cursor] = 0;
  };
  const advance: Step = (m) => {
    const items = m.local(snapshot) as Seq;
    let position = m.local(cursor) as number;
    if (position === items.size) m.next = end.position;
    else for (const slot of slots) m.locals[slot] = items.at(position++);
    m.locals[cursor] = position;
  };
  return [node.collection, begin, next, advance, ...node.body, jump(next), end];
}

function match(node: Match, layout: Layout): Code {
  const [otherwise, end] = [new Label(), new Label()];
  const arms = node.arms.map(({ variant, bindings, body }) => ({
    variant,
    bindings: bindings.map(({ field, symbol }) => ({ field, slot: layout.slotOf(symbol) })),
    body,
    start: new Label(),
  }));
  const byVariant = new Map(arms.map((arm) => [arm.variant, arm]));
  const choose: Step = (m) => {
    const subject = m.pop() as Compound;
    const arm = byVariant.get(subject.shape.name);
    if (!arm && !node.otherwise) throw new InternalError(`no arm for ${subject.shape.name}`);
    for (const { field, slot } of arm?.bindings ?? []) m.locals[slot] = subject.get(field);
    m.next = (arm?.start ?? otherwise).position;
  };
  return [
    node.subject,
    choose,
    ...arms.flatMap(({ start, body }) => [start, ...body, jump(end)]),
    otherwise,
    ...(node.otherwise ?? []),
    end,
  ];
}
