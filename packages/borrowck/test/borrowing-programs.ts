import { Builder, defined, type Expr, placeOf, type Stmt, type SymbolId, types } from '@tenure/ast';
import { Cfg } from '@tenure/cfg';
import type { Access, LoanFacts } from '../src/index.js';

/** What the Rust form of a random function calls. */
export const prelude = `
pub struct Pair { a: String, b: String, list: Vec<String> }
fn make<T>() -> T { loop {} }
fn two<A, B>(a: A, b: B) {}
`;

interface Both<Tree> {
  readonly tree: Tree;
  readonly rust: string;
}

interface Scope {
  readonly owners: readonly SymbolId[];
  readonly readers: readonly SymbolId[];
  readonly loop?: number;
}

/** A small function that lends, moves and assigns at random: as a graph with facts, and as Rust. */
export function borrowingProgram(choices: readonly number[]) {
  let next = 0;
  const choose = (options: number) => (choices[next++] ?? 0) % options;
  const oneOf = <T>(options: readonly T[]) => options[choose(options.length)];
  const b = new Builder();
  const pair = types.tuple([]);
  const name = (symbol: SymbolId) => `v${symbol}`;
  const declare = () => b.declare('v', pair);
  const two = b.native('two', { params: [], effects: [] });
  const shared = [declare(), declare()];
  const unique = declare();
  const references = new Set([...shared, unique]);
  const stated: ((cfg: Cfg) => Access)[] = [];

  const at = (cfg: Cfg, node: Expr) => ({
    point: defined(cfg.pointOf(node.id), 'point'),
    place: defined(placeOf(node), 'place'),
  });
  const lend = (node: Expr, mode: 'shared' | 'unique', holders: SymbolId[] = []) =>
    stated.push((cfg) => {
      const neededAt = [defined(cfg.consumerOf(node.id), 'consumer')];
      return { kind: 'borrow', mode, holders, neededAt, ...at(cfg, node) };
    });

  const field = (owner: SymbolId, step: string): Both<Expr> => ({
    tree: b.field(b.variable(owner), step, pair),
    rust: `${name(owner)}.${step}`,
  });
  const whole = (symbol: SymbolId): Both<Expr> => ({
    tree: b.variable(symbol),
    rust: name(symbol),
  });
  const owned = ({ owners }: Scope) =>
    choose(4) === 3 ? whole(oneOf(owners)) : field(oneOf(owners), oneOf(['a', 'b', 'list']));
  const string = (scope: Scope, through: readonly SymbolId[]): Both<Expr> => {
    const kind = choose(4);
    if (kind === 0) {
      const holder = oneOf(through);
      return { ...field(holder, 'target'), rust: `*${name(holder)}` };
    }
    if (kind < 3) return field(oneOf(scope.owners), oneOf(['a', 'b']));
    const list = field(oneOf(scope.owners), 'list');
    const index = choose(2);
    return { tree: b.index(list.tree, b.int(index)), rust: `${list.rust}[${index}]` };
  };
  const borrow = (scope: Scope, isUnique: boolean, holders?: SymbolId[]): Both<Expr> => {
    const { tree, rust } = string(scope, isUnique ? [unique] : [...scope.readers, unique]);
    lend(tree, isUnique ? 'unique' : 'shared', holders);
    return { tree, rust: `${isUnique ? '&mut ' : '&'}${rust}` };
  };
  const argument = (scope: Scope): Both<Expr> => {
    const kind = choose(8);
    if (kind < 2) return { tree: b.int(0), rust: '0' };
    if (kind < 7) return borrow(scope, kind === 6);
    const moved = owned(scope);
    stated.push((cfg) => ({ kind: 'move', ...at(cfg, moved.tree) }));
    return moved;
  };

  const block = (scope: Scope, length = 1 + choose(2)): Both<Stmt[]> => {
    const all = Array.from({ length }, () => statement(scope));
    return { tree: all.map(({ tree }) => tree), rust: all.map(({ rust }) => rust).join(' ') };
  };
  const assign = (target: Both<Expr>, value: Both<Expr>) => ({
    tree: b.assign(target.tree, value.tree),
    rust: `${target.rust} = ${value.rust};`,
  });
  const made = (): Both<Expr> => ({ tree: b.int(0), rust: 'make()' });
  const condition = () => b.call(two, []);

  const statement = (scope: Scope): Both<Stmt> => {
    const id = b.nextId();
    const call = () => {
      const [first, second] = [argument(scope), argument(scope)];
      const tree = b.evaluate(b.call(two, [first.tree, second.tree]));
      return { tree, rust: `two(${first.rust}, ${second.rust});` };
    };
    const hold = (holder: SymbolId) =>
      assign(whole(holder), borrow(scope, holder === unique, [holder]));
    const read = () => {
      const holder = oneOf([...scope.readers, unique]);
      return { tree: b.evaluate(b.variable(holder)), rust: `${name(holder)}.len();` };
    };
    return oneOf<() => Both<Stmt>>([
      read,
      read,
      call,
      () => hold(oneOf(shared)),
      () => hold(oneOf(shared)),
      () => hold(unique),
      () => assign(owned(scope), made()),
      () => assign(string(scope, [unique]), made()),
      () => {
        const [then, otherwise] = [block(scope), block(scope, choose(2))];
        const tree = b.if(condition(), then.tree, otherwise.tree);
        return { tree, rust: `if make() { ${then.rust} } else { ${otherwise.rust} }` };
      },
      () => {
        const body = block({ ...scope, loop: id });
        const tree = b.node({ kind: 'while', condition: condition(), body: body.tree }, id);
        return { tree, rust: `while make() { ${body.rust} }` };
      },
      () => {
        const symbol = declare();
        const list = field(oneOf(scope.owners), 'list');
        references.add(symbol);
        lend(list.tree, 'shared', [symbol]);
        const body = block({ ...scope, readers: [...scope.readers, symbol], loop: id });
        const tree = b.node(
          { kind: 'forEach', key: null, symbol, collection: list.tree, body: body.tree },
          id,
        );
        return { tree, rust: `for ${name(symbol)} in &${list.rust} { ${body.rust} }` };
      },
      () => {
        const kind = oneOf(['break', 'continue'] as const);
        const { loop } = scope;
        const jump = loop === undefined ? b.return() : b.node({ kind, target: loop });
        const rust = `if make() { ${loop === undefined ? 'return' : kind}; }`;
        return { tree: b.if(condition(), [jump]), rust };
      },
      () => {
        const owner = declare();
        const inner = block({ ...scope, owners: [...scope.owners, owner] });
        const body = [b.let(owner, b.int(0)), ...inner.tree];
        const tree = b.node({ kind: 'block', region: null, body });
        return { tree, rust: `{ let mut ${name(owner)}: Pair = make(); ${inner.rust} }` };
      },
    ])();
  };

  const owner = declare();
  const body = block({ owners: [owner], readers: shared }, 3 + choose(4));
  const lets = [owner, ...shared, unique].map((symbol) => b.let(symbol, b.int(0)));
  const fn = b.function(b.declare('f', pair, 'function'), [], types.unit, [...lets, ...body.tree]);
  const cfg = Cfg.build(b.finish({ functions: [fn] }), fn);
  const facts: LoanFacts = { accesses: stated.map((access) => access(cfg)), references };
  const rust = [
    `let mut ${name(owner)}: Pair = make();`,
    ...shared.map((symbol) => `let mut ${name(symbol)}: &String = make();`),
    `let mut ${name(unique)}: &mut String = make();`,
    body.rust,
  ].join(' ');
  return { cfg, facts, rust };
}
