import type { Expr, Node, Stmt } from '@tenure/ast';
import fc from 'fast-check';
import { Cfg } from '../src/index.js';
import { type Choose, chooser, randomProgram } from './programs.js';

class Jumped {
  constructor(
    readonly kind: string,
    readonly target?: number,
  ) {}
}

/** Runs the tree directly, with `choose` deciding each branch and failure, and lists its events. */
function run(body: readonly Stmt[], choose: Choose): string[] {
  const trace: string[] = [];
  let tries = 0;
  const note = (kind: string, node: Node) => trace.push(`${kind} ${node.id}`);
  const mayFail = () => {
    if (tries > 0 && choose(4) === 3) throw new Jumped('throw');
  };
  const catching = (kind: string, target: number | undefined, action: () => void) => {
    try {
      action();
      return false;
    } catch (jump) {
      if (jump instanceof Jumped && jump.kind === kind && jump.target === target) return true;
      throw jump;
    }
  };
  const guarded = (isGuarded: boolean, action: () => void) => {
    tries += Number(isGuarded);
    try {
      action();
    } finally {
      tries -= Number(isGuarded);
    }
  };

  const value = (node: Expr): boolean => {
    if (node.kind === 'literal') return node.value === true;
    if (node.kind === 'conditional')
      return value(value(node.condition) ? node.whenTrue : node.whenFalse);
    if (node.kind === 'sequence') {
      node.body.forEach(execute);
      return value(node.value);
    }
    if (node.kind === 'call') node.args.forEach(value);
    if (node.kind === 'index') value(node.index);
    note(node.kind === 'call' ? 'operate' : 'use', node);
    if (node.kind !== 'variable') mayFail();
    return choose(3) > 0;
  };

  const execute = (node: Stmt): unknown => {
    const loop = (goesOn: () => boolean, statements: readonly Stmt[]) =>
      catching('break', node.id, () => {
        for (let pass = 0; goesOn(); pass++) {
          if (pass > 20) throw new Jumped('endless');
          if (node.kind === 'forEach') note('define', node);
          catching('continue', node.id, () => statements.forEach(execute));
        }
      });
    if ('value' in node && node.value) value(node.value);
    switch (node.kind) {
      case 'let':
        return note('define', node);
      case 'assign':
        return note('assign', node);
      case 'if':
        return (value(node.condition) ? node.then : node.otherwise).forEach(execute);
      case 'while':
        return loop(() => value(node.condition), node.body);
      case 'forEach':
        value(node.collection);
        return loop(() => {
          note('operate', node);
          mayFail();
          return choose(2) > 0;
        }, node.body);
      case 'block':
        return catching('break', node.id, () => node.body.forEach(execute));
      case 'break':
      case 'continue':
        throw new Jumped(node.kind, node.target);
      case 'return':
      case 'throw':
        throw new Jumped(node.kind);
      case 'try':
        try {
          return guarded(node.finalizer.length > 0, () => {
            const { handler } = node;
            if (!handler) return node.body.forEach(execute);
            if (
              !catching('throw', undefined, () => guarded(true, () => node.body.forEach(execute)))
            )
              return;
            note('define', node);
            handler.body.forEach(execute);
          });
        } finally {
          node.finalizer.forEach(execute);
        }
      default:
        return undefined;
    }
  };

  try {
    body.forEach(execute);
  } catch (jump) {
    if (!(jump instanceof Jumped)) throw jump;
    fc.pre(jump.kind !== 'endless');
  }
  return trace;
}

/** The events that can directly follow a point, by name, and `exit` if the function can end. */
function eventsAfter(cfg: Cfg, point: number) {
  const next = new Map<string, number>();
  const points = new Set(cfg.successorsOf(point));
  for (const at of points) {
    const event = cfg.eventAt(at);
    if (event.kind !== 'leave') next.set(`${event.kind} ${event.node?.id}`, at);
    else if (cfg.blockOf(at).id === cfg.exit) next.set('exit', at);
    else for (const onward of cfg.successorsOf(at)) points.add(onward);
  }
  return next;
}

const choices = fc.array(fc.nat(1000), { minLength: 40, maxLength: 120 });

test('every run of a function is a path through its graph', () => {
  fc.assert(
    fc.property(choices, choices, (shape, decisions) => {
      const { program, fn } = randomProgram(chooser(shape));
      const cfg = Cfg.build(program, fn);
      let point = 0;
      for (const event of [...run(fn.body, chooser(decisions)), 'exit']) {
        const next = eventsAfter(cfg, point);
        expect([...next.keys()]).toContain(event);
        point = next.get(event) ?? -1;
      }
    }),
    { numRuns: 1500 },
  );
});

test('blocks divide the points among them, and each ends with its only `leave`', () => {
  fc.assert(
    fc.property(choices, (shape) => {
      const { program, fn } = randomProgram(chooser(shape));
      const cfg = Cfg.build(program, fn);
      const leaves = [...cfg.events.keys()].filter((p) => cfg.eventAt(p).kind === 'leave');
      expect(cfg.blocks.map((block) => block.last)).toEqual(leaves);
      expect(cfg.blocks.map((block) => block.first - 1)).toEqual([-1, ...leaves.slice(0, -1)]);
      for (const point of cfg.events.keys())
        for (const next of cfg.successorsOf(point))
          expect(cfg.predecessorsOf(next)).toContain(point);
    }),
  );
});
