import { run } from './run.js';

const grow = `
  ## To grow (xs: mutable Seq of Int) -> Int:
      Push 9 to xs.
      Return length of xs.
`;

describe('values', () => {
  test('a write through a nested place changes no copy', () => {
    expect(
      run(`
      ## A Board has:
          A name: Text.
          A rows: Seq of (Seq of Int).
      ## Main
      Let board be a new Board with rows [[1], [2]] and name "b".
      Let before be board.
      Set board's rows[2][1] to 7.
      Push 8 to board's rows[1].
      Show before.
      Show board.`),
    ).toEqual(['Board(name: b, rows: [[1], [2]])', 'Board(name: b, rows: [[1, 8], [7]])']);
  });

  test('a loop, a closure and an arm each see a snapshot', () => {
    expect(
      run(`
      Let xs be [1, 2].
      Let size be (extra: Int) -> length of xs + extra.
      Repeat for x in xs:
          Push x to xs.
      Let held be some xs.
      Inspect held:
          When OptionSome (inner):
              Set held to none.
              Show inner.
          Otherwise:
              Show "empty".
      Show size(0).`),
    ).toEqual(['[1, 2, 1, 2]', '2']);
  });

  test('a place is read after its subscripts, and other operands from left to right', () => {
    expect(
      run(`${grow}
  ## Main
  Let xs be [1].
  Show xs[grow(xs)].
  Show (xs, grow(xs), xs).`),
    ).toEqual(['9', '([1, 9], 3, [1, 9, 9])']);
  });

  test('a mutable argument is reached when the call starts', () => {
    expect(
      run(`${grow}
  ## To put (xs: mutable Seq of Int, value: Int):
      Push value to xs.
  ## Main
  Let grid be [[1]].
  put(grid[1], grow(grid[1])).
  Show grid.`),
    ).toEqual(['[[1, 9, 2]]']);
  });
});

describe('control', () => {
  test('a range may end at the greatest int, and its loop may jump', () => {
    expect(
      run(`
      Repeat for i from 9223372036854775805 to 9223372036854775807:
          If i % 2 == 0:
              Continue.
          Repeat for (key, value) in {"a": 1, "b": 2}:
              Show "{i % 10}{key}{value}".
              Break.`),
    ).toEqual(['5a1', '7a1']);
  });

  test('a function is a value, and a closure outlives its maker', () => {
    expect(
      run(`
      ## To double (n: Int) -> Int:
          Return n * 2.
      ## To twice (f: fn(Int) -> Int) -> fn(Int) -> Int:
          Return (n: Int) -> f(f(n)).
      ## Main
      Let many be twice(twice(double)).
      Show many(1).`),
    ).toEqual(['16']);
  });

  test('a failure keeps the output before it, and gives its own line', () => {
    expect(
      run(`
      ## To share (n: Int) -> Int:
          Return 6 / n.
      ## Main
      Show share(2).
      Show share(0).`),
    ).toEqual(['3', 'error: division by zero', '  at main.lg:2']);
  });
});

