/** How tightly operators bind, from loosest to tightest. */
export const Level = {
  or: 1,
  and: 2,
  not: 3,
  comparison: 4,
  membership: 5,
  bitOr: 6,
  bitXor: 7,
  bitAnd: 8,
  sum: 9,
  shift: 10,
  product: 11,
  power: 12,
  operand: 13,
} as const;
