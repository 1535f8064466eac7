import { appends } from './rewrite/appends.js';
import { asciiTexts } from './rewrite/ascii.js';
import { characters } from './rewrite/characters.js';
import { compileTimeCalls } from './normalise/compile-time-calls.js';
import { constantFolding } from './normalise/constant-folding.js';
import type { Rewrite } from './context.js';
import { countedLoops } from './normalise/counted-loops.js';
import { deadBindings } from './normalise/dead-bindings.js';
import { directCalls } from './normalise/direct-calls.js';
import { earlyReads } from './rewrite/early-reads.js';
import { extremes } from './normalise/extremes.js';
import { fills } from './rewrite/fills.js';
import { fusion } from './rewrite/fusion.js';
import { hoisting } from './rewrite/hoisting.js';
import { inlining } from './normalise/inlining.js';
import { interiors } from './rewrite/interiors.js';
import { pivots } from './rewrite/pivots.js';
import { knownValues } from './normalise/known-values.js';
import { listLiterals } from './normalise/list-literals.js';
import { loopJamming } from './rewrite/loop-jamming.js';
import { loopSplitting } from './rewrite/loop-splitting.js';
import { loopVersioning } from './rewrite/loop-versioning.js';
import { memoization } from './rewrite/memoization.js';
import { narrowing } from './layout/narrowing.js';
import { recurrences } from './rewrite/recurrences.js';
import { reserves } from './rewrite/reserves.js';
import { scalarFields } from './normalise/scalar-fields.js';
import { selects } from './rewrite/selects.js';
import { swaps } from './normalise/swaps.js';
import { tables } from './normalise/tables.js';
import { tailCalls } from './normalise/tail-calls.js';
import { textBytes } from './rewrite/text-bytes.js';
import { unrolling } from './rewrite/unrolling.js';

export type RewriteName =
  | 'fusion'
  | 'direct-calls'
  | 'constant-folding'
  | 'compile-time-calls'
  | 'memoization'
  | 'tail-calls'
  | 'text-bytes'
  | 'characters'
  | 'interiors'
  | 'extremes'
  | 'appends'
  | 'hoisting'
  | 'early-reads'
  | 'pivots'
  | 'selects'
  | 'scalar-fields'
  | 'recurrences'
  | 'ascii-texts'
  | 'known-values'
  | 'unrolling'
  | 'swaps'
  | 'counted-loops'
  | 'fills'
  | 'tables'
  | 'list-literals'
  | 'reserves'
  | 'inlining'
  | 'loop-jamming'
  | 'loop-splitting'
  | 'loop-versioning'
  | 'dead-bindings'
  | 'narrowing';

export interface RewriteInfo {
  readonly name: RewriteName;
  readonly description: string;
}

export interface Entry extends RewriteInfo {
  readonly run: Rewrite;
  /** It only removes or retypes nodes, and ranges go by node. */
  readonly keepsRanges?: true;
  /** The rewrites that it gives more to do, and that run again if it fires. */
  readonly after?: readonly RewriteName[];
}

