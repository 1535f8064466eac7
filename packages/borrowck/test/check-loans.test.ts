import { defined, lineAt } from '@tenure/ast';
import { Cfg } from '@tenure/cfg';
import { type Access, checkLoans, checkProgram, type LoanFacts } from '../src/index.js';
import { lower } from './lower.js';

const prelude = `## A Pair has:
    An a: Seq of Int.
    A b: Seq of Int.

## To f (p: mutable Pair, grid: mutable Seq of Seq of Int, c: Bool):
`;

/** A function, and the line of its body that each point is on. */
function graphOf(lines: readonly string[]) {
  const program = lower(prelude + lines.map((line) => `    ${line}\n`).join(''));
  const cfg = Cfg.build(program, program.functions[0]);
  const lineOf = (point: number) => {
    const event = cfg.eventAt(point);
    const span = event.kind === 'leave' ? undefined : event.node?.span;
    return span ? lineAt(program.files[0], span.start) - 5 : 0;
  };
  return { program, cfg, lineOf };
}

/** A line that starts with `&`, `&mut`, `move` or `drop` does that to the first place it reads. */
function check(marked: readonly string[], options: Partial<LoanFacts> = {}) {
  const parts = marked.map((line) =>
    defined(/^( *)(?:(&mut|&|move|drop) )?(.*)/.exec(line), 'line'),
  );
  const { cfg, lineOf } = graphOf(parts.map(([, indent, , text]) => indent + text));
  const accesses = parts.flatMap(([, , mark], at): Access[] => {
    const point = cfg.events.findIndex((event, p) => event.kind === 'use' && lineOf(p) === at + 1);
    const event = cfg.events[point];
    if (!mark || event.kind !== 'use') return [];
    if (mark === 'move' || mark === 'drop') return [{ kind: mark, point, place: event.place }];
    const consumer = defined(cfg.consumerOf(event.node.id), 'consumer');
    const taker = cfg.eventAt(consumer);
    const holders = taker.kind === 'define' ? [taker.symbol] : [];
    const mode = mark === '&' ? 'shared' : 'unique';
    return [{ kind: 'borrow', mode, point, place: event.place, holders, neededAt: [consumer] }];
  });
  const result = checkLoans(cfg, { accesses, ...options });
  const found = result.conflicts.map(
    (c) => `${c.kind} ${lineOf(c.earlier.point)} ${lineOf(c.later.point)}`,
  );
  return { result, found, accesses };
}

