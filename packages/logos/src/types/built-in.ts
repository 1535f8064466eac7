import { defined, type Type, types } from '@tenure/ast';

interface Constructor {
  readonly arity: number;
  make(args: readonly Type[]): Type;
}

const plain = (type: Type): Constructor => ({ arity: 0, make: () => type });
const unary = (make: (arg: Type) => Type): Constructor => ({
  arity: 1,
  make: ([arg]) => make(defined(arg, 'type argument')),
});
const binary = (make: (first: Type, second: Type) => Type): Constructor => ({
  arity: 2,
  make: ([first, second]) =>
    make(defined(first, 'type argument'), defined(second, 'type argument')),
});

const spellings: readonly (readonly [Constructor, ...string[]])[] = [
  [plain(types.int), 'Int', 'Nat'],
  [plain(types.bigint), 'BigInt'],
  [plain(types.float), 'Float', 'Real'],
  [plain(types.bool), 'Bool', 'Boolean'],
  [plain(types.text), 'Text', 'String'],
  [plain(types.char), 'Char'],
  [plain(types.byte), 'Byte'],
  [plain(types.unit), 'Nothing', 'Unit'],
  [unary(types.seq), 'Seq', 'List', 'Vec', 'Array'],
  [unary(types.set), 'Set', 'HashSet'],
  [unary(types.option), 'Option', 'Maybe'],
  [binary(types.map), 'Map', 'HashMap', 'Dictionary'],
  [binary(types.result), 'Result'],
  [unary(types.pipe), 'Pipe'],
  [{ arity: 2, make: types.tuple }, 'Pair'],
  [{ arity: 3, make: types.tuple }, 'Triple'],
];

export const builtInTypes: ReadonlyMap<string, Constructor> = new Map(
  spellings.flatMap(([constructor, ...names]) => names.map((name) => [name, constructor] as const)),
);

/** The other names of a tuple's items. */
export const itemNames: readonly string[] = ['first', 'second', 'third'];
