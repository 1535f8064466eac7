import { printed, rust } from './printed.js';

const without = (name) => ({ enabled: (choice) => choice !== name });

describe('idle-checks', () => {
  const source = 'If n < 100 and n > 0:\n    Show n * 3.\nShow n * 5.';

  test('drops only the checks that cannot fail', () => {
    expect(rust(source)).toContain('rt::show(n * 3)');
    expect(rust(source)).toContain('rt::mul(n, 5)');
  });

  test('can be turned off', () => {
    expect(rust(source, without('idle-checks'))).toContain('rt::mul(n, 3)');
  });

  test('wrapping arithmetic has no checks', () => {
    expect(rust(source, { overflow: 'wrap' })).toContain('i64::wrapping_mul(n, 5)');
  });
});

describe('cheap-division', () => {
  const when = (range, expr) => rust(`If ${range}:\n    Show ${expr}.`);

  test.each([
    ['n >= 0', 'n / 8', 'n >> 3'],
    ['n >= 0', 'n % 10', 'n as u64 % 10'],
    ['n >= 0 and n < 1000', 'n / 10', 'n as u32 / 10'],
    ['n >= 0 and n < 20', 'n % 10', 'rt::reduce(n, 10)'],
    ['n >= 0', '7 % n', 'rt::divisor(n)'],
  ])('if %s, %s is %s', (range, expr, code) => {
    expect(when(range, expr)).toContain(code);
  });

  test.each([
    ['n >= -1', 'n / 8', 'n / 8'],
    ['n >= 0 and n <= 20', 'n % 10', 'n as u32 % 10'],
    ['n <= 5', '7 / n', 'rt::div(7, n)'],
  ])('if only %s, %s stays %s', (range, expr, code) => {
    expect(when(range, expr)).toContain(code);
  });
});

describe('unordered-maps', () => {
  const filled = 'Let mutable m be a new Map of Int to Int.\nSet item n of m to 1.\n';

  test('drops the order of a map that is only looked into', () => {
    expect(rust(`${filled}Show item n of m.`)).toContain('rt::IntMap<i64>');
  });

  test.each(['Show m.', 'Show [m].', 'Repeat for (k, v) in m:\n    Show k.'])(
    'keeps it for %s',
    (use) => {
      expect(rust(filled + use)).not.toContain('IntMap');
    },
  );
});

describe('late-checks', () => {
  const loop = (body) => rust(`Let mutable xs be [n] * n.\nRepeat for i from 1 to n:\n    ${body}`);

  test('reports the overflow of independent rounds after the loop', () => {
    expect(loop('Set item i of xs to item i of xs + n.')).toMatch(
      /rt::add_noting[^]*rt::report\(overflows\)/,
    );
  });

  test.each([
    ['prints', 'Show item i of xs + n.'],
    ['indexes by an element', 'Set item (item i of xs) of xs to item i of xs + n.'],
    ['can end early', 'If item i of xs + n > 0: Break.'],
  ])('checks at once in a loop that %s', (_, body) => {
    expect(loop(body)).toContain('rt::add(');
  });
});

describe('extends', () => {
  const loop = (body) =>
    rust(`Let mutable xs be [0].\nRepeat for i from 1 to n:\n    ${body}\nShow xs.`);

  test('prints one push a round as one call', () => {
    expect(loop('Push i to xs.')).toContain('rt::extend(');
  });

  test.each([
    'Let mutable own be [i].\n    Push 0 to own.',
    'Push length of xs to xs.',
    'If i > 2: Push i to xs.',
  ])('leaves %s', (body) => {
    expect(loop(body)).toContain('rt::push(');
  });
});

test('the runtime holds only the parts in use', () => {
  expect(printed('Show n.').runtime).not.toContain('pub struct Map');
  expect(printed('Show {"a": n}.').runtime).toContain('pub struct Map');
  expect(printed('Show n.').runtime).toContain('global_allocator');
  expect(printed('Show n.', without('allocator')).runtime).not.toContain('global_allocator');
});