test.each<[string, string[], string[]]>([
  ['shared loans agree', ['& Let r be p.', '& Let s be p.', 'Show r.', 'Show s.'], []],
  [
    'a unique loan excludes a shared one',
    ['& Let r be p.', '&mut Let s be p.', 'Show r.'],
    ['conflicting-borrow 1 2'],
  ],
  [
    'fields are lent apart',
    ["&mut Let r be p's a.", "&mut Let s be p's b.", 'Show r.', 'Show s.'],
    [],
  ],
  [
    'the whole overlaps a field',
    ['&mut Let r be p.', "& Let s be p's a.", 'Show r.'],
    ['conflicting-borrow 1 2'],
  ],
  [
    "a loan ends at its holder's last use",
    ["&mut Let r be p's a.", 'Show r.', "&mut Let s be p's a.", 'Show s.'],
    [],
  ],
  [
    'a read disturbs only a unique loan',
    ['&mut Let r be p.', 'Show p.', 'Show r.'],
    ['use-while-borrowed 1 2'],
  ],
  [
    'an assignment disturbs any',
    ["& Let r be p's a.", "Set p's a to [1].", 'Show r.'],
    ['write-while-borrowed 1 2'],
  ],
  [
    'so does a mutation',
    ["& Let r be p's a.", "Push 1 to p's a.", 'Show r.'],
    ['conflicting-borrow 1 2'],
  ],
  [
    'a move of the whole',
    ["& Let r be p's a.", 'move Let q be p.', 'Show r.'],
    ['move-while-borrowed 1 2'],
  ],
  [
    'a move under a slice',
    ['& Let r be items 1 through 2 of grid.', 'move Let q be grid.', 'Show r.'],
    ['move-while-borrowed 1 2'],
  ],
  ['a drop', ['& Let r be p.', 'drop Show p.', 'Show r.'], ['drop-while-borrowed 1 2']],
  ['a move after the last use is free', ['& Let r be p.', 'Show r.', 'move Let q be p.'], []],
  [
    'a loan ends on a branch that does not need it',
    ['& Let r be grid.', 'If c:', '    Push [1] to grid.', '    Return.', 'Show r.'],
    [],
  ],
  [
    'a loop carries a loan to its next pass',
    ['& Let r be grid.', 'While c:', '    Show r.', '    Push [1] to grid.'],
    ['conflicting-borrow 1 4'],
  ],
  [
    'a loan made anew on each pass ends in it',
    ['While c:', '    & Let r be grid.', '    Show r.', '    Push [1] to grid.'],
    [],
  ],
  [
    'a loop needs its collection at its head',
    ['& Repeat for row in grid:', '    Push [1] to grid.'],
    ['conflicting-borrow 1 2'],
  ],
  [
    'but not on its way out',
    ['& Repeat for row in grid:', '    Push [1] to grid.', '    Break.'],
    [],
  ],
  [
    'an argument is needed until its call',
    ['& Push item 1 of grid to grid.'],
    ['conflicting-borrow 1 1'],
  ],
  [
    'a loan through a holder prolongs its loans',
    ['& Let r be p.', "& Let s be r's a.", "Set p's b to [1].", 'Show s.'],
    ['write-while-borrowed 1 3'],
  ],
  ['a use after a move', ['move Let q be p.', "Show p's a."], ['use-after-move 1 2']],
  [
    'a moved field leaves the other',
    ["move Let q be p's a.", "Show p's b.", 'Show p.'],
    ['use-after-move 1 3'],
  ],
  ['an assignment fills it again', ["move Let q be p's a.", "Set p's a to [1].", 'Show p.'], []],
  [
    'a field cannot be assigned in what has gone',
    ['move Let q be p.', "Set p's a to [1]."],
    ['use-after-move 1 2'],
  ],
  ['what has moved may be dropped', ['move Let q be p.', 'drop Show p.'], []],
  ['a loop moves twice', ['While c:', '    move Let q be p.'], ['use-after-move 2 2']],
  ['code that cannot run has no conflict', ['Return.', 'move Let q be p.', 'Show p.'], []],
])('%s', (_, lines, expected) => {
  expect(check(lines).found).toEqual(expected);
});

test('constant indices are apart only on request, since Rust does not see that', () => {
  const lines = ['&mut Let r be item 1 of grid.', '&mut Let s be item 2 of grid.', 'Show r.'];
  expect(check(lines).found).toEqual(['conflicting-borrow 1 2']);
  expect(check(lines, { elements: 'apart' }).found).toEqual([]);
});

test("a conflict gives back the client's own accesses", () => {
  const { result, accesses } = check(['& Let r be p.', 'move Let q be p.', 'Show r.']);
  expect(result.conflicts[0].earlier).toBe(accesses[0]);
  expect(result.conflicts[0].later).toBe(accesses[1]);
});

test('statistics count points, loans and the most that are live at once', () => {
  const { result } = check(['& Let r be p.', '& Let s be p.', 'Show r.', 'Show s.']);
  expect(result.statistics()).toEqual({
    points: 13,
    loans: 2,
    mostLiveLoans: 2,
    meanLiveLoans: 8 / 13,
    iterations: 4,
  });
});

test('a loan lasts through a long chain of holders', () => {
  const links = Array.from({ length: 2000 }, (_, i) => `Let r${i + 1} be r${i}.`);
  const lines = ['Let r0 be grid.', ...links, 'Push [1] to grid.', 'Show r2000.'];
  const { program, cfg, lineOf } = graphOf(lines);
  const { conflicts } = defined(checkProgram(program).get(cfg.fn.symbol), 'function');
  expect(conflicts.map(({ earlier }) => lineOf(earlier.point))).toEqual([1]);
});

test('an access at no point is refused', () => {
  const accesses: Access[] = [{ kind: 'move', point: 99, place: { root: 0, path: [] } }];
  expect(() => checkLoans(graphOf(['Show 1.']).cfg, { accesses })).toThrow('99, which is no point');
});

test('checking a whole program shows the reads that cannot be loans', () => {
  const { program, cfg, lineOf } = graphOf([
    "Let free be p's a.",
    'Let row be item 1 of grid.',
    'Let size be () -> length of row.',
    'Push free to grid.',
    'Show size().',
  ]);
  const { conflicts } = defined(checkProgram(program).get(cfg.fn.symbol), 'function');
  expect(
    conflicts.map(({ earlier, later }) => [lineOf(earlier.point), lineOf(later.point)]),
  ).toEqual([[2, 4]]);
});
