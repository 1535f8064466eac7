import { renameLogos, surveyLogos } from '../src/index.js';

/** A source, and the offset of the `|` in it. */
function marked(text) {
  return [{ path: 'main.lg', text: text.replace('|', '') }, text.indexOf('|')];
}

function declarationAt(text) {
  const [source, offset] = marked(text);
  return surveyLogos(source).occurrenceAt(offset)?.declaration;
}

function offered(text) {
  const [source, offset] = marked(text);
  const { declarations, keywords } = surveyLogos(source).completionsAt(offset);
  return [...declarations.map(({ name }) => name), ...keywords];
}

/** The new text, or the refusal. */
function renamed(text, name) {
  const [source] = marked(text);
  const renaming = renameLogos(
    [{ source }],
    { path: source.path, start: declarationAt(text).span.start },
    name,
  );
  return (
    renaming.refusal ??
    renaming.replacements.reduceRight(
      (all, { start, end, text }) => all.slice(0, start) + text + all.slice(end),
      source.text,
    )
  );
}

const types = `## A Point has:
    x: Int.
    y: Int.
## A Line has:
    x: Text.
    ends: Seq of Point.
    mid: Option of Point.
## A Shape is one of:
    A Dot.
    A Ring with radius Int.
`;

describe('the type of a name', () => {
  test.each([
    ['## Main\nLet |xs be [].\nPush "a" to xs.', 'xs: Seq of Text'],
    ['## Main\nShow map([1.5], (v) -> |v + 1).', 'v: Float'],
    ['## To f (n: Int):\n    Return [n].\n## Main\nShow |f(1).', 'To f (n: Int) -> Seq of Int'],
    ['## To f of [T] (xs: Seq of T):\n    Let |ys be [xs].', 'ys: Seq of (Seq of T)'],
    ['## Constants\nLet |limit be 2.5.', 'Let limit: Float'],
    ['## Test t\nLet |s be {1}.\nAssert that true.', 's: Set of Int'],
    [`${types}## Main\nShow (a new Line)'s |x.`, 'x: Text'],
    [`${types}## Main\nInspect Dot:\n    When Ring (r): Show |r.`, 'r: Int'],
    ['## Main\nLet n be 1.\nShow missing + |n.', 'n: Int'],
    ['## Main\nLet n be 1.\nShow (|n + ', 'n: Int'],
    ['## To f (n: Int):\n    If n >:\n        Let m be 1.\n        Show |m.', 'm'],
    [`${types}## To f (l: Line):\n    Set l.ends[1].|x to`, 'x: Int'],
  ])('%j is %s', (text, signature) => expect(declarationAt(text).signature).toBe(signature));

  test('ends with its block, also in code that does not parse', () => {
    expect(declarationAt('## Main\nIf true:\n    Let n be 1.\nShow |n.')).toBeNull();
    expect(declarationAt('## Main\nIf true:\n    Let n be 1.\nShow |n +')).toBeNull();
  });
});

