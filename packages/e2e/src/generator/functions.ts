import { argumentsFor } from './arguments.js';
import { type Lines, under } from './lines.js';
import { findPlace } from './places.js';
import { modulus } from './scalars.js';
import { type Callable, type Parameter, Scope } from './scope.js';
import { int, isCostly, type Type } from './types.js';
import { stored, update } from './updates.js';

/** Writes a body, given its scope, the function itself, and the names of its parameters. */
type Body = (s: Scope, self: Callable, names: readonly string[]) => Lines;

const plain = (type: Type): Parameter => ({ type, role: 'plain' });
const depth: Parameter = { type: int, role: 'depth' };

export function define(
  caller: Scope,
  params: readonly Parameter[],
  result: Type | null,
  body: Body,
  name = caller.draft.fresh('f'),
): Callable {
  const { draft } = caller;
  const { focus } = draft;
  draft.functionsLeft--;
  const self = { name, params, result };
  const s = new Scope(draft, { result, inLoop: false, isRepeated: true, room: 1 });
  const names = params.map(({ type, role }) => s.declare(type, 'p', role !== 'depth'));
  const typed = params.map(
    ({ type, role }, i) => `${names[i]}: ${role === 'mutable' ? 'mutable ' : ''}${type.name}`,
  );
  const head = `## To ${self.name} (${typed.join(', ')})${result ? ` -> ${result.name}` : ''}`;
  draft.definitions.push(under(head, body(s, self, names)));
  draft.callables.push(self);
  draft.focus = focus;
  return self;
}

/** Parameters of types that the caller has at hand, often the same type twice. */
function parameters(caller: Scope, least: number): Parameter[] {
  const { dice, draft } = caller;
  const lent = new Set<string>();
  return dice.several(least, 2, () => {
    const place = findPlace(caller, (type) => isCostly(type) || dice.chance(0.3));
    if (!place) return plain(draft.palette.any());
    const isMutable = place.root.writable && !lent.has(place.root.name) && dice.chance(0.4);
    if (isMutable) lent.add(place.root.name);
    return { type: place.type, role: isMutable ? 'mutable' : 'plain' };
  });
}

function ending(s: Scope, result: Type | null): string {
  return result ? `Return ${stored(s, result)}.` : 'Return.';
}

/** So that a `mutable` parameter is not so in name only. */
function mutations(s: Scope, { params }: Callable, names: readonly string[]): Lines {
  return params.flatMap(({ role }, i) => (role === 'mutable' ? (update(s, names[i]) ?? []) : []));
}

export const general: Body = (s, self, names) => [
  ...s.statements(self.result ? 0 : 1, 2),
  ...mutations(s, self, names),
  ...(self.result ? [ending(s, self.result)] : []),
];

/** Gives back its first parameter, changed, so that it can work in place. */
const returnsFirstParameter: Body = (s, { result }, [first = '']) => {
  const [own, binding] = result && s.dice.chance(0.6) ? s.bind(result, first) : [first, null];
  const early = s.dice.chance(0.4)
    ? under(`If ${s.condition()}`, `Return ${s.dice.pick([own, own, first])}.`)
    : [];
  return [
    ...(binding ? [binding] : []),
    ...early,
    ...(update(s, own) ?? []),
    ...s.statements(0, 1),
    `Return ${own}.`,
  ];
};

/** Calls itself, or `partner`, once or twice, in tail position or not, until its depth runs out. */
const recursive =
  (partner?: string): Body =>
  (s, self, names) => {
    const { result } = self;
    const [counter] = names;
    const again = (step: number): string => {
      const args = argumentsFor(s, self.params.slice(1), 1) ?? names.slice(1);
      return `${partner ?? self.name}(${[`${counter} - ${step}`, ...args].join(', ')})`;
    };
    const inner = (step: number): string =>
      result ? s.bind(result, again(step))[1] : `${again(step)}.`;
    const tail = (): string => (result ? `Return ${again(1)}.` : `${again(1)}.`);
    const start = [
      ...under(`If ${counter} <= 0`, ending(s, result)),
      ...mutations(s, self, names),
      ...s.statements(0, 1),
    ];
    const rest = s.dice.choose<Lines>([
      [4, () => [tail()]],
      [2, () => [...under(`If ${s.condition()}`, tail()), tail()]],
      [2, () => [inner(1), ...s.statements(0, 1), ending(s, result)]],
      [1, () => [inner(2), tail()]],
      [
        result === int ? 3 : 0,
        () => [`Return ${s.int()} ${s.dice.pick(['+', '+', '*', '-'])} ${again(1)}.`],
      ],
    ]);
    return [...start, ...rest];
  };

/** Pure and doubly recursive, which is what gets memoised. */
const recurrence: Body = (s, { name }, [counter, ...others]) => {
  const again = (step: number): string => {
    const args = others.map((other) =>
      s.dice.pick([other, `${other} + 1`, `${other} / 2`, `0 - ${other}`]),
    );
    return `${name}(${[`${counter} - ${step}`, ...args].join(', ')})`;
  };
  const sum = `${again(1)} ${s.dice.pick(['+', '+', '-', '^'])} ${again(s.dice.between(1, 2))}`;
  return [
    ...under(`If ${counter} < ${s.dice.between(0, 2)}`, `Return ${s.int()}.`),
    `Return ${s.dice.chance(0.5) ? sum : `(${sum} + ${s.int(0)}) % ${modulus(s.dice)}`}.`,
  ];
};

function mutuallyRecursive(caller: Scope, result: Type | null): Callable {
  const { draft } = caller;
  const params = [depth, ...parameters(caller, 1)];
  const partner = draft.fresh('f');
  const first = define(caller, params, result, recursive(partner));
  // Its partner must not call it with a new depth.
  draft.callables.pop();
  return define(caller, params, result, recursive(first.name), partner);
}

/** A new function that gives `result`, and that `caller` is likely able to call. */
export function defineFunction(caller: Scope, result: Type | null): Callable {
  const withParams = (params: readonly Parameter[], body: Body): Callable =>
    define(caller, params, result, body);
  return caller.dice.choose([
    [6, () => withParams(parameters(caller, 1), general)],
    [3, () => withParams([depth, ...parameters(caller, 1)], recursive())],
    [caller.draft.functionsLeft > 1 ? 1 : 0, () => mutuallyRecursive(caller, result)],
    [
      4,
      () =>
        result && isCostly(result)
          ? withParams([plain(result), ...parameters(caller, 0)], returnsFirstParameter)
          : null,
    ],
    [
      result === int ? 3 : 0,
      () => withParams([depth, ...caller.dice.several(0, 1, () => plain(int))], recurrence),
    ],
  ]);
}
