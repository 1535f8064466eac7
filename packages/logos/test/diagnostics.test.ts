import { errors } from './lowering.js';

const shape = '## A Shape is one of:\n  A Dot.\n  A Circle with radius Int.\n## Main\n';
const point = '## A Point has:\n  A width: Int.\n## Main\n';

test.each([
  ['bad-character', 'Show 1 – 2.', '–'],
  ['bad-literal', 'Show "open.', '"open.'],
  ['bad-literal', 'Show "{".', '{'],
  ['bad-literal', 'Show `ab`.', '`ab`'],
  ['bad-format', 'Show "{1:x}".', 'x'],
  ['bad-indentation', 'Show 1.\n  Show 2.', 'Show'],
  ['bad-header', '## Mian\nShow 1.', '## Mian'],
  ['syntax', 'Let x 5.', '5'],
  ['syntax', 'Show true && false.', '&'],
  ['missing-main', '# Title\nShow 1.', ''],
  ['duplicate-definition', '## To f (a: Int, a: Int):\n  Return.', 'a'],
  [
    'duplicate-definition',
    `${shape}Inspect Dot:\n  When Dot: Show 1.\n  When Dot: Show 2.\n  Otherwise: Show 3.`,
    'Dot',
  ],
  ['ambiguous-name', `## A Mark is one of:\n  A Dot.\n${shape}Show a new Dot.`, 'Dot'],
  ['unknown-name', 'Set x to 1.', 'x'],
  ['unknown-function', '## To native beep ()\n## Main\nbeep().', 'beep'],
  ['type-mismatch', 'Let b: Byte be 256.', '256'],
  ['type-mismatch', 'Show [1, "a"].', '"a"'],
  ['type-mismatch', 'Show {1} < {2}.', '{1} < {2}'],
  ['type-mismatch', 'Show [() -> 1] == [].', '[() -> 1]'],
  ['type-mismatch', 'Show () -> 1.', '() -> 1'],
  ['type-mismatch', 'Let x be [].\nPush x to x.', 'x'],
  ['type-mismatch', 'Let x be Escape to Rust:\n  1\nShow [x].', 'x'],
  ['wrong-argument-count', 'Show abs(1, 2).', 'abs(1, 2)'],
  ['wrong-argument-count', 'Let m: Map of Int be {}.', 'Map'],
  ['missing-field', `${shape}Show a new Circle.`, 'Circle'],
  ['missing-field', '## A P has:\n  An f: fn() -> Int.\n## Main\nLet p be a new P.', 'P'],
  ['missing-return', '## To f -> Int:\n  If true: Return 1.', 'f'],
  ['missing-return', '## To f -> Int:\n  Return.', 'Return'],
  ['non-exhaustive', `${shape}Inspect Dot:\n  When Dot: Show 1.`, 'Inspect Dot'],
  ['bad-index', 'Show item 0 of [1].', '0'],
  ['bad-index', 'Show (1, 2)[3].', '3'],
  ['bad-key-type', 'Show {(1, 1.5): 2}.', '{(1, 1.5): 2}'],
  ['recursive-type', '## A P has:\n  A pair: (Int, P).', 'P'],
  ['not-assignable', 'Let s be "a".\ns[1] = "b".', 's[1]'],
  [
    'not-assignable',
    'Let xs be [1].\nPush 1 to items 1 through 1 of xs.',
    'items 1 through 1 of xs',
  ],
  ['bad-literal', 'Show 2031-02-30.', '2031-02-30'],
  ['bad-literal', 'Show 13pm.', '13pm'],
  ['bad-literal', '## Requires\nThe "a b" crate version "1".\n## Main\nShow 1.', '"a b"'],
  ['unknown-name', 'Send 1 to "nobody".', '"nobody"'],
  ['outside-loop', 'While true:\n  Let f be () ->:\n    Break.', 'Break'],
])('%s: %j', (code, source, at) => {
  expect(errors(source)).toMatchObject([{ code, at }]);
});

test.each([
  ['Let total be 1.\nShow totl.', 'total'],
  ['Show lenght([1]).', 'length'],
  ['Let x: int be 1.', 'Int'],
  ['Shwo 1.', 'Show'],
  [`${point}Show (a new Point)'s widht.`, 'width'],
  [`${point}Show a new Pont.`, 'Point'],
  [`${shape}Inspect Dot:\n  When Cirle: Show 1.`, 'Circle'],
])('%j suggests %s', (source, name) => {
  expect(errors(source)).toMatchObject([{ hint: `Did you mean \`${name}\`?` }]);
});

test.each([
  ['## Theorem: Socrates\nGiven: All men are mortal.', 'theorems'],
  ['Listen on "address".', 'networking'],
  ['Connect to "address".', 'networking'],
  ['Let x be 1.\nSync x on "topic".', 'networking'],
  ['Let peer be a PeerAgent at "address".', 'networking'],
  ['Await stream from "peer" into xs.', 'networking'],
])('%j is named as %s', (source, feature) => {
  expect(errors(source)).toMatchObject([
    { code: 'unsupported-feature', message: expect.stringContaining(feature) },
  ]);
});

test.each([
  ['Let n be 0.', 'Set n to 1.', 'Set n to 2.'],
  ['Let n be [0].', 'Push 1 to n.', 'Show length of n.'],
  ['Let n be [0, 0].\nLet i be 1.', 'Set n[i] to 1.', 'Set n[2] to 1.'],
  ['## To bump (x: mutable Int):\n  x += 1.\n## Main\nLet n be 0.', 'bump(n).', 'Show n.'],
])('%j, and then %j beside %j, is a race that shows both', (before, one, other) => {
  expect(errors(`${before}\nSimultaneously:\n  ${one}\n  ${other}`)).toMatchObject([
    { code: 'data-race', at: expect.stringMatching(/^n/), related: expect.stringMatching(/^n/) },
  ]);
});

test('each line with a syntax error is reported once', () => {
  const source = 'Show (1.\nIf 1 +:\n  Show ).\nShow 1.\nLet be.';
  expect(errors(source).map(({ line }) => line)).toEqual([2, 3, 6]);
});

test('errors come in source order, from the body of a faulty statement too', () => {
  const source = '## Main\nRepeat for x in 1:\n  Show x + y.\n  Show z.\n## To f:\n  Break.';
  expect(errors(source).map(({ at }) => at)).toEqual(['1', 'z', 'Break']);
});

test('what was refused causes no further errors', () => {
  const source =
    '## To f:\n  Return y.\n## To g (p: Nope):\n  Return.\n## Main\nLet x be f().\nShow x + "a".\ng(1).';
  expect(errors(source).map(({ at }) => at)).toEqual(['y', 'Nope']);
});

test('a second label explains the first', () => {
  expect(errors('Let x be 1.\nSet x to "a".')).toMatchObject([{ at: '"a"', related: 'x' }]);
  expect(errors('If true:\n  Let x be 1.\nShow x.')).toMatchObject([
    { related: 'x', hint: expect.stringContaining('block') },
  ]);
});