describe('a rename', () => {
  // `@` is each place that must change. The old name is `old`, and stays elsewhere.
  test.each([
    [
      'a shadowed variable',
      '## Main\nLet |@ be 1.\nIf true:\n    Let old be @ + 1.\n    Show old.\nShow @.',
    ],
    ['texts', '## Main\nLet |@ be 1.\nShow "old {@} {{old}} {@ + 1:>4} {max(@, 2)=}". # old'],
    ['a text of several lines', '## Main\n|@ = 1\nShow """\n  old {@}\n  """.\n@ += 1'],
    [
      'a parameter',
      '## To f (|@: Int where @ > 0 and it < 9):\n    Show map([1], (n) -> n + @).\n## To g (old: Int):\n    Show old.',
    ],
    ['a comprehension', '## Main\nLet old be [1].\nShow [@ * 2 for |@ in old if @ > 0].'],
    ['a measure', '## Main\nLet |@ be 3.\nWhile @ > 0 (decreasing @): @ -= 1.'],
    ['a check', '## Main\nLet |@ be 3.\nAssert that @ > 1.'],
    [
      'a function',
      '## To |@ (n: Int) -> Int:\n    Return n.\n## Main\nShow @(1) + 2.@().\nShow map([1], @).\nCall @ with 1.\nLet old be 1.\nShow @(old).',
    ],
    [
      'a constant',
      '## Constants\nLet |@ be [1].\n## To f ():\n    Show @.\n## Test t\nAssert that @ == [1].',
    ],
    [
      'a type',
      '## A |@ has:\n    next: Seq of @.\n## To f (a: @) -> fn(@) -> Int:\n    Inspect a:\n        When @ (next): Show next.\n    Let none2 be [] of @.\n    Show a new @.\n    Return (b: @) -> 1.',
    ],
    ['a type parameter', '## To f of [|@] (a: @) -> Seq of @:\n    Return [a].'],
    [
      'a field',
      '## A P has:\n    |@: Int.\n## A Q has:\n    old: Int.\n## Main\nLet p be a new P with @ 1.\nLet q be a new Q with old p.@.\nSet p\'s @ to q\'s old + p["@"].\nShow (some p)?.@.',
    ],
    [
      'a field in a generic function that nothing calls',
      '## A P has:\n    |@: Int.\n## To f of [T] (p: P, t: T):\n    Show p.@.',
    ],
    [
      'a variant',
      '## A S is one of:\n    A |@ with r Int.\n    A Dot.\n## A T is one of:\n    An old.\n## Main\nLet s: S be @(1).\nLet t: T be old.\nSet s to a new @ with r 2.\nInspect s:\n    When @ (r): Show r.\n    When Dot: Show 0.',
    ],
    [
      "a variant's field",
      '## A S is one of:\n    A Ring with |@ Int.\n## Main\nInspect a new Ring with @ 1:\n    When Ring (@: old): Show old.',
    ],
    [
      'a variable beside an error elsewhere',
      '## To f ():\n    Show (\n## Main\nLet |@ be 1.\nShow @.',
    ],
    ['pipes', '## Main\nLet |@ be a Pipe of Int.\nSend 1 into @.\nReceive old from @.\nShow old.'],
  ])('covers %s', (_, text) => {
    expect(renamed(text.replaceAll('@', 'old'), 'größer')).toBe(
      text.replace('|', '').replaceAll('@', 'größer'),
    );
  });

  test('spells out an arm that names a field and a variable at once', () => {
    const text = '## A P has:\n    x: Int.\n## Main\nInspect a new P:\n    When P (x): Show x.';
    expect(renamed(text.replace('x:', '|x:'), 'z')).toContain('When P (z: x): Show x.');
    expect(renamed(text.replace('Show x', 'Show |x'), 'z')).toContain('When P (x: z): Show z.');
  });

  const agent =
    '## A W has:\n    n: Int.\n## To |handleIt (w: W, m: Int) -> Int:\n    Return m + 1.\n## Main\nSpawn a W called "w".\nSend 1 to "w".\nAwait response from "w" into r.\nShow r.';
  test.each([
    ['captures a use', '## Main\nLet a be 1.\nLet |b be 2.\nShow a + b.', 'a', 'would change'],
    [
      'is captured',
      '## Main\nLet |b be 1.\nRepeat for i from 1 to 2: Show b.',
      'i',
      'would change',
    ],
    [
      'captures in a generic function that nothing calls',
      '## To f of [T] (a: T):\n    Let |b be a.\n    Show a.',
      'a',
      'would change',
    ],
    [
      "hides the library's function",
      '## To |f (n: Int) -> Int:\n    Return n.\n## Main\nShow abs(-1).',
      'abs',
      'would change',
    ],
    ['hides a built-in value', '## Main\nLet |b be 1.0.\nShow pi + b.', 'pi', 'would change'],
    ['makes a literal', '## Main\nLet |b be false.\nShow b.', 'true', 'would change'],
    ['changes a phrase', '## Main\nLet |b be [1].\nShow b is empty.', 'empty', 'would change'],
    ["takes away an agent's handler", agent, 'reply', 'would change'],
    [
      'doubles a definition',
      '## To |f ():\n    Show 1.\n## To g ():\n    Show 2.',
      'g',
      'defined twice',
    ],
    ['is not to a name', '## Main\nLet |b be 1.', 'two words', 'not a name'],
    ['Rust may see', '## Main\nLet |b be 1.\nEscape to Rust:\n    println!("{b}");', 'c', 'Rust'],
    ['a broken line may hold', '## Main\nLet |b be 1.\nShow "{b', 'c', 'does not parse'],
    ['an error may hide', '## To |f ():\n    Show g.', 'h', 'has errors'],
    [
      'a generic function may need',
      '## A P has:\n    |x: Int.\n## To f of [T] (t: T):\n    Show t.x.',
      'y',
      'not known',
    ],
  ])('is refused that %s', (_, text, name, reason) =>
    expect(renamed(text, name)).toContain(reason),
  );
});

