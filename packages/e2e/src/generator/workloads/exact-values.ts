// The library's value types, in every place where a value can be.

import { type Lines, under } from '../lines.js';
import type { Scope } from '../scope.js';
import { helper, loop, perhapsCalled, size, struct } from './shapes.js';

/** In a pattern, `N` is a small Int, `P` is a positive one, and `A` and `B` are values of the type. */
interface Kind {
  readonly type: string;
  readonly isOrdered: boolean;
  readonly adds?: boolean;
  readonly makers: readonly string[];
  readonly operations: readonly string[];
  /** These give a value of any type. */
  readonly queries: readonly string[];
  /** These stop the program, or may. */
  readonly mistakes: readonly string[];
}

const additive = ['(A + B)', '(A - B)', '(-A)'];

const kinds = {
  decimal: {
    type: 'Decimal',
    isOrdered: true,
    adds: true,
    makers: ['decimal(N)', 'decimal("19.90")', 'decimal("-0.005")', 'rounded(rational(N, P), 3)'],
    operations: [...additive, 'abs(A)', '(A * N)', '(A * decimal("1.5"))', '(N + A)', '(A % P)'],
    queries: ['A / P', 'A * B', 'floor(A)', 'round(A)', 'A + rational(1, P)', 'A ** 3', 'A < N'],
    mistakes: ['A / B', 'decimal("1,5")'],
  },
  complex: {
    type: 'Complex',
    isOrdered: false,
    adds: true,
    makers: ['complex(N, N)', 'complex(rational(N, P), 1)', 'complex(0, decimal("0.5"))'],
    operations: [
      ...additive,
      'conjugate(A)',
      '(A * complex(N, 1))',
      '(A / complex(P, N))',
      '(A + N)',
    ],
    queries: ['realPart(A)', 'imaginaryPart(A * B)', 'abs(A)', 'A ** 3'],
    mistakes: ['A / B', 'A ** -1'],
  },
  bigInt: {
    type: 'BigInt',
    isOrdered: true,
    adds: true,
    makers: ['bigInt("-9223372036854775808")', '(bigInt("18446744073709551615") + N)', 'gcd(N, P)'],
    operations: [...additive, 'abs(A)', '(A * N)', '(A / P)', '(A % P)', '(A // P)', 'gcd(A, B)'],
    queries: ['A * B', 'A ** 3', 'A < N', 'rational(A, P)'],
    mistakes: ['A / B', 'bigInt("x")'],
  },
  money: {
    type: 'Money',
    isOrdered: true,
    makers: ['$19.99', '(0.05 USD)', 'money(N, "USD")', 'money(rational(N, P), "USD")'],
    operations: [...additive, 'abs(A)', '(A * N)', '(A / P)', '(decimal("1.075") * A)'],
    queries: ['amountOf(A)', 'currencyOf(A)', 'A / $3', 'A == 5 EUR'],
    mistakes: ['A + 5 EUR', 'A in JPY', 'A / B'],
  },
  quantity: {
    type: 'Quantity',
    isOrdered: true,
    makers: ['(2 meters)', '(3.5 inches)', 'quantity(N, "foot")', '(1 kilometer * N)'],
    operations: [...additive, 'abs(A)', '(A * N)', '(A / P)', '(A in feet)', 'convert(A, "meter")'],
    queries: ['A * B', 'A / (2 kilograms)', 'magnitude(A)', 'A ** 2', 'A / 2 seconds'],
    mistakes: ['A + 1 kilogram', 'A in celsius', 'A / B'],
  },
  duration: {
    type: 'Duration',
    isOrdered: true,
    adds: true,
    makers: ['500ms', '(2 hours)', '(90min * N)', '(9:30am - noon)'],
    operations: [...additive, 'abs(A)', '(A * 2)', '(A / P)'],
    queries: ['A / 1ms', 'noon + A', '2026-02-28 + A'],
    mistakes: ['A * 9000000000000', 'A / B'],
  },
  date: {
    type: 'Date',
    isOrdered: true,
    makers: ['2024-02-29', '1969-12-31', 'date(2000 + N, P, 28)', '(2026-01-31 + 1 month * N)'],
    operations: [
      '(A + 3 days)',
      '(A - 1 month)',
      '(A + (1 year and 2 days) * N)',
      '(2 weeks after A)',
    ],
    queries: ['A - B', 'the weekday of A', 'the week of A', 'A at 4pm', 'the days between A and B'],
    mistakes: ['date(2023, 2, 28 + P)', 'A + 1 year * 9000000000000'],
  },
  moment: {
    type: 'Moment',
    isOrdered: true,
    makers: ['(2024-03-10 at 6:30am)', 'parse_timestamp("1969-12-31T23:59:59+02:00")'],
    operations: ['(A + 90min * N)', '(A - 1 month)', 'add_seconds(A, N)', '(A + 250ms)'],
    queries: [
      'A - B',
      'the hour of A in "America/New_York"',
      'format_timestamp(A)',
      'the months between A and B',
      'time_of(A)',
    ],
    mistakes: ['parse_timestamp("2024-13-01")'],
  },
  uuid: {
    type: 'Uuid',
    isOrdered: true,
    makers: ['uuid_nil()', 'uuid_dns()', 'uuid "550e8400-e29b-41d4-a716-446655440000"'],
    operations: [
      'uuid_v5(A, "n" + N)',
      'uuid_v3(A, "é")',
      'uuid_from_bytes(reverse(uuid_bytes(A)))',
    ],
    queries: ['uuid_version(A)', 'uuid_bytes(A)', 'uuid(uuidFormat(A)) == B'],
    mistakes: ['uuid("g" + N)', 'uuid_from_bytes([N])'],
  },
} satisfies Record<string, Kind>;

