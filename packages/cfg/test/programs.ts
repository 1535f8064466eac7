import { Builder, type Expr, type NodeId, type Stmt, types } from '@tenure/ast';

/** Gives a number below its argument. */
export type Choose = (options: number) => number;

/** Follows a list of choices, and takes the first option once that runs out. */
export function chooser(choices: readonly number[]): Choose {
  let next = 0;
  return (options) => (choices[next++] ?? 0) % options;
}

interface Target {
  readonly id: NodeId;
  readonly isLoop: boolean;
}

/** A function that mixes every kind of control flow. Its types mean nothing. */
export function randomProgram(choose: Choose) {
  const b = new Builder();
  const x = b.parameter('x', types.unknown);
  const symbol = b.declare('f', types.unknown, 'function');
  const local = () => b.declare('v', types.unknown);
  const pick = <T>(options: (() => T)[]) => options[choose(options.length)]();

  const expr = (): Expr =>
    pick<Expr>([
      () => b.variable(x.symbol),
      () => b.variable(x.symbol),
      () => b.call(symbol, [expr()]),
      () => b.index(b.variable(x.symbol), expr()),
      () => b.and(expr(), expr()),
      () => b.or(expr(), expr()),
      () => b.conditional(expr(), expr(), expr()),
      () => b.sequence([b.evaluate(expr())], expr()),
    ]);

  const block = (targets: Target[]): Stmt[] =>
    Array.from({ length: choose(3) }, () => statement(targets));

  const statement = (targets: Target[]): Stmt => {
    const id = b.nextId();
    const inside = (isLoop: boolean) => block([...targets, { id, isLoop }]);
    const jump = (): Stmt => {
      const target = targets[choose(targets.length || 1)];
      if (!target) return b.return();
      return b.node({ kind: target.isLoop && choose(2) ? 'continue' : 'break', target: target.id });
    };
    const attempt = (): Stmt =>
      b.node({
        kind: 'try',
        body: [statement(targets), ...block(targets)],
        handler: choose(2) ? { symbol: local(), body: block(targets) } : null,
        finalizer: block(targets),
      });
    return pick<Stmt>([
      () => b.evaluate(expr()),
      () => b.let(local(), expr()),
      () => b.assign(b.variable(x.symbol), expr()),
      () => b.if(expr(), block(targets), block(targets)),
      () => b.node({ kind: 'while', condition: expr(), body: inside(true) }, id),
      () =>
        b.node(
          { kind: 'forEach', key: null, symbol: local(), collection: expr(), body: inside(true) },
          id,
        ),
      () => b.node({ kind: 'block', region: null, body: inside(false) }, id),
      () => b.return(expr()),
      () => b.node({ kind: 'throw', value: expr() }),
      jump,
      jump,
      attempt,
      attempt,
    ]);
  };

  const fn = b.function(symbol, [x], types.unit, [statement([]), statement([]), statement([])]);
  return { program: b.finish({ functions: [fn] }), fn };
}
