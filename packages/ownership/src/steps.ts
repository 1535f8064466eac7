import type { SymbolId } from '@tenure/ast';

/** What the plan can do instead of copying. With none of these, it copies everything. */
export const ownershipSteps = {
  move: 'Move a value at its last use.',
  'borrow-parameters': 'Lend an argument to a parameter that is only read.',
  'in-place': 'Let a function that returns its own parameter work on it in place.',
  borrow: 'Let a variable borrow its value while the original stays unchanged.',
  take: 'Take a value out of a place that is written again before it is read.',
  lend: 'Lend an argument that is kept on only some paths, and copy on those.',
  'unbox-closures': 'Keep a closure that does not escape on the stack.',
  'stack-sequences': 'Keep a small sequence of fixed length on the stack.',
  'reuse-buffers':
    'Reuse the storage of a sequence that is emptied, or that dies in each round of a loop.',
  'reorder-failures': 'Let operands whose only effect is a failure run in any order.',
} as const;

export type OwnershipStep = keyof typeof ownershipSteps;

export interface OwnershipOptions {
  /** Functions that foreign code calls, and that borrow each parameter which they only read. */
  readonly exported?: readonly SymbolId[] | undefined;
  /** By default every step is on. */
  readonly enabled?: (step: OwnershipStep) => boolean;
}
