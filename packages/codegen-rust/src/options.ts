import type { Overflow, SymbolId } from '@tenure/ast';
import type { NarrowField } from '@tenure/optimize';
import type { Ranges } from '@tenure/ranges';

/** The choices that the printer makes for speed. None of them is about copies. */
export const printerChoices = {
  'idle-checks': 'Drop the overflow checks that ranges prove idle.',
  'cheap-division':
    'Divide without sign, in 32 bits, by a shift or by a subtraction where ranges allow.',
  'unordered-maps':
    'Keep no order in a map or set of ints that is never walked, and use an array for small keys.',
  'late-checks':
    'Test for overflow once after a loop whose rounds are independent, so that it can use vector instructions.',
  'early-checks':
    'Check the first and the last position that a loop visits before it starts, and none within it.',
  'constant-tables':
    'Keep a literal that is only looked at in static data or on the stack, or build it once.',
  'flat-tables': 'Keep a local table in one block, if its rows all keep one length.',
  'single-lookups': 'Read the value of a key that was just tested without a second search.',
  extends:
    'Print a loop that pushes once in each round as one `extend`, which tests the capacity once.',
  partitions:
    'Move an element behind a boundary without a branch, where a test of the element decides.',
  'reuse-boxes': 'Build a returned variant in the box of the one that was just taken apart.',
  allocator: 'Allocate small blocks from free lists, and large ones in huge pages.',
} as const;

export type PrinterChoice = keyof typeof printerChoices;

/** The width of a `usize` where the Rust will run. `wasm` has 32 bits, and no threads. */
export type Platform = '64-bit' | '32-bit' | 'wasm';

export interface PrintOptions {
  /** `64-bit` by default. Rust for it must not be built for the others, where an index would wrap. */
  readonly platform?: Platform;
  readonly overflow?: Overflow;
  /** Of the program that was planned. Without them, every check stays. */
  readonly ranges?: Ranges;
  /** The int fields to store in fewer bits, as `optimize` has found them. */
  readonly fields?: readonly NarrowField[];
  /** By default every choice is on. */
  readonly enabled?: (choice: PrinterChoice) => boolean;
  /** The program reports, as it ends, the copies that each site made. */
  readonly countCopies?: boolean;
  /** Prints a module with a `pub fn main`, which finds `runtimeSource()` at `crate::rt`. */
  readonly sharedRuntime?: boolean;
  /** Prints a module in which these functions and all types are public, and that has no entry. */
  readonly exported?: readonly SymbolId[] | undefined;
}