describe('completion', () => {
  const inside = `${types}## To mid (l: Line) -> Point:\n    Return l.ends[1].\n## To f (l: Line, s: Shape):\n    `;

  test.each([
    ["Show l's |", ['x', 'ends', 'mid']],
    ["If l.ends[length of l's ends]'s |", ['x', 'y']],
    ['Show "at {mid(l)\'s |', ['x', 'y']],
    ['Show l.mid?.|', ['x', 'y']],
    ['Let p be a new Point with |', ['x', 'y']],
    ['Inspect s:\n        When |', ['Dot', 'Ring']],
    ['Show "l|".', []],
    ['Show 1. # l|', []],
    ['Show 1.\n\nSome prose l|', []],
  ])('after %j', (line, names) => expect(offered(inside + line)).toEqual(names));

  test('offers what is in scope, the nearest first', () => {
    const text = `${inside}Let a be 1.\n    Repeat for i in [1]:\n        Let b be 2.\n        Show |\n    Let c be 3.`;
    expect(offered(text).slice(0, 7)).toEqual(['b', 'i', 'a', 's', 'l', 'mid', 'f']);
    expect(offered(text)).toEqual(expect.arrayContaining(['Ring', 'split', 'length of']));
    expect(offered(text)).not.toContain('c');
  });

  test('goes by the column on a blank line', () => {
    const loop = `${inside}Repeat for i in [1]:\n        Show i.\n`;
    expect(offered(`${loop}        |`)).toEqual(expect.arrayContaining(['i', 'l', 'Let']));
    expect(offered(`${loop}    |`)).not.toContain('i');
  });

  test('offers types where one is wanted', () => {
    for (const line of ['Let n: |', 'Show 1.\n## To g (a: Seq of |']) {
      expect(offered(inside + line)).toEqual(expect.arrayContaining(['Point', 'Int', 'Heap']));
      expect(offered(inside + line)).not.toContain('mid');
    }
  });
});

test('the outline survives a broken header and a broken line', () => {
  const text = `${types}## To half (n: \n    Return 1.\n## Test works\nAssert that true.\n## Main\nLet a be 1.\nLet b be\nIf a: Let c be 1.`;
  const brief = ({ name, children }) =>
    children.length > 0 ? { [name]: children.map(brief) } : name;
  expect(surveyLogos({ path: '', text }).outline().map(brief)).toEqual([
    { Point: ['x', 'y'] },
    { Line: ['x', 'ends', 'mid'] },
    { Shape: ['Dot', { Ring: ['radius'] }] },
    ...['half', 'works', { Main: ['a'] }],
  ]);
});

test('a word is a keyword or a name by its use', () => {
  const text = '## Main\nLet item be [1].\nShow "a{item 1 of item}".\nSet item to (';
  const classes = surveyLogos({ path: '', text }).tokenClasses();
  expect(
    classes.slice(5).map(({ start, end, kind }) => `${kind} ${text.slice(start, end)}`),
  ).toEqual([
    ...[
      'keyword Show',
      'string "a',
      'keyword item',
      'number 1',
      'keyword of',
      'variable item',
      'string "',
    ],
    ...['keyword Set', 'variable item', 'keyword to'],
  ]);
});

test('every prefix of a program is surveyed, with tokens in order', () => {
  const whole = `${types}## To f of [T] (t: T, l: mutable Line):\n    Show "{l's x:>3}". # c\n    Inspect Ring(1):\n        When Ring (r): Show [r for i in l.ends].\n`;
  for (let end = 0; end <= whole.length; end++) {
    const survey = surveyLogos({ path: '', text: whole.slice(0, end) });
    const tokens = survey.tokenClasses();
    expect(tokens.filter((token, i) => token.start < (tokens[i - 1]?.end ?? 0))).toEqual([]);
    expect(survey.completionsAt(end).start).toBeLessThanOrEqual(end);
    expect(survey.outline().filter((item) => item.nameEnd > item.end)).toEqual([]);
  }
});