describe('depth', () => {
  test('recursion goes 20,000 deep, and a list that long is compared and shown', () => {
    expect(
      run(`
      ## A Chain is one of:
          An End.
          A Link with rest Chain.
      ## To chain (n: Int) -> Chain:
          If n == 0:
              Return a new End.
          Return a new Link with rest chain(n - 1).
      ## Main
      Let long be chain(20000).
      Show long == chain(20000).
      Show length of "{long}".`),
    ).toEqual(['true', '120003']);
  });

  test('a call in tail position takes no frame', () => {
    // With so many variables, frames would run out after a million calls.
    const spare = Array.from({ length: 40 }, (_, i) => `Let v${i} be 0.`).join(' ');
    expect(
      run(`
      ## To even (n: Int, calls: mutable Int):
          If n < 0:
              ${spare}
          Let last be 1.
          calls += last.
          If n > 0: odd(n - 1, calls).
      ## To odd (n: Int, calls: mutable Int):
          If n < 0:
              ${spare}
          Let next be n - 1.
          even(next, calls).
      ## Main
      Let calls be 0.
      even(1200000, calls).
      Show calls.`),
    ).toEqual(['600001']);
  });

  test('a last call that mutates other places still returns them', () => {
    expect(
      run(`
      ## To step (x: mutable Int, y: mutable Int) -> Int:
          x += 1.
          y += 10.
          Return x.
      ## To crossed (x: mutable Int, y: mutable Int) -> Int:
          Return step(y, x).
      ## To aside (x: mutable Int) -> Int:
          x += 100.
          Return same(5).
      ## To same (n: Int) -> Int:
          Return n.
      ## Main
      Let (p, q) be (0, 0).
      Show (crossed(p, q), aside(p), p, q).`),
    ).toEqual(['(1, 5, 110, 1)']);
  });

  test('runaway recursion fails', () => {
    expect(
      run(`
      ## To again (n: Int) -> Int:
          Return again(n) + 1.
      ## Main
      Show again(0).`),
    ).toEqual(['error: recursion is too deep', '  at main.lg:2']);
  });

  test('an expression may have 5,000 terms', () => {
    expect(run(`Let x be 1.\nShow ${Array(5000).fill('x').join(' + ')}.`)).toEqual(['5000']);
  });
});

describe('the host', () => {
  test('is all that a program reads and writes', () => {
    const files = new Map();
    const host = {
      args: ['main', 'note.txt'],
      readLine: () => 'typed',
      writeFile: (path, text) => (files.set(path, text), { value: null }),
      readFile: (path) => ({ value: `${files.get(path)}!` }),
    };
    expect(
      run(
        `
      Let path be item 2 of args().
      Read line from the console.
      Write line to file path.
      Read back from file path.
      Show back.`,
        { host },
      ),
    ).toEqual(['typed!']);
    expect([...files]).toEqual([['note.txt', 'typed']]);
  });

  test('may lack a service', () => {
    expect(run('Show args().')[0]).toBe('error: the host does not provide args');
  });

  test('stops the program by throwing', () => {
    const write = () => {
      throw new Error('closed');
    };
    expect(() => run('While true:\n    Show 1.', { host: { write } })).toThrow('closed');
  });
});

describe('foreign code', () => {
  const foreign = `
    ## To foreign:
        Escape to Rust:
            println!("hello");
    ## Main
    Show 1.`;

  test('is refused before anything runs', () => {
    expect(run(`${foreign}\n    foreign().`)).toEqual([
      'error: foreign code (rust) cannot be interpreted',
      '  at main.lg:2',
    ]);
  });

  test('does no harm where nothing reaches it', () => {
    expect(run(foreign)).toEqual(['1']);
  });
});

test('an observer sees ints, indices and overflows, by node', () => {
  const events = [];
  const observer = {
    int: (node, value) => events.push([node, `${value}`]),
    index: (node, index, length) => events.push([node, `${index} of ${length}`]),
    overflow: (node) => events.push([node, 'overflow']),
  };
  run('Let xs be [9223372036854775807].\nShow xs[1] * 2.', { observer, overflow: 'wrap' });
  const most = '9223372036854775807';
  expect(events.map(([, event]) => event)).toEqual([
    most,
    '1',
    '1 of 1',
    most,
    '2',
    'overflow',
    '-2',
  ]);
  const nodes = events.map(([node]) => node);
  expect(nodes.map((node) => nodes.indexOf(node))).toEqual([0, 1, 2, 2, 4, 5, 5]);
});

test('texts that grow from one text keep their own characters', () => {
  const source = `
    Let stem be "é😀".
    Show stem[2].
    Let first be stem + "ab".
    Let second be stem + "ü".
    Show first[-1] + second[-1] + stem[-1].
    Let third be first + "" + "ç" + "d".
    Show items 2 through 6 of third.
    Show "{second:>5}|{first:>5}".
    Show stem[3].`;
  expect(run(source).slice(0, 5)).toEqual([
    '😀',
    'bü😀',
    '😀abçd',
    '  é😀ü| é😀ab',
    'error: index 3 is out of range for 2 characters; `length of` counts their 6 bytes',
  ]);
});
