import { compiled, modes, runInMode } from '../src/modes.js';
import { runTogether } from '../src/native.js';

const programs = [
  {
    name: 'a deadlock is reported',
    source: `## Main
Let p be a new Pipe of Int.
Show "before".
Receive x from p.
Show x.
`,
    stdout: 'before\n',
    stderr: 'error: deadlock: every task is waiting, and none can go on\n  at main.lg:4\n',
  },
  {
    name: 'a failure in a task ends the program, with its line',
    source: `## To bad (xs: Seq of Int, out: Pipe of Int):
    Send item 9 of xs into out.
## Main
Let p be a new Pipe of Int.
Launch a task to bad with [1, 2] and p.
Receive x from p.
Show x.
`,
    stdout: '',
    stderr: 'error: index 9 is out of range for length 2\n  at main.lg:2\n',
  },
  {
    name: 'a task that never ends is stopped',
    source: `## To ticker (out: Pipe of Int):
    Let mutable i be 0.
    While true:
        Set i to i + 1.
        Send i into out.
## Main
Let p be a new Pipe of Int with capacity 1.
Let job be Launch a task to ticker with p.
Receive a from p.
Receive b from p.
Stop job.
Show a + b.
`,
    stdout: '3\n',
  },
  {
    name: 'a closure goes through a pipe with what it captured',
    source: `## To apply (fs: Pipe of fn(Int) -> Int, out: Pipe of Int):
    Receive f from fs.
    Send f(4) into out.
## Main
Let ys be [10, 20].
Let fs be a new Pipe of fn(Int) -> Int.
Let out be a new Pipe of Int.
Launch a task to apply with fs and out.
Send (n: Int) -> n + item 2 of ys into fs.
Receive r from out.
Show r.
Show ys.
`,
    stdout: '24\n[10, 20]\n',
  },
  {
    name: 'branches change different fields',
    source: `## A P has:
    A left: Seq of Int.
    A right: Seq of Int.
## To fill (xs: mutable Seq of Int, n: Int):
    Repeat for i from 1 to n:
        Push i to xs.
## Main
Let mutable p be a new P.
Simultaneously:
    fill(p's left, 3).
    fill(p's right, 4).
Show p.
`,
    stdout: 'P(left: [1, 2, 3], right: [1, 2, 3, 4])\n',
  },
  {
    name: 'a recursion splits at every level',
    source: `## To total (xs: Seq of Int, lo: Int, hi: Int) -> Int:
    If hi - lo < 100:
        Let mutable s be 0.
        Repeat for i from lo to hi:
            Set s to s + item i of xs.
        Return s.
    Let mid be (lo + hi) / 2.
    Simultaneously:
        Let a be total(xs, lo, mid).
        Let b be total(xs, mid + 1, hi).
    Return a + b.
## Main
Let mutable xs be a new Seq of Int.
Repeat for i from 1 to 100000:
    Push i to xs.
Show total(xs, 1, length of xs).
`,
    stdout: '5000050000\n',
  },
  {
    name: "a task's change to its argument stays its own",
    source: `## A Tree is one of:
    A Leaf.
    A Node with left Tree and name Text and right Tree.
## To size (t: Tree) -> Int:
    Inspect t:
        When Leaf: Return 0.
        When Node (l, n, r): Return size(l) + length of n + size(r).
## To work (t: Tree, m: Map of Text to Seq of Text, out: Pipe of (Int, Text)):
    Let mutable own be m.
    Push "x" to own["a"].
    Send (size(t), "{own}") into out.
## Main
Let t be a new Node with left (a new Leaf) and name "a long name that is on the heap" and right (a new Leaf).
Let mutable m be a new Map of Text to Seq of Text.
Set m["a"] to ["b"].
Let out be a new Pipe of (Int, Text).
Launch a task to work with t and m and out.
Receive r from out.
Show r.
Show m.
Show size(t).
`,
    stdout: '(31, {a: [b, x]})\n{a: [b]}\n31\n',
  },
  {
    name: 'trying never waits',
    source: `## Main
Let p be a new Pipe of Int with capacity 1.
Try to receive a from p.
Show a.
Try to send 1 into p.
Try to send 2 into p.
Try to receive b from p.
Show b.
Try to receive c from p.
Show c.
`,
    stdout: 'nothing\n1\nnothing\n',
  },
  {
    name: 'a thousand tasks wait at once',
    source: `## To work (n: Int, gate: Pipe of Int, out: Pipe of Int):
    Receive g from gate.
    Send n * g into out.

## Main
Let gate be a new Pipe of Int.
Let out be a new Pipe of Int.
Repeat for i from 1 to 1000:
    Launch a task to work with i and gate and out.
Repeat for i from 1 to 1000:
    Send 2 into gate.
Let mutable total be 0.
Repeat for i from 1 to 1000:
    Receive x from out.
    Set total to total + x.
Show total.
`,
    stdout: '1001000\n',
  },
];

const chatter = `## To talk (letter: Text):
    Repeat for i from 1 to 500:
        Show "{letter}{i}{letter}{i}{letter}".
## Main
Repeat for letter in ["a", "b", "c"]:
    Launch a task to talk with letter.
`;

describe.each(modes)('%s', (mode) => {
  let behaviours;
  beforeAll(async () => {
    const sources = [...programs.map(({ source }) => source), chatter];
    behaviours = await runInMode(
      sources.map((source) => ({ source, args: [] })),
      mode,
    );
  });

  test.each(programs.map((program, i) => [program.name, program, i]))(
    '%s',
    (_, { stdout, stderr = '' }, i) => {
      expect(behaviours[i]).toEqual({ stdout, stderr, status: stderr ? 1 : 0 });
    },
  );

  test('the program waits for its tasks, and no line is torn', () => {
    const lines = behaviours.at(-1).stdout.trimEnd().split('\n');
    expect(lines.filter((line) => /^(\w)(\d+)\1\2\1$/.test(line))).toHaveLength(1500);
  });
});

test('a sequence that is sent moves at its last use, and is copied before it', async () => {
  const sending = (after) => ({
    source: `## To produce (out: Pipe of Seq of Int):
    Let xs be 1000 copies of 7.
    Send xs into out.
    ${after}
## Main
Let p be a new Pipe of Seq of Int.
Launch a task to produce with p.
Receive ys from p.
Show length of ys.
`,
    args: [],
  });
  const runs = await runTogether(
    ['Return.', 'Send xs into out.'].map((after) =>
      compiled(sending(after), { countCopies: true, sharedRuntime: true }),
    ),
  );
  expect(runs.map(({ stderr }) => /(\d+) +total\n$/.exec(stderr)[1])).toEqual(['0', '1000']);
});