function computation(s: Scope, kind: Kind): Lines {
  const { dice, draft } = s;
  const { type } = kind;
  const [n, x, xs, i] = draft.names('n', 'x', 'xs', 'i');
  const filled = (pattern: string, leaves: readonly string[], depth: number): string =>
    pattern.replace(/\b[ABNP]\b/g, (slot) => {
      if (slot === 'N') return dice.pick([n, `(${n} - 4)`, '0', '3', '(-2)']);
      return slot === 'P' ? dice.pick([`(${n} + 1)`, '7']) : value(leaves, depth);
    });
  const value = (leaves: readonly string[], depth: number): string => {
    if (depth > 0) return filled(dice.pick(kind.operations), leaves, dice.between(0, depth - 1));
    const leaf = dice.chance(0.6) ? dice.pickIfAny(leaves) : null;
    return leaf ?? filled(dice.pick(kind.makers), [], 0);
  };
  const any = (): string => value([x, `${xs}[1]`, `${xs}[-1]`], dice.between(0, 2));
  const query = (patterns: readonly string[]): Lines => [
    `Show ${filled(dice.pick(patterns), [x, `${xs}[-1]`], dice.between(0, 1))}.`,
  ];
  const ordered = kind.isOrdered ? 1 : 0;
  const use = (): Lines => {
    const [kept, other] = draft.names('kept', 'other');
    const held = (first: string, ...rest: string[]): Lines => [
      `Let ${kept} be ${first}.`,
      ...rest,
      `Show ${kept}.`,
    ];
    return dice.choose<Lines>([
      [4, () => query(kind.queries)],
      [draft.slips() ? 6 : 0, () => query(kind.mistakes)],
      [2, () => [`Set ${x} to ${any()}.`, `Show "{${x}} {${x}:>24} {${xs}}".`]],
      [1, () => [`Show [${any()} == ${any()}, ${xs} contains ${any()}].`]],
      [ordered, () => [`Show (${any()} < ${any()}, min(${any()}, ${any()})).`]],
      [ordered, () => [`Show sort(${xs}).`, `Show max(${xs}).`]],
      [ordered, () => [`Show sortBy(${xs}, (v: ${type}) -> ${value(['v'], 1)}).`]],
      [kind.adds ? 1 : 0, () => [`Show sum(${xs}).`, `${x} += ${any()}.`]],
      [1, () => [`Show [${value([other], 1)} for ${other} in ${xs}].`]],
      [
        1,
        () => held(`{${any()}, ${any()}}`, `Add ${x} to ${kept}.`, `Remove ${any()} from ${kept}.`),
      ],
      [1, () => held(`{${any()}: 1}`, `Set ${kept}[${x}] to getOr(${kept}, ${x}, 0) + 1.`)],
      [1, () => held(`{"k": [${any()}]}`, `Push ${any()} to ${kept}["k"].`)],
      [1, () => held(`(some ${any()}, ${n})`)],
      [
        1,
        () =>
          held(
            `a new ${struct(s, { part: type, name: 'Text' })} with part ${any()} and name "n"`,
            `Let ${other} be ${kept}.`,
            `Set ${kept}'s part to ${any()}.`,
            `Show ${other} == ${kept}.`,
          ),
      ],
      [1, () => [`Let ${other} be () -> ${any()}.`, `Set ${x} to ${any()}.`, `Show ${other}().`]],
      [
        1,
        () => [
          `Show ${helper(s, 'of [T] (v: T, w: T) -> Text', 'Return "{v} {v == w}".')}(${x}, ${any()}).`,
        ],
      ],
    ]);
  };
  const work = [`Push ${value([`${xs}[-1]`], 2)} to ${xs}.`];
  return [
    `Let ${n} be parseInt(item 2 of args()).`,
    `Let ${x} be ${value([], 1)}.`,
    `Let ${xs} be [${x}, ${value([x], 1)}].`,
    ...perhapsCalled(
      s,
      [xs, `Seq of ${type}`],
      [[n, 'Int']],
      loop(s, i, '1', `min(${size(s, 1)}, 4)`, work),
    ),
    ...dice.several(3, 6, use).flat(),
    ...under(`Repeat for ${x}s in ${xs}`, `Show ${x}s.`),
  ];
}

const among =
  (...some: Kind[]) =>
  (s: Scope): Lines =>
    computation(s, s.dice.pick(some));

export const exactNumbers = among(kinds.decimal, kinds.complex, kinds.bigInt);
export const money = among(kinds.money);
export const quantities = among(kinds.quantity);
export const times = among(kinds.duration, kinds.date, kinds.moment);
export const uuids = among(kinds.uuid);