/** In the order in which they run. */
export const pipeline: readonly Entry[] = [
  {
    name: 'fusion',
    description: 'Walk the elements of a sequence as they are made, and never build it.',
    run: fusion,
  },
  {
    name: 'direct-calls',
    description: 'Call a closure directly where it is the only possible target.',
    run: directCalls,
  },
  {
    name: 'constant-folding',
    description: 'Propagate and fold constants, and drop the branches that they rule out.',
    run: constantFolding,
  },
  {
    name: 'compile-time-calls',
    description: 'Evaluate calls of pure functions on constants while compiling.',
    run: compileTimeCalls,
    after: ['constant-folding'],
  },
  {
    name: 'memoization',
    description: 'Remember the results of pure functions whose recursive calls overlap.',
    run: memoization,
  },
  {
    name: 'tail-calls',
    description: "Turn a function's calls to itself in tail position into a loop.",
    run: tailCalls,
  },
  {
    name: 'inlining',
    description: "Put a small function's body in place of a call that runs again and again.",
    run: inlining,
    after: ['constant-folding'],
  },
  {
    name: 'text-bytes',
    description: 'Read the bytes of a text from the text itself.',
    run: textBytes,
  },
  {
    name: 'ascii-texts',
    description: 'Read the characters of a text as bytes, where only ASCII can reach it.',
    run: asciiTexts,
  },
  {
    name: 'characters',
    description: 'Keep a text that is at most one character as a number.',
    run: characters,
    after: ['inlining'],
  },
  {
    name: 'scalar-fields',
    description: 'Give each field of a small local struct a variable of its own.',
    run: scalarFields,
  },
  {
    name: 'swaps',
    description: 'Exchange two elements of a sequence in place.',
    run: swaps,
  },
  {
    name: 'counted-loops',
    description: 'Turn a While that counts to a fixed bound into a loop over a range.',
    run: countedLoops,
  },
  {
    name: 'known-values',
    description: 'Put in the numbers and lengths that ranges know, or that they make likely.',
    run: knownValues,
    after: ['constant-folding'],
  },
  {
    name: 'unrolling',
    description: 'Write out a loop of a few rounds over elements.',
    run: unrolling,
    after: ['inlining', 'constant-folding'],
  },
  {
    name: 'tables',
    description: 'Make a table with all its rows at once, where a loop pushes equal ones.',
    run: tables,
  },
  {
    name: 'fills',
    description: 'Push a value that a counted loop repeats in one step.',
    run: fills,
    after: ['tables'],
  },
  {
    name: 'list-literals',
    description: 'Make an empty sequence and the pushes that follow it into one list.',
    run: listLiterals,
  },
  {
    name: 'reserves',
    description: "Make room for a counted loop's pushes before it starts.",
    run: reserves,
  },
  {
    name: 'loop-jamming',
    description:
      'Run several rounds of a loop side by side where each adds up floats in an inner loop.',
    run: loopJamming,
  },
  {
    name: 'extremes',
    description: 'Keep the least or the greatest int by `min` or `max`, in a loop that has lanes.',
    run: extremes,
  },
  {
    name: 'interiors',
    description: 'Test, clamp or wrap a position only in the rounds at the edges of a loop.',
    run: interiors,
    after: ['constant-folding'],
  },
  {
    name: 'hoisting',
    description: 'Look up once, ahead of a loop, the rows and elements that stay where they are.',
    run: hoisting,
  },
  {
    name: 'early-reads',
    description: 'Read in every round an element that lies between two which every round reads.',
    run: earlyReads,
  },
  {
    name: 'pivots',
    description: 'Read once, on each side of it, an element of the sequence that a loop rewrites.',
    run: pivots,
  },
  {
    name: 'recurrences',
    description: 'Keep in a variable the element that each round writes and the next one reads.',
    run: recurrences,
    after: ['constant-folding'],
  },
  {
    name: 'loop-splitting',
    description: 'Split a counted loop where a test on its counter changes its answer.',
    run: loopSplitting,
    after: ['constant-folding'],
  },
  {
    name: 'selects',
    description: 'Let a test of data choose values, where it would otherwise choose a branch.',
    run: selects,
  },
  {
    name: 'appends',
    description: 'Append at once the characters that a text gets one after another.',
    run: appends,
  },
  {
    name: 'loop-versioning',
    description:
      'Test once that the numbers in a loop are modest, and then run it without overflow checks.',
    run: loopVersioning,
    after: ['constant-folding'],
  },
  {
    name: 'dead-bindings',
    description: 'Drop bindings and stores whose values nothing reads.',
    run: deadBindings,
    keepsRanges: true,
  },
  {
    name: 'narrowing',
    description: 'Store a sequence of ints in the narrowest type that holds its elements.',
    run: narrowing,
    keepsRanges: true,
  },
];

/** Every rewrite, in the order in which they run. */
export const rewrites: readonly RewriteInfo[] = pipeline.map(({ name, description }) => ({
  name,
  description,
}));
